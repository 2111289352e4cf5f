"""What a vertex feels through its edges, listed term by term for the step and the inspector alike."""

import numpy as np

from optigraph.algorithms.springs.crowd import MEAN_EDGE, SAME_PLACE, TOGETHER
from optigraph.algorithms.springs.laws import (
    ENERGY,
    STIFFNESS,
    ZERO,
    Effect,
    Law,
    Vector,
    attraction,
    direction,
    place_of,
    repulsion,
    spreading,
    turning,
)
from optigraph.compiled import kernel
from optigraph.graph.arrays import Floats, Indices

# The kinds of term: attraction, turning, and spreading at a neighbour or at the vertex itself.
# They are floats, like the array that holds them.
ALONG, ACROSS, APART_THERE, APART_HERE = 0.0, 1.0, 2.0, 3.0
# Columns of a term after its Effect: its kind, the edge's other end, and that of the edge it spreads from.
KIND, NEIGHBOUR, THIRD = 5, 6, 7
MOST_SPREAD = 12  # Edges at one vertex. Beyond this there are too many pairs, and repulsion must do.


@kernel
def room_for_terms(degree: int) -> Floats:
    return np.empty((degree * (2 + 2 * MOST_SPREAD), THIRD + 1))


@kernel
def offset_from(positions: Floats, source: int, at: Vector, law: Law) -> Vector:
    x, y, z = place_of(positions, source)
    return (at[0] - x) / law.length, (at[1] - y) / law.length, (at[2] - z) / law.length


@kernel
def _write(terms: Floats, row: int, effect: Effect, names: tuple[float, int, int]) -> int:
    for column in range(KIND):
        terms[row, column] = effect[column]
    terms[row, KIND], terms[row, NEIGHBOUR], terms[row, THIRD] = names
    return row + 1


@kernel
def list_terms(
    positions: Floats, offsets: Indices, neighbours: Indices, vertex: int, at: Vector, law: Law, terms: Floats
) -> int:
    """Write the terms of a vertex that stands at `at`, and return their number."""
    count = ZERO
    if not law.pull:
        return count
    first, end = offsets[vertex], offsets[vertex + 1]
    for slot in range(first, end):
        near = neighbours[slot]
        arm = offset_from(positions, near, at, law)
        count = _write(terms, count, attraction(arm, law), (ALONG, near, near))
        if not law.firmness:
            continue
        degree, near_degree = end - first, offsets[near + 1] - offsets[near]
        count = _write(terms, count, turning(arm, max(degree, near_degree), law), (ACROSS, near, near))

        if near_degree <= MOST_SPREAD:
            for far_slot in range(offsets[near], offsets[near + 1]):
                third = neighbours[far_slot]
                if third != vertex:
                    x, y, z = offset_from(positions, third, at, law)
                    effect = spreading(arm, (arm[0] - x, arm[1] - y, arm[2] - z), near_degree, law)
                    count = _write(terms, count, effect, (APART_THERE, near, third))
        if degree <= MOST_SPREAD:
            # Here the vertex feels the reaction to each end's push, so it meets each angle twice.
            for other_slot in range(first, end):
                third = neighbours[other_slot]
                if third != near:
                    x, y, z, energy, stiffness = spreading(
                        arm, offset_from(positions, third, at, law), degree, law
                    )
                    count = _write(terms, count, (x, y, z, energy / 2, stiffness), (APART_HERE, near, third))
    return count


@kernel
def add_bonds(
    positions: Floats, offsets: Indices, neighbours: Indices, vertices: Indices, law: Law, loads: Floats
) -> None:
    """Complete loads that hold the crowd's pushes. Their energy becomes the vertex's share of the whole."""
    most = ZERO
    for vertex in vertices:
        most = max(most, offsets[vertex + 1] - offsets[vertex])
    terms = room_for_terms(most)
    for row in range(len(vertices)):
        vertex, load = vertices[row], loads[row]
        at, first, end = place_of(positions, vertex), offsets[vertex], offsets[vertex + 1]
        # The crowd took in the neighbours, and the vertex itself, which do not repel.
        for slot in range(first, end + 1):
            offset = offset_from(positions, neighbours[slot] if slot < end else vertex, at, law)
            push = repulsion(offset, law)
            for column in range(TOGETHER):
                load[column] -= push[column]
            if law.pull and slot < end:
                distance = direction(offset)[3]
                load[MEAN_EDGE] += distance / (end - first)
                load[TOGETHER] += distance < SAME_PLACE
        load[ENERGY] /= 2
        for term in range(list_terms(positions, offsets, neighbours, vertex, at, law, terms)):
            for axis in range(3):
                load[axis] += terms[term, axis]
            load[ENERGY] += terms[term, ENERGY] / (2 if terms[term, KIND] <= ACROSS else 3)
            load[STIFFNESS] += terms[term, STIFFNESS]

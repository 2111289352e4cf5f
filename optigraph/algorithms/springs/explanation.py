"""The forces on one vertex as the inspector shows them, and its energy wherever it might stand."""

import math

import numpy as np

from optigraph.algorithms.contract import NOBODY, Force
from optigraph.algorithms.springs.bonds import (
    ACROSS,
    ALONG,
    APART_HERE,
    APART_THERE,
    KIND,
    NEIGHBOUR,
    THIRD,
    list_terms,
    offset_from,
    room_for_terms,
)
from optigraph.algorithms.springs.crowd import LOAD_WIDTH, as_sources, sum_pushes
from optigraph.algorithms.springs.laws import CORE, ENERGY, ZERO, Law, place_of, repulsion
from optigraph.compiled import kernel
from optigraph.graph.arrays import Floats, Indices, frozen
from optigraph.graph.lattice import lattice_directions
from optigraph.graph.topology import Topology


def bond_forces(positions: Floats, topology: Topology, vertex: int, law: Law) -> list[Force]:
    """Each neighbour's spring, and the push on any edge that shares a well with another."""
    terms, at = room_for_terms(topology.degrees[vertex]), place_of(positions, vertex)
    terms = terms[: list_terms(positions, topology.offsets, topology.neighbours, vertex, at, law, terms)]
    kinds, vectors = terms[:, KIND], terms[:, : positions.shape[1]] * law.length
    near = topology.neighbours_of(vertex)
    along, across = vectors[kinds == ALONG], vectors[kinds == ACROSS]

    def spring_formula(row: int) -> str:
        offset = positions[vertex] - positions[near[row]]
        text = _pull_formula(math.hypot(*offset), math.hypot(*along[row]), law)
        if law.firmness:
            text += (
                f"; {_degrees_off(offset, law):.1f}° off the lattice: {math.hypot(*across[row]):.3g} across"
            )
        return text

    forces = [Force("attraction", near, along + across if law.firmness else along, spring_formula)]
    pressed = (kinds >= APART_THERE) & (terms[:, ENERGY] > 0)
    if pressed.any():
        forces.append(_spreading_force(positions, vertex, terms[pressed], vectors[pressed]))
    return forces


def repulsion_force(positions: Floats, vertex: int, strangers: Indices, law: Law) -> Force:
    dim = positions.shape[1]
    vectors = _pushes_from(positions, vertex, strangers, law)[:, :dim] * law.length
    ideal, ratio = (math.sqrt(dim) * law.length, law.push / dim) if law.relief else (law.length, law.push)

    def formula(row: int) -> str:
        distance, size = math.dist(positions[vertex], positions[strangers[row]]), math.hypot(*vectors[row])
        numbers = f"{ratio:.3g} × {law.length:.4g} / ({distance:.4g}/{ideal:.4g})²"
        if not law.relief:
            return f"ratio × L / (d/L)² = {numbers} = {size:.3g}"
        eased = size * (distance / ideal) ** 2 / (ratio * law.length)
        return f"ratio × L / (d/rest)² × easing off the lattice = {numbers} × {eased:.2f} = {size:.3g}"

    return Force("repulsion", strangers, vectors, formula)


def sourceless_force(kind: str, vector: Floats, reason: str) -> Force:
    return Force(kind, np.array([NOBODY]), vector[None], lambda _: f"{reason}: {math.hypot(*vector):.3g}")


def energies_at(
    points: Floats, positions: Floats, topology: Topology, vertex: int, strangers: Indices, law: Law
) -> Floats:
    sources = as_sources(positions[strangers] / law.length)
    energies = np.empty(len(points))
    points = np.array(points, dtype=np.float64, order="C")
    _energies_at(
        frozen(points), positions, topology.offsets, topology.neighbours, vertex, sources, law, energies
    )
    return energies * law.length**2


def _pull_formula(distance: float, size: float, law: Law) -> str:
    rest, name = law.rest * law.length, "rest" if law.firmness else "L"
    gap, pull = distance - rest, math.copysign(size, distance - rest)
    if law.firmness and distance < CORE * law.length:
        return (
            f"d = {distance:.4g} is far below rest = {rest:.4g}, so the spring pushes back hard: {size:.3g}"
        )
    if law.power == 1:
        return f"d − {name} = {distance:.4g} − {rest:.4g} = {pull:.3g}"
    return f"g = (d − {name})/L = {gap / law.length:.3g}; L × (g + g^{law.power:g})/2 = {pull:.3g}"


def _degrees_off(offset: Floats, law: Law) -> float:
    directions = lattice_directions("diagonal" if law.slant_slope > 0 else "upright", len(offset))
    return _degrees_between(offset, directions[np.argmax(directions @ offset)])


def _degrees_between(one: Floats, other: Floats) -> float:
    cosine = one @ other / (math.hypot(*one) * math.hypot(*other) or 1.0)
    return math.degrees(math.acos(np.clip(cosine, -1, 1)))


def _spreading_force(positions: Floats, vertex: int, terms: Floats, vectors: Floats) -> Force:
    near, third = terms[:, NEIGHBOUR].astype(np.int64), terms[:, THIRD].astype(np.int64)

    def formula(row: int) -> str:
        here = terms[row, KIND] == APART_HERE
        hinge, end = (vertex, near[row]) if here else (near[row], vertex)
        angle = _degrees_between(positions[end] - positions[hinge], positions[third[row]] - positions[hinge])
        where = "here" if here else "at a neighbour"
        return f"two edges meet {where} at only {angle:.1f}°: {math.hypot(*vectors[row]):.3g} across"

    return Force("spreading", third, vectors, formula)


@kernel
def _pushes_from(positions: Floats, vertex: int, strangers: Indices, law: Law) -> Floats:
    pushes, at = np.empty((len(strangers), 3)), place_of(positions, vertex)
    for row in range(len(strangers)):
        push = repulsion(offset_from(positions, strangers[row], at, law), law)
        pushes[row, 0], pushes[row, 1], pushes[row, 2] = push[:3]
    return pushes


@kernel
def _energies_at(
    points: Floats,
    positions: Floats,
    offsets: Indices,
    neighbours: Indices,
    vertex: int,
    strangers: Floats,
    law: Law,
    energies: Floats,
) -> None:
    terms, load = room_for_terms(offsets[vertex + 1] - offsets[vertex]), np.empty(LOAD_WIDTH)
    for row in range(len(points)):
        x, y, z = place_of(points, row)
        sum_pushes(
            (x / law.length, y / law.length, z / law.length),
            strangers,
            ZERO,
            strangers.shape[1],
            law,
            load,
        )
        energies[row] = load[ENERGY]
        for term in range(list_terms(positions, offsets, neighbours, vertex, (x, y, z), law, terms)):
            energies[row] += terms[term, ENERGY]

"""The repulsion that a vertex feels from its whole component, summed exactly or through the far field."""

from typing import NamedTuple

import numpy as np

from optigraph.algorithms.far_field import MASS, Tree, gather, room_for_sources, rows_by_leaf
from optigraph.algorithms.springs.laws import ENERGY, STIFFNESS, ZERO, Law, Vector, repulsion
from optigraph.compiled import embedded, kernel
from optigraph.graph.arrays import Floats, Indices, frozen

# A vertex's load is the sum of its Effects, then how many others stand in its place, and its mean edge.
TOGETHER, MEAN_EDGE = 5, 6
LOAD_WIDTH = 7
SAME_PLACE = 1e-3


class Seating(NamedTuple):
    """An order of the vertices in which each component is one run."""

    order: Indices
    seats: Indices  # (n, 3) each vertex's place in the order, and where its component begins and ends.


def seating_of(components: Indices) -> Seating:
    order = np.argsort(components, kind="stable")
    sizes = np.bincount(components)
    ends = np.cumsum(sizes)
    seats = np.column_stack((np.argsort(order), (ends - sizes)[components], ends[components]))
    return Seating(order, frozen(seats))


def as_sources(positions: Floats) -> Floats:
    """Rows of x, y, z and mass, as the far field lists its sources."""
    sources = np.zeros((4, len(positions)))
    sources[: positions.shape[1]] = positions.T
    sources[MASS] = 1.0
    return sources


@embedded
def sum_pushes(at: Vector, sources: Floats, first: int, end: int, law: Law, load: Floats) -> None:
    x = y = z = energy = stiffness = together = 0.0
    # Unsigned indices need no test for wrapping round, so the loop vectorises.
    for k in range(np.uint64(first), np.uint64(end)):
        dx, dy, dz = at[0] - sources[0, k], at[1] - sources[1, k], at[2] - sources[2, k]
        push, mass = repulsion((dx, dy, dz), law), sources[MASS, k]
        x += mass * push[0]
        y += mass * push[1]
        z += mass * push[2]
        energy += mass * push[ENERGY]
        stiffness += mass * push[STIFFNESS]
        together += mass * (dx * dx + dy * dy + dz * dz < SAME_PLACE**2)
    load[0], load[1], load[2] = x, y, z
    load[ENERGY], load[STIFFNESS], load[TOGETHER] = energy, stiffness, together - 1


@kernel
def exact_pushes(sources: Floats, seats: Indices, vertices: Indices, law: Law, loads: Floats) -> None:
    for row in range(len(vertices)):
        vertex = vertices[row]
        seat = seats[vertex, 0]
        at = sources[0, seat], sources[1, seat], sources[2, seat]
        sum_pushes(at, sources, seats[vertex, 1], seats[vertex, 2], law, loads[row])


@kernel
def far_pushes(tree: Tree, vertices: Indices, law: Law, loads: Floats) -> None:
    sources, leaf, count = room_for_sources(tree), -1, 0
    for row in rows_by_leaf(tree, vertices):
        vertex = vertices[row]
        if tree.leaves[vertex] != leaf:
            leaf = tree.leaves[vertex]
            count = gather(tree, leaf, sources)
        rank = tree.ranks[vertex]
        at = tree.points[rank, 0], tree.points[rank, 1], tree.points[rank, 2]
        sum_pushes(at, sources, ZERO, count, law, loads[row])

"""Repulsion among all vertices in O(n log n): a Barnes-Hut tree, walked once for each leaf.

Build the tree once a step, in `survey`, and ask it from `move`:

    tree = build_tree(moment.positions, topology.components)    # without groups, all repel all
    pushes = repulsion(tree, vertices, power=2, softening=0.01 * length)

The vertices of one leaf share a list of *sources*: the vertices nearby, one by one, and each distant
cell as one mass at its centre. The list depends on the leaf alone, so no way of cutting `vertices` into
ranges changes a bit. A kernel with a pair law of its own walks the same lists:

    sources, leaf, count = room_for_sources(tree), -1, 0
    for row in rows_by_leaf(tree, vertices):
        if tree.leaves[vertices[row]] != leaf:
            leaf = tree.leaves[vertices[row]]
            count = gather(tree, leaf, sources)
        for k in range(count):
            ...  # sources[0, k], sources[1, k], sources[2, k] is a place, and sources[MASS, k] its mass

A list includes the vertex itself, and massless padding, so the law must give zero at distance zero.
The inner loop vectorises only if its sums have no branch: multiply by a comparison instead.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from optigraph.compiled import kernel
from optigraph.graph.arrays import Floats, Indices, frozen
from optigraph.graph.placement import GOLDEN_ANGLE

# Columns of `Tree.points`, and of `Tree.cells`, after x, y and z. In two dimensions z is zero.
MASS = 3
_REACH, _LOW, _HIGH = 4, 5, 8
# Columns of `Tree.links`. A cell's first child follows it; _NEXT is the cell after all its descendants.
_FIRST, _END, _NEXT, _ROOT = range(4)
# Columns of `field`, after x, y and z.
STIFFNESS, VIRIAL = 3, 4

_LEAF_SIZE = 24
_PADDING = 16  # Lists fill whole vector registers, which leaves no slow scalar remainder.


class Tree(NamedTuple):
    points: Floats  # (n, 4) place and mass, ordered so that each cell is a run of rows.
    cells: Floats  # Centre of mass, mass, the squared distance within which it is opened, and bounding box.
    links: Indices
    leaves: Indices  # Each vertex's leaf.
    ranks: Indices  # Each vertex's row of `points`.
    dim: int


def build_tree(
    positions: Floats, groups: Indices | None = None, masses: Floats | None = None, opening: float = 0.4
) -> Tree:
    """The tree of these positions. Vertices of different `groups` do not feel each other.

    A cell counts as one mass where its radius is at most `opening` (below 1) times its distance.
    """
    count, dim = positions.shape
    points = np.zeros((count, 4))
    points[:, :dim] = positions
    points[:, MASS] = 1.0 if masses is None else masses
    if groups is None or not groups.any():
        order, ends = np.arange(count, dtype=np.int64), np.array([count], np.int64)
    else:
        order, ends = np.argsort(groups, kind="stable"), np.cumsum(np.bincount(groups))
        points = points[order]
    cells, links = np.empty((2 * count, _HIGH + 3)), np.empty((2 * count, 4), np.int64)
    leaves, ranks = np.empty(count, np.int64), np.empty(count, np.int64)
    used = _divide(points, order, ends, links, np.empty((count + 1, 2), np.int64), cells)
    _summarise(points, order, links[:used], cells, leaves, ranks, opening)
    return Tree(
        frozen(points), frozen(cells[:used]), frozen(links[:used]), frozen(leaves), frozen(ranks), dim
    )


def repulsion(tree: Tree, vertices: Indices, power: int, softening: float) -> Floats:
    """(k, dim) for each vertex, the sum over the others of mass / d**power, directed away from them.

    `power` is 1 or 2. With D the offset, a term is mass * D / (|D|^2 + softening^2)^((power + 1) / 2).
    Vertices in the very same place push each other, as if `softening` apart, each in its own direction.
    """
    return field(tree, vertices, power, softening)[:, : tree.dim]


def field(tree: Tree, vertices: Indices, power: int, softening: float) -> Floats:
    """(k, 5) the repulsion along x, y and z, then the sums of each term over, and times, its distance."""
    sums = np.empty((len(vertices), 5))
    _repel(tree, frozen(vertices.view()), power == 2, float(softening), sums)
    return sums


@kernel
def room_for_sources(tree: Tree) -> Floats:
    return np.empty((4, len(tree.points) + _PADDING))


@kernel
def rows_by_leaf(tree: Tree, vertices: Indices) -> Indices:
    """The rows of `vertices`, with those of one leaf together, so that its sources are gathered once."""
    starts = np.empty(len(tree.cells) + 1, np.int64)
    for cell in range(len(starts)):
        starts[cell] = 0
    for vertex in vertices:
        starts[tree.leaves[vertex] + 1] += 1
    for cell in range(len(tree.cells)):
        starts[cell + 1] += starts[cell]
    rows = np.empty(len(vertices), np.int64)
    for row in range(len(vertices)):
        leaf = tree.leaves[vertices[row]]
        rows[starts[leaf]] = row
        starts[leaf] += 1
    return rows


@kernel
def gather(tree: Tree, leaf: int, sources: Floats) -> int:
    """Write the sources that act on a leaf's vertices, and return their number."""
    points, cells, links = tree.points, tree.cells, tree.links
    cell = links[leaf, _ROOT]
    end = links[cell, _NEXT]
    count = 0
    while cell < end:
        distance2 = 0.0
        for axis in range(3):
            centre = cells[cell, axis]
            gap = max(cells[leaf, _LOW + axis] - centre, centre - cells[leaf, _HIGH + axis], 0.0)
            distance2 += gap * gap
        if distance2 >= cells[cell, _REACH]:
            for column in range(4):
                sources[column, count] = cells[cell, column]
            count += 1
            cell = links[cell, _NEXT]
            continue
        if links[cell, _NEXT] == cell + 1:
            for row in range(links[cell, _FIRST], links[cell, _END]):
                for column in range(4):
                    sources[column, count] = points[row, column]
                count += 1
        cell += 1
    while count % _PADDING:
        for column in range(4):
            sources[column, count] = 0.0
        count += 1
    return count


@kernel
def _repel(tree: Tree, vertices: Indices, inverse_square: bool, softening: float, sums: Floats) -> None:
    sources, leaf, count = room_for_sources(tree), -1, 0
    rows, found = rows_by_leaf(tree, vertices), np.empty((len(vertices), 2), np.int64)
    for turn in range(len(rows)):  # In a loop of their own, these scattered reads wait for memory together.
        found[turn, 0], found[turn, 1] = tree.leaves[vertices[rows[turn]]], tree.ranks[vertices[rows[turn]]]
    for turn in range(len(rows)):
        row, rank = rows[turn], found[turn, 1]
        if found[turn, 0] != leaf:
            leaf = found[turn, 0]
            count = gather(tree, leaf, sources)
        x, y, z = tree.points[rank, 0], tree.points[rank, 1], tree.points[rank, 2]
        push_x = push_y = push_z = stiffness = virial = mass_here = 0.0
        for k in range(count):
            dx, dy, dz = x - sources[0, k], y - sources[1, k], z - sources[2, k]
            distance2 = dx * dx + dy * dy + dz * dz
            softened = distance2 + softening * softening
            mass = sources[MASS, k] * (distance2 > 0.0)
            mass_here += sources[MASS, k] - mass
            strength = mass / (softened * math.sqrt(softened) if inverse_square else softened)
            stiffness += strength
            virial += strength * distance2
            push_x += strength * dx
            push_y += strength * dy
            push_z += strength * dz
        if mass_here > 1.000001 * tree.points[rank, MASS]:
            strength = (
                (mass_here - tree.points[rank, MASS]) / softening / (softening if inverse_square else 1.0)
            )
            vertex = vertices[row]
            push_x += strength * math.cos(vertex * GOLDEN_ANGLE)
            push_y += strength * math.sin(vertex * GOLDEN_ANGLE)
            push_z += strength * math.cos(vertex) * (tree.dim == 3)
        sums[row, 0], sums[row, 1], sums[row, 2] = push_x, push_y, push_z
        sums[row, STIFFNESS], sums[row, VIRIAL] = stiffness, virial


@kernel
def _divide(
    points: Floats, order: Indices, ends: Indices, links: Indices, waiting: Indices, cells: Floats
) -> int:
    """Halve each group's box along its longest side until the leaves are small. Cells come depth first."""
    used: Any = np.int64(0)  # A plain 0 would have `_bound` compiled twice.
    for group in range(len(ends)):
        root = used
        waiting[0, 0], waiting[0, 1] = ends[group - 1] if group else 0, ends[group]
        depth = 1 if waiting[0, 1] > waiting[0, 0] else 0
        while depth:
            depth -= 1
            first, end = waiting[depth, 0], waiting[depth, 1]
            cell = used
            used += 1
            links[cell, _FIRST], links[cell, _END], links[cell, _ROOT] = first, end, root
            longest = _bound(points, first, end, cells, cell)
            if end - first <= _LEAF_SIZE:
                continue
            middle = 0.5 * cells[cell, _LOW + longest] + 0.5 * cells[cell, _HIGH + longest]
            split = first
            for row in range(first, end):  # Always swapping is quicker than a branch that is hard to guess.
                below = points[row, longest] < middle
                for column in range(4):
                    points[row, column], points[split, column] = points[split, column], points[row, column]
                order[row], order[split] = order[split], order[row]
                split += below
            if not first < split < end:  # All in one place.
                split = (first + end) // 2
            waiting[depth, 0], waiting[depth, 1] = split, end
            waiting[depth + 1, 0], waiting[depth + 1, 1] = first, split
            depth += 2
    return used


@kernel
def _bound(points: Floats, first: int, end: int, cells: Floats, cell: int) -> int:
    """Write a cell's bounding box, and return the axis of its longest side."""
    low_x = low_y = low_z = math.inf
    high_x = high_y = high_z = -math.inf
    for row in range(first, end):
        x, y, z = points[row, 0], points[row, 1], points[row, 2]
        low_x, low_y, low_z = min(low_x, x), min(low_y, y), min(low_z, z)
        high_x, high_y, high_z = max(high_x, x), max(high_y, y), max(high_z, z)
    cells[cell, _LOW], cells[cell, _LOW + 1], cells[cell, _LOW + 2] = low_x, low_y, low_z
    cells[cell, _HIGH], cells[cell, _HIGH + 1], cells[cell, _HIGH + 2] = high_x, high_y, high_z
    if high_z - low_z > max(high_x - low_x, high_y - low_y):
        return 2
    return 1 if high_y - low_y > high_x - low_x else 0


@kernel
def _summarise(
    points: Floats,
    order: Indices,
    links: Indices,
    cells: Floats,
    leaves: Indices,
    ranks: Indices,
    opening: float,
) -> None:
    """Give each cell its mass, centre and reach, children before parents."""
    for cell in range(len(links) - 1, -1, -1):
        first, end = links[cell, _FIRST], links[cell, _END]
        mass = x = y = z = 0.0
        if end - first <= _LEAF_SIZE:
            links[cell, _NEXT] = cell + 1
            for row in range(first, end):
                leaves[order[row]], ranks[order[row]] = cell, row
                part = points[row, MASS]
                mass += part
                x, y, z = x + part * points[row, 0], y + part * points[row, 1], z + part * points[row, 2]
        else:
            second = links[cell + 1, _NEXT]
            links[cell, _NEXT] = links[second, _NEXT]
            for child in (cell + 1, second):
                part = cells[child, MASS]
                mass += part
                x, y, z = x + part * cells[child, 0], y + part * cells[child, 1], z + part * cells[child, 2]
        cells[cell, 0], cells[cell, 1], cells[cell, 2], cells[cell, MASS] = x / mass, y / mass, z / mass, mass
        radius2 = 0.0
        for axis in range(3):
            low, high = cells[cell, _LOW + axis], cells[cell, _HIGH + axis]
            # Rounding may put the centre outside the box.
            centre = cells[cell, axis] = min(max(cells[cell, axis], low), high)
            extent = max(centre - low, high - centre)
            radius2 += extent * extent
        cells[cell, _REACH] = radius2 / (opening * opening)

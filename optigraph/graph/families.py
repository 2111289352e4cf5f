"""The families of graphs that the generators make."""

import math
from itertools import product
from typing import NamedTuple

import numpy as np

from optigraph.errors import UsageError
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.graph import MAX_VERTICES

_TRIANGLE_HEIGHT = math.sqrt(3) / 2


class Shape(NamedTuple):
    vertex_count: int
    edges: Indices
    positions: Floats | None = None  # In edge lengths.


def complete(count: int) -> Shape:
    return Shape(count, np.column_stack(np.triu_indices(count, 1)), _polygon(count))


def grid(rows: int, columns: int) -> Shape:
    numbers, row, column = _table(rows, columns)
    edges = _edges((numbers[:, :-1], numbers[:, 1:]), (numbers[:-1], numbers[1:]))
    return Shape(numbers.size, edges, np.column_stack((column.ravel(), row.ravel())))


def hexagonal(rows: int, columns: int) -> Shape:
    """A brick wall, with each course bent into a zigzag."""
    numbers, row, column = _table(rows + 1, 2 * columns + 2, spare=2)
    joined_down = (row + column) % 2 == 0
    upper = numbers[:-1][joined_down[:-1]]
    edges = _edges((numbers[:, :-1], numbers[:, 1:]), (upper, upper + numbers.shape[1]))
    positions = np.column_stack((_TRIANGLE_HEIGHT * column.ravel(), (1.5 * row + 0.5 * joined_down).ravel()))
    # Two corners of the wall belong to no hexagon.
    kept = np.bincount(edges.ravel()) > 1
    return Shape(int(kept.sum()), (np.cumsum(kept) - 1)[edges[kept[edges].all(axis=1)]], positions[kept])


def triangular(rows: int, columns: int) -> Shape:
    """A grid with every other row shifted by half an edge, and a diagonal in each cell."""
    numbers, row, column = _table(rows, columns)
    diagonals = (numbers[:-1:2, 1:], numbers[1::2, :-1]), (numbers[1:-1:2, :-1], numbers[2::2, 1:])
    edges = np.concatenate((grid(rows, columns).edges, _edges(*diagonals)))
    positions = np.column_stack(((column + row % 2 / 2).ravel(), _TRIANGLE_HEIGHT * row.ravel()))
    return Shape(numbers.size, edges, positions)


def binary_tree(levels: int) -> Shape:
    count = 2**levels - 1
    children = np.arange(1, count)
    level = np.repeat(np.arange(levels), 2 ** np.arange(levels))
    across = (np.arange(count) + 1.5) / 2.0**level - 1.5
    positions = np.column_stack((across * 2 ** (levels - 1), level))
    return Shape(count, _edges(((children - 1) // 2, children)), positions)


def random_graph(count: int, edge_count: int, chance: np.random.Generator) -> Shape:
    possible = math.comb(count, 2)
    if edge_count > possible:
        raise UsageError(f"random: {count:,} vertices have room for {possible:,} edges, not {edge_count:,}")
    # The pairs are numbered row by row below the diagonal.
    picks = np.sort(chance.choice(possible, edge_count, replace=False))
    row_starts = np.cumsum(np.arange(count))
    rows = np.searchsorted(row_starts, picks, side="right")
    return Shape(count, _edges((picks - row_starts[rows - 1], rows)))


def hypercube(dimensions: int) -> Shape:
    """Seen along a direction from which no two corners coincide."""
    bits = np.arange(2**dimensions)[:, None] >> np.arange(dimensions) & 1
    corners, axes = np.nonzero(bits == 0)
    angles = np.pi * np.arange(dimensions) / max(dimensions, 1)
    # Sums of equal steps would meet wherever the dimension has an odd factor.
    steps = _on_circle(angles) * (0.93 ** np.arange(dimensions) if dimensions & (dimensions - 1) else 1)
    return Shape(len(bits), _edges((corners, corners | 1 << axes)), bits @ steps.T)


def cycle(count: int) -> Shape:
    ring = np.arange(count)
    return Shape(count, _edges((ring, (ring + 1) % count)), _polygon(count))


def path(count: int) -> Shape:
    return grid(1, count)


def star(count: int) -> Shape:
    leaves = np.arange(1, count)
    return Shape(count, _edges((0 * leaves, leaves)), np.vstack(([0, 0], _polygon(count - 1))))


def random_tree(count: int, chance: np.random.Generator) -> Shape:
    """Aldous's construction: grow a tree in which a random pick joins the vertex before, then shuffle."""
    children = np.arange(1, count)
    parents = np.minimum(chance.integers(count, size=count - 1), children - 1)
    return Shape(count, chance.permutation(count)[_edges((parents, children))])


def petersen() -> Shape:
    ring = np.arange(5)
    edges = _edges((ring, (ring + 1) % 5), (ring, ring + 5), (ring + 5, (ring + 2) % 5 + 5))
    return Shape(10, edges, np.vstack((2 * _polygon(5), _polygon(5))))


def buckyball() -> Shape:
    """An icosahedron with its tips cut off. It has no natural drawing in the plane."""
    golden = (1 + math.sqrt(5)) / 2
    tips = np.array(
        [np.roll((0, a, b * golden), turn) for a, b in product((1, -1), repeat=2) for turn in range(3)]
    )
    sides = _pairs_apart(tips, 2)
    arcs = np.vstack((sides, sides[:, ::-1]))
    corners = (2 * tips[arcs[:, 0]] + tips[arcs[:, 1]]) / 3
    return Shape(len(corners), _pairs_apart(corners, 2 / 3))


def _table(rows: int, columns: int, spare: int = 0) -> tuple[Indices, Indices, Indices]:
    """Each cell's number, row and column."""
    if (count := rows * columns - spare) > MAX_VERTICES:
        raise UsageError(f"that would make {count:,} vertices, and a graph has at most {MAX_VERTICES:,}")
    row, column = np.indices((rows, columns))
    return row * columns + column, row, column


def _edges(*groups: tuple[Indices, Indices]) -> Indices:
    return np.vstack([np.column_stack((sources.ravel(), targets.ravel())) for sources, targets in groups])


def _on_circle(angles: Floats) -> Floats:
    return np.stack((np.cos(angles), np.sin(angles)))


def _polygon(count: int) -> Floats:
    """Corners round a circle, the first at the top, with neither the sides nor the radius below 1."""
    radius = 0.5 / math.sin(math.pi / max(count, 6))
    return radius * _on_circle(np.linspace(0, 2 * np.pi, count, endpoint=False) - np.pi / 2).T


def _pairs_apart(points: Floats, distance: float) -> Indices:
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    return np.argwhere(np.triu(np.isclose(distances, distance)))

"""A last polish in 2D: a vertex hops a short way where that removes crossings and comes near no edge.

Lengths are in edges. A move's cost is its *trouble*, which is crossings and near misses, plus the square of
its distance from the move that the forces wish for.
"""

import math

import numpy as np

from optigraph.algorithms.chance import uniform
from optigraph.algorithms.scalable.pivots import Singles
from optigraph.compiled import kernel
from optigraph.graph.arrays import Flags, Floats, Indices
from optigraph.graph.topology import Topology

_TRIES = 20
_REACH = 1.3
_CLEARANCE = 0.2  # Between a vertex and an edge.
_ROOM = 0.45  # Between two vertices.
_NEAR_MISS = 0.6  # Crossings that touching an edge counts as.
_STUBBORNNESS = 0.15  # The cost of a detour of one edge, for each edge of the vertex.
_TANGLED_STUBBORNNESS = 0.8  # And for each unit of trouble: in a thicket, one crossing less is worth little.

_PADDING, _FAR_AWAY = 16, 1e4
_ZERO, _ONE, _TINY = np.float32(0), np.float32(1), np.float32(1e-12)


def irregular(topology: Topology) -> Flags:
    """For each vertex, whether the degrees in its component differ.

    A regular graph, such as a complete one or a cube, is best drawn symmetric, crossings and all.
    """
    first, second = topology.pairs.T
    uneven = first[topology.degrees[first] != topology.degrees[second]]
    return np.isin(topology.components, topology.components[uneven])


class Uncrossing:
    def __init__(self, topology: Topology) -> None:
        self._topology = topology
        owners = topology.components[topology.pairs[:, 0]]
        self._edges = topology.pairs[np.argsort(owners, kind="stable")]
        self._first_edges = np.searchsorted(np.sort(owners), np.arange(topology.component_count + 1))
        self._hopping = irregular(topology)

    def moves(self, places: Floats, vertices: Indices, wishes: Floats, seed: int, step: int) -> Floats:
        """(k, 2) each vertex's cheapest move, of its wish, staying, and some random ones."""
        topology, moves = self._topology, wishes.copy()
        graph = topology.offsets, topology.neighbours, topology.components, self._hopping
        nearby = np.empty((4, len(self._edges) + _PADDING), np.float32)
        _choose(graph, self._edges, self._first_edges, places, vertices, seed, step, nearby, moves)
        return moves


@kernel
def _choose(
    graph: tuple[Indices, Indices, Indices, Flags],
    edges: Indices,
    first_edges: Indices,
    places: Floats,
    vertices: Indices,
    seed: int,
    step: int,
    nearby: Singles,
    moves: Floats,
) -> None:
    offsets, neighbours, components, hopping = graph
    for row in range(len(vertices)):
        vertex = vertices[row]
        if not hopping[vertex]:
            continue
        own = neighbours[offsets[vertex] : offsets[vertex + 1]]
        others = edges[first_edges[components[vertex]] : first_edges[components[vertex] + 1]]
        count = _gather(places, vertex, own, others, nearby)
        x, y = wish_x, wish_y = moves[row, 0], moves[row, 1]
        lowest, stubbornness = math.inf, 0.0
        for attempt in range(_TRIES):
            cost = stubbornness * ((x - wish_x) * (x - wish_x) + (y - wish_y) * (y - wish_y))
            if cost < lowest:
                crossings, misses = _trouble(places, vertex, own, nearby, count, np.float32(x), np.float32(y))
                cost += crossings + _NEAR_MISS * misses
                if cost < lowest:
                    moves[row, 0], moves[row, 1], lowest = x, y, cost
                if attempt == 1 and crossings == 0:
                    break  # It has none where it stands, so it has no reason to hop.
            if attempt == 0:
                stubbornness = _STUBBORNNESS * len(own) + _TANGLED_STUBBORNNESS * cost
            radius = _REACH * uniform(seed, step, vertex, 2 * attempt) if attempt else 0.0
            angle = 2 * math.pi * uniform(seed, step, vertex, 2 * attempt + 1)
            x, y = radius * math.cos(angle), radius * math.sin(angle)


@kernel
def _gather(places: Floats, vertex: int, own: Indices, edges: Indices, nearby: Singles) -> int:
    """Write, as offsets from the vertex, the ends of the other edges that its own could come near."""
    x, y = places[vertex, 0], places[vertex, 1]
    right = bottom = _REACH + _ROOM
    left = top = -right
    for neighbour in own:
        left, right = min(left, places[neighbour, 0] - x), max(right, places[neighbour, 0] - x)
        top, bottom = min(top, places[neighbour, 1] - y), max(bottom, places[neighbour, 1] - y)
    count = 0
    for edge in range(len(edges)):
        first, second = np.uint64(edges[edge, 0]), np.uint64(edges[edge, 1])
        ax, ay = places[first, 0] - x, places[first, 1] - y
        bx, by = places[second, 0] - x, places[second, 1] - y
        inside = (
            (max(ax, bx) >= left) & (min(ax, bx) <= right) & (max(ay, by) >= top) & (min(ay, by) <= bottom)
        )
        if inside and edges[edge, 0] != vertex and edges[edge, 1] != vertex:
            nearby[0, count], nearby[1, count], nearby[2, count], nearby[3, count] = ax, ay, bx, by
            count += 1
    while count % _PADDING:
        for column in range(4):
            nearby[column, count] = _FAR_AWAY
        count += 1
    return count


@kernel
def _trouble(
    places: Floats, vertex: int, own: Indices, nearby: Singles, count: int, x: np.float32, y: np.float32
) -> tuple[np.float32, np.float32]:
    """The crossings of the vertex's edges if it moved by (x, y), and their near misses."""
    crossings = misses = _ZERO
    for k in range(count):
        ax, ay, bx, by = nearby[0, k] - x, nearby[1, k] - y, nearby[2, k] - x, nearby[3, k] - y
        misses += _grazing(-ax, -ay, bx - ax, by - ay) + _nearness(ax, ay, _ROOM) + _nearness(bx, by, _ROOM)
    for neighbour in own:
        # From the neighbour's end, where edges that share it have offsets of exactly zero.
        end_x = np.float32(places[neighbour, 0] - places[vertex, 0])
        end_y = np.float32(places[neighbour, 1] - places[vertex, 1])
        dx, dy = x - end_x, y - end_y
        misses += np.float32(2) * _nearness(dx, dy, _ROOM)
        for k in range(count):
            ax, ay = nearby[0, k] - end_x, nearby[1, k] - end_y
            bx, by = nearby[2, k] - end_x, nearby[3, k] - end_y
            ours_parts_theirs = (dx * ay - dy * ax) * (dx * by - dy * bx) < 0
            theirs_parts_ours = (ax * by - ay * bx) * ((ax - dx) * (by - dy) - (ay - dy) * (bx - dx)) < 0
            crossings += np.float32(ours_parts_theirs & theirs_parts_ours)
            # A vertex is met once for each of its edges, so each meeting counts for less.
            misses += np.float32(0.4) * (_grazing(ax, ay, dx, dy) + _grazing(bx, by, dx, dy))
    return crossings, misses


@kernel
def _grazing(x: np.float32, y: np.float32, dx: np.float32, dy: np.float32) -> np.float32:
    """How near a point is to the segment from the origin to (dx, dy); nothing if it is the origin."""
    along = min(max((x * dx + y * dy) / (dx * dx + dy * dy + _TINY), _ZERO), _ONE)
    return _nearness(x - along * dx, y - along * dy, _CLEARANCE) * np.float32(x * x + y * y > 0)


@kernel
def _nearness(x: np.float32, y: np.float32, wanted: float) -> np.float32:
    """From 1 at the origin to 0 at the wanted distance."""
    closeness = max(_ZERO, _ONE - (x * x + y * y) * np.float32(1 / (wanted * wanted)))
    return closeness * closeness

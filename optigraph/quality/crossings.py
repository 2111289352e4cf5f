"""Edge crossings, counted exactly by a sweep.

Two edges cross when each has its ends on opposite sides of the other. Edges that share a vertex, that only
touch, or that lie along one line do not cross. Only x and y are looked at.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from optigraph.compiled import inlined, kernel
from optigraph.graph.arrays import Floats, Indices
from optigraph.quality.lengths import binary_magnitude, unit_scaled

# An end this near to an edge, relative to the edge's coordinates, lies on it but for rounding.
_ROUNDING = 1e-14
# Python handles Ctrl+C only between kernel calls.
_TESTS_PER_CALL = 100_000_000


def count_crossings(positions: Floats, pairs: Indices) -> int:
    """How many pairs of edges cross."""
    sweep = _Sweep(positions, pairs)
    return sum(int(counts.sum()) for _, counts in sweep.batches())


def crossing_points(positions: Floats, pairs: Indices, limit: int) -> Floats:
    """(k, 2) where edges cross, for at most `limit` crossings."""
    sweep = _Sweep(positions, pairs)
    found = np.empty((0, 2), np.int64)
    for first, counts in sweep.batches():
        wanted = min(int(counts.sum()), max(0, limit - len(found)))
        crossed = first + np.flatnonzero(counts)
        found = np.concatenate((found, _list_crossings(sweep.segments, sweep.reach, crossed, wanted)))
        if len(found) >= limit:
            break
    (ax, ay, bx, by, _), (cx, cy, dx, dy, _) = sweep.segments[:, found[:, 0]], sweep.segments[:, found[:, 1]]
    before = np.abs((dx - cx) * (ay - cy) - (dy - cy) * (ax - cx))
    beyond = np.abs((dx - cx) * (by - cy) - (dy - cy) * (bx - cx))
    share = before / (before + beyond)
    points = np.stack((ax + share * (bx - ax), ay + share * (by - ay)), axis=1)
    return np.ldexp(points[:, sweep.axes], binary_magnitude(positions[:, :2]))


class _Sweep:
    """The edges in order of where they begin. Each need only meet those that begin before it ends."""

    def __init__(self, positions: Floats, pairs: Indices) -> None:
        points = unit_scaled(positions[:, :2])
        starts, ends = points[pairs[:, 0]].T, points[pairs[:, 1]].T
        spans = np.abs(ends - starts)
        # Sweep along the axis on which the edges cover the smaller share of the drawing.
        width, height = np.ptp(points, axis=0) if len(points) else (0, 0)
        self.axes = [0, 1] if spans[0].sum() * height <= spans[1].sum() * width else [1, 0]
        starts, ends = starts[self.axes], ends[self.axes]
        margins = _ROUNDING * spans.sum(axis=0) * (np.abs(starts) + np.abs(ends)).sum(axis=0)
        lows, highs = np.minimum(starts[0], ends[0]), np.maximum(starts[0], ends[0])
        order = np.argsort(lows)
        self.segments = np.vstack((starts, ends, margins)).take(order, axis=1)
        self.reach = np.searchsorted(lows[order], highs[order])

    def batches(self) -> Iterator[tuple[int, Indices]]:
        """The first edge of each batch, and how many later edges each edge in it crosses."""
        tests = np.cumsum(np.maximum(self.reach - np.arange(len(self.reach)), 0))
        firsts = np.flatnonzero(np.diff(tests // _TESTS_PER_CALL, prepend=-1)).tolist()
        for first, stop in pairwise([*firsts, len(tests)]):
            yield first, _count_later(self.segments, self.reach, first, stop)


@inlined
def _straddles(segments: Floats, edge: int, other: int) -> bool:
    """Whether the other's ends lie on opposite sides of the edge's line."""
    x, y, margin = segments[0, edge], segments[1, edge], segments[4, edge]
    dx, dy = segments[2, edge] - x, segments[3, edge] - y
    start = dx * (segments[1, other] - y) - dy * (segments[0, other] - x)
    end = dx * (segments[3, other] - y) - dy * (segments[2, other] - x)
    return (min(start, end) < -margin) & (max(start, end) > margin)


@kernel
def _count_later(segments: Floats, reach: Indices, first: int, stop: int) -> Indices:
    counts = np.empty(stop - first, np.int64)
    for edge in range(first, stop):
        count = 0
        # Unsigned indices need no test for wrapping round, so the loop vectorises.
        for other in range(np.uint64(edge + 1), np.uint64(reach[edge])):
            count += _straddles(segments, edge, other) & _straddles(segments, other, edge)
        counts[edge - first] = count
    return counts


@kernel
def _list_crossings(segments: Floats, reach: Indices, edges: Indices, limit: int) -> Indices:
    found = np.empty((limit, 2), np.int64)
    count = 0
    for edge in edges:
        for other in range(edge + 1, reach[edge]):
            if count == limit:
                return found
            if _straddles(segments, edge, other) and _straddles(segments, other, edge):
                found[count, 0], found[count, 1] = edge, other
                count += 1
    return found[:count]

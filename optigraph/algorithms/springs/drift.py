"""Components exert no force on each other. Instead each drifts, as a whole, to a free place near the rest."""

import numpy as np

from optigraph.algorithms.packing import bounding_boxes, free_components, pack
from optigraph.graph.arrays import Flags, Floats
from optigraph.graph.topology import Topology

# Lengths are in units of L.
GAP = 1.25  # Between the boxes of two components.
SLACK = 1.5  # How much further apart they may stay.
LONE_ROOM, LONE_REACH = 0.5, 6.0  # Within these distances of the nearest vertex, a lone one may stay.
_MOST_KEPT_IN_PLACE = 100  # More components than this are packed afresh.
_SLOWEST, _EASING = 0.03, 0.06


def glide(remaining: Floats) -> Floats:
    """This step's part of the way."""
    distances = np.linalg.norm(remaining, axis=1, keepdims=True)
    return remaining * np.clip(_SLOWEST / np.maximum(distances, _SLOWEST), _EASING, 1.0)


def plan_drift(points: Floats, topology: Topology, anchored: Flags, spare_lone: bool) -> Floats:
    """For each vertex, the way that its component has to go. One with an anchored vertex stays."""
    count, components = topology.component_count, topology.components
    if count > _MOST_KEPT_IN_PLACE:
        return pack(points, topology, anchored, GAP) - points
    low, high = bounding_boxes(points, components, count)
    centres, halves, shifts = (low + high) / 2, (high - low + GAP) / 2, np.zeros_like(low)
    sizes = np.bincount(components)
    waiting = free_components(topology, anchored)
    placed = ~waiting
    if spare_lone:
        spared = components[_lone_with_room(points, topology)]
        placed[spared] = waiting[spared] = False

    while waiting.any():
        spans = halves[:, None] + halves[placed]
        gaps = (np.abs(centres[:, None] - (centres + shifts)[placed]) - spans).max(axis=2)
        strayed = np.maximum(gaps.min(axis=1, initial=np.inf), SLACK)
        # The biggest of those within reach goes first, so that small components make way for big ones.
        turn = next(each for each in np.lexsort((-sizes, strayed)) if waiting[each])
        if placed.any() and not -1e-9 <= gaps[turn].min() <= SLACK:
            shifts[turn] = _shortest_way((centres + shifts)[placed] - centres[turn], spans[turn])
        placed[turn], waiting[turn] = True, False
    return shifts[components]


def _lone_with_room(points: Floats, topology: Topology) -> list[int]:
    return [
        vertex
        for vertex in np.flatnonzero(topology.degrees == 0).tolist()
        if LONE_ROOM <= np.partition(np.linalg.norm(points - points[vertex], axis=1), 1)[1] <= LONE_REACH
    ]


def _shortest_way(centres: Floats, spans: Floats) -> Floats:
    """The point nearest the origin that is on a face of one of these boxes and inside none."""
    candidates = []
    for axis in range(centres.shape[1]):
        for side in (-1, 1):
            on_face = np.clip(0.0, centres - spans, centres + spans)
            on_face[:, axis] = centres[:, axis] + side * spans[:, axis]
            candidates.append(on_face)
    ways = np.concatenate(candidates)
    inside = (np.abs(ways[:, None] - centres) < spans - 1e-9).all(axis=2).any(axis=1)
    return ways[np.argmin(np.where(inside, np.inf, np.linalg.norm(ways, axis=1)))]

"""Stress: how far drawn distances are from being proportional to distances in the graph."""

import math

import numpy as np

from optigraph.compiled import kernel
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.topology import Topology
from optigraph.quality.lengths import unevenness, unit_scaled

EXACT_UP_TO = 1500
SAMPLED_SOURCES = 300


def stress(positions: Floats, topology: Topology) -> float:
    """With r = drawn distance / hops over the pairs within a component, 1 - mean(r)² / mean(r²)."""
    count = topology.vertex_count
    return sampled_stress(positions, topology, count if count <= EXACT_UP_TO else SAMPLED_SOURCES)


def sampled_stress(positions: Floats, topology: Topology, source_count: int) -> float:
    """Stress over the pairs that include one of so many sources, which are the same at every call."""
    sources = np.flatnonzero(topology.degrees)
    if source_count < len(sources):
        sources = np.random.default_rng(0).choice(sources, source_count, replace=False)
    points = unit_scaled(positions)
    sums = np.zeros(3)
    for source in sources.tolist():
        sums += _ratios_from(source, points, topology.offsets, topology.neighbours)
    return unevenness(*sums.tolist())


@kernel
def _ratios_from(
    source: int, points: Floats, offsets: Indices, neighbours: Indices
) -> tuple[float, float, float]:
    """The count, sum and sum of squares of r, by a breadth-first search."""
    hops = np.zeros(len(points), np.int32)
    queue = np.empty(len(points), np.int32)
    queue[0] = source
    head, tail = 0, 1
    total = total_of_squares = 0.0
    while head < tail:
        vertex = queue[head]
        head += 1
        for slot in range(offsets[vertex], offsets[vertex + 1]):
            other = neighbours[slot]
            if hops[other] == 0 and other != source:
                hops[other] = hops[vertex] + 1
                queue[tail] = other
                tail += 1
    for other in range(len(points)):
        if hops[other]:
            squared = 0.0
            for axis in range(points.shape[1]):
                squared += ((points[other, axis] - points[source, axis]) / hops[other]) ** 2
            total += math.sqrt(squared)
            total_of_squares += squared
    return tail - 1.0, total, total_of_squares

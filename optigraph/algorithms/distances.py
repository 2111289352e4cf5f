"""Distances within a graph, in hops or along edges of given lengths."""

import heapq

import numpy as np
from numpy.typing import NDArray

from optigraph.compiled import kernel
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.topology import Topology

Hops = NDArray[np.int32]
UNREACHED = -1


@kernel
def breadth_first(offsets: Indices, neighbours: Indices, source: int, hops: Hops, queue: Indices) -> int:
    """Write the hops from `source` wherever `hops` holds UNREACHED or more, and count those places.

    `queue` has room for every vertex. It ends up starting with those written, nearest first.
    """
    hops[source] = 0
    queue[0] = source
    head, tail = 0, 1
    while head < tail:
        vertex = queue[head]
        head += 1
        further = np.uint32(hops[vertex] + 1)  # Unsigned, UNREACHED is the greatest of all.
        for slot in range(np.uint64(offsets[vertex]), np.uint64(offsets[vertex + 1])):
            neighbour = np.uint64(neighbours[slot])
            if np.uint32(hops[neighbour]) > further:
                hops[neighbour] = further
                queue[tail] = neighbour
                tail += 1
    return tail


@kernel
def shortest_paths(
    offsets: Indices, neighbours: Indices, lengths: Floats, source: int, found: Floats
) -> None:
    """Dijkstra's search. `lengths` lies beside `neighbours`, and `found` starts as infinity."""
    found[source] = 0.0
    frontier = [(0.0, source)]
    while frontier:
        distance, vertex = heapq.heappop(frontier)
        if distance > found[vertex]:
            continue
        for slot in range(offsets[vertex], offsets[vertex + 1]):
            if distance + lengths[slot] < found[neighbours[slot]]:
                found[neighbours[slot]] = distance + lengths[slot]
                heapq.heappush(frontier, (distance + lengths[slot], neighbours[slot]))


def hops_from(topology: Topology, source: int) -> Hops:
    """(n,) the hops from one vertex; UNREACHED outside its component."""
    hops = np.full(topology.vertex_count, UNREACHED, dtype=np.int32)
    breadth_first(topology.offsets, topology.neighbours, source, hops, np.empty(len(hops), np.int64))
    return hops


def all_hops(topology: Topology) -> Hops:
    """(n, n) the hops between every two vertices; UNREACHED between components."""
    count = topology.vertex_count
    hops = np.full((count, count), UNREACHED, dtype=np.int32)
    queue = np.empty(count, np.int64)
    for source in range(count):
        breadth_first(topology.offsets, topology.neighbours, source, hops[source], queue)
    return hops

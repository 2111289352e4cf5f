"""Distances within a graph, in hops or along edges of given lengths."""

import numpy as np
from numpy.typing import NDArray

from optigraph.compiled import kernel
from optigraph.graph.arrays import Indices
from optigraph.graph.topology import Topology

Hops = NDArray[np.int32]
UNREACHED = -1


@kernel
def breadth_first(offsets: Indices, neighbours: Indices, source: int, hops: Hops, queue: Indices) -> int:
    """Write the hops from `source` wherever `hops` holds UNREACHED, and return how many were reached.

    `queue` has room for every vertex. It ends up starting with those reached, nearest first.
    """
    hops[source] = 0
    queue[0] = source
    head, tail = 0, 1
    while head < tail:
        vertex = queue[head]
        head += 1
        further = hops[vertex] + 1
        for slot in range(offsets[vertex], offsets[vertex + 1]):
            neighbour = neighbours[slot]
            if hops[neighbour] == UNREACHED:
                hops[neighbour] = further
                queue[tail] = neighbour
                tail += 1
    return tail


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

"""Graph distances from every vertex to a few pivots, which stand in for the rest of its component."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from optigraph.algorithms.distances import UNREACHED, Hops, breadth_first, shortest_paths
from optigraph.compiled import kernel
from optigraph.graph.arrays import Floats, Indices, frozen
from optigraph.graph.topology import Topology

Singles = NDArray[np.float32]

# The farthest of all vertices would always be an outlier, and a random one would leave gaps.
_CANDIDATES = 4
_VISITS_PER_CHORE = 100_000
_CACHE_LINE = 16  # Table entries. Threads that write to the same line slow each other down.


class Pivots:
    """Up to `most` pivots in each component; in a smaller one, every vertex. `chores` fill the table.

    The pivots of component c are `vertices[firsts[c]:firsts[c] + counts[c]]`, and the distances from
    v to its own component's pivots begin at `table[rows[v]]`. `lengths` lies beside `topology.neighbours`.
    """

    def __init__(self, topology: Topology, most: int, seed: int, lengths: Floats | None = None) -> None:
        self.topology, self._lengths = topology, lengths
        components, count = topology.components, topology.vertex_count
        self.sizes = np.bincount(components)
        self.counts = frozen(np.minimum(self.sizes, most))
        # Components of one size lie together, so that their rows make one block of the table.
        self.by_size = np.argsort(self.sizes, kind="stable")
        self.members = np.lexsort((components, self.sizes[components]))
        self.first_members = _starts(self.sizes, self.by_size)
        self.firsts = frozen(_starts(self.counts, self.by_size))
        self.rows = frozen(_starts(self.counts[components], self.members))
        self.table: Singles = np.empty(int(self.sizes @ self.counts), np.float32)

        shuffled = np.random.default_rng(seed).permutation(count)
        candidates = shuffled[np.lexsort((components[shuffled], self.sizes[components[shuffled]]))]
        self.vertices = candidates[: self.counts.sum()].copy()
        self.followers: Singles = np.zeros(len(self.vertices), np.float32)  # Others nearest to each.
        hops, nearest = np.full(count, UNREACHED, np.int32), np.empty(count, np.int64)
        for component in np.flatnonzero(self.sizes > most).tolist():
            own = candidates[self._span(component)]
            chosen = slice(self.firsts[component], self.firsts[component] + most)
            _spread(topology.offsets, topology.neighbours, own, hops, nearest, self.vertices[chosen])
            self.followers[chosen] = np.bincount(nearest[own]) - 1

    def chores(self) -> list[Callable[[], None]]:
        visits = np.cumsum(self.sizes[self.topology.components[self.vertices]])
        batches = visits[::_CACHE_LINE] // _VISITS_PER_CHORE
        cuts = (_CACHE_LINE * np.flatnonzero(np.diff(batches, prepend=-1))).tolist()
        search = self._count_hops if self._lengths is None else self._add_lengths
        return [partial(search, first, end) for first, end in pairwise([*cuts, len(visits)])]

    def _span(self, component: int) -> slice:
        return slice(self.first_members[component], self.first_members[component] + self.sizes[component])

    def _count_hops(self, first: int, end: int) -> None:
        topology, sources = self.topology, self.vertices[first:end]
        columns = np.arange(first, end) - self.firsts[topology.components[sources]]
        hops = np.full(topology.vertex_count, UNREACHED, np.int32)
        queue = np.empty(topology.vertex_count, np.int64)
        _tabulate(topology.offsets, topology.neighbours, sources, columns, hops, queue, self.rows, self.table)

    def _add_lengths(self, first: int, end: int) -> None:
        assert self._lengths is not None
        topology, found = self.topology, np.empty(self.topology.vertex_count)
        for pivot in range(first, end):
            source = self.vertices[pivot]
            component = topology.components[source]
            members = self.members[self._span(component)]
            found[members] = np.inf
            shortest_paths(topology.offsets, topology.neighbours, self._lengths, source, found)
            self.table[self.rows[members] + pivot - self.firsts[component]] = found[members]


def _starts(sizes: Indices, order: Indices) -> Indices:
    """Where each item begins when they are laid end to end in this order."""
    starts = np.empty_like(sizes)
    starts[order] = np.cumsum(sizes[order]) - sizes[order]
    return starts


@kernel
def _spread(
    offsets: Indices, neighbours: Indices, candidates: Indices, hops: Hops, nearest: Indices, chosen: Indices
) -> None:
    """Choose each pivot as the farthest of a few candidates from those before it."""
    queue = np.empty(len(candidates), np.int64)
    drawn = 0
    for pivot in range(len(chosen)):
        best, tried = candidates[drawn % len(candidates)], 0
        while tried < _CANDIDATES or hops[best] == 0:
            candidate = candidates[drawn % len(candidates)]
            if hops[candidate] > hops[best]:
                best = candidate
            tried, drawn = tried + 1, drawn + 1
        chosen[pivot] = best
        for slot in range(breadth_first(offsets, neighbours, best, hops, queue)):
            nearest[queue[slot]] = pivot


@kernel
def _tabulate(
    offsets: Indices,
    neighbours: Indices,
    sources: Indices,
    columns: Indices,
    hops: Hops,
    queue: Indices,
    rows: Indices,
    table: Singles,
) -> None:
    for search in range(len(sources)):
        for slot in range(breadth_first(offsets, neighbours, sources[search], hops, queue)):
            vertex = queue[slot]
            table[rows[vertex] + columns[search]] = hops[vertex]
            hops[vertex] = UNREACHED

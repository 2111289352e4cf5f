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
Words = NDArray[np.uint32]

# The farthest of all vertices would always be an outlier, and a random one would leave gaps.
_CANDIDATES = 4
_VISITS_PER_CHORE = 100_000
_BATCH = 32  # Searches that run together, each as one bit.
_WIDE = 16
_MODULUS = 37  # The powers of two below 2**_BATCH all leave different remainders, which so name their bits.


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
        batches = visits[::_BATCH] // _VISITS_PER_CHORE
        cuts = (_BATCH * np.flatnonzero(np.diff(batches, prepend=-1))).tolist()
        search = self._count_hops if self._lengths is None else self._add_lengths
        return [partial(search, first, end) for first, end in pairwise([*cuts, len(visits)])]

    def _span(self, component: int) -> slice:
        return slice(self.first_members[component], self.first_members[component] + self.sizes[component])

    def _count_hops(self, first: int, end: int) -> None:
        topology, sources = self.topology, self.vertices[first:end]
        columns = np.arange(first, end) - self.firsts[topology.components[sources]]
        bits = np.zeros((topology.vertex_count, 2), np.uint32)
        lists = np.empty((4, topology.vertex_count), np.uint32)
        graph, column_of = (topology.offsets, topology.neighbours, self.rows), np.empty(_MODULUS, np.int64)
        _tabulate(graph, sources, columns, column_of, bits, lists, self.table)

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
    graph: tuple[Indices, ...],
    sources: Indices,
    columns: Indices,
    column_of: Indices,
    bits: Words,
    lists: Words,
    table: Singles,
) -> None:
    """Breadth-first searches in batches. Those that reach a vertex in the same hop go on as one.

    That saves most of the work in a graph of small diameter, where it is dearest.
    """
    offsets, neighbours, rows = graph
    seen, arriving = bits[:, 0], bits[:, 1]
    frontier, searches, reached, touched = lists[0], lists[1], lists[2], lists[3]
    for first in range(0, len(sources), _BATCH):
        reached_count = touched_count = min(_BATCH, len(sources) - first)
        for search in range(reached_count):
            source = reached[search] = touched[search] = sources[first + search]
            seen[source] = arriving[source] = 1 << search
            column_of[(1 << search) % _MODULUS] = columns[first + search]
        hops = 0
        while reached_count:
            frontier_count, reached_count = reached_count, 0
            if frontier_count * _WIDE > len(rows):  # In vertex order, a wide frontier is kinder to the cache.
                listed = 0
                for candidate in range(len(rows)):
                    reached[listed] = candidate
                    listed += arriving[candidate] != 0
            for slot in range(frontier_count):
                vertex = frontier[slot] = reached[slot]
                searches[slot], arriving[vertex] = arriving[vertex], 0
            for slot in range(frontier_count):
                vertex = frontier[slot]
                left = np.int64(searches[slot])
                while left:
                    lowest = left & -left
                    table[rows[vertex] + column_of[np.uint32(lowest) % np.uint32(_MODULUS)]] = hops
                    left -= lowest
                for arc in range(np.uint64(offsets[vertex]), np.uint64(offsets[vertex + 1])):
                    other = np.uint64(neighbours[arc])
                    new = searches[slot] & ~seen[other]
                    if new:
                        if not seen[other]:
                            touched[touched_count] = other
                            touched_count += 1
                        if not arriving[other]:
                            reached[reached_count] = other
                            reached_count += 1
                        seen[other] |= new
                        arriving[other] |= new
            hops += 1
        for slot in range(touched_count):
            seen[touched[slot]] = 0

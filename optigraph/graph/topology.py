"""The simple undirected graph that forces and measures work on."""

from functools import cached_property

import numpy as np

from optigraph.graph.arrays import Indices, frozen


class Topology:
    """Who is next to whom, without loops, parallel edges or direction. Each part is built on first use."""

    def __init__(self, vertex_count: int, edges: Indices) -> None:
        self.vertex_count = vertex_count
        self._edges = edges

    @cached_property
    def pairs(self) -> Indices:
        """(p, 2) each adjacent pair once, lower index first, sorted."""
        first, second = self._edges[self._edges[:, 0] != self._edges[:, 1]].T
        keys = np.sort(np.minimum(first, second) * self.vertex_count + np.maximum(first, second))
        keys = keys[np.diff(keys, prepend=-1) != 0]
        return frozen(np.stack(np.divmod(keys, max(self.vertex_count, 1)), axis=1))

    @cached_property
    def degrees(self) -> Indices:
        return frozen(np.bincount(self.pairs.ravel(), minlength=self.vertex_count).astype(np.int64))

    @cached_property
    def offsets(self) -> Indices:
        """The neighbours of v are `neighbours[offsets[v]:offsets[v + 1]]`, in ascending order."""
        return frozen(np.concatenate(([0], np.cumsum(self.degrees))).astype(np.int64))

    @cached_property
    def neighbours(self) -> Indices:
        low, high = self.pairs.T
        count = max(self.vertex_count, 1)
        return frozen(np.sort(np.concatenate((low * count + high, high * count + low))) % count)

    @cached_property
    def components(self) -> Indices:
        """Each vertex's component, numbered from 0 in order of first appearance."""
        # Hooking and pointer jumping in numpy: importing scipy would take longer than this does.
        roots = np.arange(self.vertex_count, dtype=np.int64)
        low, high = self.pairs.T
        while len(low):
            np.minimum.at(roots, np.maximum(low, high), np.minimum(low, high))
            while not np.array_equal(jumped := roots[roots], roots):
                roots = jumped
            apart = roots[low] != roots[high]
            low, high = roots[low[apart]], roots[high[apart]]
        numbers = np.cumsum(roots == np.arange(self.vertex_count)) - 1
        return frozen(numbers[roots].astype(np.int64))

    @property
    def component_count(self) -> int:
        return int(self.components.max(initial=-1)) + 1

    def neighbours_of(self, vertex: int) -> Indices:
        return self.neighbours[self.offsets[vertex] : self.offsets[vertex + 1]]

"""Upright boxes, as rows of left, top, right and bottom, and an index that finds those that meet."""

import numpy as np

from optigraph.graph.arrays import Flags, Floats, Indices


def boxes_around(centres: Floats, halves: Floats | float) -> Floats:
    return np.concatenate((centres - halves, centres + halves), axis=-1)


def meet(first: Floats, second: Floats) -> Flags:
    return (
        (first[..., 0] < second[..., 2])
        & (second[..., 0] < first[..., 2])
        & (first[..., 1] < second[..., 3])
        & (second[..., 1] < first[..., 3])
    )


class BoxIndex:
    """Boxes sorted by their left side, so that a query looks only at a narrow upright strip of them."""

    def __init__(self, boxes: Floats) -> None:
        self._order = np.argsort(boxes[:, 0])
        self._lefts, self._tops, self._rights, self._bottoms = boxes.take(self._order, axis=0).T.copy()
        self._widest = (self._rights - self._lefts).max(initial=0)

    def overlaps(self, queries: Floats) -> tuple[Indices, Indices]:
        """Every pair of a query and a box that meet, as the query's row and the box's row."""
        lefts, tops, rights, bottoms = queries.T
        starts = np.searchsorted(self._lefts, lefts - self._widest)
        counts = np.searchsorted(self._lefts, rights, side="right") - starts
        asking = np.repeat(np.arange(len(queries)), counts)
        found = np.arange(len(asking)) + np.repeat(starts - (np.cumsum(counts) - counts), counts)
        level = np.flatnonzero(
            (self._tops[found] <= bottoms[asking]) & (self._bottoms[found] >= tops[asking])
        )
        level = level[self._rights[found[level]] >= lefts[asking[level]]]
        return asking[level], self._order[found[level]]

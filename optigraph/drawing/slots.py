"""Finds each label a place beside what it names, clear of the vertices and of the other labels."""

import numpy as np

from optigraph.drawing.boxes import BoxIndex, boxes_around, meet
from optigraph.drawing.camera import Size
from optigraph.graph.arrays import Floats, Indices

HIDDEN = -1
# The eight places around a vertex, as the side on which each lies along x and y. The first is liked best.
SIDES = np.array([(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (1, -1), (-1, 1), (-1, -1)], dtype=np.float64)
WAYS = SIDES / np.hypot(*SIDES.T)[:, None]

# In a corner place a label tucks in beside its vertex, rather than touching it only at a point.
_TUCK = np.array([(1, 1)] * 4 + [(1, 0.5)] * 4)
_PREFERENCE = np.array([0, 0.02, 0.04, 0.06, 0.15, 0.16, 0.17, 0.18])
_LOYALTY = 0.7  # What a label will put up with before it leaves the place that it has.
_NEAR, _AMBIGUITY = 6.0, 0.6  # A label so near to another vertex might be taken for that one's.
_CUT_OFF = 20.0  # The cost of a place that is partly off the surface.
_SLACK = 2.5
_CELL = 2  # Pixels. The places taken are remembered as one bit for each cell.


def places(centres: Floats, reaches: Floats, halves: Floats) -> Floats:
    """(k, 8, 2) where each label's centre would be in each place, if it keeps `reaches` from its owner's."""
    return centres[:, None] + SIDES * (_TUCK * reaches[:, None] + halves[:, None])


def choose(
    centres: Floats,
    halves: Floats,
    costs: Floats,
    before: Indices,
    obstacles: Floats,
    size: Size,
    scale: float,
) -> Indices:
    """Each label's place, or HIDDEN. Earlier labels choose first.

    A label needs a little more room to take a place than to keep it, so that none flickers in a run.
    """
    keeping = before[:, None] == np.arange(len(SIDES))
    slack = np.where(keeping, 0, _SLACK * scale)[..., None]
    boxes = boxes_around(centres + SIDES * (slack / 2), halves[:, None] + slack)
    touched, beside = _count_met(boxes, obstacles, _NEAR * scale)
    costs = costs + _AMBIGUITY * np.maximum(beside - 1, 0)
    costs = costs + _PREFERENCE - keeping * (_LOYALTY + 0.15 * costs)
    costs += _CUT_OFF * ((boxes[..., :2] < 0) | (boxes[..., 2:] > size)).any(axis=2)
    costs[(touched > 0) | ~meet(boxes, np.array([0, 0, *size]))] = np.inf

    ranking = np.argsort(costs, axis=1)
    cells = np.clip(boxes, 0, (*size, *size)) / _CELL
    cells[..., 2:] = np.ceil(cells[..., 2:])
    ranked = np.take_along_axis(cells.astype(np.int64), ranking[..., None], axis=1)
    free_counts = np.isfinite(costs).sum(axis=1).tolist()
    taken = [0] * (size[1] // _CELL + 2)
    chosen = np.full(len(centres), HIDDEN)
    for label, free_count in enumerate(free_counts):
        for rank in range(free_count):
            left, top, right, bottom = ranked[label, rank].tolist()
            columns, rows = (1 << right) - (1 << left), taken[top:bottom]
            if not any(map(columns.__and__, rows)):
                taken[top:bottom] = map(columns.__or__, rows)
                chosen[label] = ranking[label, rank]
                break
    return chosen


def _count_met(boxes: Floats, obstacles: Floats, margin: float) -> tuple[Indices, Indices]:
    """How many obstacles each place touches, and how many lie within a margin of it."""
    widened = boxes + np.array([-margin, -margin, margin, margin])
    corners = widened.transpose(2, 1, 0).copy()
    surroundings = np.concatenate((corners[:2].min(axis=1), corners[2:].max(axis=1))).T
    labels, near = BoxIndex(obstacles).overlaps(surroundings)
    pairs, sides = np.nonzero(meet(widened.take(labels, axis=0), obstacles.take(near, axis=0)[:, None]))
    cells = labels[pairs] * len(SIDES) + sides
    touching = meet(boxes.reshape(-1, 4).take(cells, axis=0), obstacles.take(near[pairs], axis=0))
    touched, beside = (np.bincount(met, minlength=boxes.size // 4) for met in (cells[touching], cells))
    return touched.reshape(boxes.shape[:2]), beside.reshape(boxes.shape[:2])

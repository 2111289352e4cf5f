"""How a run opens and closes: the drawing's scale, and its components side by side."""

import numpy as np

from optigraph.algorithms.contract import Algorithm, Moment
from optigraph.algorithms.packing import bounding_boxes, pack
from optigraph.graph.arrays import Flags, Floats
from optigraph.graph.topology import Topology
from optigraph.quality.lengths import edge_lengths, unit_scaled

_WOKEN = "woken"
_TOO_MANY_TO_COMPARE = 1000


class Framed(Algorithm):
    """An algorithm that lays each component out by itself, and keeps them apart when it ends."""

    def heated(self, moment: Moment, woken: bool) -> Moment:
        """The moment with the algorithm's own first state."""
        return moment

    def begin(self, moment: Moment) -> Moment:
        return self.heated(moment.replace(positions=self._within_reach(moment)), woken=False)

    def wake(self, moment: Moment) -> Moment:
        return self.heated(moment.replace(shared={_WOKEN: 1.0}), woken=True)

    def ended(self, moment: Moment) -> Moment:
        """The run's last moment. After an edit, components stay where they were put unless they overlap."""
        positions = moment.positions
        if _WOKEN not in moment.shared or _overlapping(positions, self.topology, self.length / 4):
            positions = pack(positions, self.topology, self.anchored(moment), self.length)
        return moment.replace(positions=positions, settled=True)

    def anchored(self, moment: Moment) -> Flags:
        """The vertices that cannot go along when their component is shifted."""
        return moment.pinned | (self.constraints.rows >= 0)

    def farthest_move(self, before: Moment, after: Moment) -> float:
        """In edge lengths."""
        return float(np.abs(after.positions - before.positions).max()) / self.length

    def _within_reach(self, moment: Moment) -> Floats:
        """Moves are limited, so a drawing in much bigger units, such as a map's, is scaled down first."""
        positions, pairs = moment.positions, self.topology.pairs
        if self.anchored(moment).any() or not len(pairs):
            return positions
        longest = np.abs(positions[pairs[:, 0]] - positions[pairs[:, 1]]).max()
        if longest < 3 * self.length * np.sqrt(len(positions)):
            return positions
        return with_edge_length(unit_scaled(positions), self.topology, self.length)


def component_means(values: Floats, topology: Topology, weights: Floats) -> Floats:
    """(components, k) the weighted mean of each column."""
    sums = [np.bincount(topology.components, weights * column) for column in values.T]
    return np.stack(sums, axis=1) / np.bincount(topology.components, weights)[:, None]


def with_edge_length(positions: Floats, topology: Topology, length: float) -> Floats:
    """Each component scaled about its centre until its mean edge has this length, and all side by side."""
    owners, count = topology.components[topology.pairs[:, 0]], topology.component_count
    totals = np.bincount(owners, edge_lengths(positions, topology.pairs), count)
    scales = length * np.bincount(owners, minlength=count) / np.where(totals > 0, totals, np.inf)
    centres = component_means(positions, topology, np.ones(len(positions)))
    scaled = (positions - centres[topology.components]) * scales[topology.components, None]
    return pack(scaled, topology, np.zeros(len(positions), bool), length)


def _overlapping(positions: Floats, topology: Topology, margin: float) -> bool:
    count = topology.component_count
    if count > _TOO_MANY_TO_COMPARE:
        return True
    low, high = bounding_boxes(positions, topology.components, count)
    reaches = (low[:, None] < high[None] + margin).all(axis=2)
    return bool((reaches & reaches.T).sum() > count)

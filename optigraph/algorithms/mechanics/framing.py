"""How a run opens and closes: the drawing's scale, and its components side by side."""

import numpy as np

from optigraph.algorithms.components import with_edge_length
from optigraph.algorithms.contract import WOKEN, Algorithm, Moment
from optigraph.algorithms.packing import bounding_boxes, free_components, pack
from optigraph.graph.arrays import Flags, Floats
from optigraph.graph.topology import Topology
from optigraph.quality.lengths import unit_scaled

_TOO_MANY_TO_COMPARE = 1000


class Framed(Algorithm):
    """An algorithm that lays each component out by itself, and keeps them apart when it ends."""

    def heated(self, moment: Moment, woken: bool) -> Moment:
        """The moment with the algorithm's own first state."""
        return moment

    def begin(self, moment: Moment) -> Moment:
        return self.heated(moment.replace(positions=self._within_reach(moment)), woken=False)

    def wake(self, moment: Moment) -> Moment:
        return self.heated(moment.replace(shared={WOKEN: 1.0}), woken=True)

    def ended(self, moment: Moment) -> Moment:
        """The last moment. Components that overlap move aside; unless the run was woken, so do strays."""
        positions, anchored = self._slid_apart(moment), self.anchored(moment)
        clear = ~_crowded_out(positions, self.topology, anchored, self.length / 4)
        if moment.woken:
            positions = pack(positions, self.topology, anchored | clear, self.length)
        else:
            packed = pack(positions, self.topology, anchored, self.length)
            positions = positions if clear.all() and width_of(positions) <= 2 * width_of(packed) else packed
        return moment.replace(positions=positions, settled=True)

    def farthest_move(self, before: Moment, after: Moment) -> float:
        """In edge lengths."""
        return float(np.abs(after.positions - before.positions).max()) / self.length

    def _slid_apart(self, moment: Moment) -> Floats:
        """Overlapping components on lines or planes go as far towards their packed places as those allow."""
        positions, topology, held = moment.positions, self.topology, self.constraints
        if not _crowded_out(positions, topology, self.anchored(moment), self.length / 4)[held.vertices].any():
            return positions
        barred = np.zeros((topology.component_count, self.dim, self.dim))
        np.add.at(barred, topology.components[held.vertices], np.eye(self.dim) - held.projectors)
        free = np.eye(self.dim) - barred @ np.linalg.pinv(barred, 1e-9)
        shifts = pack(positions, topology, moment.pinned, self.length) - positions
        return positions + np.einsum("vij,vj->vi", free[topology.components], shifts)

    def _within_reach(self, moment: Moment) -> Floats:
        """Moves are limited, so a drawing in much bigger units, such as a map's, is scaled down first."""
        positions, pairs = moment.positions, self.topology.pairs
        if self.anchored(moment).any() or not len(pairs):
            return positions
        longest = np.abs(positions[pairs[:, 0]] - positions[pairs[:, 1]]).max()
        if longest < 3 * self.length * np.sqrt(len(positions)):
            return positions
        return with_edge_length(unit_scaled(positions), self.topology, self.length)


def width_of(positions: Floats) -> float:
    return float(np.ptp(positions, axis=0).max())


def _crowded_out(positions: Floats, topology: Topology, anchored: Flags, margin: float) -> Flags:
    """The vertices of the components whose box overlaps that of an anchored or a bigger one."""
    components, count = topology.components, topology.component_count
    if count > _TOO_MANY_TO_COMPARE:
        return np.ones(len(positions), bool)
    low, high = bounding_boxes(positions, components, count)
    reaches = (low[:, None] < high[None] + margin).all(axis=2)
    ranks = np.lexsort((-np.bincount(components), free_components(topology, anchored))).argsort()
    yields = reaches & reaches.T & (ranks[:, None] > ranks[None])
    return yields.sum(axis=1)[components] > 0

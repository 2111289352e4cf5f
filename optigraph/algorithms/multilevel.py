"""Multilevel spring-electrical layout: draw a small version of the graph, then unfold it level by level."""

from collections.abc import Mapping
from typing import Any, ClassVar, NamedTuple

import numpy as np

from optigraph.algorithms.components import from_centres
from optigraph.algorithms.contract import Force, Moment
from optigraph.algorithms.packing import free_components
from optigraph.algorithms.scalable.coarsening import SMALL_ENOUGH, Level, hierarchy
from optigraph.algorithms.scalable.electrical import (
    EDGE_LENGTHS,
    PULL_POWER,
    PULL_VIRIAL,
    PUSH_VIRIAL,
    Charges,
)
from optigraph.algorithms.scalable.pivots import Pivots
from optigraph.algorithms.scalable.relaxation import DEPTH, STIFFNESS, TALLIES, Relaxation, Stage
from optigraph.algorithms.scalable.stress_terms import DRAWN, OVERLAP, PivotSprings
from optigraph.graph.arrays import Floats, Indices, frozen
from optigraph.graph.graph import Graph
from optigraph.quality.angles import SKEW_AXIS

_SMALL = 2000  # Up to this many vertices, a run is quick even with many steps.
_BIG = 15_000  # A level with more clusters has fewer steps: the levels above have done most of the work.
_STRIPS = 4  # More would scatter a block's reads all over the memory.
_HUB_POWER = 0.3
_SCATTER = 0.05  # Edge lengths between a leader and the members that it carries along.
_OUT_OF_SCALE = 2.0
_LONGEST_HOP = 1e20  # Keeps the springs of a component that is almost a point within single precision.
_SAME_PLACE = 1e-15  # Edge lengths.


class Survey(NamedTuple):
    charges: Charges
    springs: PivotSprings | None
    drifts: Floats


class Multilevel(Relaxation):
    name = "multilevel"
    summary = "Springs and charges on ever finer versions of the graph. Few crossings on big graphs."
    memory_width = PUSH_VIRIAL + 1
    rate = 0.65
    pivot_count: ClassVar[int] = 32
    stress_share: ClassVar[float] = 0.0  # The weight of stress, against that of the edges' pull.

    def __init__(self, graph: Graph, settings: Mapping[str, Any], seed: int) -> None:
        super().__init__(graph, settings, seed)
        topology = self.topology
        # A hub has more charge, and an edge between hubs gives way, which leaves room for their neighbours.
        masses = np.maximum(topology.degrees, 1) ** _HUB_POWER
        weights = 1 / np.minimum(np.repeat(masses, topology.degrees), masses[topology.neighbours])
        self.levels = hierarchy(topology, weights, masses, graph.fixed | (self.constraints.rows >= 0), seed)
        self.pivots = Pivots(topology, SMALL_ENOUGH if len(self.levels) == 1 else self.pivot_count, seed)
        self.stages = _stages([len(level.leaders) for level in self.levels])
        sizes = [np.bincount(level.components, minlength=1).max() or 1 for level in self.levels]
        self._units = [self.length * float(sizes[0] / size) ** (1 / self.dim) for size in sizes]
        self._arc_counts: list[Any] = [
            np.bincount(level.components, np.diff(level.offsets)) for level in self.levels
        ]
        self._scatter = np.random.default_rng(seed).normal(0, _SCATTER, graph.positions.shape)

    def level(self, moment: Moment) -> Level:
        return self.levels[self.stage(moment).level]

    def unit(self, moment: Moment) -> float:
        return self._units[self.stage(moment).level]

    def leaders(self, moment: Moment) -> Indices:
        return self.level(moment).leaders

    def order(self, moment: Moment) -> Indices:
        """Strip by strip across the drawing, so that few leaves of the tree are shared between blocks."""
        leaders = self.leaders(moment)
        if len(leaders) < _BIG:
            return leaders
        across = moment.positions[:, 0][leaders]
        sample = np.sort(across[:: len(across) // 1000])
        strips = np.searchsorted(sample[:: len(sample) // _STRIPS], across).astype(np.uint8)
        return frozen(leaders[np.argsort(strips, kind="stable")])

    def heated(self, moment: Moment, woken: bool) -> Moment:
        return self._tallied(super().heated(self._unstacked(moment), woken))

    def opened(self, moment: Moment, previous: Stage | None) -> Moment:
        if previous is not None and previous.level == self.stage(moment).level:
            return moment
        memory = np.zeros_like(moment.memory)
        if previous is None:
            memory[:, DEPTH] = moment.memory[:, DEPTH]
        else:
            moment = self._parted(moment)
        return self._tallied(self._rescaled(self._carried(moment.replace(memory=memory))))

    def survey(self, moment: Moment) -> Survey:
        """The tree, and the strengths that put each component in balance at a mean edge of one unit.

        At rest, the pulls and the pushes have equal sums of force times distance (the virial theorem).
        """
        level, totals = self.level(moment), self.totals(moment)
        places = self.places(moment, level.leaders)
        edge = _ratio(totals[:, EDGE_LENGTHS], self._arc_counts[self.stage(moment).level])
        pull = totals[:, PULL_VIRIAL] / edge ** (PULL_POWER + 1)
        charges = Charges(level, places, _ratio(pull, totals[:, PUSH_VIRIAL] * edge))
        drifts = self.drifts(totals)
        if not self.stress_share:
            return Survey(charges, None, drifts)
        strengths = _ratio(self.stress_share * pull * edge**2, totals[:, DRAWN])
        hop_lengths = np.minimum(_ratio(totals[:, DRAWN], totals[:, OVERLAP] * edge), _LONGEST_HOP)
        pivot_places = places.take(level.clusters[self.pivots.vertices], axis=0)
        return Survey(charges, PivotSprings(self.pivots, pivot_places, strengths, hop_lengths), drifts)

    def loads(self, survey: Survey, vertices: Indices) -> Floats:
        charges, loads = survey.charges, np.zeros((len(vertices), self.memory_width))
        clusters = charges.level.clusters[vertices]
        charges.add_to(loads, clusters)
        if survey.springs is not None:
            survey.springs.add_to(
                loads, vertices, charges.places.take(clusters, axis=0), charges.level.sizes[clusters]
            )
        return loads

    def conclude(self, before: Moment, after: Moment) -> Moment:
        after = self._carried(after)
        if before.age == 0 and before.woken:
            after = self._rescaled(after, beyond=_OUT_OF_SCALE)
        return super().conclude(before, after)

    def ended(self, moment: Moment) -> Moment:
        return super().ended(self._rescaled(moment))

    def energy(self, moment: Moment) -> float:
        """A measure of the springs' and charges' energy at its best scale, so it has no unit."""
        totals = self.totals(moment).sum(axis=0) / len(self.everyone)
        return float(totals[PULL_VIRIAL] ** (1 / (PULL_POWER + 1)) * totals[PUSH_VIRIAL])

    def forces(self, moment: Moment, survey: Survey, vertex: int) -> list[Force]:
        cluster, leader, share = self._standing(survey, vertex)
        charges, unit = survey.charges, self.unit(moment)
        found = charges.forces(cluster, share, unit, self.dim)
        if survey.springs is not None:
            springs = survey.springs.of(leader, charges.level.sizes[cluster])
            found.append(springs.force("stress", charges.places[cluster], share, unit, self.dim))
        return found

    def potential(self, moment: Moment, vertex: int, points: Floats) -> Floats:
        survey = self.survey(moment)
        cluster, leader, share = self._standing(survey, vertex)
        places = self.lifted(moment, leader, points + (moment.positions[leader] - moment.positions[vertex]))
        energies = survey.charges.energies(cluster, places)
        if survey.springs is not None:
            energies += survey.springs.of(leader, survey.charges.level.sizes[cluster]).energies(places)
        return share * self.unit(moment) ** 2 * energies

    def _standing(self, survey: Survey, vertex: int) -> tuple[int, int, float]:
        """The vertex's cluster, the leader that moves it, and one over their stiffness."""
        level = survey.charges.level
        cluster = level.clusters[vertex]
        stiffness = self.loads(survey, level.leaders[cluster : cluster + 1])[0, STIFFNESS]
        return cluster, level.leaders[cluster], 1 / (stiffness or 1.0)

    def _tallied(self, moment: Moment) -> Moment:
        """With the tallies of these positions, which a step otherwise has from the step before."""
        leaders, memory = self.level(moment).leaders, moment.memory.copy()
        memory[leaders, TALLIES:] = self.loads(self.survey(moment), leaders)[:, TALLIES:]
        return moment.replace(memory=memory)

    def _unstacked(self, moment: Moment) -> Moment:
        """Vertices in the same place push with no stiffness to match, which would fling them far."""
        heights = np.einsum("vi,i->v", moment.positions, SKEW_AXIS[: self.dim]) / self.length
        _, spots, counts = np.unique(np.rint(heights / _SAME_PLACE), return_inverse=True, return_counts=True)
        stacked = (counts[spots] > 1) & ~moment.pinned
        return moment.replace(positions=moment.positions + self.length * self._scatter * stacked[:, None])

    def _carried(self, moment: Moment) -> Moment:
        """Every vertex close beside its leader."""
        if not self.stage(moment).level:
            return moment
        level = self.level(moment)
        leading = moment.positions.take(level.leaders, axis=0)
        positions = leading.take(level.clusters, axis=0) + self.unit(moment) * self._scatter
        positions[level.leaders] = leading
        return moment.replace(positions=positions)

    def _parted(self, moment: Moment) -> Moment:
        """Each new leader half way to its neighbours' mean, so that clusters open the right way round."""
        level, positions = self.level(moment), moment.positions.copy()
        places, sources = positions.take(level.leaders, axis=0), level.sources()
        degrees = np.maximum(np.diff(level.offsets), 1)
        loose = ~self.anchored(moment)[level.leaders]
        for axis, coordinates in enumerate(places.T):
            towards = np.bincount(sources, coordinates[level.neighbours] - coordinates[sources], len(degrees))
            positions[level.leaders, axis] += 0.5 * loose * towards / degrees
        return moment.replace(positions=positions)

    def _rescaled(self, moment: Moment, beyond: float = 1.0) -> Moment:
        """Each free component with a mean edge of one unit, unless it is within a factor of `beyond`."""
        level, topology = self.level(moment), self.topology
        places, sources = self.places(moment, level.leaders), level.sources()
        offsets = places.take(sources, axis=0) - places.take(level.neighbours, axis=0)
        lengths = np.sqrt(np.einsum("ij,ij->i", offsets, offsets))
        totals: Any = np.bincount(level.components[sources], lengths, topology.component_count)
        scales = _ratio(self._arc_counts[self.stage(moment).level], totals)
        wanted = free_components(topology, self.anchored(moment)) & (np.maximum(scales, 1 / scales) > beyond)
        if not wanted.any():
            return moment
        scales = np.where(wanted, scales, 1.0)[topology.components]
        spokes, memory = from_centres(moment.positions, topology), moment.memory.copy()
        memory[:, DEPTH] *= scales
        return moment.replace(positions=moment.positions + spokes * (scales[:, None] - 1), memory=memory)


def _stages(counts: list[int]) -> list[Stage]:
    """For levels of so many clusters, the finest first."""
    first, coarse, last = (45, 25, 90) if counts[0] <= _SMALL else (18, 10, 30)
    stages = [Stage("unfold", first, len(counts) - 1)]
    for level, count in reversed(list(enumerate(counts))):
        share = max(0.5, (_BIG / max(count, _BIG)) ** 0.4) if level < len(counts) - 1 else 1
        stages.append(Stage("relax", round(share * (coarse if level else last)), level))
    return stages


def _ratio(above: Floats, below: Floats) -> Floats:
    """One where either is about zero, as in a component without edges or with all in one place."""
    return np.divide(above, below, out=np.ones(len(above)), where=np.minimum(above, below) > 1e-60)

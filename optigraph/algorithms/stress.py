"""Stress majorisation from a pivot MDS start: between all pairs in a small graph, sparse in a big one."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from optigraph.algorithms.contract import Force, Moment
from optigraph.algorithms.parameters import LENGTH, Choice
from optigraph.algorithms.scalable.pivots import Pivots
from optigraph.algorithms.scalable.relaxation import Relaxation, Stage
from optigraph.algorithms.scalable.stress_terms import (
    DRAWN,
    IDEAL,
    OVERLAP,
    PivotSprings,
    Springs,
    add_near_springs,
)
from optigraph.errors import OptigraphError
from optigraph.graph.arrays import Flags, Floats, Indices
from optigraph.graph.graph import Graph
from optigraph.graph.topology import Topology

WEIGHTS = Choice(
    "weights",
    "ignore",
    ("ignore", "length", "strength"),
    "Make an edge as long as its weight, or as 1 / weight.",
)

_FULL_UP_TO = 2000
_PIVOTS = 160
_HUGE, _PIVOTS_IF_HUGE = 50_000, 96
_TREE_LIKE = 1.15  # Edges for each vertex.
_TWIN_STRIDES = (1, 2, 3, 5)
_SHORTEST = 1e-4  # Of the mean edge.


class Survey(NamedTuple):
    places: Floats
    springs: PivotSprings
    drifts: Floats


class Stress(Relaxation):
    name = "stress"
    summary = "Makes distances in the drawing match distances in the graph. Quick on big graphs."
    parameters = (LENGTH, WEIGHTS)
    memory_width = IDEAL + 1
    rate = 0.85

    def __init__(self, graph: Graph, settings: Mapping[str, Any], seed: int) -> None:
        super().__init__(graph, settings, seed)
        count, topology = len(graph.ids), self.topology
        lengths = (
            None if self.settings["weights"] == "ignore" else _edge_lengths(graph, self.settings["weights"])
        )
        if count <= _FULL_UP_TO:
            most, self.stages = _FULL_UP_TO, (Stage("unfold", 60), Stage("relax", 120))
        else:
            # The start is nearly right where there are cycles, but branches swing slowly into place.
            branching = len(topology.pairs) < _TREE_LIKE * count
            most = _PIVOTS if count < _HUGE else _PIVOTS_IF_HUGE
            self.stages = Stage("unfold", 2), Stage("relax", 36 if branching else 18)
        self.pivots = Pivots(topology, most, seed, lengths)
        self._near = _near_springs(topology, lengths, self.pivots.sizes > most) if count > most else None
        self._ones = np.ones(topology.component_count)

    def survey(self, moment: Moment) -> Survey:
        places = self.places(moment, self.everyone)
        pivot_places = places.take(self.pivots.vertices, axis=0)
        springs = PivotSprings(self.pivots, pivot_places, self._ones, self._ones)
        return Survey(places, springs, self.drifts(self.totals(moment)))

    def loads(self, survey: Survey, vertices: Indices) -> Floats:
        loads = np.zeros((len(vertices), self.memory_width))
        survey.springs.add_to(loads, vertices, survey.places.take(vertices, axis=0), np.ones(len(vertices)))
        if self._near is not None:
            add_near_springs(*self._near, survey.places, vertices, loads)
        return loads

    def energy(self, moment: Moment) -> float:
        """The weighted squared error of the distances, over the weighted squared distances."""
        drawn, overlap, ideal = self.totals(moment).sum(axis=0)[[DRAWN, OVERLAP, IDEAL]]
        return max(0.0, drawn - 2 * overlap + ideal) / ideal if ideal else 0.0

    def forces(self, moment: Moment, survey: Survey, vertex: int) -> list[Force]:
        springs, share = self._springs_of(survey, vertex)
        place = survey.places[vertex]
        stretched = np.linalg.norm(springs.ends - place, axis=1) >= springs.rests
        return [
            springs.only(wanted).force(kind, place, share, self.length, self.dim)
            for kind, wanted in (("attraction", stretched), ("repulsion", ~stretched))
        ]

    def potential(self, moment: Moment, vertex: int, points: Floats) -> Floats:
        survey = self.survey(moment)
        springs, share = self._springs_of(survey, vertex)
        return share * self.length**2 * springs.energies(self.lifted(moment, vertex, points))

    def _springs_of(self, survey: Survey, vertex: int) -> tuple[Springs, float]:
        springs = survey.springs.of(vertex, 1.0)
        if self._near is not None:
            offsets, others, rests = self._near
            own = slice(offsets[vertex], offsets[vertex + 1])
            near = Springs(others[own], survey.places[others[own]], rests[own], rests[own] ** -2)
            springs = Springs._make(map(np.concatenate, zip(springs, near, strict=True)))
        return springs, 1 / (springs.stiffnesses.sum() or 1.0)


def _edge_lengths(graph: Graph, meaning: str) -> Floats:
    """Beside `topology.neighbours`, with a mean of 1. Of parallel edges the shortest counts."""
    weights = np.ones(len(graph.edges))
    for edge, value in enumerate(graph.edge_attributes.get("weight", ())):
        try:
            weights[edge] = 1.0 if value is None else float(value)
        except (TypeError, ValueError, OverflowError):
            weights[edge] = math.nan
        source, target = graph.edges[edge]
        if source != target and not 0 < weights[edge] < math.inf:
            ends = f"'{graph.ids[source]}' and '{graph.ids[target]}'"
            raise OptigraphError(
                f"weights={meaning} needs weights above 0, but the edge between {ends} has {value!r}"
            )
    topology, proper = graph.topology, graph.edges[:, 0] != graph.edges[:, 1]
    if not proper.any():
        return np.zeros(0)
    weights, count = weights[proper], topology.vertex_count
    given = weights / weights.max() if meaning == "length" else weights.min() / weights
    arcs = np.repeat(np.arange(count), topology.degrees) * count + topology.neighbours
    lengths = np.ones(len(arcs))
    for source, target in (graph.edges[proper].T, graph.edges[proper].T[::-1]):
        np.minimum.at(lengths, np.searchsorted(arcs, source * count + target), given)
    return np.maximum(lengths / (lengths.mean() or 1.0), _SHORTEST)


def _near_springs(
    topology: Topology, lengths: Floats | None, sparse: Flags
) -> tuple[Indices, Indices, Floats]:
    """What the pivots miss in a sparse component: its edges, and springs that keep twins apart.

    Twins are equally far from every pivot, so all else pulls them to one place. They are the leaves and
    chains that hang from one vertex, and vertices with the very same neighbours.
    """
    count, offsets, neighbours = topology.vertex_count, topology.offsets, topology.neighbours
    sources = np.repeat(np.arange(count), topology.degrees)
    rests = np.ones(len(sources)) if lengths is None else lengths
    fingerprints = np.bincount(sources, np.random.default_rng(0).random(count)[neighbours], count)
    slight = topology.degrees[sources] <= 2
    arcs = np.flatnonzero(slight | (np.arange(len(sources)) == offsets[sources]))
    families = np.where(slight[arcs], -1.0 - neighbours[arcs], fingerprints[sources[arcs]])
    order = np.argsort(families, kind="stable")
    arcs, families = arcs[order], families[order]
    parts = [(sources, neighbours, rests)]
    for stride in _TWIN_STRIDES:
        alike = np.flatnonzero(families[stride:] == families[:-stride])
        one, other = sources[arcs[alike]], sources[arcs[alike + stride]]
        apart = rests[arcs[alike]] + rests[arcs[alike + stride]]
        unjoined = (neighbours[offsets[one]] != other) & (neighbours[offsets[one + 1] - 1] != other)
        one, other, apart = one[unjoined], other[unjoined], apart[unjoined]
        parts += [(one, other, apart), (other, one, apart)]
    sources, others, rests = map(np.concatenate, zip(*parts, strict=True))
    kept = np.argsort(sources, kind="stable")
    kept = kept[sparse[topology.components[sources[kept]]]]
    return np.searchsorted(sources[kept], np.arange(count + 1)), others[kept], rests[kept]

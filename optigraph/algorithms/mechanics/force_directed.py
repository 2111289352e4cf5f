"""An algorithm that is defined by a force law: its arrows and its energy follow from the law."""

import math
from abc import abstractmethod
from collections.abc import Mapping
from typing import Any, ClassVar, NamedTuple

import numpy as np

from optigraph.algorithms.contract import NOBODY, Force, Moment
from optigraph.algorithms.far_field import MASS
from optigraph.algorithms.mechanics.framing import Framed
from optigraph.algorithms.mechanics.laws import (
    LAW,
    Law,
    Laws,
    Scenery,
    attraction,
    barycentre,
    gravity,
    gravity_energy,
    place,
    potential,
    repulsion,
)
from optigraph.algorithms.mechanics.vectors import freedoms_of, in_space, read, write
from optigraph.algorithms.parameters import Number
from optigraph.compiled import kernel
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.graph import Graph

ATTRACTION = Number("attraction", 1, 0.01, 100, "The strength of the pull along an edge.", slider=(0.1, 4))
REPULSION = Number("repulsion", 1, 0, 100, "The strength of the push between vertices.", slider=(0, 4))

_SOFTENING = 1e-3
_PAIRS_IN_ENERGY = 20_000


class Census(NamedTuple):
    """For each vertex, how much its component has of each. No count is below one."""

    vertices: Floats
    edges: Floats
    pairs: Floats

    def crowding(self, dim: int, reach: float = math.inf) -> Floats:
        """Roughly, the sum of 1 / distance over the pairs within reach, per edge, if edges are 1 long."""
        radius = np.maximum(1.0, 0.6 * self.vertices ** (1 / dim))
        within_reach = np.minimum(1.0, reach / radius) ** (dim - 1)
        return (self.pairs - self.edges) / radius * within_reach / self.edges


class ForceDirected(Framed):
    # By kind of force. They may name any parameter, the distance d, the unit k, the spring's rest length,
    # the source's mass, and the vertex's own pull, push and weight, as its law has them.
    formulas: ClassVar[Mapping[str, str]]

    def __init__(self, graph: Graph, settings: Mapping[str, Any], seed: int) -> None:
        super().__init__(graph, settings, seed)
        topology = self.topology
        components = topology.components
        sizes = np.bincount(components)
        edges = np.bincount(components, topology.degrees) / 2
        counts = (sizes, edges, sizes * (sizes - 1) / 2)
        self.census = Census(*(np.maximum(1.0, count[components]) for count in counts))
        self.masses: Floats = np.ones(len(components))
        self.freedoms = freedoms_of(self.constraints)

        self.by_column = np.argsort(components, kind="stable")
        laws = self.laws = np.zeros(len(components), LAW)
        laws["column"][self.by_column] = self.everyone
        laws["end"] = np.cumsum(sizes)[components]
        laws["first"] = laws["end"] - sizes[components]
        self.links: Indices = laws["column"][topology.neighbours]
        laws["first_link"], laws["end_link"] = topology.offsets[:-1], topology.offsets[1:]
        laws["freedom"] = self.constraints.rows
        laws["softening"], laws["reach"], laws["neighbours_push"] = _SOFTENING * self.length, math.inf, 1
        for name, value in self.law(graph).items():
            laws[name] = value

    @abstractmethod
    def law(self, graph: Graph) -> Mapping[str, Any]:
        """The fields of LAW that make this algorithm what it is: each a number, or one for each vertex."""

    def laws_at(self, moment: Moment) -> Laws:
        return self.laws

    def scenery_at(self, moment: Moment) -> Scenery:
        sources = np.zeros((4, len(self.masses)))
        sources[: self.dim] = moment.positions.take(self.by_column, axis=0).T
        sources[MASS] = self.masses[self.by_column]
        return Scenery(self.laws_at(moment), sources, self.links, self.freedoms)

    def positions_in(self, scenery: Scenery, vertices: Indices) -> Floats:
        return scenery.sources[: self.dim, self.laws["column"][vertices]].T

    def forces(self, moment: Moment, survey: Any, vertex: int) -> list[Force]:
        laws, sources, links, _ = self.scenery_at(moment)
        law, near = laws[vertex], self.topology.neighbours_of(vertex)
        others = self.by_column[law["first"] : law["end"]]
        pulls, pushes, weight = np.empty((len(near), 3)), np.empty((len(others), 3)), np.empty((1, 3))
        _contributions(law, sources, links, pulls, pushes, weight)
        centre = np.array(barycentre(law, sources))[: self.dim]
        here = moment.positions[vertex]

        def explained(kind: str, origins: Indices, vectors: Floats) -> Force:
            def formula(row: int) -> str:
                origin = origins[row]
                there = centre if origin == NOBODY else moment.positions[origin]
                terms = {"d": math.dist(here, there), "mass": self.masses[origin], "weight": law["gravity"]}
                terms |= {"k": law["unit"], "rest": law["rest"], "pull": law["pull"], "push": law["push"]}
                text = self.formulas[kind].format_map({**self.settings, **terms})
                return f"{text} = {math.hypot(*vectors[row]):.2f}"

            return Force(kind, origins, vectors[:, : self.dim], formula)

        felt = pushes.any(axis=1)
        found = [explained("attraction", near, pulls), explained("repulsion", others[felt], pushes[felt])]
        return [*found, explained("gravity", np.array([NOBODY]), weight)] if law["gravity"] else found

    def potential(self, moment: Moment, vertex: int, points: Floats) -> Floats:
        vertices = np.full(len(points), vertex, np.int64)
        return _potentials(self.scenery_at(moment), vertices, in_space(points), 1.0)

    def energy(self, moment: Moment) -> float:
        """The whole drawing's. For a big graph it is estimated from evenly spaced vertices."""
        count = len(self.masses)
        sample = np.arange(
            0, count, max(1, min(count * count // _PAIRS_IN_ENERGY, count // 8)), dtype=np.int64
        )
        shares = _potentials(self.scenery_at(moment), sample, in_space(moment.positions[sample]), 0.5)
        return float(shares.sum()) * count / len(sample)


@kernel
def _contributions(
    law: Law, sources: Floats, links: Indices, pulls: Floats, pushes: Floats, weight: Floats
) -> None:
    """The terms of `net_force`, one by one."""
    point = place(sources, law.column)
    for column in range(law.first, law.end):
        write(pushes, column - law.first, 0, repulsion(law, sources, column, column + 1, law.reach, point))
    for link in range(law.first_link, law.end_link):
        column, reach = links[link], math.inf if law.neighbours_push else 0.0
        write(pushes, column - law.first, 0, repulsion(law, sources, column, column + 1, reach, point))
        write(pulls, link - law.first_link, 0, attraction(law, sources, column, point)[0])
    write(weight, 0, 0, gravity(law, barycentre(law, sources), point))


@kernel
def _potentials(scenery: Scenery, vertices: Indices, points: Floats, share_of_pairs: float) -> Floats:
    """Each vertex's energy if it stood at its point."""
    laws, sources, links, _ = scenery
    energies = np.empty(len(vertices))
    for row in range(len(vertices)):
        law, point = laws[vertices[row]], read(points, row, 0)
        centre = barycentre(law, sources) if law.gravity else point
        own = gravity_energy(law, centre, point)
        energies[row] = own + share_of_pairs * (potential(law, sources, links, centre, point) - own)
    return energies

"""The best drawing that we can make: multilevel forces, held in shape by stress, and a last uncrossing."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from optigraph.algorithms.contract import NOBODY, Force, Moment
from optigraph.algorithms.multilevel import Multilevel, Survey
from optigraph.algorithms.run import foresee
from optigraph.algorithms.scalable.relaxation import STIFFNESS, TALLIES, Stage
from optigraph.algorithms.scalable.stress_terms import DRAWN, IDEAL, OVERLAP
from optigraph.algorithms.scalable.uncrossing import Uncrossing, irregular
from optigraph.algorithms.starts.mds import classical_scaling
from optigraph.graph.arrays import Floats, Indices, frozen
from optigraph.graph.graph import Graph
from optigraph.quality.crossings import count_crossings

_TURNS = 3  # In a round of uncrossing, each vertex moves in one of the turns.
_MOST_ROUNDS = 8
_UNCROSSING_WORK = 30_000_000  # Rounds times the squared number of edges, at most.
_UNCROSSED_VERTICES = 2500
_MOST_TRIALS, _TRIAL_VERTICES, _TRIAL_EDGES = 12, 1000, 5000  # The last two for all trials together.
_TRIAL_STEPS = 70


class Auto(Multilevel):
    name = "auto"
    summary = "The best drawing that Optigraph can make: low stress, few crossings, components side by side."
    pivot_count = 64
    stress_share = 6.0

    def __init__(self, graph: Graph, settings: Mapping[str, Any], seed: int) -> None:
        super().__init__(graph, settings, seed)
        rounds = min(_MOST_ROUNDS, _UNCROSSING_WORK // max(len(self.topology.pairs), 1) ** 2)
        if (
            self.dim == 2
            and rounds > 1
            and len(graph.ids) <= _UNCROSSED_VERTICES
            and irregular(self.topology).any()
        ):
            self._uncrossing = Uncrossing(self.topology)
            self.stages = [*self.stages, Stage("uncross", _TURNS * rounds)]

    def begin(self, moment: Moment) -> Moment:
        places, edge_count = classical_scaling(self.pivots, self.seed), len(self.topology.pairs)
        trials = min(_MOST_TRIALS, _TRIAL_VERTICES // len(places), _TRIAL_EDGES // max(edge_count, 1))
        worth_trying = self.dim == 2 and trials > 1 and edge_count > 3 and len(self.levels) == 1
        if worth_trying and not self.anchored(moment).any():
            places = self._best_view(places, trials)
        return self.begun_at(moment, places)

    def order(self, moment: Moment) -> Indices:
        if self.stage(moment).kind != "uncross":
            return super().order(moment)
        # Each vertex counts crossings as if the others stood still, so only some move at a time.
        round_, turn = divmod(self.tick(moment), _TURNS)
        turns = np.random.default_rng((self.seed, round_)).permutation(self.everyone) % _TURNS
        return frozen(np.flatnonzero(turns == turn))

    def move(self, moment: Moment, survey: Survey, vertices: Indices) -> tuple[Floats, Floats]:
        if self.stage(moment).kind != "uncross":
            return super().move(moment, survey, vertices)
        rows, _, moves = self._hops(moment, survey, vertices)
        rows[:, :TALLIES] = 0
        return moment.positions[vertices] + self.length * moves, rows

    def forces(self, moment: Moment, survey: Survey, vertex: int) -> list[Force]:
        found = super().forces(moment, survey, vertex)
        if self.stage(moment).kind == "uncross":
            _, wishes, moves = self._hops(moment, survey, np.array([vertex]))
            detour = self.length * (moves - wishes)
            text = f"to a place with fewer crossings or more room = {np.linalg.norm(detour):.2f}"
            found.append(Force("uncrossing", np.array([NOBODY]), detour, lambda _: text))
        return found

    def _hops(self, moment: Moment, survey: Survey, vertices: Indices) -> tuple[Floats, Floats, Floats]:
        """The vertices' loads, the moves that those alone would make, and the moves chosen."""
        vertices = frozen(vertices.view())
        loads = self.loads(survey, vertices)
        wishes = loads[:, :2] / np.maximum(loads[:, STIFFNESS, None], 1e-30)
        return (
            loads,
            wishes,
            self._uncrossing.moves(survey.charges.places, vertices, wishes, self.seed, moment.step),
        )

    def _best_view(self, places: Floats, trials: int) -> Floats:
        """The start, turned in space to the side from which it flattens best.

        The trials are copies of the graph, which run as the components of one bigger graph.
        """
        count, pairs = len(places), self.topology.pairs
        turns = np.linalg.qr(np.random.default_rng(self.seed).normal(size=(trials, 3, 3)))[0]
        turns[0] = np.eye(3)
        views = np.einsum("vi,tij->tvj", places, turns)
        copies = Graph.from_edges(
            (pairs + count * np.arange(trials)[:, None, None]).reshape(-1, 2), trials * count
        )
        rehearsal = Auto(copies, self.settings, self.seed)
        for chore in rehearsal.chores():
            chore()
        blank = Moment(copies.positions, copies.fixed, np.zeros((trials * count, self.memory_width)))
        moment = rehearsal.begun_at(blank, views.reshape(-1, 3))
        while moment.age < _TRIAL_STEPS and not moment.settled:
            moment = foresee(rehearsal, moment)
        tallies = moment.memory.reshape(trials, count, -1).sum(axis=1)
        stress = 1 - tallies[:, OVERLAP] ** 2 / (tallies[:, DRAWN] * tallies[:, IDEAL])
        if not irregular(self.topology).any():
            return views[np.argmin(stress)]
        crossings = [
            count_crossings(drawing, pairs) for drawing in moment.positions.reshape(trials, count, 2)
        ]
        return views[np.argmin(stress * (np.array(crossings) + 1))]

"""Glay's J: annealing in which each vertex in turn tries a random move, then searches along its force.

Glay's manual describes the method in words. The formulas are Optigraph's own.
"""

import math
from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np

from optigraph.algorithms.chance import shuffled
from optigraph.algorithms.contract import Moment
from optigraph.algorithms.j_turn import LONGEST_HISTORY, MEMORY_WIDTH, STRIDE, TEMPERATURE, Rules, take_turns
from optigraph.algorithms.mechanics.force_directed import ATTRACTION, REPULSION, ForceDirected
from optigraph.algorithms.mechanics.framing import width_of
from optigraph.algorithms.parameters import LENGTH, Number
from optigraph.errors import OptigraphError
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.graph import Graph

_CUTOFF = 8.0
_FROZEN, _WOKEN_TEMPERATURE = 0.005, 0.05
_LIGHTEST, _HEAVIEST = 1e-6, 1e12


class J(ForceDirected):
    name = "j"
    summary = "Glay's annealing: a random move, then a search along the force. A vertex's weight is its mass."
    parameters = (
        LENGTH,
        ATTRACTION,
        REPULSION,
        Number("gravity", 0.005, 0, 1, "The pull towards the centre of mass.", slider=(0, 0.2)),
        Number(
            "cutoff", _CUTOFF, 1, 1000, "Edge lengths beyond which only neighbours repel.", slider=(1, 20)
        ),
        Number("temperature", 1, 0.01, 10, "Each vertex's first temperature.", slider=(0.01, 3)),
        Number("cooling", 0.95, 0.5, 0.995, "What a step that gains nothing multiplies the temperature by."),
        Number("cycles", 4, 1, 20, "How many moves the search along the force tries.", whole=True),
        Number("min_step", 0.001, 1e-6, 0.1, "The shortest move that the search tries, in edge lengths."),
        Number("max_step", 2, 0.1, 10, "The longest move that the search tries, in edge lengths."),
        Number("history", 4, 0, LONGEST_HISTORY, "How many past positions a vertex remembers.", whole=True),
        Number("oscillation", 0.05, 0, 0.9, "The share of its temperature that an oscillating vertex loses."),
    )
    schedule = "in-turn"
    memory_width = MEMORY_WIDTH
    starts = ("keep", "mds")
    formulas: ClassVar = {
        "attraction": "attraction × d² / k = {pull:g} × {d:.1f}² / {k:.1f}",
        "repulsion": "(repulsion × mass) × its mass × k³ / d² = {push:g} × {mass:g} × {k:.1f}³ / {d:.1f}²",
        "gravity": "(gravity × mass) × distance to the centre of mass = {weight:.3g} × {d:.1f}",
    }

    def law(self, graph: Graph) -> Mapping[str, Any]:
        self.masses = _masses(graph)
        # Edges rest at s units, where the springs' s³ balances the repulsion's (1 + crowding) / s.
        stretch = (1 + self.census.crowding(self.dim, _CUTOFF)) ** 0.25
        return {
            "unit": self.length / stretch,
            "pull": self.settings["attraction"],
            "pull_power": 2,
            "push": self.settings["repulsion"] * self.masses,
            "push_power": 2,
            "reach": self.settings["cutoff"] * self.length,
            "gravity": self.settings["gravity"] * self.masses,
        }

    def heated(self, moment: Moment, woken: bool) -> Moment:
        memory = np.zeros_like(moment.memory)
        memory[:, TEMPERATURE] = min(self.settings["temperature"], _WOKEN_TEMPERATURE if woken else math.inf)
        memory[:, STRIDE] = self.length / 4
        moment = moment.replace(memory=memory)
        return moment.replace(shared=self._surveyed(moment, self.energy(moment)))

    def order(self, moment: Moment) -> Indices:
        return shuffled(self.everyone, self.seed, moment.step)

    def move(self, moment: Moment, survey: Any, vertices: Indices) -> tuple[Floats, Floats]:
        settings, scenery, memory = self.settings, self.scenery_at(moment), moment.memory[vertices]
        rules = Rules(
            shortest=settings["min_step"] * self.length,
            longest=settings["max_step"] * self.length,
            cycles=settings["cycles"],
            cooling=settings["cooling"],
            oscillation=settings["oscillation"],
            history=min(settings["history"], moment.age),
            mean_potential=moment.shared.get("mean_potential", 0.0),
            size=moment.shared.get("size", 0.0),
            seed=self.seed,
            step=moment.step,
        )
        take_turns(scenery, vertices.copy(), moment.pinned[vertices], rules, memory)
        return self.positions_in(scenery, vertices), memory

    def conclude(self, before: Moment, after: Moment) -> Moment:
        energy = self.energy(after)
        after = after.replace(shared=self._surveyed(after, energy), energy=energy)
        return self.ended(after) if after.memory[~after.pinned, TEMPERATURE].mean() < _FROZEN else after

    def _surveyed(self, moment: Moment, energy: float) -> dict[str, float]:
        mean = 2 * energy / len(self.masses)
        return {**moment.shared, "mean_potential": mean, "size": width_of(moment.positions)}


class JX(J):
    """In Glay only JX knew constraints. Here every algorithm honours them, so it is J by another name."""

    name = "jx"
    summary = "J with vertices held to lines or planes, by their on_line and on_plane attributes."


def _masses(graph: Graph) -> Floats:
    masses = np.ones(len(graph.ids))
    for vertex, weight in enumerate(graph.vertex_attributes.get("weight", ())):
        try:
            masses[vertex] = 1.0 if weight in (None, "") else float(weight)
        except (TypeError, ValueError, OverflowError):
            masses[vertex] = math.nan
        if not 0 <= masses[vertex] <= _HEAVIEST:
            raise OptigraphError(
                f"the weight of vertex '{graph.ids[vertex]}' is its mass, so it must be a number "
                f"from 0 to {_HEAVIEST:g}, not {weight!r}"
            )
    return np.maximum(masses, _LIGHTEST)

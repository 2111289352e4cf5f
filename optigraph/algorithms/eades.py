"""Eades's spring embedder: logarithmic springs, and inverse-square repulsion between non-neighbours."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar

import numpy as np

from optigraph.algorithms.contract import Moment
from optigraph.algorithms.mechanics.descent import INERTIA, Descent
from optigraph.algorithms.mechanics.force_directed import ATTRACTION, REPULSION
from optigraph.algorithms.mechanics.laws import LOGARITHM
from optigraph.algorithms.parameters import LENGTH, Number
from optigraph.graph.graph import Graph

_SPRING = 2.0
_LONGEST_MOVE, _AT_REST = 0.5, 0.001  # Edge lengths.


class Eades(Descent):
    name = "eades"
    summary = "Eades's spring embedder: logarithmic springs, and repulsion between non-neighbours."
    parameters = (
        LENGTH,
        replace(ATTRACTION, default=_SPRING),
        REPULSION,
        Number("rate", 0.1, 0.001, 1, "How far a vertex moves for each unit of force.", slider=(0.01, 0.5)),
        replace(INERTIA, default=0.9),
        Number("rounds", 400, 1, 100_000, "The most steps in a run.", whole=True, slider=(10, 1000)),
    )
    formulas: ClassVar = {
        "attraction": "attraction × k × |ln(d / k)| = {pull:g} × {k:.1f} × |ln({d:.1f} / {k:.1f})|",
        "repulsion": "repulsion × k × (k / d)² = {push:g} × {k:.1f} × ({k:.1f} / {d:.1f})²",
    }

    def law(self, graph: Graph) -> Mapping[str, Any]:
        # Repulsion stretches the edges to s units, where spring x s² ln s balances the crowding.
        stretches = np.geomspace(1, 100, 200)
        stretch = np.interp(
            self.census.crowding(self.dim), _SPRING * stretches**2 * np.log(stretches), stretches
        )
        return {
            "unit": self.length / stretch,
            "pull": self.settings["attraction"],
            "pull_power": LOGARITHM,
            "push": self.settings["repulsion"],
            "push_power": 2,
            "neighbours_push": 0,
        }

    def pace(self, shared: Mapping[str, float]) -> tuple[float, float]:
        return self.settings["rate"], _LONGEST_MOVE * self.length

    def conclude(self, before: Moment, after: Moment) -> Moment:
        after = after.replace(energy=self.energy(after))
        done = self.at_rest(before, after, _AT_REST) or after.age >= self.settings["rounds"]
        return self.ended(after) if done else after

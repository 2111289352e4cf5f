"""Fruchterman and Reingold: edges pull by d² / k, all pairs push by k² / d, and the moves cool."""

from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np

from optigraph.algorithms.contract import Moment
from optigraph.algorithms.mechanics.descent import INERTIA, Descent
from optigraph.algorithms.mechanics.force_directed import ATTRACTION, REPULSION
from optigraph.algorithms.parameters import LENGTH, Number
from optigraph.graph.graph import Graph

_FROZEN = 0.005  # Edge lengths.


class FruchtermanReingold(Descent):
    name = "fr"
    summary = "Fruchterman and Reingold: all pairs repel, edges attract, and the moves cool."
    parameters = (
        LENGTH,
        ATTRACTION,
        REPULSION,
        Number("temperature", 0.3, 0.01, 2, "The longest first move, as a share of the drawing's width."),
        Number(
            "cooling", 0.94, 0.5, 0.999, "What each step multiplies the temperature by.", slider=(0.8, 0.999)
        ),
        INERTIA,
    )
    formulas: ClassVar = {
        "attraction": "attraction × d² / k = {pull:g} × {d:.1f}² / {k:.1f}",
        "repulsion": "repulsion × k² / d = {push:g} × {k:.1f}² / {d:.1f}",
    }

    def law(self, graph: Graph) -> Mapping[str, Any]:
        # At rest the sum of d³ / k over the edges equals k² for each pair, so this k makes the mean d³ be L³.
        return {
            "unit": self.length * np.cbrt(self.census.edges / self.census.pairs),
            "pull": self.settings["attraction"],
            "pull_power": 2,
            "push": self.settings["repulsion"],
            "push_power": 1,
        }

    def heated(self, moment: Moment, woken: bool) -> Moment:
        temperature = self.settings["temperature"] * self.room(moment)
        return moment.replace(shared={**moment.shared, "temperature": temperature})

    def pace(self, shared: Mapping[str, float]) -> tuple[float, float]:
        return 1.0, shared.get("temperature", 0.0)

    def conclude(self, before: Moment, after: Moment) -> Moment:
        temperature = self.pace(before.shared)[1] * self.settings["cooling"]
        after = after.replace(shared={**after.shared, "temperature": temperature}, energy=self.energy(after))
        still = temperature < _FROZEN * self.length or self.at_rest(before, after, _FROZEN)
        return self.ended(after) if still else after

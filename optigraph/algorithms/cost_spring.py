"""A spring method steered by the drawing's cost. The formulation is Optigraph's own.

Heat trades one force for another. Hot, the springs have no rest length and strong repulsion unfolds the
drawing; cold, repulsion is gone and the springs even the edges out. The heat holds while the cost falls and
drops when it does not, and the run ends on the cheapest drawing that it has seen.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar

import numpy as np

from optigraph.algorithms.contract import Moment
from optigraph.algorithms.mechanics.descent import DESCENT_WIDTH, INERTIA, Descent
from optigraph.algorithms.mechanics.force_directed import REPULSION
from optigraph.algorithms.mechanics.laws import Laws
from optigraph.algorithms.parameters import LENGTH, Number
from optigraph.graph.graph import Graph
from optigraph.quality.cost import cost
from optigraph.quality.lengths import edge_lengths

_CHEAPEST = DESCENT_WIDTH  # The memory's columns from here on hold the cheapest drawing.
_DEAREST = 3.0  # More than any drawing costs.
_COLD = 0.02
_WARM = 0.15
_MOST_STEPS = 2000


class CostSpring(Descent):
    name = "cost-spring"
    summary = "Springs that cool when the drawing's cost stops falling, and end on the cheapest drawing."
    parameters = (
        LENGTH,
        REPULSION,
        Number(
            "cooling", 0.95, 0.5, 0.99, "What a step that fails to lower the cost multiplies the heat by."
        ),
        Number("gain", 0.0002, 0.00001, 0.01, "The least fall in the cost that counts as progress."),
        Number("patience", 15, 1, 200, "How many steps a cold run waits for a cheaper drawing.", whole=True),
        replace(INERTIA, default=0.9),
    )
    memory_width = DESCENT_WIDTH + 3
    formulas: ClassVar = {
        "attraction": "|d − (1 − heat) × L| = |{d:.1f} − {rest:.1f}|",
        "repulsion": "(repulsion × heat × edges / pairs) × L² / d = {push:.3g} × {k:.1f}² / {d:.1f}",
    }

    def law(self, graph: Graph) -> Mapping[str, Any]:
        push = self.settings["repulsion"] * self.census.edges / self.census.pairs
        return {"unit": self.length, "pull": 1, "pull_power": 1, "push": push, "push_power": 1}

    def laws_at(self, moment: Moment) -> Laws:
        # What the springs lose in rest length the repulsion makes up, so edges are about L at any heat.
        laws, heat = self.laws.copy(), moment.shared.get("heat", 0.0)
        laws["rest"] = (1 - heat) * self.length
        laws["push"] *= heat
        return laws

    def heated(self, moment: Moment, woken: bool) -> Moment:
        heat = 1.0
        if woken and len(self.topology.pairs):
            # The further the edges are from their length, the less there is to keep.
            errors = np.abs(edge_lengths(moment.positions, self.topology.pairs) / self.length - 1)
            heat = float(np.clip(np.median(errors), _WARM, 1))
        state = {"heat": heat, "cost": _DEAREST, "cheapest": _DEAREST, "waited": 0, "room": self.room(moment)}
        return moment.replace(shared={**moment.shared, **state})

    def pace(self, shared: Mapping[str, float]) -> tuple[float, float]:
        return 1.0, shared.get("heat", 0.0) * shared.get("room", 0.0) / 2

    def conclude(self, before: Moment, after: Moment) -> Moment:
        heat, waited = before.shared.get("heat", 0.0), before.shared.get("waited", 0) + 1
        last, cheapest = (before.shared.get(name, _DEAREST) for name in ("cost", "cheapest"))
        now = cost(after.positions, self.topology)
        if last - now < self.settings["gain"]:
            heat *= self.settings["cooling"]
        if cheapest - now >= self.settings["gain"]:
            waited = 0
        memory = after.memory
        if now < cheapest:
            cheapest, memory = now, memory.copy()
            memory[:, _CHEAPEST : _CHEAPEST + self.dim] = after.positions
        state = {"heat": heat, "cost": now, "cheapest": cheapest, "waited": waited}
        after = after.replace(memory=memory, shared={**after.shared, **state}, energy=now)
        if (heat > _COLD or waited < self.settings["patience"]) and after.age < _MOST_STEPS:
            return after
        positions = memory[:, _CHEAPEST : _CHEAPEST + self.dim].copy()
        return self.ended(after.replace(positions=positions, energy=cheapest))

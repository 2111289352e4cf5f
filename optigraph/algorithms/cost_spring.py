"""A spring method steered by the drawing's cost. The formulation is Optigraph's own.

Heat trades one force for another. Hot, the springs have no rest length and strong repulsion unfolds the
drawing; cold, repulsion is gone and the springs even the edges out. The heat holds while the cost falls and
drops when it does not, and the run ends on the cheapest drawing that it has seen.
"""

import math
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
_SAME_SCALE = 0.1
_FIRST_STATE = {"heat": 0.0, "cost": _DEAREST, "cheapest": _DEAREST, "scale": 0.0, "waited": 0.0}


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
        state = {**_FIRST_STATE, "heat": heat, "room": self.room(moment)}
        return moment.replace(shared={**moment.shared, **state})

    def pace(self, shared: Mapping[str, float]) -> tuple[float, float]:
        return 1.0, shared.get("heat", 0.0) * shared.get("room", 0.0) / 2

    def conclude(self, before: Moment, after: Moment) -> Moment:
        state = {**_FIRST_STATE, **before.shared}
        now = cost(after.positions, self.topology)
        if state["cost"] - now < self.settings["gain"]:
            state["heat"] *= self.settings["cooling"]
        state["cost"] = now
        after = self._with_cheapest(after, state)
        patient = state["heat"] > _COLD or state["waited"] < self.settings["patience"]
        if patient and after.age < _MOST_STEPS:
            return after.replace(energy=now)
        positions = after.memory[:, _CHEAPEST : _CHEAPEST + self.dim].copy()
        return self.ended(after.replace(positions=positions, energy=state["cheapest"]))

    def _with_cheapest(self, moment: Moment, state: dict[str, float]) -> Moment:
        """The moment with this state, in which its drawing is kept if it is the cheapest yet."""
        # The cost is blind to scale, so a drawing from before the edges found their length is forgotten.
        scale = float(edge_lengths(moment.positions, self.topology.pairs).sum())
        if not math.isclose(scale, state["scale"], rel_tol=_SAME_SCALE):
            state["cheapest"] = _DEAREST
        saving, memory = state["cheapest"] - state["cost"], moment.memory
        state["waited"] = 0 if saving >= self.settings["gain"] else state["waited"] + 1
        if saving > 0:
            state["cheapest"], state["scale"], memory = state["cost"], scale, memory.copy()
            memory[:, _CHEAPEST : _CHEAPEST + self.dim] = moment.positions
        return moment.replace(memory=memory, shared=state)

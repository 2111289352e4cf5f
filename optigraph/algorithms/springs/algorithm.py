"""The `springs` algorithm: its parameters, and how its parts make a step."""

from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np

from optigraph.algorithms.contract import WOKEN, Force, Moment
from optigraph.algorithms.far_field import Tree, build_tree
from optigraph.algorithms.parameters import LENGTH, Choice, Number, Parameter
from optigraph.algorithms.springs.bonds import add_bonds
from optigraph.algorithms.springs.crowd import TOGETHER, as_sources, exact_pushes, far_pushes, seating_of
from optigraph.algorithms.springs.drift import glide, plan_drift
from optigraph.algorithms.springs.explanation import (
    bond_forces,
    energies_at,
    repulsion_force,
    sourceless_force,
)
from optigraph.algorithms.springs.firming import firmed, law_at, softened_if_cramped, tipped_off_ridges
from optigraph.algorithms.springs.laws import law_of
from optigraph.algorithms.springs.motion import DAMPING, MOTION_WIDTH, Motion, hop
from optigraph.graph.arrays import Floats, Indices, frozen
from optigraph.graph.graph import Graph
from optigraph.graph.lattice import GRIDS
from optigraph.graph.placement import typical_length

KINDS = ("circular", "orthogonal", "off")
EXACT_UP_TO = 1500  # Vertices. Beyond this, distant ones repel in groups.
_OPENING = 0.3
_FAR_FIELD_PATIENCE = 600
_FIRST_DRIFT = 32  # The age at which components have shape enough to be arranged.
_USUAL_SCALES = (0.05, 1000)  # Edges outside this range, in L, were drawn in other units.


class Springs(Motion):
    name = "springs"
    summary = "Circular and orthogonal springs: neighbours attract, all others repel."
    parameters: ClassVar[tuple[Parameter, ...]] = (
        Choice("attraction", "circular", KINDS, "The spring between neighbours."),
        Choice("repulsion", "circular", KINDS, "The push between vertices that are not neighbours."),
        LENGTH,
        Number("ratio", 0.2, 0, 100, "The strength of repulsion against attraction.", slider=(0, 1)),
        Number("power", 1, 1, 6, "The degree of the attracting polynomial.", slider=(1, 4)),
        Choice("grid", "diagonal", GRIDS, "The lattice of the orthogonal forces."),
        DAMPING,
    )
    starts = ("keep", "mds")
    memory_width = MOTION_WIDTH + 3  # Then the way that the vertex's component has yet to drift.

    def __init__(self, graph: Graph, settings: Mapping[str, Any], seed: int) -> None:
        super().__init__(graph, settings, seed)
        self.law = law_of(self.settings, self.dim)
        self.groups = self.repelling_groups()
        self._seating = seating_of(self.groups)
        self._adjacency = self.topology.offsets, self.topology.neighbours
        self._far = bool(self.law.push) and len(graph.ids) > EXACT_UP_TO
        self._drifts = bool(self.groups.any() and (self.law.pull or self.law.push))
        self._fixed = graph.fixed
        self._drift_columns = slice(MOTION_WIDTH, MOTION_WIDTH + self.dim)
        if self.law.push and not self.law.pull:
            # Nothing holds the drawing together, so there is no balance to hurry to, or to wait for.
            self.most_inertia, self.patience = 0.0, 0
        elif self._far:
            self.patience = _FAR_FIELD_PATIENCE  # Its small errors change at every step.

    def repelling_groups(self) -> Indices:
        """Only vertices of one group repel each other."""
        return self.topology.components

    def begin(self, moment: Moment) -> Moment:
        if self.anchored(moment).any() or not self.law.pull or not len(self.topology.pairs):
            return moment
        scale = typical_length(moment.positions, self.topology.pairs) / self.length
        usual = _USUAL_SCALES[0] < scale < _USUAL_SCALES[1]
        return moment if usual else moment.replace(positions=moment.positions / scale)

    def wake(self, moment: Moment) -> Moment:
        return moment.replace(shared={WOKEN: 1.0})

    def survey(self, moment: Moment) -> Tree | Floats | None:
        if self._far:
            return build_tree(moment.positions / self.length, self.groups, opening=_OPENING)
        return as_sources(moment.positions[self._seating.order] / self.length) if self.law.push else None

    def loads(self, moment: Moment, survey: Any, vertices: Indices) -> Floats:
        loads = super().loads(moment, survey, vertices)
        if self._far:
            far_pushes(survey, vertices, self.law, loads)
        elif survey is not None:
            exact_pushes(survey, self._seating.seats, vertices, self.law, loads)
        add_bonds(moment.positions, *self._adjacency, vertices, law_at(moment, self.law), loads)
        return loads

    def conclude(self, before: Moment, after: Moment) -> Moment:
        after = firmed(super().conclude(before, after))
        if self.law.firmness and after.age == 1:
            if not after.woken:
                after = softened_if_cramped(after, self.topology.pairs, self.settings["grid"])
            if not self._dragging(after):
                after = tipped_off_ridges(after, self.topology.pairs, self.settings["grid"])
        # While the mouse holds a vertex, the other components neither flee from it nor follow it.
        return self._drifted(after) if self._drifts and not self._dragging(after) else after

    def _dragging(self, moment: Moment) -> bool:
        return bool((moment.pinned & ~self._fixed).any())

    def _drifted(self, moment: Moment) -> Moment:
        """Components are arranged at ever longer intervals, and once more when the springs have settled."""
        remaining, shared = moment.memory[:, self._drift_columns], dict(moment.shared)
        due = moment.age >= _FIRST_DRIFT and moment.age.bit_count() == 1
        if not shared.get("arranged") and (due or moment.settled):
            anchored = self._fixed | ((self.constraints.rows >= 0) & (self.topology.degrees > 0))
            remaining = plan_drift(moment.positions / self.length, self.topology, anchored, moment.woken)
            shared["arranged"] = float(moment.settled)
        elif not remaining.any():
            return moment
        step, memory = glide(remaining), moment.memory.copy()
        memory[:, self._drift_columns] = remaining - step
        return moment.replace(
            positions=moment.positions + step * self.length,
            memory=memory,
            shared=shared,
            settled=moment.settled and not step.any(),
        )

    def forces(self, moment: Moment, survey: Any, vertex: int) -> list[Force]:
        (load,) = Springs.loads(self, moment, survey, frozen(np.array([vertex])))
        if load[TOGETHER] > 0.5:
            push = hop(self.seed, moment.step, vertex, self.dim)[: self.dim] * self.length
            return [sourceless_force("nudge", push, "another vertex is in the same place, so at random")]
        law = law_at(moment, self.law)
        forces = bond_forces(moment.positions, self.topology, vertex, law) if law.pull else []
        if self.law.push:
            strangers = self._strangers(vertex)
            if self._far:
                strangers = strangers[survey.leaves[strangers] == survey.leaves[vertex]]
            forces.append(repulsion_force(moment.positions, vertex, strangers, self.law))
        if self._far:
            rest = load[: self.dim] * self.length - sum(force.vectors.sum(axis=0) for force in forces)
            forces.append(sourceless_force("repulsion", rest, "all further vertices, taken in groups"))
        if (remaining := moment.memory[[vertex], self._drift_columns]).any():
            step = glide(remaining)[0] * self.length
            forces.append(sourceless_force("drift", step, "the whole component moves to a free place"))
        return forces

    def potential(self, moment: Moment, vertex: int, points: Floats) -> Floats | None:
        law = law_at(moment, self.law)
        return energies_at(points, moment.positions, self.topology, vertex, self._strangers(vertex), law)

    def _strangers(self, vertex: int) -> Indices:
        """The vertices that repel this one."""
        strange = self.groups == self.groups[vertex]
        strange[vertex] = strange[self.topology.neighbours_of(vertex)] = False
        return np.flatnonzero(strange)

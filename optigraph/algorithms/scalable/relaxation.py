"""Stages of lockstep steps, in which each vertex moves by force / stiffness and keeps some momentum."""

import math
from abc import abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, ClassVar, Literal, NamedTuple

import numpy as np

from optigraph.algorithms.contract import Moment
from optigraph.algorithms.mechanics.framing import Framed
from optigraph.algorithms.packing import pack
from optigraph.algorithms.scalable.pivots import Pivots
from optigraph.algorithms.scalable.poses import beside_anchors, spread, tangled, upright
from optigraph.algorithms.starts.mds import classical_scaling
from optigraph.compiled import kernel
from optigraph.graph.arrays import Floats, Indices, frozen

# A row of loads is a force (x, y, z), its stiffness, and tallies that the algorithm sums per component.
# The step makes it a row of memory: the move (x, y, z), the hidden depth, and the same tallies.
STIFFNESS = DEPTH = 3
TALLIES = 4  # The first four repeat the force and its stiffness.
OWN_TALLIES = 8

_MOMENTUM = 0.88
_BRAKING = 0.2  # The last share of a stage, in which the momentum dies away.
_FASTEST = 0.6  # The most momentum that a vertex keeps, in edge lengths a step.
_SAFE_RATE, _MOST_OVERSHOOT = 0.85, 0.4
_MOST_DRIFT = 0.05  # Edge lengths a step.
_AT_REST = 1e-3
_NUDGE = 1e-3
_PATIENCE = 3  # A given drawing, or one with pins, may be far from rest, so its stages last longer.


class Stage(NamedTuple):
    """While a 2D drawing *unfolds* it has a hidden, shrinking depth, in which its parts pass each other."""

    kind: Literal["unfold", "relax", "uncross"]
    steps: int  # At most.
    level: int = 0


class Relaxation(Framed):
    """A subclass sets `pivots` and `stages`, and its survey has a field `drifts`."""

    starts = ("fresh", "fresh")
    # A move is rate × (1 + momentum) × force / stiffness. Too high, and the ends of an edge swing ever wider.
    rate: ClassVar[float]
    pivots: Pivots
    stages: Sequence[Stage]

    @abstractmethod
    def loads(self, survey: Any, vertices: Indices) -> Floats:
        """(k, memory_width) what acts on these vertices, with lengths in units of `self.unit`."""

    @abstractmethod
    def energy(self, moment: Moment) -> float:
        """From the tallies, so it is that of the positions which the last step read."""

    def unit(self, moment: Moment) -> float:
        """The length of an edge at this stage."""
        return self.length

    def leaders(self, moment: Moment) -> Indices:
        """The vertices that forces act on at this stage."""
        return self.everyone

    def opened(self, moment: Moment, previous: Stage | None) -> Moment:
        """The moment made ready for its stage. `previous` is None at the start of a fresh run."""
        return moment

    def chores(self) -> Sequence[Callable[[], None]]:
        return self.pivots.chores()

    def order(self, moment: Moment) -> Indices:
        return self.leaders(moment)

    def stage(self, moment: Moment) -> Stage:
        return self.stages[self._stage_number(moment)]

    def tick(self, moment: Moment) -> int:
        """How many steps this stage has had."""
        return max(0, int(moment.shared.get("tick", 0.0)))

    def begin(self, moment: Moment) -> Moment:
        return self.begun_at(moment, classical_scaling(self.pivots, self.seed))

    def begun_at(self, moment: Moment, places: Floats) -> Moment:
        """The first moment of a fresh run from these (n, 3) places, whose unit is an edge."""
        places = self.length * places
        memory = np.zeros_like(moment.memory)
        if self.dim == 2:
            memory[:, DEPTH] = places[:, 2]
        positions = beside_anchors(places[:, : self.dim], moment, self.topology, self.constraints)
        return self._packed(
            self.opened(self.at_stage(moment.replace(positions=positions, memory=memory), 0), None)
        )

    def heated(self, moment: Moment, woken: bool) -> Moment:
        # Forces keep coincident vertices together and a straight row straight, so all start with a nudge.
        memory = np.zeros_like(moment.memory)
        chance = np.random.default_rng(self.seed)
        memory[:, : self.dim] = chance.normal(0, _NUDGE, moment.positions.shape)
        if tangled(moment.positions, self.topology):
            memory[:, DEPTH] = chance.normal(0, spread(moment.positions, self.topology), len(memory))
            return self.at_stage(moment.replace(memory=memory), 0)
        finest = next(k for k, stage in enumerate(self.stages) if stage.kind == "relax" and not stage.level)
        return self.at_stage(moment.replace(memory=memory), finest)

    def at_stage(self, moment: Moment, number: int) -> Moment:
        return moment.replace(shared={**moment.shared, "stage": float(number), "tick": 0.0})

    def places(self, moment: Moment, vertices: Indices) -> Floats:
        """(k, 3) where the vertices are, hidden depth included, in units of `self.unit`."""
        places = np.empty((len(vertices), 3))
        places[:, 2] = moment.memory[:, DEPTH][vertices]
        for axis in range(self.dim):
            places[:, axis] = moment.positions[:, axis][vertices]
        places /= self.unit(moment)
        return frozen(places)

    def lifted(self, moment: Moment, vertex: int, points: Floats) -> Floats:
        """(k, 3) the places that the vertex would have at these points of the drawing."""
        depths = np.full((len(points), 3 - self.dim), moment.memory[vertex, DEPTH])
        return np.hstack((points, depths)) / self.unit(moment)

    def totals(self, moment: Moment) -> Floats:
        """(components, memory_width) the sums of the tallies."""
        totals = np.zeros((len(self.pivots.sizes), self.memory_width))
        _add_up(moment.memory, self.leaders(moment), self.topology.components, totals)
        return totals

    def drifts(self, totals: Floats) -> Floats:
        """(components, 3) the move that each component as a whole would make, which is taken off.

        True forces between vertices cancel. Those from pivots and the far field do not quite, and over many
        steps they would drag a drawing away, even past its fixed vertices.
        """
        stiffnesses = np.maximum(totals[:, TALLIES + STIFFNESS, None], 1e-30)
        return np.maximum(
            np.minimum(totals[:, TALLIES : TALLIES + 3] / stiffnesses, _MOST_DRIFT), -_MOST_DRIFT
        )

    def move(self, moment: Moment, survey: Any, vertices: Indices) -> tuple[Floats, Floats]:
        vertices, stage = frozen(vertices.view()), self.stage(moment)
        done = min(1.0, (self.tick(moment) + 1) / self._steps(moment))
        if stage.kind == "unfold":
            momentum, depth_kept = _MOMENTUM, 1 - done**1.5
        else:
            momentum, depth_kept = _MOMENTUM * min(1.0, (1 - done) / _BRAKING), 0.0
        positions, rows = np.empty((len(vertices), self.dim)), self.loads(survey, vertices)
        pace = momentum, self.rate * (1 + momentum), depth_kept, self.unit(moment)
        drifts = survey.drifts.take(self.topology.components[vertices], axis=0)
        _advance(moment.positions, moment.memory, vertices, drifts, pace, positions, rows)
        return positions, rows

    def conclude(self, before: Moment, after: Moment) -> Moment:
        stage, tick = self.stage(before), self.tick(before) + 1.0
        after = self._restrained(before, after)
        after = after.replace(energy=self.energy(after), shared={**before.shared, "tick": tick})
        if tick < self._steps(before) and not (tick % 5 == 0 and self._at_rest(before, after)):
            return after
        number = self._stage_number(before) + 1
        if number == len(self.stages):
            return self.ended(after)
        if stage.kind == "unfold":
            after = self._upright(after)  # Already now, so that the turn at the end is small.
        return self._packed(self.opened(self.at_stage(after, number), stage))

    def ended(self, moment: Moment) -> Moment:
        return super().ended(self._upright(moment))

    def _stage_number(self, moment: Moment) -> int:
        return int(min(max(moment.shared.get("stage", 0.0), 0), len(self.stages) - 1))

    def _steps(self, moment: Moment) -> int:
        stage, patient = self.stage(moment), moment.woken or moment.pinned.any()
        return stage.steps * (_PATIENCE if patient and stage.kind != "uncross" else 1)

    def _at_rest(self, before: Moment, after: Moment) -> bool:
        if self.stage(before).kind == "uncross":
            return False
        sinking = np.abs(after.memory[:, DEPTH] - before.memory[:, DEPTH]).max()
        return max(self.farthest_move(before, after) * self.length, sinking) < _AT_REST * self.unit(before)

    def _restrained(self, before: Moment, after: Moment) -> Moment:
        """A vertex that is held gathers no momentum in the directions that it cannot take."""
        held = np.flatnonzero(self.anchored(before))
        if not len(held):
            return after
        memory = after.memory.copy()
        memory[held, :TALLIES] = 0
        moves = (after.positions[held] - before.positions[held]) / self.unit(before)
        memory[held, : self.dim] = moves.clip(-_FASTEST, _FASTEST)
        return after.replace(memory=memory)

    def _upright(self, moment: Moment) -> Moment:
        if moment.woken:
            return moment
        return moment.replace(positions=upright(moment.positions, self.topology, self.anchored(moment)))

    def _packed(self, moment: Moment) -> Moment:
        if moment.woken:
            return moment
        return moment.replace(
            positions=pack(moment.positions, self.topology, self.anchored(moment), self.unit(moment))
        )


@kernel
def _add_up(memory: Floats, vertices: Indices, components: Indices, totals: Floats) -> None:
    for vertex in vertices:
        row, component = np.uint64(vertex), np.uint64(components[vertex])
        for column in range(np.uint64(TALLIES), np.uint64(memory.shape[1])):
            totals[component, column] += memory[row, column]


@kernel
def _advance(
    positions: Floats,
    memory: Floats,
    vertices: Indices,
    drifts: Floats,
    pace: tuple[float, ...],
    moved: Floats,
    rows: Floats,
) -> None:
    """Write the new positions, and turn rows of loads into rows of memory."""
    momentum, rate, depth_kept, unit = pace
    for row in range(len(vertices)):
        vertex = vertices[row]
        stiffness = rows[row, TALLIES + STIFFNESS] = rows[row, STIFFNESS]
        wished = 0.0
        for axis in range(3):
            force = rows[row, TALLIES + axis] = rows[row, axis]
            wish = rows[row, axis] = force / stiffness - drifts[row, axis] if stiffness > 0 else 0.0
            wished += wish * wish
        # Only momentum makes a rate above one stable. Momentum is limited, so the overshoot must be too.
        ease = min(rate, _SAFE_RATE + _MOST_OVERSHOOT / math.sqrt(wished))
        for axis in range(3):
            rows[row, axis] = momentum * memory[vertex, axis] + ease * rows[row, axis]
        for axis in range(moved.shape[1]):
            moved[row, axis] = positions[vertex, axis] + unit * rows[row, axis]
        rows[row, DEPTH] = 0.0
        if moved.shape[1] == 2:
            rows[row, DEPTH] = depth_kept * (memory[vertex, DEPTH] + unit * rows[row, 2])
            rows[row, 2] *= depth_kept
        speed = math.sqrt(
            rows[row, 0] * rows[row, 0] + rows[row, 1] * rows[row, 1] + rows[row, 2] * rows[row, 2]
        )
        if speed > _FASTEST:
            for axis in range(3):
                rows[row, axis] *= _FASTEST / speed

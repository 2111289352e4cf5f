"""From the load on a vertex to its move, and from all the moves to whether the drawing has settled.

A vertex accelerates by its force over its stiffness, so that no setting can make it overshoot, and it keeps
its speed from step to step (Nesterov's method). Whenever the drawing as a whole runs uphill, all stop.
"""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from optigraph.algorithms.chance import uniform
from optigraph.algorithms.contract import Algorithm, Force, Moment
from optigraph.algorithms.parameters import Number
from optigraph.algorithms.springs.crowd import LOAD_WIDTH, MEAN_EDGE, TOGETHER
from optigraph.algorithms.springs.laws import ENERGY, STIFFNESS
from optigraph.compiled import kernel
from optigraph.graph.arrays import Flags, Floats, Indices
from optigraph.graph.graph import Graph

DAMPING = Number("damping", 0.03, 0, 1, "The share of its speed that a vertex loses in each step.")

# A vertex's memory: its velocity, then what it tells `conclude`: its share of the energy, how far it is
# from rest, and the work that the force did on it.
VELOCITY = slice(3)
_ENERGY_SHARE, _UNREST, _WORK = 3, 4, 5
MOTION_WIDTH = 6

_BOLDNESS = 0.6  # How much of the way to its own balance a vertex goes: its neighbours come to meet it.
LEAST_STIFFNESS = 0.5
_TOP_SPEED = 0.2  # Of the vertex's mean edge, or of L if that is more.
AT_REST = 5e-5
_COOLING = 0.97
# Without the barrier a vertex reacts to moves of the same step, and full inertia would feed on itself.
_MOST_INERTIA = {"lockstep": 1.0, "in-turn": 0.6, "free-running": 0.6}
# A symmetric start can be an unstable balance, such as a ring pressed flat. The first moves err a little.
_TREMBLE, _TREMBLING_STEPS = 1e-3, 8


class Motion(Algorithm):
    """The part of a force-directed method that moves vertices and settles. Lengths are in units of L."""

    memory_width = MOTION_WIDTH
    patience = 2000  # A drawing that has found no balance in so many steps is cooled until it stops.

    def __init__(self, graph: Graph, settings: Mapping[str, Any], seed: int) -> None:
        super().__init__(graph, settings, seed)
        damping = self.settings.get(DAMPING.name, DAMPING.default)
        self.most_inertia = (1 - damping) * _MOST_INERTIA[graph.scene.schedule or self.schedule]

    def loads(self, moment: Moment, survey: Any, vertices: Indices) -> Floats:
        """All that acts on each vertex. Subclasses add to these zeros."""
        return np.zeros((len(vertices), LOAD_WIDTH))

    def forces(self, moment: Moment, survey: Any, vertex: int) -> list[Force]:
        return []

    def heat(self, moment: Moment) -> float:
        """The share of its move that a vertex really makes."""
        return _COOLING ** max(0, moment.age - self.patience)

    def move(self, moment: Moment, survey: Any, vertices: Indices) -> tuple[Floats, Floats]:
        loads = self.loads(moment, survey, vertices)
        moved, memory = moment.positions.take(vertices, 0), moment.memory.take(vertices, 0)
        tremble = _TREMBLE if moment.age < _TREMBLING_STEPS else 0.0
        pace = moment.shared.get("inertia", 0.0), self.length * self.heat(moment), tremble
        holds = moment.pinned, self.constraints.rows, self.constraints.projectors
        _accelerate(vertices, loads, holds, pace, self.seed, moment.step, moved, memory)
        return moved, memory

    def conclude(self, before: Moment, after: Moment) -> Moment:
        memory = after.memory
        uphill = memory[:, _WORK].sum() < 0
        inertia = 0.0 if uphill else min(self.most_inertia, (1 + before.shared.get("inertia", 0.0)) / 2)
        return after.replace(
            shared={**before.shared, "inertia": inertia},
            settled=bool(self.heat(before) * memory[:, _UNREST].max() < AT_REST),
            energy=float(memory[:, _ENERGY_SHARE].sum()) * self.length**2,
        )


@kernel
def hop(seed: int, step: int, vertex: int, dim: int) -> Floats:
    """A push in a random direction, for a vertex that stands where another does."""
    push = np.empty(3)
    for axis in range(3):
        push[axis] = 2 * _TOP_SPEED * (uniform(seed, step, vertex, axis) - 0.5) if axis < dim else 0.0
    return push


@kernel
def _accelerate(
    vertices: Indices,
    loads: Floats,
    holds: tuple[Flags, Indices, Floats],
    pace: tuple[float, float, float],
    seed: int,
    step: int,
    positions: Floats,
    memory: Floats,
) -> None:
    """Update the vertices' own rows of positions and memory."""
    (pinned, constraint_rows, projectors), (inertia, stride, tremble) = holds, pace
    dim, move = positions.shape[1], np.empty(3)
    for row in range(len(vertices)):
        vertex, load, state = vertices[row], loads[row], memory[row]
        stiffness = max(load[STIFFNESS], LEAST_STIFFNESS)
        together = load[TOGETHER] > 0.5
        if together or tremble:
            chance, size = hop(seed, step, vertex, dim), abs(load[0]) + abs(load[1]) + abs(load[2])
            for axis in range(dim):
                load[axis] = (
                    stiffness * chance[axis] if together else load[axis] + tremble * size * chance[axis]
                )

        held, work, pull, speed = constraint_rows[vertex], 0.0, 0.0, 0.0
        for axis in range(dim):
            force = load[axis] if held < 0 else 0.0
            for other in range(0 if held < 0 else dim):
                force += projectors[held, axis, other] * load[other]
            if pinned[vertex]:
                force = state[axis] = 0.0
            work += force * state[axis]
            gain = _BOLDNESS * force / stiffness
            state[axis] = inertia * state[axis] + gain
            move[axis] = inertia * state[axis] + gain
            pull += (force / stiffness) ** 2
            speed += move[axis] ** 2

        speed, top = math.sqrt(speed), _TOP_SPEED * max(1.0, load[MEAN_EDGE])
        slowed = top / max(speed, top)
        for axis in range(dim):
            state[axis] *= slowed
            positions[row, axis] += stride * slowed * move[axis]
        state[_ENERGY_SHARE], state[_WORK] = load[ENERGY], work
        state[_UNREST] = min(top, max(math.sqrt(pull), speed / 10))

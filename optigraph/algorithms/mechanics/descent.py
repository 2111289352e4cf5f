"""Lockstep descent: all vertices read the same positions, and each moves along the force on it."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from optigraph.algorithms import far_field
from optigraph.algorithms.contract import NOBODY, Force, Moment
from optigraph.algorithms.mechanics.force_directed import ForceDirected
from optigraph.algorithms.mechanics.framing import width_of
from optigraph.algorithms.mechanics.laws import Scenery, edge_forces, place, repulsion
from optigraph.algorithms.mechanics.vectors import (
    ZERO,
    allowed,
    in_space,
    norm,
    plus,
    random_vector,
    read,
    write,
)
from optigraph.algorithms.parameters import Number
from optigraph.compiled import kernel
from optigraph.graph.arrays import Floats, Indices

INERTIA = Number("inertia", 0.8, 0, 0.95, "How much of its last move a vertex repeats. 0 is plain descent.")

EXACT_UP_TO = 1500
VELOCITY, DESCENT_WIDTH = 0, 3  # Columns of the memory.

_NUDGE = 5e-4  # Edge lengths.
_NEARBY = 3  # Edge lengths within which the far field's sources are shown one by one.
_STABLE_SHARE = 0.9  # Of the move that would relax a vertex's springs if its neighbours stood still.


class Pace(NamedTuple):
    rate: float  # The move for each unit of force, where the springs are soft enough for it.
    limit: float  # The longest move.
    inertia: float


class Survey(NamedTuple):
    scenery: Scenery
    tree: far_field.Tree | None


class Descent(ForceDirected):
    memory_width = DESCENT_WIDTH
    starts = ("keep", "mds")

    @abstractmethod
    def pace(self, shared: Mapping[str, float]) -> tuple[float, float]:
        """The rate and the limit of this step's moves."""

    def survey(self, moment: Moment) -> Survey:
        big = len(moment.positions) > EXACT_UP_TO
        tree = far_field.build_tree(moment.positions, self.topology.components) if big else None
        return Survey(self.scenery_at(moment), tree)

    def move(self, moment: Moment, survey: Survey, vertices: Indices) -> tuple[Floats, Floats]:
        vertices, memory = vertices.copy(), moment.memory[vertices]
        rate, limit = self.pace(moment.shared)
        pace = Pace(rate, float(limit), self.settings["inertia"])
        pushes = self._pushes(survey, vertices)
        # Forces keep coincident vertices together and a straight row straight, so a run opens with a nudge.
        nudge = 0.0 if moment.age else _NUDGE * self.length
        _accelerate(survey.scenery, vertices, pushes, pace, (self.seed, moment.step), nudge, memory)
        memory[moment.pinned[vertices], VELOCITY:DESCENT_WIDTH] = 0
        return moment.positions[vertices] + memory[:, VELOCITY : self.dim], memory

    def room(self, moment: Moment) -> float:
        """How far a vertex may have to go: the drawing's width, or the width that it will grow to."""
        return max(width_of(moment.positions), self.length * len(moment.positions) ** 0.5)

    def at_rest(self, before: Moment, after: Moment, tolerance: float) -> bool:
        # The first moves are small even far from rest: the vertices have yet to gather speed.
        return after.age > 10 and self.farthest_move(before, after) < tolerance

    def forces(self, moment: Moment, survey: Survey, vertex: int) -> list[Force]:
        pull, push = super().forces(moment, survey, vertex)
        if survey.tree is None:
            return [pull, push]
        vertices = np.array([vertex], np.int64)
        error = self._pushes(survey, vertices) - _exact_pushes(survey.scenery, vertices)
        distances = np.linalg.norm(moment.positions[push.sources] - moment.positions[vertex], axis=1)
        near = np.flatnonzero(distances < _NEARBY * self.length)
        far = push.vectors.sum(axis=0) - push.vectors[near].sum(axis=0) + error[0, : self.dim]

        def formula(row: int) -> str:
            if row < len(near):
                return push.formula(near[row])
            return f"{len(distances) - len(near):,} distant vertices, in groups = {np.linalg.norm(far):.2f}"

        sources, vectors = np.append(push.sources[near], NOBODY), np.vstack((push.vectors[near], far))
        return [pull, replace(push, sources=sources, vectors=vectors, formula=formula)]

    def _pushes(self, survey: Survey, vertices: Indices) -> Floats:
        if survey.tree is None:
            return _exact_pushes(survey.scenery, vertices)
        laws = survey.scenery.laws[vertices]
        power, softening = int(laws["push_power"][0]), laws["softening"][0]
        strengths = laws["push"] * laws["unit"] * laws["unit"] * (laws["unit"] if power == 2 else 1.0)
        return in_space(far_field.repulsion(survey.tree, vertices, power, softening) * strengths[:, None])


@kernel
def _exact_pushes(scenery: Scenery, vertices: Indices) -> Floats:
    laws, sources, _, _ = scenery
    pushes = np.empty((len(vertices), 3))
    for row in range(len(vertices)):
        law = laws[vertices[row]]
        write(
            pushes, row, 0, repulsion(law, sources, law.first, law.end, law.reach, place(sources, law.column))
        )
    return pushes


@kernel
def _accelerate(
    scenery: Scenery,
    vertices: Indices,
    pushes: Floats,
    pace: Pace,
    chance: tuple[int, int],
    nudge: float,
    memory: Floats,
) -> None:
    """Turn each vertex's last move into its next."""
    laws, sources, links, freedoms = scenery
    for row in range(len(vertices)):
        law = laws[vertices[row]]
        pull, stiffness = edge_forces(law, sources, links, place(sources, law.column))
        force = plus(pull, 1.0, read(pushes, row, 0))
        last = read(memory, row, VELOCITY)
        move = plus(plus(ZERO, pace.inertia, last), min(pace.rate, _STABLE_SHARE / stiffness), force)
        if nudge:
            move = plus(move, nudge, random_vector(chance[0], chance[1], vertices[row], 0))
        move = allowed(freedoms[law.freedom], move)
        if norm(move) > pace.limit:
            move = plus(ZERO, pace.limit / norm(move), move)
        write(memory, row, VELOCITY, move)

"""The algorithms that run a user's CustomAlgorithm, and answer for its mistakes."""

import inspect
import traceback
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Any, ClassVar

import numpy as np

from optigraph.algorithms.contract import Force, Moment
from optigraph.algorithms.parameters import LENGTH, Parameter
from optigraph.algorithms.springs import Springs
from optigraph.algorithms.springs.explanation import sourceless_force
from optigraph.algorithms.springs.laws import STIFFNESS
from optigraph.algorithms.springs.motion import (
    AT_REST,
    DAMPING,
    LEAST_STIFFNESS,
    MOTION_WIDTH,
    VELOCITY,
    Motion,
)
from optigraph.errors import OptigraphError
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.graph import Graph

_PATIENCE = 1000
# The last column of a pushed vertex's memory: how often its stiffness is doubled.
_CAUTION, _MOST_CAUTION, _FORGETTING = -1, 60.0, 0.04


class _Adapter(Motion):
    definition: ClassVar[Any]  # The user's class.

    def __init__(self, graph: Graph, settings: Mapping[str, Any], seed: int) -> None:
        super().__init__(graph, settings, seed)
        self.patience, self._ids = _PATIENCE, graph.ids
        try:
            self._instance = self.definition(graph, MappingProxyType(self.settings))
        except Exception as error:
            raise _mistake(self.definition.__init__, error) from error

    def conclude(self, before: Moment, after: Moment) -> Moment:
        # The user's energy is unknown, so the plot shows how much the drawing still moves.
        movement = float(np.square(after.positions - before.positions).sum())
        return super().conclude(before, after).replace(energy=movement)

    def potential(self, moment: Moment, vertex: int, points: Floats) -> Floats | None:
        return None

    def ask(self, name: str, moment: Moment, vertex: int) -> Floats:
        """The answer of the user's `force` or `move`, checked."""
        method = getattr(self._instance, name)
        try:
            with np.errstate(all="ignore"):
                given = method(vertex, moment.positions)
            answer = np.array(given, dtype=np.float64)
        except Exception as error:
            raise _mistake(method, error) from error
        if name == "force" and answer.shape == moment.positions.shape:
            answer[vertex] = 0.0  # Its distance from itself is zero, which most laws divide by.
        elif answer.shape != (self.dim,):
            rows = f", or {len(self._ids)} rows of them" if name == "force" else ""
            found = f"an array of shape {answer.shape}" if answer.ndim else repr(given)
            raise _mistake(method, f"{name} must return {self.dim} numbers{rows}, not {found}")
        if not (np.abs(answer) < 1e100).all():
            cause = f"{name} gave vertex '{self._ids[vertex]}' a number that is not finite, or is huge"
            raise _mistake(method, f"{cause}. Was something divided by zero?")
        return answer


class Placing(_Adapter):
    """The user says where each vertex goes."""

    def move(self, moment: Moment, survey: Any, vertices: Indices) -> tuple[Floats, Floats]:
        here, heat = moment.positions[vertices], self.heat(moment)
        wanted = np.array([self.ask("move", moment, vertex) for vertex in vertices.tolist()])
        return wanted if heat == 1 else here + heat * (wanted - here), moment.memory[vertices]

    def conclude(self, before: Moment, after: Moment) -> Moment:
        farthest = np.abs(after.positions - before.positions).max()
        return super().conclude(before, after).replace(settled=bool(farthest < AT_REST * self.length))

    def forces(self, moment: Moment, survey: Any, vertex: int) -> list[Force]:
        way = self.ask("move", moment, vertex) - moment.positions[vertex]
        return [sourceless_force(self.name, way, "the way to the position that move returned")]


class Pushing(_Adapter):
    """The user gives a force. How stiff it is, a vertex learns by growing cautious whenever it overshoots."""

    parameters: ClassVar[tuple[Parameter, ...]] = (LENGTH, DAMPING)
    memory_width = MOTION_WIDTH + 1

    def loads(self, moment: Moment, survey: Any, vertices: Indices) -> Floats:
        loads = super().loads(moment, survey, vertices)
        for load, vertex in zip(loads, vertices.tolist(), strict=True):
            load[: self.dim] += np.atleast_2d(self.ask("force", moment, vertex)).sum(axis=0) / self.length
            caution = min(float(moment.memory[vertex, _CAUTION]), _MOST_CAUTION)
            load[STIFFNESS] = max(load[STIFFNESS], LEAST_STIFFNESS) * 2**caution
        return loads

    def move(self, moment: Moment, survey: Any, vertices: Indices) -> tuple[Floats, Floats]:
        positions, memory = super().move(moment, survey, vertices)
        earlier = moment.memory[vertices, VELOCITY]
        overshot = (earlier * (memory[:, VELOCITY] + earlier / 2)).sum(axis=1) < 0
        memory[:, _CAUTION] = np.maximum(0.0, memory[:, _CAUTION] + np.where(overshot, 1.0, -_FORGETTING))
        return positions, memory

    def forces(self, moment: Moment, survey: Any, vertex: int) -> list[Force]:
        answer = self.ask("force", moment, vertex)
        if answer.ndim == 1:
            own = sourceless_force(self.name, answer, "what force returned")
        else:
            sources = np.flatnonzero(answer.any(axis=1))
            sizes = np.linalg.norm(answer[sources], axis=1)
            own = Force(
                self.name, sources, answer[sources], lambda k: f"row {sources[k]} of force: {sizes[k]:.3g}"
            )
        return [*super().forces(moment, survey, vertex), own]


class PushingWithSprings(Pushing, Springs):
    parameters = Springs.parameters
    memory_width = Springs.memory_width + 1

    def repelling_groups(self) -> Indices:
        """Drifting components would fight the user's force, so here all repel all."""
        return np.zeros_like(self.everyone)


def _mistake(method: Callable[..., Any], problem: Exception | str) -> OptigraphError:
    """The error at the innermost line of the user's file that was running, else where the method begins."""
    code = getattr(inspect.unwrap(method), "__code__", None)
    file, line = (code.co_filename, code.co_firstlineno) if code else (None, None)
    if isinstance(problem, str):
        return OptigraphError(problem, file, line)
    for frame, number in traceback.walk_tb(problem.__traceback__):
        if frame.f_code.co_filename == file:
            line = number
    return OptigraphError(f"{type(problem).__name__}: {problem}", file, line)

"""What makes a graph a scene: its algorithm, its settings, and how far its run has come."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, get_args

import numpy as np

from optigraph.errors import OptigraphError
from optigraph.graph.arrays import Flags, Floats, frozen_copy

SCENE_VERSION = 1
_BIGGEST_IN_A_RUN = 1e100

Setting = float | str
Schedule = Literal["lockstep", "in-turn", "free-running"]
SCHEDULES: tuple[Schedule, ...] = get_args(Schedule)


@dataclass(frozen=True, slots=True, eq=False)
class Flight:
    """Under the free-running schedule, the answers that are computed but not yet written."""

    positions: Floats
    memory: Floats
    pending: Flags
    overtaken: Flags  # A neighbour has moved since this vertex read the positions.
    stale: Flags  # The vertex's latest move rested on such a read.
    stale_reads: int
    reads: int


@dataclass(frozen=True, slots=True, eq=False)
class Progress:
    """An algorithm's whole state between two steps. With it, going on from any step is exact."""

    step: int = 0
    age: int = 0  # Steps since the run began or an edit woke it.
    memory: Floats | None = None  # One row per vertex; None until the next step begins or wakes the run.
    shared: Mapping[str, float] = field(default_factory=dict)
    begun: bool = False
    settled: bool = False
    energy: float = math.nan
    seconds: float = 0.0  # Time spent computing.
    flight: Flight | None = None

    def woken(self) -> "Progress":
        """The progress after an edit: the count goes on, and the algorithm's state is made anew."""
        return Progress(step=self.step, begun=self.begun, seconds=self.seconds)


@dataclass(frozen=True, slots=True, eq=False)
class Scene:
    algorithm: str | None = None
    parameters: Mapping[str, Setting] = field(default_factory=dict)
    seed: int = 0
    schedule: Schedule | None = None  # None: the algorithm's own.
    progress: Progress = Progress()

    def to_json(self) -> dict[str, Any]:
        """The `optigraph` entry of a scene file."""
        entry: dict[str, Any] = {"version": SCENE_VERSION}
        if self.algorithm is not None:
            entry |= {"algorithm": self.algorithm, "parameters": dict(self.parameters)}
        if self.seed:
            entry["seed"] = self.seed
        if self.schedule:
            entry["schedule"] = self.schedule
        run = self.progress
        if run.memory is not None and not run.settled:
            memory, shared = run.memory.tolist(), {key: float(value) for key, value in run.shared.items()}
            entry["run"] = {"step": run.step, "age": run.age, "shared": shared, "memory": memory}
        return entry

    @staticmethod
    def from_json(entry: Any, vertex_count: int) -> "Scene":
        if not isinstance(entry, dict):
            raise OptigraphError("the 'optigraph' entry must be an object")
        version = _field(entry, "version", int, SCENE_VERSION)
        if version > SCENE_VERSION:
            raise OptigraphError(
                f"this scene has format version {version}, and this Optigraph reads up to version "
                f"{SCENE_VERSION}. Upgrade Optigraph to open it."
            )
        parameters = _field(entry, "parameters", dict, {})
        for name, value in parameters.items():
            if not isinstance(value, str | int | float):
                raise OptigraphError(f"the scene's parameter '{name}' must be a number or a word")
        schedule = _field(entry, "schedule", str, None)
        if schedule is not None and schedule not in SCHEDULES:
            raise OptigraphError(f"the scene's schedule must be one of {', '.join(SCHEDULES)}")
        run = _field(entry, "run", dict, None)
        progress = Progress() if run is None else _progress(run, vertex_count)
        algorithm = _field(entry, "algorithm", str, None)
        return Scene(algorithm, parameters, _field(entry, "seed", int, 0), schedule, progress)


def _field(entry: dict[str, Any], name: str, kind: type, default: Any) -> Any:
    value = entry.get(name)
    if value is not None and not isinstance(value, kind):
        words = {int: "a whole number", str: "text", dict: "an object", list: "a list"}
        raise OptigraphError(f"the scene's '{name}' must be {words[kind]}")
    return default if value is None else value


def _progress(run: dict[str, Any], vertex_count: int) -> Progress:
    try:
        memory = frozen_copy(_field(run, "memory", list, []), np.float64)
        shared = {name: float(value) for name, value in _field(run, "shared", dict, {}).items()}
    except (TypeError, ValueError, OverflowError):
        raise OptigraphError("the scene's saved run must hold only numbers") from None
    step, age = _field(run, "step", int, 0), _field(run, "age", int, 0)
    if not (0 <= step < 2**62 and 0 <= age < 2**62):
        raise OptigraphError("the scene's saved run has a step count out of range")
    progress = Progress(step, age, memory, shared, begun=True)
    # Another program may have added or removed vertices since the run was saved.
    fits = memory.ndim == 2 and len(memory) == vertex_count
    sound = (np.abs(np.append(memory, list(shared.values()))) < _BIGGEST_IN_A_RUN).all()
    return progress if fits and sound else progress.woken()

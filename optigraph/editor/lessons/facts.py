"""What a lesson can wait for. Each fact is read from the real graph, the real tasks or the view."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from optigraph.actors.waits import blocked_senders, deadlock_cycle
from optigraph.algorithms.parameters import with_defaults
from optigraph.algorithms.run import algorithm_of
from optigraph.algorithms.staging import length_of
from optigraph.editor.state.analysis import Analysis
from optigraph.editor.state.link import Link
from optigraph.editor.state.playback import Playback
from optigraph.editor.state.selection import Selection
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph


@dataclass
class Classroom:
    """What facts are read from."""

    link: Link
    playback: Playback
    selection: Selection
    analysis: Analysis
    comparisons: int = 0

    @property
    def graph(self) -> Graph:
        return self.link.graph


def fact(room: Classroom, name: str) -> Any:
    if name.startswith("parameters."):
        return _settings(room).get(name.removeprefix("parameters."))
    return FACTS[name](room)


def _settings(room: Classroom) -> dict[str, Any]:
    return with_defaults(algorithm_of(room.graph).parameters, room.graph.scene.parameters)


def _edge_lengths(room: Classroom) -> Floats:
    """As multiples of the natural length."""
    ends = room.graph.positions[room.graph.topology.pairs]
    lengths = np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1) / length_of(room.graph)
    return lengths if len(lengths) else np.zeros(1)


def _labels(room: Classroom, vertices: Iterable[int]) -> str:
    return " ".join(sorted(room.graph.labels[vertex] for vertex in vertices))


def _measure(name: str) -> Callable[[Classroom], Any]:
    return lambda room: getattr(room.analysis.quality(room.graph, exact=True), name, None)


def _workers(room: Classroom, activity: str) -> int:
    return sum(record.activity == activity for record in room.playback.monitor.workers())


def _only_the_slow_one_is_left(room: Classroom) -> bool:
    return [record.activity for record in room.playback.monitor.workers(alive=True)] == ["sleeping"]


# These count from the beginning of the stage.
COUNTERS: dict[str, Callable[[Classroom], int]] = {
    "steps": lambda room: room.graph.scene.progress.step,
    "messages": lambda room: room.playback.released,
    "failures": lambda room: room.link.failures,
    "comparisons": lambda room: room.comparisons,
}
FACTS: dict[str, Callable[[Classroom], Any]] = {
    **COUNTERS,
    "settled": lambda room: room.graph.scene.progress.settled,
    "step": COUNTERS["steps"],
    "vertices": lambda room: len(room.graph.ids),
    "edges": lambda room: len(room.graph.edges),
    "fixed": lambda room: int(room.graph.fixed.sum()),
    "selected": lambda room: len(room.selection.vertices),
    "selected_labels": lambda room: _labels(room, room.selection.vertices),
    "fixed_labels": lambda room: _labels(room, np.flatnonzero(room.graph.fixed).tolist()),
    "shortest_edge": lambda room: float(_edge_lengths(room).min()),
    "longest_edge": lambda room: float(_edge_lengths(room).max()),
    "crossings": _measure("crossings"),
    "orthogonality": _measure("orthogonality"),
    "algorithm": lambda room: room.graph.scene.algorithm,
    "schedule": lambda room: room.graph.scene.schedule or algorithm_of(room.graph).schedule,
    "stale_reads": lambda room: getattr(room.graph.scene.progress.flight, "stale_reads", 0),
    "capacity": lambda room: room.playback.arrangement.capacity,
    "tasks_alive": lambda room: len(room.playback.monitor.workers(alive=True)),
    "tasks_done": lambda room: _workers(room, "done"),
    "blocked_senders": lambda room: len(blocked_senders(room.playback.monitor)),
    "barrier_waits": _only_the_slow_one_is_left,
    "deadlocked": lambda room: bool(deadlock_cycle(room.playback.monitor)),
}

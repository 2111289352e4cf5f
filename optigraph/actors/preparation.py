"""The slow work before a run's steps: building the algorithm for this graph, and compiling it."""

import math
from collections.abc import Callable
from contextlib import suppress

import trio

from optigraph.actors.messages import Arrange
from optigraph.actors.threads import in_background, in_thread, timed
from optigraph.algorithms import run
from optigraph.algorithms.contract import Algorithm
from optigraph.graph.graph import Graph

PER_VERTEX_LIMIT = SMALLEST_BLOCK = 300
_WORTH_A_THREAD = 0.004  # Seconds. Waking threads and hearing back from them can take a millisecond.
_REHEARSAL_STEPS = 200
_rehearsed: set[tuple[type[Algorithm], int]] = set()


class Preparation:
    """The algorithm for the latest graph, and how its vertices are grouped into tasks."""

    def __init__(self, watched: bool) -> None:
        self.watched = watched  # A window shares this thread, so nothing slow may run on it.
        self.algorithm: Algorithm
        self.per_vertex = False
        self.seconds_moving = math.inf  # What the vertex tasks of the last step took between them.
        self._seconds = 0.0
        self._made_for: tuple[Graph, str] | None = None

    def serves(self, graph: Graph, arrangement: Arrange) -> bool:
        if self._made_for is None:
            return False
        before, grouping = self._made_for
        alike = grouping == arrangement.grouping and before.scene.schedule == graph.scene.schedule
        return alike and run.same_preparation(before, graph)

    async def redo(self, graph: Graph, arrangement: Arrange) -> None:
        kind, small = await in_background(run.algorithm_of, graph), len(graph.ids) <= PER_VERTEX_LIMIT
        per_vertex = (
            arrangement.grouping == "per-vertex"
            or (arrangement.grouping == "auto" and self.watched and small)
            # A block's kernel has its own schedule built in.
            or graph.scene.schedule not in (None, kind.schedule)
        )
        if self.watched and (small or per_vertex) and (kind, graph.dim) not in _rehearsed:
            await in_background(_rehearse, graph, _REHEARSAL_STEPS if small else 1)

        algorithm, self._seconds = await in_background(timed, run.build, graph)
        async with trio.open_nursery() as nursery:
            for chore in algorithm.chores():
                nursery.start_soon(self._do, chore)
        self.algorithm, self.per_vertex = algorithm, per_vertex
        self._made_for = graph, arrangement.grouping

    def needs_threads(self, vertex_count: int) -> bool:
        """Left to choose, and with no window to keep alive, a quick step stays on the calling thread."""
        if self.per_vertex or self.watched:
            return not self.per_vertex
        free_to_choose = self._made_for is not None and self._made_for[1] == "auto"
        quick = free_to_choose and self.seconds_moving < _WORTH_A_THREAD
        return vertex_count >= 2 * SMALLEST_BLOCK and not quick

    def take_seconds(self) -> float:
        """The time that preparing took, for the first step after it to count."""
        seconds, self._seconds = self._seconds, 0.0
        return seconds

    async def _do(self, chore: Callable[[], None]) -> None:
        _, seconds = await in_thread(timed, chore)
        self._seconds += seconds


def _rehearse(graph: Graph, steps: int) -> None:
    """Run steps and discard them, so that vertex tasks, which share the window's thread, never compile."""
    if graph.fixed.all():
        return
    with suppress(Exception):  # The real step meets the same error, and reports it.
        algorithm = run.prepare(graph)
        moment = run.moment_of(algorithm, graph, graph.fixed)
        for _ in range(steps):
            moment = run.foresee(algorithm, moment)
            if moment.settled:
                break
        _rehearsed.add((type(algorithm), graph.dim))

"""Several layouts of one graph at once, each on its own group of actors."""

from dataclasses import dataclass, replace
from functools import partial

import trio

from optigraph.actors.headless import run_to_end
from optigraph.actors.messages import Arrange
from optigraph.actors.threads import in_background
from optigraph.algorithms.staging import started
from optigraph.editor.state.jobs import Jobs
from optigraph.errors import OptigraphError
from optigraph.graph.graph import Graph
from optigraph.quality.measures import Quality, measure


@dataclass(eq=False)
class Lane:
    title: str
    graph: Graph
    start: str | None = None  # None: go on from the graph as it is.
    arrangement: Arrange = Arrange("blocks")
    quality: Quality | None = None
    problem: str = ""

    @property
    def over(self) -> bool:
        return self.quality is not None or bool(self.problem)


class Race:
    def __init__(self, jobs: Jobs, lanes: list[Lane], steps: int | None, pace: float) -> None:
        self.lanes, self._jobs = lanes, jobs
        self._scope = trio.CancelScope()
        jobs.nursery.start_soon(self._run, steps, pace)

    @property
    def over(self) -> bool:
        return all(lane.over for lane in self.lanes)

    @property
    def cheapest(self) -> Lane | None:
        """Among those that have finished."""
        costs = {lane: lane.quality.cost or 0.0 for lane in self.lanes if lane.quality}
        return min(costs, key=costs.__getitem__, default=None)

    def cancel(self) -> None:
        self._scope.cancel()

    async def _run(self, steps: int | None, pace: float) -> None:
        with self._scope:
            async with trio.open_nursery() as nursery:
                for lane in self.lanes:
                    nursery.start_soon(self._compete, lane, steps, replace(lane.arrangement, pace=pace))

    async def _compete(self, lane: Lane, steps: int | None, arrangement: Arrange) -> None:
        try:
            if lane.start is not None:
                lane.graph = await in_background(started, lane.graph, lane.start)
            end = await run_to_end(lane.graph, arrangement, steps, partial(self._show, lane), watched=True)
            lane.graph, lane.quality = end, await in_background(measure, end)
        except (OptigraphError, MemoryError) as error:
            lane.problem = str(error) or "There is not enough memory."
        self._jobs.finished += 1

    def _show(self, lane: Lane, graph: Graph) -> None:
        lane.graph = graph
        self._jobs.finished += 1

"""The vertex tasks of one step: spawned in a nursery, heard on one channel."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import trio

from optigraph.actors.channels import ANSWERS, STEPPER, Channel, Wiring
from optigraph.actors.messages import Moved, Offer, Positions
from optigraph.actors.preparation import SMALLEST_BLOCK, Preparation
from optigraph.actors.threads import Result, in_background, thread_count, timed
from optigraph.actors.vertex_task import Assignment, vertex_task
from optigraph.algorithms.contract import Moment
from optigraph.graph.arrays import Floats, Indices

_BIG = 20_000


class Crew:
    def __init__(self, wiring: Wiring, preparation: Preparation, ids: Sequence[str], capacity: int) -> None:
        self.wiring, self.ids = wiring, ids
        self.algorithm, self.per_vertex = preparation.algorithm, preparation.per_vertex
        self.answers: Channel[Moved] = Channel(wiring, ANSWERS, STEPPER, capacity)
        self.spawned = 0
        self.seconds = preparation.take_seconds()
        self.order = self.algorithm.everyone
        self.threaded = preparation.needs_threads(len(ids))
        self.cores = max(1, thread_count() - preparation.watched)  # A window gets a core of its own.
        self.seconds_moving = 0.0
        self.slow = not self.per_vertex and (preparation.watched or len(ids) > _BIG)

    def shares(self, order: Indices, parallel: bool) -> Sequence[Indices]:
        """Cut the step's order into one range for each task."""
        self.order = order
        if self.per_vertex:
            return list(order.reshape(-1, 1))
        most = self.cores * (4 if len(order) > _BIG else 1) if parallel and self.threaded else 1
        return np.array_split(order, max(1, min(most, len(order) // SMALLEST_BLOCK))) if len(order) else []

    async def offer(self, moment: Moment) -> None:
        """Give the graphics server the positions that the next tasks will read."""
        survey = await self.compute(self.algorithm.survey, moment)
        await self.wiring.requests.send(Offer(Positions(moment, survey)))

    async def gather(self, shares: Sequence[Indices]) -> list[Moved]:
        """Spawn a task for each share and wait for all their answers. If one fails, all are cancelled."""
        async with trio.open_nursery() as nursery:
            for vertices in shares:
                self.spawned += 1
                name = f"vertex {self.ids[vertices[0]]}" if self.per_vertex else f"block {self.spawned}"
                job = Assignment(name, vertices, self.algorithm, self.threaded)
                self.wiring.spawn(nursery, name, vertex_task, job, self.answers)
            answers = [await self.answers.receive() for _ in shares]  # The barrier.
        self.seconds_moving += sum(answer.seconds for answer in answers)
        return answers

    async def compute(self, function: Callable[..., Result], *args: Any, slow: bool = False) -> Result:
        """Do work on the whole graph: on another thread, if it would hold up a window or Ctrl+C."""
        if slow or self.slow:
            result, seconds = await in_background(timed, function, *args)
        else:
            result, seconds = timed(function, *args)
        self.seconds += seconds
        return result


def applied(moment: Moment, answers: Sequence[Moved]) -> Moment:
    """Each answer fills its own rows, so the order in which they arrived leaves no trace."""
    vertices = np.concatenate([answer.vertices for answer in answers])
    positions = np.concatenate([answer.positions for answer in answers])
    memory = np.concatenate([answer.memory for answer in answers])
    return moment.replace(
        positions=_with_rows(moment.positions, vertices, positions),
        memory=_with_rows(moment.memory, vertices, memory),
    )


def _with_rows(table: Floats, vertices: Indices, rows: Floats) -> Floats:
    filled = table.copy()
    if filled.size:
        # Seen as one item each, rows are copied several times faster than numpy's own row indexing does it.
        whole_row = np.dtype((np.void, filled.strides[0]))
        filled.view(whole_row).ravel()[vertices] = (
            np.ascontiguousarray(rows, np.float64).view(whole_row).ravel()
        )
    return filled

"""The sequencer waits for Run or Step. For each step it has the vertex tasks move, and stores the result."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

import trio

from optigraph.actors.channels import STEPPER, Wiring
from optigraph.actors.messages import Arrange, Edit, Pause, Retrieve, Run, Status, Step, Store, Tune
from optigraph.actors.preparation import Preparation
from optigraph.actors.step import take_step
from optigraph.algorithms.staging import with_parameters


class Sequencer:
    def __init__(self, wiring: Wiring, watched: bool) -> None:
        self.wiring = wiring
        self.preparation = Preparation(watched)
        self.arrangement = Arrange()
        self.status = Status()
        self.steps_left: float = 0
        self.paced = False
        self.runs = 0
        self.stepping = trio.CancelScope()

    async def serve(self) -> None:
        async with trio.open_nursery() as nursery:
            while True:
                match await self.wiring.commands.receive():
                    case Run(steps):
                        self.go(nursery, math.inf if steps is None else steps, paced=True)
                    case Step():
                        self.go(nursery, self.steps_left + 1, paced=False)
                    case Pause():
                        self.stepping.cancel()  # A step is all or nothing, so the one under way is dropped.
                        self.stop()
                    case Tune(parameters, gesture):
                        change = partial(with_parameters, given=dict(parameters))
                        await self.wiring.requests.send(Edit(change, gesture))
                    case Arrange() as arrangement:
                        self.arrangement = arrangement
                    case Retrieve() as request:
                        await self.wiring.requests.send(request)  # Behind any Tune that came before it.

    def go(self, nursery: trio.Nursery, steps: float, paced: bool) -> None:
        if not self.steps_left:
            self.runs += 1
            self.stepping = trio.CancelScope()
            self.wiring.spawn(nursery, STEPPER, self.keep_stepping, self.stepping)
            self.report(state="running", failure=None)
        self.steps_left, self.paced = steps, paced

    async def keep_stepping(self, stepping: trio.CancelScope) -> None:
        try:
            with stepping:
                await self.step_until_done()
        except Exception as failure:  # Nothing of the step was stored, so the graph is intact.
            if not stepping.cancel_called:
                self.stop(first_cause(failure))

    async def step_until_done(self) -> None:
        wiring, reply, settled = self.wiring, self.wiring.reply_to(STEPPER), False
        while True:
            # A settled run sleeps here, at no cost, until an edit wakes it.
            await wiring.requests.send(Retrieve(reply, unsettled=settled))
            snapshot = await reply.receive()
            next_step = trio.current_time() + self.arrangement.pace

            if not self.preparation.serves(snapshot.graph, self.arrangement):
                self.report(state="preparing")
                await self.preparation.redo(snapshot.graph, self.arrangement)
            self.report(state="running")
            graph, crew = await take_step(wiring, self.preparation, snapshot, self.arrangement)
            await wiring.requests.send(Store(snapshot, graph, crew.order, self.runs))
            await trio.lowlevel.checkpoint_if_cancelled()

            settled = graph.scene.progress.settled
            state = "settled" if settled else "running"
            self.report(state=state, tasks=crew.spawned, per_vertex=crew.per_vertex)
            self.steps_left -= 1
            if not self.steps_left or (settled and self.steps_left < math.inf):
                return self.stop()
            if self.arrangement.pace and self.paced:
                await trio.sleep_until(next_step)

    def stop(self, failure: Exception | None = None) -> None:
        self.steps_left = 0
        self.report(state="paused", failure=failure)

    def report(self, **news: Any) -> None:
        status = replace(self.status, **news)
        if status != self.status:
            self.status = status
            self.wiring.status.publish(status)


def first_cause(failure: Any) -> Any:
    """A nursery reports its children's errors as a group; one of them is enough to show."""
    while isinstance(failure, BaseExceptionGroup):
        failure = failure.exceptions[0]
    return failure

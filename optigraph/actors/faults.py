"""Faults that a learner can inject into the real tasks."""

from collections.abc import Callable

import trio

from optigraph.errors import OptigraphError

SLOW_SECONDS = 1.5


class Faults:
    def __init__(self) -> None:
        self.slow: int | None = None  # This vertex's task sleeps before it answers.
        self.failing: int | None = None  # This vertex's task raises, once.
        self.deadlock = False
        self._changed = trio.Event()

    async def delay(self) -> None:
        await trio.sleep(SLOW_SECONDS)

    def maybe_fail(self, name: str, vertex: int | None) -> None:
        if vertex is not None and vertex == self.failing:
            self.failing = None
            raise OptigraphError(f"the task of {name} raised an error, as you asked")

    async def join_first(self, any_alive: Callable[[], bool]) -> None:
        """The classic mistake: wait for the workers to end before reading the channel that they fill."""
        while self.deadlock and any_alive():
            self._changed = trio.Event()
            await self._changed.wait()

    def end_deadlock(self) -> None:
        self.deadlock = False
        self._changed.set()

    def notice_ending(self) -> None:
        self._changed.set()

"""Values that the views want on every frame, and that take too long to compute in one."""

import time
from collections.abc import Callable, Hashable
from typing import Generic

import trio

from optigraph.actors.threads import Result, in_background
from optigraph.editor.state.jobs import Jobs
from optigraph.errors import OptigraphError

TASK_NAME = "deriving"


class Derived(Generic[Result]):
    """A value computed on a thread from changing input. One runs at a time, and the newest input wins."""

    def __init__(self, jobs: Jobs, rest: float = 0.0) -> None:
        self._jobs = jobs
        self._rest = rest  # As a multiple of the time that computing took, so that it never hogs a core.
        self._key: Hashable = None
        self._busy = False
        self.value: Result | None = None
        self.error = ""

    def want(self, key: Hashable, work: Callable[[], Result]) -> Result | None:
        """The newest value, which may lag. Unless it was made for `key`, another is begun."""
        if key != self._key and not self._busy:
            self._key, self._busy = key, True
            self._jobs.nursery.start_soon(self._compute, work, name=TASK_NAME)
        return self.value

    async def _compute(self, work: Callable[[], Result]) -> None:
        began = time.monotonic()
        try:
            self.value, self.error = await in_background(work), ""
        except (OptigraphError, MemoryError) as error:
            self.value, self.error = None, str(error) or "There is not enough memory."
        self._jobs.finished += 1
        await trio.sleep(min(self._rest * (time.monotonic() - began), 1.0))
        self._busy = False
        self._jobs.finished += 1


class Identity:
    """A key that compares by identity, and keeps its object alive so that the identity stays its own."""

    def __init__(self, value: object) -> None:
        self.value = value

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Identity) and other.value is self.value

    def __hash__(self) -> int:
        return id(self.value)

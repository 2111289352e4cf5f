"""Slow work that must not freeze the window."""

import time
from collections.abc import Awaitable, Callable, Hashable
from dataclasses import dataclass, field
from typing import Generic, TypeVar

import trio

from optigraph.actors.threads import in_background
from optigraph.editor.state.notices import Notices
from optigraph.errors import OptigraphError

Result = TypeVar("Result")


@dataclass(eq=False)
class Job:
    title: str
    exclusive: bool  # It will replace the graph, so edits have to wait.
    vital: bool  # It writes a file, so closing the window has to wait.
    scope: trio.CancelScope = field(default_factory=trio.CancelScope)
    began: float = field(default_factory=time.monotonic)
    detail: str = ""


class Jobs:
    def __init__(self, nursery: trio.Nursery, notices: Notices) -> None:
        self.nursery, self._notices = nursery, notices
        self.running: list[Job] = []
        self.unannounced = 0  # Quiet work under way, which shows no progress.
        self.finished = 0  # Grows whenever there is something new to draw.

    @property
    def exclusive(self) -> Job | None:
        return next((job for job in reversed(self.running) if job.exclusive), None)

    def start(
        self,
        title: str,
        work: Callable[[], Result],
        done: Callable[[Result], object],
        exclusive: bool = False,
        vital: bool = False,
    ) -> Job:
        """Call `work` on a thread, and then `done` with its result unless it failed or was cancelled."""
        return self.start_async(title, lambda: in_background(work), done, exclusive, vital)

    def start_async(
        self,
        title: str,
        work: Callable[[], Awaitable[Result]],
        done: Callable[[Result], object],
        exclusive: bool = False,
        vital: bool = False,
    ) -> Job:
        if exclusive and self.exclusive is not None:
            self.exclusive.scope.cancel()
        job = Job(title, exclusive, vital)

        async def run() -> None:
            try:
                with job.scope:
                    done(await work())
            except OptigraphError as error:
                self._notices.warn(error)
            except MemoryError:
                self._notices.warn(f"{title} ran out of memory.")
            finally:
                self.running.remove(job)
                self.finished += 1

        self.running.append(job)
        self.nursery.start_soon(run)
        return job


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
            self._jobs.unannounced += 1
            self._jobs.nursery.start_soon(self._compute, work)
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
        self._jobs.unannounced -= 1
        self._jobs.finished += 1


class Identity:
    """A key that compares by identity, and keeps its object alive so that the identity stays its own."""

    def __init__(self, value: object) -> None:
        self.value = value

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Identity) and other.value is self.value

    def __hash__(self) -> int:
        return id(self.value)

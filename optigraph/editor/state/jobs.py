"""Slow work that must not freeze the window."""

import time
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field

import trio

from optigraph.actors.threads import Result, in_background
from optigraph.editor.state.notices import Notices
from optigraph.errors import OptigraphError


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

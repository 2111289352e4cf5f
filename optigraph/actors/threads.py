"""Worker threads for kernels, which release the GIL and so use every core."""

import os
import time
from collections.abc import Callable
from typing import Any, TypeVar

import trio

Result = TypeVar("Result")


def thread_count() -> int:
    """OPTIGRAPH_THREADS, or else the number of cores that this process may use."""
    wanted = os.environ.get("OPTIGRAPH_THREADS", "")
    if wanted.isdecimal() and int(wanted) > 0:
        return int(wanted)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def timed(
    function: Callable[..., Result], *args: Any, clock: Callable[[], float] = time.thread_time
) -> tuple[Result, float]:
    """A function's result and its processor time, which leaves out any wait for the GIL or a core.

    That clock takes microseconds to read, so give another for a call that is shorter still.
    """
    began = clock()
    return function(*args), clock() - began


_limiter: trio.lowlevel.RunVar[trio.CapacityLimiter] = trio.lowlevel.RunVar("kernel threads")


async def in_thread(function: Callable[..., Result], *args: Any) -> Result:
    """Run a kernel on one of `thread_count()` threads."""
    try:
        limiter = _limiter.get()
    except LookupError:
        _limiter.set(limiter := trio.CapacityLimiter(thread_count()))
    return await trio.to_thread.run_sync(function, *args, abandon_on_cancel=True, limiter=limiter)


async def in_background(function: Callable[..., Result], *args: Any) -> Result:
    """Run a slow job beside the kernels. It changes nothing shared, so cancelling need not wait for it."""
    return await trio.to_thread.run_sync(function, *args, abandon_on_cancel=True)

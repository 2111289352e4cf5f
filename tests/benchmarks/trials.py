"""Time and peak memory of a layout, each taken in a process of its own."""

import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import NamedTuple

import numpy as np
import peers

_LONG = 3.0  # Seconds. A run that takes longer is not repeated.


class Trial(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    positions: np.ndarray


def trial(method, count, pairs, repeats=3):
    """The quickest of some warm runs of one of our algorithms or of a function in `peers`."""
    with ProcessPoolExecutor(1, get_context("forkserver")) as process:
        return process.submit(_run, method, count, pairs, repeats).result()


def verdict(name, value, most, shown="{:.3f}"):
    print(
        f"{name}: {shown.format(value)}, target {shown.format(most)}: {'met' if value <= most else 'MISSED'}"
    )


def _run(method, count, pairs, repeats):
    if method != "sfdp":
        path = np.stack((np.arange(2099), np.arange(1, 2100)), axis=1)
        # Ours compile or load their kernels, which differ for small graphs and big ones; peers only import.
        for size in (20,) if hasattr(peers, method) else (20, 2100):
            _timed(method, size, path[: size - 1])
    runs = [_timed(method, count, pairs)]
    while len(runs) < repeats and runs[0].seconds < _LONG:
        runs.append(_timed(method, count, pairs))
    return min(runs, key=lambda run: run.seconds)


def _timed(method, count, pairs):
    if hasattr(peers, method):
        layout, arguments = getattr(peers, method), (count, pairs)
    else:
        # A new Graph each time, so that nothing derived from it is left from the run before.
        import optigraph

        layout, arguments = optigraph.layout, (optigraph.Graph.from_edges(pairs, count), method)
    whose = resource.RUSAGE_CHILDREN if method == "sfdp" else resource.RUSAGE_SELF
    before, began = resource.getrusage(whose), time.perf_counter()
    result = layout(*arguments)
    seconds, after = time.perf_counter() - began, resource.getrusage(whose)
    cpu_seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    megabytes = after.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Trial(seconds, cpu_seconds, megabytes, getattr(result, "positions", result))

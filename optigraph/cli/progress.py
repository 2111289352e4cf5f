"""The progress bar of a layout."""

import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from tqdm import tqdm

from optigraph.actions.console import Observer
from optigraph.graph.graph import Graph

_COUNTED = "{desc} |{bar:20}| step {n} of at most {total} [{elapsed}]"
_OPEN_ENDED = "{desc} step {n} [{elapsed}]"
_TRACK, _SLIDER = 20, "###"


@contextmanager
def progress_bar(steps: int | None) -> Iterator[Observer]:
    """Redraw from a thread, so that the clock also runs while kernels compile."""
    tqdm.set_lock(threading.RLock())  # Its own lock is shared between processes, and slow to make.
    finished = threading.Event()
    first_step: int | None = None

    def observe(graph: Graph) -> None:
        nonlocal first_step
        if first_step is None:
            first_step = graph.scene.progress.step
        bar.n = min(graph.scene.progress.step - first_step, steps or 2**62)

    def caption(frame: int, step: int) -> str:
        doing = "laying out" if step else "preparing"
        # Nobody knows how many steps a run needs to settle, so without a bound the bar sweeps.
        room = _TRACK - len(_SLIDER)
        slider = " " * (room - abs(frame % (2 * room) - room)) + _SLIDER
        return doing if steps else f"{doing} |{slider:{_TRACK}}|"

    def redraw() -> None:
        frame = 0
        while not finished.wait(0.1):
            frame += 1
            bar.set_description_str(caption(frame, bar.n))

    shape = _COUNTED if steps else _OPEN_ENDED
    columns, rows = shutil.get_terminal_size()  # Some terminals report no size, and tqdm then draws nothing.
    with tqdm(
        desc=caption(0, 0), total=steps or None, bar_format=shape, leave=False, ncols=columns, nrows=rows
    ) as bar:
        painter = threading.Thread(target=redraw, name="progress bar", daemon=True)
        painter.start()
        try:
            yield observe
        finally:
            finished.set()
            painter.join()

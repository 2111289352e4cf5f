"""Running a command as a whole process: a quick start, a quick end, and a Ctrl+C that never waits.

Python delivers Ctrl+C only to the main thread, and only between bytecodes: never inside the compiler or
a kernel. So the command gets a thread of its own, and the main thread waits, or shows the window.
"""

import gc
import os
import signal
import threading
from collections.abc import Callable
from queue import Empty, SimpleQueue
from typing import Any, NoReturn, TypeVar

from optigraph.actions.outputs import Outputs
from optigraph.cli.terminal import Terminal

Result = TypeVar("Result")
INTERRUPTED = 130
_Errand = Callable[[], None]


def run_as_process(command: Callable[[], int], terminal: Terminal, outputs: Outputs) -> int:
    # Importing numba makes a great many objects that live for ever; searching them for garbage, over
    # and over and once more at exit, would add half to the time of a short command.
    gc.set_threshold(200_000)
    errands: SimpleQueue[_Errand | None] = SimpleQueue()
    codes: list[int] = []

    def on_main_thread(function: Callable[[], Result]) -> Result:
        from concurrent.futures import Future

        answer: Future[Any] = Future()

        def errand() -> None:
            gc.set_threshold(10_000)  # Shorter pauses, now that there are frames to draw.
            try:
                answer.set_result(function())
            except Exception as error:
                answer.set_exception(error)

        errands.put(errand)
        return answer.result()

    def work() -> None:
        try:
            codes.append(command())
        finally:
            errands.put(None)

    terminal.on_main_thread = on_main_thread
    try:
        threading.Thread(target=work, name="command", daemon=True).start()
        _serve(errands)
    except* KeyboardInterrupt:
        _abandon(terminal, outputs)
    gc.freeze()
    return codes[0] if codes else 1


def _serve(errands: "SimpleQueue[_Errand | None]") -> None:
    while True:
        try:
            errand = errands.get(timeout=0.1)  # On Windows, Ctrl+C cannot break a wait without end.
        except Empty:
            continue
        if errand is None:
            return
        errand()


def _abandon(terminal: Terminal, outputs: Outputs) -> NoReturn:
    """End without waiting for threads that may be deep in compiled code."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        outputs.abandon()
        terminal.note("interrupted")
    finally:
        os._exit(INTERRUPTED)

"""Running a command as a whole process: a quick start, a quick end, and a Ctrl+C that never waits.

Python delivers Ctrl+C only to the main thread, and only between bytecodes: never inside the compiler or
a kernel. So the command gets a thread of its own, and the main thread waits, or shows the window.
"""

import gc
import os
import signal
import threading
from collections.abc import Callable
from typing import NoReturn

from optigraph.actions.outputs import Outputs
from optigraph.cli.main_thread import WaitingMainThread
from optigraph.cli.terminal import Terminal

INTERRUPTED = 130


def run_as_process(command: Callable[[], int], terminal: Terminal, outputs: Outputs) -> int:
    # Importing numba makes a great many objects that live for ever; searching them for garbage, over
    # and over and once more at exit, would add half to the time of a short command.
    gc.set_threshold(200_000)
    terminal.main_thread = main_thread = WaitingMainThread()
    codes: list[int] = []

    def work() -> None:
        try:
            codes.append(command())
        finally:
            main_thread.dismiss()

    try:
        threading.Thread(target=work, name="command", daemon=True).start()
        main_thread.serve()
    except* KeyboardInterrupt:
        _abandon(terminal, outputs)
    gc.freeze()
    return codes[0] if codes else 1


def _abandon(terminal: Terminal, outputs: Outputs) -> NoReturn:
    """End without waiting for threads that may be deep in compiled code."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        outputs.abandon()
        terminal.note("interrupted")
    finally:
        os._exit(INTERRUPTED)

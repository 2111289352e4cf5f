"""What only the main thread may do: set a signal's handler and, on macOS and Windows, open a window."""

import gc
import signal
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial
from queue import Empty, SimpleQueue
from typing import TypeVar

Result = TypeVar("Result")


class MainThread:
    """For a command that another program calls: it stays on that one's thread, and leaves signals alone."""

    def show_window(self, window: Callable[[], Result]) -> Result:
        return window()

    def abrupt_interrupts(self) -> AbstractContextManager[None]:
        return nullcontext()


class WaitingMainThread(MainThread):
    """For a command that is the whole process: the main thread waits, and runs the command's errands."""

    def __init__(self) -> None:
        self._errands: SimpleQueue[Callable[[], None] | None] = SimpleQueue()

    def serve(self) -> None:
        while True:
            try:
                errand = self._errands.get(timeout=0.1)  # On Windows, Ctrl+C cannot break a wait without end.
            except Empty:
                continue
            if errand is None:
                return
            errand()

    def dismiss(self) -> None:
        self._errands.put(None)

    def show_window(self, window: Callable[[], Result]) -> Result:
        gc.set_threshold(10_000)  # Shorter pauses than a command's, now that there are frames to draw.
        return self._call(window)

    @contextmanager
    def abrupt_interrupts(self) -> Iterator[None]:
        handler = signal.getsignal(signal.SIGINT)
        abrupt = signal.SIG_DFL if handler is signal.default_int_handler else handler  # It may be ignored.
        self._call(partial(signal.signal, signal.SIGINT, abrupt))
        try:
            yield
        finally:
            self._call(partial(signal.signal, signal.SIGINT, handler))

    def _call(self, function: Callable[[], Result]) -> Result:
        from concurrent.futures import Future

        answer: Future[Result] = Future()

        def errand() -> None:
            try:
                answer.set_result(function())
            except Exception as error:
                answer.set_exception(error)

        self._errands.put(errand)
        return answer.result()

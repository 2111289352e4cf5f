"""The command line's console: results on standard output, all else on standard error."""

import os
import sys
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import partial
from typing import TYPE_CHECKING

from optigraph.actions.console import Console, Observer
from optigraph.cli.main_thread import MainThread
from optigraph.errors import OptigraphError

if TYPE_CHECKING:
    from optigraph.graph.graph import Graph

_CLEAR_LINE = "\r\x1b[K"


class Terminal(Console):
    def __init__(self) -> None:
        self.main_thread = MainThread()
        self._bar_is_shown = False

    def say(self, text: str) -> None:
        encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
        self.send(text.encode(encoding, "backslashreplace"))

    def note(self, text: str) -> None:
        if sys.stderr is not None:
            with suppress(OSError):
                sys.stderr.write(f"{_CLEAR_LINE * self._bar_is_shown}optigraph: {text}\n")
                sys.stderr.flush()

    def send(self, data: bytes) -> None:
        if sys.stdout is None:
            raise OptigraphError("standard output is closed")
        try:
            sys.stdout.flush()
            if hasattr(sys.stdout, "buffer"):
                sys.stdout.buffer.write(data)
            else:
                sys.stdout.write(data.decode(errors="replace"))
            sys.stdout.flush()
        except BrokenPipeError:  # As in `| head`: the reader has all it wants, and files are still written.
            self._close_output()
        except OSError as error:
            self._close_output()
            raise OptigraphError(f"cannot write to standard output: {error.strerror}") from None

    def _close_output(self) -> None:
        """Let what is still buffered go nowhere, or Python would complain of it at exit."""
        with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), sys.stdout.fileno())

    def receive(self, most: int) -> bytes:
        if sys.stdin is None:
            raise OptigraphError("standard input is closed")
        return sys.stdin.buffer.read(most) if hasattr(sys.stdin, "buffer") else sys.stdin.read(most).encode()

    def progress(self, steps: int | None) -> AbstractContextManager[Observer | None]:
        if sys.stderr is None or not sys.stderr.isatty():
            return nullcontext()
        from optigraph.cli.progress import progress_bar

        self._bar_is_shown = True
        return progress_bar(steps)

    def abrupt_interrupts(self) -> AbstractContextManager[None]:
        return self.main_thread.abrupt_interrupts()

    def edit(self, graph: "Graph") -> "Graph":
        from optigraph.editor import edit

        return self.main_thread.show_window(partial(edit, graph))

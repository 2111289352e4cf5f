"""What commands and actions may ask of the program that runs them."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from optigraph.graph.graph import Graph

Observer = Callable[["Graph"], None]


class Console(ABC):
    @abstractmethod
    def say(self, text: str) -> None:
        """Show a result. The text brings its own line ends."""

    @abstractmethod
    def note(self, text: str) -> None:
        """Show a one-line message, apart from the results."""

    @abstractmethod
    def send(self, data: bytes) -> None:
        """Write to the file named `-`."""

    @abstractmethod
    def receive(self, most: int) -> bytes:
        """Read the file named `-`, up to this many bytes."""

    @abstractmethod
    def edit(self, graph: "Graph") -> "Graph":
        """Open the editor, and return the graph as it is when the window closes."""

    def progress(self, steps: int | None) -> AbstractContextManager[Observer | None]:
        """Show how a layout of at most this many steps is going, if there is somebody to see it."""
        return nullcontext()

    def abrupt_interrupts(self) -> AbstractContextManager[None]:
        """Meanwhile there is nothing to undo, so Ctrl+C may end the program without asking Python."""
        return nullcontext()

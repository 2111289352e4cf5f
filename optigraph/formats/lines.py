"""Line numbers for messages."""

import re
from collections.abc import Iterator
from types import TracebackType

from optigraph.errors import OptigraphError


class Place:
    """Where a reader is. Inside `with place:`, an error that names no line gets this one."""

    def __init__(self, text: str = "") -> None:
        self.line = 1
        self._text = text
        self._offset = 0

    def move_to(self, offset: int) -> int:
        """Go to a character of the text and return its line. Only the distance moved costs time."""
        if offset >= self._offset:
            self.line += self._text.count("\n", self._offset, offset)
        else:
            self.line -= self._text.count("\n", offset, self._offset)
        self._offset = offset
        return self.line

    def __enter__(self) -> "Place":
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        if isinstance(error, OptigraphError) and error.line is None:
            error.line = self.line or None  # Zero stands for an unknown line.


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines one at a time, counted from 1. Unlike str.splitlines, only "\\n" ends one."""
    return enumerate((line[0] for line in re.finditer(r"(?m)^.*", text)), 1)

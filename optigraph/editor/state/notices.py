"""Short messages for the user."""

import time
from dataclasses import dataclass

_MOST = 3


@dataclass(frozen=True)
class Notice:
    text: str
    is_error: bool
    until: float


class Notices:
    def __init__(self) -> None:
        self.shown: list[Notice] = []

    def say(self, text: str) -> None:
        self._add(Notice(text, False, time.monotonic() + 3 + len(text) / 20))

    def warn(self, problem: object) -> None:
        """An error stays until it is dismissed or pushed out, or long enough to be read twice."""
        text = str(problem)
        self._add(Notice(text, True, time.monotonic() + 12 + len(text) / 10))

    def dismiss(self, notice: Notice) -> None:
        self.shown = [other for other in self.shown if other is not notice]

    def expire(self) -> bool:
        """Drop old notices, and say whether there were any."""
        count, self.shown = len(self.shown), [one for one in self.shown if one.until > time.monotonic()]
        return len(self.shown) < count

    def _add(self, notice: Notice) -> None:
        self.shown = [*(other for other in self.shown if other.text != notice.text), notice][-_MOST:]

"""The errors that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches


class OptigraphError(Exception):
    """Bad input. The message names the cause and, where they are known, the file and the line."""

    def __init__(self, cause: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.file = file
        self.line = line

    def __str__(self) -> str:
        place = [part for part in (self.file, self.line and f"line {self.line}") if part]
        return f"{', '.join(place)}: {self.cause}" if place else self.cause


class UsageError(OptigraphError):
    """The request is wrong, whatever the graph: an unknown name, or a value out of range."""


def nearest_name(name: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    """The known name that this one is most likely a slip for, whatever their letter case."""
    by_lower_case = {each.lower(): each for each in known}
    nearest = get_close_matches(name.lower(), by_lower_case, n=1, cutoff=likeness)
    return by_lower_case[nearest[0]] if nearest else None


def unknown_name(kind: str, name: str, known: Iterable[str]) -> UsageError:
    """The error for a mistyped name, with the nearest known one."""
    names = list(known)
    nearest = nearest_name(name, names, 0.5 if len(name) <= 3 else 0.6)  # In a short name, a slip is half.
    hint = f"Did you mean '{nearest}'? " if nearest else ""
    return UsageError(f"unknown {kind} '{name}'. {hint}Choose from: {', '.join(names) or 'none'}.")

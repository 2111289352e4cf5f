"""What the user may tell a reader about an ambiguous file."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """None leaves the choice to the reader, which then says what it assumed."""

    encoding: str | None = None
    separator: str | None = None
    header: bool | None = None
    directed: bool | None = None

"""Edges written with an arrow between their names: `a -> b`, or without the spaces."""

import re

from optigraph.errors import OptigraphError
from optigraph.formats.edge_list.header import named_ends
from optigraph.formats.values import as_number, shown

ARROWS = {"->": True, "-->": True, "→": True, "--": False, "-": False, "<->": False}  # Whether directed.
# A lone hyphen is too common in names to count as an arrow, unless it stands between spaces.
_ARROW = re.compile(r"(<->|-->|->|--|→)")
_NAME = re.compile(r"[^\s<>-](?:[^\s<>]*[^\s<>-])?")


def uses_arrows(table: list[list[str]], spaces_stated: bool) -> bool:
    """A name may hold `--` too, so an arrow without spaces counts only where it makes better sense."""
    if not table or (named_ends(table[0]) and not with_arrow_apart(table[0])):
        return False
    if all(map(_has_spaced_arrow, table[-3:])):
        return True
    if any(len(cells) == 1 and with_arrow_apart(cells) for cells in table):
        return True
    # `a->b 2` could be an edge from "a->b" to "2", but hardly in every row.
    return not spaces_stated and all(
        (apart := with_arrow_apart(cells)) and all(as_number(cell) is not None for cell in apart[3:])
        for cells in table
    )


def with_arrow_apart(cells: list[str]) -> list[str] | None:
    """The row with its arrow as the second cell, if it clearly starts with name, arrow and name."""
    if _has_spaced_arrow(cells):
        return cells
    for count in (1, 2):  # Two for `a ->b` and `a-> b`.
        parts = [part.strip() for part in _ARROW.split(" ".join(cells[:count]))]
        if len(parts) == 3 and _NAME.fullmatch(parts[0]) and _NAME.fullmatch(parts[2]):
            return parts + cells[count:]
    return None


def take_arrow(cells: list[str]) -> bool | None:
    """Remove a row's arrow, and return whether it was a directed one. None if there is no arrow."""
    apart = with_arrow_apart(cells)
    is_chain = apart is not None and len(apart) > 3 and _ARROW.match(apart[3])
    if is_chain or (apart is None and any(map(_ARROW.search, cells))):
        raise OptigraphError(
            f"{shown(' '.join(cells))} is not clearly one edge; write it as a -> b, with spaces around "
            "the arrow, and names with spaces in quotes"
        )
    if apart is None:
        return None
    cells[:] = apart
    return ARROWS[cells.pop(1)]


def _has_spaced_arrow(cells: list[str]) -> bool:
    return len(cells) > 2 and cells[1] in ARROWS

"""The `id` attribute of edges, in formats that have a place for it or demand one."""

import re
from collections.abc import Sequence
from typing import Any

from optigraph.formats.values import as_text, unused

_STAND_IN = re.compile(r"(_[0-9]+)+")


def take_edge_ids(columns: dict[str, Any], allow_gaps: bool = False) -> tuple[Any, ...]:
    """Remove and return the `id` column if it can name the edges: all text, and no two alike."""
    ids = [name for name in columns.get("id", ()) if name is not None or not allow_gaps]
    all_text = all(isinstance(name, str) and not is_stand_in(name) for name in ids)
    return columns.pop("id", ()) if all_text and len(set(ids)) == len(ids) else ()


def with_stand_ins(ids: Sequence[Any]) -> list[str]:
    """Each edge's id; or `_7`, say, for the seventh edge if it has none, or one that is taken."""
    firsts: dict[str, int] = {}
    for row, name in enumerate(ids):
        if name is not None:
            firsts.setdefault(as_text(name), row)
    named = {row: name for name, row in firsts.items()}
    return [named[row] if row in named else unused(f"_{row + 1}", firsts) for row in range(len(ids))]


def is_stand_in(name: str) -> bool:
    """Whether the name is one that we made up, which reading does not keep."""
    return bool(_STAND_IN.fullmatch(name))

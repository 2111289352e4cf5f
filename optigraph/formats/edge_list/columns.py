"""Giving a type to the cells of an attribute column."""

import re
import unicodedata
from collections.abc import Callable
from typing import Any

from optigraph.formats.values import as_number, number_or_text, shown

_TEXT_COLUMNS = ("label", "id", "color", "shape")
MISSING = frozenset({"", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None", "-"})
_GAP = "[ '’]"
_WITH_POINT = re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:(?:,|{_GAP})\d{{3}})+(?:\.\d+)?")
_WITH_COMMA = re.compile(rf"[-+]?(?:[1-9]\d{{0,2}}(?:(?:\.|{_GAP})\d{{3}})+|\d+)(?:,\d+(?:[eE][-+]?\d+)?)?")


def typed_column(name: str, cells: list[str], separator: str, note: Callable[[str], None]) -> list[Any]:
    """Numbers or truths if the whole column reads as such, and otherwise text."""
    present = set(cells) - MISSING
    readings: dict[str, Any] | None = None
    if present and name not in _TEXT_COLUMNS:
        readings = _truths(present) or _numbers(name, present, separator, note)
    if readings is not None:
        return list(map(readings.get, cells))
    if name == "weight" and present:
        odd = next(cell for cell in cells if cell in present and as_number(cell) is None)
        note(f"The weight {shown(odd)} is not a number, so it was kept as text.")
        return [number_or_text(cell) if cell else None for cell in cells]
    return [cell or None for cell in cells]


def _truths(cells: set[str]) -> dict[str, Any] | None:
    if all(cell.lower() in ("true", "false") for cell in cells):
        return {cell: cell.lower() == "true" for cell in cells}
    return None


def _numbers(
    name: str, cells: set[str], separator: str, note: Callable[[str], None]
) -> dict[str, Any] | None:
    number = as_number if name == "weight" else number_or_text
    with_point = _readings(cells, number, _WITH_POINT, ".")
    with_comma = _readings(cells, number, _WITH_COMMA, ",")
    if with_point is None or with_comma is None or with_point == with_comma:
        return with_point or with_comma
    # 1,234 and 1.234 can be read either way. A lone mark is a decimal one, except for a comma in CSV.
    doubtful = min(cell for cell in cells if with_point[cell] != with_comma[cell])
    chosen = with_comma if "," in doubtful and separator != "," else with_point
    if "," in doubtful or separator == ";":
        note(f"In {shown(name)}, {doubtful} was read as {chosen[doubtful]}; remove any thousands separators.")
    return chosen


def _readings(
    cells: set[str], number: Callable[[str], Any], spelling: re.Pattern[str], decimal_mark: str
) -> dict[str, Any] | None:
    """Each cell's number under one convention, if all of them follow it."""
    readings = {}
    for cell in cells:
        plain = cell if cell.isascii() else unicodedata.normalize("NFKC", cell).replace("\u2212", "-")
        if spelling.fullmatch(plain):
            plain = re.sub(rf"[^-+\deE{decimal_mark}]", "", plain).replace(",", ".")
        elif decimal_mark == "," and "." in plain:
            return None
        readings[cell] = number(plain)
        if not isinstance(readings[cell], int | float):
            return None
    return readings

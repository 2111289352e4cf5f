"""Writing XML for GraphML and GEXF."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from optigraph.formats.values import as_text, fits_a_float, respelt
from optigraph.formats.writing import Losses

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SPECIAL = re.compile('[&<>"\t\n\r]')
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}


def type_of(name: str, values: Iterable[Any], losses: Losses) -> str:
    """The type to declare for a column."""
    present = [value for value in values if value is not None]
    kinds = set(map(type, present))
    if kinds == {bool}:
        return "boolean"
    if kinds == {int} and max(map(abs, present)) < 2**63:
        return "long"
    if present and all(map(fits_a_float, present)):
        return "double"
    if not all(isinstance(value, str) for value in present):
        losses.made_text(name)
    return "string"


def escaped(value: Any, losses: Losses) -> str:
    """A value as it stands between tags or in double quotes."""
    return _SPECIAL.sub(lambda special: _ESCAPES[special[0]], _permitted(as_text(value), losses))


def escaped_ids(ids: Sequence[str], losses: Losses) -> list[str]:
    """Ids that stay different, even where a character had to be replaced."""
    return [escaped(name, losses) for name in respelt(ids, lambda name: _permitted(name, losses))]


def _permitted(text: str, losses: Losses) -> str:
    permitted, count = _FORBIDDEN.subn("\ufffd", text)
    losses.drop("control characters", count)
    return permitted

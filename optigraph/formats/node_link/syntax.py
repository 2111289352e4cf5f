"""JSON text: parsing it within the limits, and finding the line of an item afterwards."""

import json
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from optigraph.errors import OptigraphError
from optigraph.formats.limits import MAX_NESTING, check_nesting
from optigraph.formats.lines import Place
from optigraph.formats.values import shown

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_TOKEN = re.compile(rf"(?P<string>{_STRING.pattern})(?P<colon>\s*+:)?|(?P<digits>\d++)|[{{}}]", re.DOTALL)
_GAP = re.compile(r"[\s,:]*")
_DECODER = json.JSONDecoder(strict=False)  # A tab or a line break in a string can mean only itself.


def parse(text: str) -> Any:
    _check_depth(text)
    try:
        return json.loads(text, strict=False, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        cause = (
            "the text ends too early" if error.pos >= len(text.rstrip()) else error.msg.removesuffix(" at")
        )
        raise OptigraphError(
            f"not valid JSON at column {error.colno}: {cause[0].lower()}{cause[1:]}", line=error.lineno
        ) from None
    except _RepeatedKey as repeated:
        cause = f"an object has two different values for {shown(repeated.args[0])}"
        raise OptigraphError(cause, line=_line_of_repeat(text, repeated.args[0])) from None
    except ValueError:
        longest = max(_TOKEN.finditer(text), key=lambda token: len(token["digits"] or ""))
        line = Place(text).move_to(longest.start())
        raise OptigraphError("a number has thousands of digits", line=line) from None


class _RepeatedKey(Exception):
    """JSON parsers keep the last of two equal keys, which would lose vertices without a word."""


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        for key, value in pairs:
            if value is not record[key] and value != record[key]:
                raise _RepeatedKey(key)
    return record


def _line_of_repeat(text: str, key: str) -> int | None:
    """The first line on which an object has this key for the second time."""
    has_key: list[bool] = []  # For each object that is open.
    for token in _TOKEN.finditer(text):
        if token[0] == "{":
            has_key.append(False)
        elif token[0] == "}":
            has_key.pop()
        elif token["colon"] and _DECODER.decode(token["string"]) == key:
            if has_key[-1]:
                return Place(text).move_to(token.start())
            has_key[-1] = True
    return None


def _check_depth(text: str) -> None:
    codes = np.frombuffer(_STRING.sub("", text).encode("ascii", "ignore"), np.uint8)
    marks = codes[np.isin(codes, np.frombuffer(b"[]{}\n", np.uint8), kind="table")]
    steps = np.zeros(128, np.int8)
    steps[list(b"[{")], steps[list(b"]}")] = 1, -1
    too_deep = np.cumsum(steps[marks], dtype=np.int32) > MAX_NESTING
    if too_deep.any():
        line_breaks = int((marks[: too_deep.argmax()] == ord("\n")).sum())
        check_nesting(MAX_NESTING + 1, line=line_breaks + 1)


def line_of(text: str, path: Sequence[str | int]) -> int:
    """The line where a value starts in valid JSON. Each step is a key, or the number of an item.

    A step that leads nowhere is passed over.
    """
    offset = _after_gap(text, 0)
    for step in path:
        offset = _step_into(text, offset, step) or offset
    return Place(text).move_to(offset)


def _step_into(text: str, offset: int, step: str | int) -> int | None:
    if text[offset] not in "[{":
        return None
    in_object = text[offset] == "{"
    offset, number = _after_gap(text, offset + 1), 0
    while text[offset] not in "]}":
        key = None
        if in_object:
            key, end = _DECODER.raw_decode(text, offset)
            offset = _after_gap(text, end)
        if step in (key, number):
            return offset
        offset, number = _after_gap(text, _DECODER.raw_decode(text, offset)[1]), number + 1
    return None


def _after_gap(text: str, offset: int) -> int:
    gap = _GAP.match(text, offset)
    return gap.end() if gap else offset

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
    except ValueError:
        raise OptigraphError("a number has thousands of digits") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        # JSON parsers keep the last of two equal keys, which would lose vertices without a word.
        for key, value in pairs:
            if value is not record[key] and value != record[key]:
                raise OptigraphError(f"an object has two different values for {shown(key)}")
    return record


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
    """The line where a value starts in valid JSON. Each step is a key, or the number of an item."""

    def skip(offset: int) -> int:
        gap = _GAP.match(text, offset)
        return gap.end() if gap else offset

    offset = skip(0)
    for step in path:
        in_object = text[offset] == "{"
        offset, number = skip(offset + 1), 0
        while text[offset] not in "]}":
            key = None
            if in_object:
                key, end = _DECODER.raw_decode(text, offset)
                offset = skip(end)
            if step in (key, number):
                break
            offset, number = skip(_DECODER.raw_decode(text, offset)[1]), number + 1
    return Place(text).move_to(offset)

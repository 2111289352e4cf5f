"""GML text: keys and values, where a value is a number, a string or a list of more keys and values."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from optigraph.errors import OptigraphError
from optigraph.formats.limits import check_nesting
from optigraph.formats.lines import Place
from optigraph.formats.values import NOT_FINITE, as_number, shown, without_entities

Record = dict[str, Any]  # A key that is repeated has a list of its values.
Taker = Callable[[Record, int], None]  # Gets a node or an edge, and its line.

_GAP = r"\s*+(?:\#[^\n]*+\s*+)*+"
_ENTRY = r"""{gap} (?:
    (?P<key>[^\W\d][^\s\[\]"\\]*+(?!\\)) {gap}
        (?: (?P<integer>-?\d{{1,18}})(?=[\s\]]) | (?P<open>\[)
          | "(?P<string>{string})" | (?P<word>[^\s\[\]"]++) )
    | (?P<close>\]) | (?P<end>\Z) | (?P<stray>\S++) )"""
STANDARD = re.compile(_ENTRY.format(gap=_GAP, string=r'[^"]*+'), re.VERBOSE)
# The specification has no escapes, but some programs write \" all the same.
BACKSLASHED = re.compile(_ENTRY.format(gap=_GAP, string=r'(?:[^"\\]++|\\.)*+'), re.VERBOSE | re.DOTALL)


def parse(text: str, dialect: re.Pattern[str], takers: Mapping[str, Taker]) -> tuple[Record, dict[str, int]]:
    """The file as a record, and the line of each outer key. Nodes and edges go to their takers instead."""
    record: Record = {}
    lines: dict[str, int] = {}
    enclosing: list[tuple[Record, str, int]] = []
    with Place(text) as place:
        for entry in dialect.finditer(text):
            kind, key = entry.lastgroup, entry["key"]
            value: Any
            if kind == "integer":
                value = int(entry[kind])
            elif kind == "open":
                enclosing.append((record, key, place.move_to(entry.start("key"))))
                check_nesting(len(enclosing))
                if len(enclosing) == 3 and key in takers and enclosing[1][1] in takers:
                    raise _unclosed(f"the next '{key}' begins", enclosing[1])
                record = {}
                continue
            elif kind == "close" and enclosing:
                value = record
                record, key, line = enclosing.pop()
                if len(enclosing) == 1 and key.lower() in takers and enclosing[0][1].lower() == "graph":
                    _hand_over(takers[key.lower()], value, line)
                    continue
                if not enclosing and key.lower() == "graph" and not text[entry.end() :].isspace():
                    takers = {}  # Any further graph has ids of its own.
            elif kind == "string":
                string = entry[kind] if dialect is STANDARD else re.sub(r'\\(["\\])', r"\1", entry[kind])
                value = without_entities(string)
            elif kind == "word":
                value = _word(entry[kind])
            elif kind == "end":
                break
            else:
                place.move_to(entry.end())
                raise OptigraphError(_complaint(text, entry))
            if len(enclosing) < 2 and key not in lines:
                lines[key] = line if kind == "close" else place.move_to(entry.start("key"))
            _add(record, key, value)
        if enclosing:
            raise _unclosed("the file ends", enclosing[-1])
    return record, lines


def _unclosed(event: str, opening: tuple[Record, str, int]) -> OptigraphError:
    _, key, line = opening
    return OptigraphError(f"{event} before this {shown(key + ' [')} is closed", line=line)


def _hand_over(take: Taker, record: Record, line: int) -> None:
    try:
        take(record, line)
    except OptigraphError as error:
        error.line = line
        raise


def _add(record: Record, key: str, value: Any) -> None:
    if key not in record:
        record[key] = value
    elif isinstance(record[key], list):
        record[key].append(value)
    else:
        record[key] = [record[key], value]


def _word(word: str) -> Any:
    """A number. Old versions of Gephi also left text unquoted, and wrote decimal commas."""
    number = as_number(word.replace(",", "."))
    if number is not None:
        return number
    return float(word) if NOT_FINITE.fullmatch(word) else word


def _complaint(text: str, entry: re.Match[str]) -> str:
    found = entry["stray"]
    if found is None:
        return "this ']' closes nothing"
    if not found.isidentifier():
        return f"expected a key such as 'node' or 'label', but found {shown(found)}"
    if text[entry.end() :].lstrip().startswith('"'):
        return f"the string after {shown(found)} has no closing quote"
    return f"the key {shown(found)} has no value"

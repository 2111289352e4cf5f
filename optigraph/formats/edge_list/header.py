"""Telling a row of column names from an edge."""

import re
from collections.abc import Sequence
from itertools import pairwise

from optigraph.formats.edge_list.columns import MISSING
from optigraph.formats.values import as_number

_SOURCES = {"source", "src", "from", "origin", "start", "tail", "sender", "parent", "citing", "ego"}
_SOURCES |= {"quelle", "von", "origen", "origine", "de"}
_TARGETS = {"target", "tgt", "dst", "dest", "destination", "to", "end", "head", "receiver", "recipient"}
_TARGETS |= {"child", "cited", "alter", "ziel", "nach", "destino", "cible", "vers"}
_SURE_PAIRS = (("source", "target"), ("from", "to"), ("src", "dst"), ("origin", "destination"))
_NUMBERED_PAIRS = tuple(
    (stem + first, stem + second) for stem in ("v", "node", "vertex", "id") for first, second in ("12", "ab")
)
_ATTRIBUTE_WORDS = {"weight", "label", "type", "value", "count", "color", "colour", "interaction", "relation"}
_LETTER_PAIRS = ("uv", "ij", "xy", "ab", "st")


def normal(cell: str) -> str:
    """`FromNodeId` and `source_id` as `from` and `source`."""
    word = re.sub(r"[\W_]", "", cell[:60].lower())
    return re.sub(r"(?<=..)(?:node|vertex)?(?:id|name)?$|^(?:node|id)(?=from|to|source|target)", "", word)


def named_ends(cells: Sequence[str]) -> tuple[int, int] | None:
    """The columns that the usual words name as source and target."""
    words = [normal(cell) for cell in cells]
    for source, target in (*_SURE_PAIRS, *_NUMBERED_PAIRS):
        if source in words and target in words:
            return words.index(source), words.index(target)
    sources = [column for column, word in enumerate(words) if word in _SOURCES]
    targets = [column for column, word in enumerate(words) if word in _TARGETS]
    return (sources[0], targets[0]) if sources and targets else None


def is_named_header(cells: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
    """A graph may well have vertices called v1 and v2, or start and end, so the other rows have a say."""
    ends = named_ends(cells)
    if ends is None:
        return False
    names = [cells[end] for end in ends]
    others = {row[end] for row in below if row != cells for end in ends if end < len(row)}
    if (normal(names[0]), normal(names[1])) in _SURE_PAIRS:
        has_number = any(map(_is_numeric, cells))  # A weight, or else a column named after a year.
        return len(others & set(names)) < (1 if has_number else 2)
    return (
        not others & set(names)
        and not _continues_series(names[0], others)
        and not any(map(_is_numeric, cells))
    )


def is_other_header(cells: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
    """Whether a first row with unfamiliar words is unlike the rows below it."""
    names = set(filter(None, cells[:2]))
    ends = {cell for row in below for cell in row[:2]}
    if not below or len(cells) < 2:
        return False
    if _are_column_numbers(cells, ends):
        return True
    over_numbers = [
        cell
        for column, cell in enumerate(cells[2:50], 2)
        if cell not in MISSING and not _is_numeric(cell) and _is_numeric_column(below, column)
    ]
    if over_numbers and not any(map(_is_numeric, cells[:2])):
        return not names & ends or any(normal(cell) in _ATTRIBUTE_WORDS for cell in over_numbers)
    if len(below) > 1 and all(map(_is_numeric, ends)):
        return not all(map(_is_numeric, names)) and not names & ends
    if names & ends or any(map(_is_numeric, cells)):
        return False
    if _is_numeric_column(below, 0) or _is_numeric_column(below, 1):
        return len(below) > 1 or all(map(_is_numeric, ends))
    values = {cell for row in below for cell in row}
    if any(normal(cell) in _ATTRIBUTE_WORDS and cell not in values for cell in cells[2:]):
        return True
    if "".join(cells[:2]).lower() in _LETTER_PAIRS and len(below) > 3 and min(map(len, ends)) > 1:
        return True
    return any(_are_twins(*pair) and not _continues_series(pair[0], values) for pair in pairwise(cells))


def _are_column_numbers(cells: Sequence[str], ends: set[str]) -> bool:
    """pandas numbers unnamed columns from 0, and leaves the one of its row numbers blank."""
    numbers = list(cells[not cells[0] :])
    is_series = len(numbers) > 1 and numbers == [str(column) for column in range(len(numbers))]
    return is_series and (not cells[0] or not any(map(_is_numeric, ends)))


def _are_twins(first: str, second: str) -> bool:
    """Such as protein1 and protein2, or gene_a and gene_b."""
    is_marked = (first[-1:] + second[-1:]).lower() in ("12", "ab") and first[:-1] == second[:-1]
    return is_marked and len(first) > 3 and not first[-2].isdigit()


def _continues_series(name: str, others: set[str]) -> bool:
    stem, ending = name[:-1].lower(), r"\d+" if name[-1:].isdigit() else r"\d+|."
    return any(
        other.lower().startswith(stem) and re.fullmatch(ending, other[len(stem) :]) for other in others
    )


def _is_numeric(cell: str) -> bool:
    return as_number(cell.replace(",", "")) is not None


def _is_numeric_column(rows: Sequence[Sequence[str]], column: int) -> bool:
    cells = [row[column] for row in rows if column < len(row) and row[column] not in MISSING]
    return bool(cells) and all(map(_is_numeric, cells))

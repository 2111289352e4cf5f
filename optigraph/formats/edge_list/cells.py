"""Splitting text into rows of cells.

The csv module does not tell which cells were quoted, and here that decides whether spaces are trimmed
and whether # starts a comment.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from optigraph.errors import OptigraphError
from optigraph.formats.limits import MAX_COLUMNS
from optigraph.formats.values import as_number

SPACES = " "  # As a separator, any run of spaces and tabs.
COMMENT_MARKS = ("#", "%", "//", "```")  # The last is the fence around text copied from a chat or a page.
_FORMULA = re.compile(r"'*(?:[=+\-@\t\r]|\Z)")
_DICTIONARY = r"\{['\"][^\n]*+"  # The attributes that networkx writes after an edge.
_TRAILING_COMMENT = re.compile(r"[ \t](?:#|%|//)(?:\s|\Z)")
_EDGE_BLANKS = " \t\xa0\u200b\ufeff"


class Row(NamedTuple):
    line: int
    cells: list[str]
    remark: str | None = None  # The whole line, if it starts like a comment.


def guarded(text: str) -> str:
    """A spreadsheet runs a cell such as =1+1, unless an apostrophe comes first."""
    is_negative_number = text[:1] == "-" and as_number(text) is not None
    return "'" + text if _FORMULA.match(text) and not is_negative_number else text


def unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell


def split_rows(text: str, separator: str) -> Iterator[Row]:
    """The rows that hold anything."""
    offset, line = 0, 1
    while offset < len(text):
        end = text.find("\n", offset)
        end = len(text) if end < 0 else end
        content = text[offset:end]
        remark = content.strip() if content.lstrip().startswith(COMMENT_MARKS) else None
        if remark or not ('"' in content or "'" in content):
            cells, lines = split_plainly(content, separator), 1
            is_empty = not any(cells)
        else:
            cells, end = _split_quoted(text, offset, separator, line)
            lines = text.count("\n", offset, end) + 1
            is_empty = not any(cells) and separator != SPACES
        if len(cells) > MAX_COLUMNS and not remark and any(cells[MAX_COLUMNS:]):
            raise OptigraphError(f"this row has more than the limit of {MAX_COLUMNS:,} cells", line=line)
        if not is_empty:
            yield Row(line, cells, remark)
        offset, line = end + 1, line + lines


def split_plainly(content: str, separator: str) -> list[str]:
    if separator != SPACES:
        return [cell.strip(_EDGE_BLANKS) for cell in content.split(separator)]
    if "#" in content or "%" in content or "//" in content:
        content = _TRAILING_COMMENT.split(content.strip(), 1)[0]
    return content.split()


def _split_quoted(text: str, offset: int, separator: str, line: int) -> tuple[list[str], int]:
    """One row, which may run over several lines, and where it ends."""
    cells = []
    while cell := _cell_pattern(separator).match(text, offset):
        if cell["double"] is not None:
            cells.append(cell["double"].replace('""', '"'))
        elif content := cell["single"] or cell["bare"].strip(_EDGE_BLANKS):
            cells.append(content)
        elif separator != SPACES:
            cells.append("")
        offset = cell.end()
        if cell["last"] is not None:
            return cells, offset
    raise OptigraphError('a quote is never closed; write a quote inside a quoted name as ""', line=line)


@cache
def _cell_pattern(separator: str) -> re.Pattern[str]:
    if separator == SPACES:
        blank = mark = r"[^\S\n]"
        bare = r'(?!")\S*+'
        last = rf"(?:{blank}++(?:#|%|//)(?:{blank}[^\n]*+)?|{blank}*+)(?=\n|\Z)"
    else:
        blank, mark = "[ ]" if separator == "\t" else "[ \t]", re.escape(separator)
        bare = rf'(?:"[^"\n]*+"|(?!"))[^{mark}\n]*+'
        last, mark = rf"{blank}*+(?=\n|\Z)", f"{blank}*+{mark}"
    quoted = r""""(?P<double>(?:[^"]++|"")*+)"|'(?P<single>[^'\n]++)'"""
    return re.compile(rf"{blank}*+(?:{quoted}|(?P<bare>{_DICTIONARY}|{bare}))(?:(?P<last>{last})|{mark})")

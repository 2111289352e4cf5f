"""Telling the lines of a title from the edges below it."""

from itertools import pairwise

from optigraph.formats.edge_list.cells import Row
from optigraph.formats.edge_list.header import named_ends
from optigraph.formats.values import as_number

TITLE_ROWS = 12


def title_length(rows: list[Row]) -> int:
    """How many rows at the top are a title. A header is left for its own test."""
    for top in range(min(len(rows) - 1, TITLE_ROWS)):
        if not _is_title(rows[top], rows[top + 1 :]):
            return top
    return min(len(rows) - 1, TITLE_ROWS)


def could_be_edge(cells: list[str], below: list[list[str]]) -> bool:
    """Among numbered vertices, whether it starts with two numbers; among named ones, with a known name."""
    if _has_numbered_ends(cells):
        return True
    if below and all(map(_has_numbered_ends, below[-20:])):
        return False
    return any(cell and cell in row[:2] for row in below for cell in cells[:2])


def _is_title(row: Row, below: list[Row]) -> bool:
    cells, table = row.cells, [other.cells for other in below]
    if could_be_edge(cells, table) or named_ends(cells):
        return False
    if sum(map(bool, cells)) == 1 < sum(map(bool, table[-1])):
        return True
    if len(below) < 2 or any(len(other) != len(table[-1]) for other in table[1:][-20:]):
        return False
    if len(cells) != len(table[-1]):
        return as_number(cells[-1]) is None
    is_set_off = below[0].line > row.line + 1 and all(a.line + 1 == b.line for a, b in pairwise(below[:20]))
    return is_set_off and row.line == 1


def _has_numbered_ends(cells: list[str]) -> bool:
    return len(cells) > 1 and all(as_number(cell) is not None for cell in cells[:2])

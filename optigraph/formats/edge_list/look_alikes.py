"""Refusing texts that would pass for an edge list, and give a wrong graph."""

import re

from optigraph.errors import OptigraphError
from optigraph.formats.edge_list.cells import Row
from optigraph.formats.edge_list.header import normal
from optigraph.formats.edge_list.separator import WORDS
from optigraph.formats.values import as_number, shown


def refuse_other_tables(header: list[str], table: list[list[str]], line: int) -> None:
    whole = [header, *table] if header else table
    if whole and (kind := _other_kind(whole)):
        raise OptigraphError(
            f"this looks like {kind}, not a list of edges; to read it as one, give --header or --no-header",
            line=line,
        )


def refuse_prose(rows: list[Row]) -> None:
    """With spaces between cells, a further word may just as well be the rest of a name."""
    is_regular = len({len(row.cells) for row in rows}) == 1
    for row in rows:
        words = [cell for cell in row.cells[2:] if not re.match(r"[-+.]?\d|[{#]", cell)]
        if len(words) > (1 if is_regular else 0):
            raise OptigraphError(
                f"{shown(' '.join(row.cells))} is not clearly an edge; put names with spaces in quotes, "
                f"or give --separator ({', '.join(WORDS)})",
                line=row.line,
            )


def _other_kind(table: list[list[str]]) -> str | None:
    first, *rest = table
    if [normal(cell) for cell in first[:2]] in (["id", "label"], ["id", "name"]):
        return "a table of vertices"
    if len(rest) > 1 and _is_matrix(table):
        return "an adjacency matrix"
    widths = {len(cells) for cells in table}
    if len(widths) > 2 and all(cell.isdigit() for cells in table for cell in cells):
        return "an adjacency list"
    if any(cells[:2] in (["p", "edge"], ["p", "sp"]) and len(cells) == 4 for cells in table):
        return "a DIMACS file"
    if all(cells[0].lstrip("[").startswith("(") and ")" not in cells[0] for cells in table):
        return "pairs in brackets"
    return None


def _is_matrix(table: list[list[str]]) -> bool:
    has_names = table[0][1:] == [cells[0] for cells in table[1:]]
    if has_names and all(as_number(cell or "0") is not None for cell in table[1][1:]):
        return True
    return all(len(cells) == len(table) and set(cells) <= {"0", "1"} for cells in table)

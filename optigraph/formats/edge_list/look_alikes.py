"""Refusing texts that would pass for an edge list, and give a wrong graph."""

import re
from typing import NoReturn

from optigraph.errors import OptigraphError
from optigraph.formats.edge_list.cells import Row
from optigraph.formats.edge_list.header import normal
from optigraph.formats.edge_list.separator import WORDS
from optigraph.formats.values import as_number, shown

_SAMPLE = 65536
_ABOUT_A_VERTEX = ("label", "name", "x", "lat", "latitude", "lon", "longitude")


def refuse_other_formats(text: str) -> None:
    if text.lstrip()[:8].lower() == "nodedef>":
        _refuse("a GDF file", 1)
    if (divider := re.search(r"(?m)^#[ \t]*$", text)) and _is_tgf(text, divider):
        _refuse("a TGF file", 1)
    head = text[:_SAMPLE]
    hubs = set(re.findall(r"(?m)^# (\S+)$", head))
    if head.startswith("# ") and len(hubs) > 1 and hubs & set(re.findall(r"(?m)^[^#\s]\S*", head)):
        _refuse("an LGL file", 1)


def refuse_other_tables(header: list[str], table: list[list[str]], line: int) -> None:
    whole = [header, *table] if header else table
    if header and len(table) > 1 and len(header) > 2 and _is_matrix(table):
        _refuse("an adjacency matrix", line)
    if whole and (kind := _other_kind(whole)):
        _refuse(kind, line)
    if table and all(cells[0].lstrip("[").startswith("(") and ")" not in cells[0] for cells in table):
        raise OptigraphError(
            "these rows hold pairs in brackets; write two names on each, in quotes if they hold a separator",
            line=line,
        )


def refuse_prose(rows: list[Row]) -> None:
    """With spaces between cells, a further word may just as well be the rest of a name."""
    is_regular = len({len(row.cells) for row in rows}) == 1
    for row in rows:
        words = [cell for cell in row.cells[2:] if not re.match(r"[-+.]?\d|[{#]", cell)]
        before_dictionary = len(row.cells) > 3 and row.cells[-1].startswith("{") and words
        if before_dictionary or len(words) > (1 if is_regular else 0):
            raise OptigraphError(
                f"{shown(' '.join(row.cells))} is not clearly an edge; put names with spaces in quotes, "
                f"or give --separator ({', '.join(WORDS)})",
                line=row.line,
            )


def _other_kind(table: list[list[str]]) -> str | None:
    first, *rest = table
    if [normal(cell) for cell in first[:2]] in (["id", word] for word in _ABOUT_A_VERTEX):
        return "a table of vertices"
    if len(rest) > 1 and _is_matrix(table):
        return "an adjacency matrix"
    widths = {len(cells) for cells in table}
    if len(widths) > 2 and all(cell.isdigit() for cells in table for cell in cells):
        return "an adjacency list"
    if any(cells[:2] in (["p", "edge"], ["p", "sp"]) and len(cells) == 4 for cells in table):
        return "a DIMACS file"
    if _lists_neighbours(table):
        return "an adjacency list"
    return None


def _refuse(kind: str, line: int) -> NoReturn:
    raise OptigraphError(
        f"this looks like {kind}, not a list of edges; to read it as one, give --header or --no-header",
        line=line,
    )


def _is_tgf(text: str, divider: re.Match[str]) -> bool:
    """One vertex on each line above the #, and below it edges between those."""
    above = [line.split()[0] for line in text[: divider.start()].splitlines() if line.strip()]
    below = text[divider.end() : divider.end() + _SAMPLE].splitlines()[:100]
    ends = {end for line in below for end in line.split()[:2]}
    return len(set(above)) == len(above) and bool(ends) and ends <= set(above)


def _lists_neighbours(table: list[list[str]]) -> bool:
    """As `1: 2 3`, as networkx's several lines for a vertex, or with each neighbour naming it back."""
    if all(cells[0].endswith(":") for cells in table) or any(
        cells[-1][:2] in ("{}", "{'") and len(cells) == 2 for cells in table
    ):
        return True
    neighbours = {cells[0]: cells[1:] for cells in table}
    is_mutual = all(
        one in neighbours.get(other, ()) for one, others in neighbours.items() for other in others
    )
    return is_mutual and len(neighbours) == len(table) > 2 and max(map(len, table)) > 2


def _is_matrix(table: list[list[str]]) -> bool:
    has_names = table[0][1:] == [cells[0] for cells in table[1:]]
    if has_names and all(as_number(cell or "0") is not None for cell in table[1][1:]):
        return True
    return all(len(cells) == len(table) and set(cells) <= {"0", "1"} for cells in table)

"""The shape of an edge list, judged from its first rows: where the edges start, and in which columns."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import combinations

from optigraph.errors import OptigraphError
from optigraph.formats.edge_list.arrows import uses_arrows, with_arrow_apart
from optigraph.formats.edge_list.cells import SPACES, Row, split_plainly, split_rows
from optigraph.formats.edge_list.header import is_named_header, is_other_header, named_ends, normal
from optigraph.formats.edge_list.look_alikes import refuse_other_formats, refuse_other_tables, refuse_prose
from optigraph.formats.edge_list.separator import find_separator, separator_named
from optigraph.formats.edge_list.title import TITLE_ROWS, could_be_edge, title_length
from optigraph.formats.options import ReadOptions
from optigraph.formats.values import as_number, shown

_SAMPLE = 65536


@dataclass(slots=True)
class Shape:
    separator: str
    first_line: int = 1  # Of the edges.
    header: list[str] | None = None
    ends: tuple[int, int] = (0, 1)
    width: int = 2
    has_arrows: bool = False  # As in `a -> b`.
    marks_start_names: bool = False  # As in a list of hashtags.
    remarks: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def shape_of(text: str, options: ReadOptions) -> Shape:
    sample = text[: text.find("\n", _SAMPLE) + 1 or len(text)]
    if options.header is None:
        refuse_other_formats(text)
    excel_hint = re.match(r'"?sep=(.)"?\n', sample)
    shape = _separated(sample, options.separator or (excel_hint[1] if excel_hint else None))
    rows: list[Row] = []
    with suppress(OptigraphError):  # The sample may end inside a quote. A real fault is met again later.
        rows.extend(split_rows(sample, shape.separator))
    rows = _without_arrows(shape, _without_comments(shape, rows[bool(excel_hint) :]), options)
    if rows:
        rows = _find_header(shape, rows, options.header)
    if shape.header is None and options.header is not False:
        _header_from_remark(shape, rows)
    if shape.header and _has_row_names(sample, shape.header, rows):
        shape.header = ["", *shape.header]
    _find_columns(shape, rows, options)
    return shape


def is_comment(row: Row, shape: Shape) -> bool:
    return row.remark is not None and not (shape.marks_start_names and re.match(r"#\w", row.remark))


def _separated(sample: str, stated: str | None) -> Shape:
    if stated is not None:
        return Shape(separator_named(stated))
    separator, rival = find_separator(sample)
    doubt = f"Cells were split at '{separator}'. To split at '{rival}', give --separator."
    return Shape(separator, notes=[doubt] if rival else [])


def _without_comments(shape: Shape, rows: list[Row]) -> list[Row]:
    shape.marks_start_names = any(
        len(row.cells) > 1 and re.match(r"#\w", row.cells[1]) and row.cells[0] != "#" for row in rows
    )
    kept = [row for row in rows if not is_comment(row, shape)]
    if rows:
        shape.first_line = kept[0].line if kept else rows[-1].line + 1
    shape.remarks = [row.remark for row in rows if row.remark and row.line < shape.first_line]
    return kept


def _without_arrows(shape: Shape, rows: list[Row], options: ReadOptions) -> list[Row]:
    table = [row.cells for row in rows]
    shape.has_arrows = shape.separator == SPACES and uses_arrows(table, options.separator is not None)
    if not shape.has_arrows:
        return rows
    return [
        row._replace(cells=[apart[0], *apart[2:]]) if (apart := with_arrow_apart(row.cells)) else row
        for row in rows
    ]


def _find_header(shape: Shape, rows: list[Row], wanted: bool | None) -> list[Row]:
    """Note the header and any title above it, and return the rows below them."""
    table = [row.cells for row in rows]
    tops = range(min(len(rows), TITLE_ROWS)) if wanted is not False else ()
    named = next((top for top in tops if is_named_header(table[top], table[:top] + table[top + 1 :])), None)
    start = title_length(rows)
    if wanted is False:  # Then whatever has two names is an edge.
        start = next((top for top in range(start) if sum(map(bool, table[top])) > 1), start)
    if named is not None and not any(
        could_be_edge(cells, table[named + 1 :]) for cells in table[start:named]
    ):
        start = named
    if wanted is None and len(table) > start + 5 and _are_counts(table[start], table[start + 1 :]):
        start += 1
    if start:
        shape.notes.append(
            f"The text above line {rows[start].line} was taken as a title. If not, give --no-header."
        )
    first, below = table[start], table[start + 1 :]
    has_header = wanted if wanted is not None else start == named or is_other_header(first, below)
    if wanted is None and start != named:
        line, start_of_row = rows[start].line, shown(" ".join(first))
        if has_header:
            shape.notes.append(
                f"Line {line}, {start_of_row}, was taken as a header. If not, give --no-header."
            )
        elif _stands_apart(first, below):
            shape.notes.append(f"Line {line}, {start_of_row}, was taken as an edge. If not, give --header.")
    shape.header = first if has_header else None
    shape.first_line = rows[start].line + (1 if has_header else 0)
    return rows[start + has_header :]


def _stands_apart(first: list[str], below: list[list[str]]) -> bool:
    """Whether a first row that was taken as an edge might be a header, or a line of counts, after all."""
    ends = {cell for cells in below for cell in cells[:2]}
    if all(as_number(cell) is not None for cell in first[:2]):
        return len(below) > 1 and _are_counts(first, below)
    return bool(below) and not ends & set(first[:2])


def _are_counts(first: list[str], below: list[list[str]]) -> bool:
    """Whether the row gives the numbers of the vertices and the edges below it."""
    return first[-1] == str(len(below)) and first[0] == str(
        len({end for cells in below for end in cells[:2]})
    )


def _has_row_names(sample: str, header: list[str], rows: list[Row]) -> bool:
    """R's write.table begins each row with its quoted number, for which the header has no cell."""
    is_quoted = re.match(r'"[^\n]*\n"\d+"', sample) is not None
    return is_quoted and all(len(row.cells) == len(header) + 1 for row in rows)


def _header_from_remark(shape: Shape, rows: list[Row]) -> None:
    """A last comment such as `# source target weight` names the columns."""
    remark = shape.remarks[-1].lstrip("#%/ ") if shape.remarks else ""
    cells = split_plainly(remark, shape.separator)
    if named_ends(cells) == (0, 1) and all(len(row.cells) <= len(cells) for row in rows):
        shape.header = cells


def _find_columns(shape: Shape, rows: list[Row], options: ReadOptions) -> None:
    table = [row.cells for row in rows]
    header = shape.header or []
    shape.width = max(len(header) or (Counter(map(len, table)).most_common(1) or [(2, 0)])[0][0], 2)
    if ends := named_ends(header):
        shape.ends = ends
        return
    line = max(1, shape.first_line - bool(header))
    if options.header is None:
        refuse_other_tables(header, table, line)
    used = [
        column
        for column in range(min(shape.width, 50))
        if any(any(cells[column : column + 1]) for cells in table)
    ]
    if header and len(used) > 2 and normal(header[used[0]]) in ("", "id", "index", "edge"):
        del used[0]  # Row numbers, as R and pandas write them.
    if len(used) > 1 and (shape.separator != SPACES or len(used) == shape.width):
        shape.ends = (used[0], used[1]) if header else _likely_ends(table, used)
    if len(header) > 2:
        source, target = (shown(header[end]) for end in shape.ends)
        shape.notes.append(f"The columns {source} and {target} were taken as the ends of the edges.")
    elif shape.ends != (0, 1):
        shape.notes.append(
            f"Columns {shape.ends[0] + 1} and {shape.ends[1] + 1} were taken as the ends of the edges."
        )
    if shape.separator == SPACES and not header and options.separator is None:
        refuse_prose(rows)


def _likely_ends(table: list[list[str]], used: list[int]) -> tuple[int, int]:
    """The first two columns, unless only another pair shares names, as in `Ann knows Bo`."""
    if len(used) == 3 and all(len(cells) > used[2] and as_number(cells[used[2]]) is None for cells in table):
        names = {column: {cells[column] for cells in table} for column in used}
        for first, second in combinations(used, 2):
            if names[first] & names[second]:
                return first, second
    return used[0], used[1]

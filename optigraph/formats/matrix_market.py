"""Matrix Market: a sparse or dense matrix, read as the graph that it is the adjacency matrix of."""

import io
import re
import warnings
from collections.abc import Iterator
from itertools import islice

import numpy as np

from optigraph.errors import OptigraphError
from optigraph.formats.builder import GraphBuilder
from optigraph.formats.limits import check_counts
from optigraph.formats.lines import Place
from optigraph.formats.options import ReadOptions
from optigraph.formats.values import as_number, is_number, shown
from optigraph.formats.writing import Losses, Written
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph

_BANNER = re.compile(r"(?im)^[ \t]*%+[ \t]*MatrixMarket[ \t]+(matrix\b.*)")
_DATA_LINE = re.compile(r"(?m)^[^\S\n]*+([^%\s][^%\n]*)")
_FIELD_WIDTHS = {"pattern": 0, "integer": 1, "real": 1, "double": 1, "complex": 2}
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")


def recognises(head: str) -> bool:
    return bool(_BANNER.search(head))


def read(text: str, options: ReadOptions) -> GraphBuilder:
    builder = GraphBuilder()
    with Place(text) as place:
        banner = _BANNER.search(text)
        if not banner:
            raise OptigraphError("a Matrix Market file must begin with '%%MatrixMarket matrix'")
        place.move_to(banner.end())
        is_dense, field, symmetry = _kind(banner[1])
        size = _DATA_LINE.search(text, banner.end())
        place.move_to(size.start() if size else banner.end())
        rows, columns, count = _size(size[1] if size else "", is_dense, symmetry)
        body = _Body(text, size.end() if size else len(text), place)
        numbers = body.numbers(count, _FIELD_WIDTHS[field] + (0 if is_dense else 2))
        entries = _nonzero(numbers, rows, symmetry) if is_dense else numbers
        body.check_indices(entries[:, :2], rows, columns)

    if symmetry != "general" and (diagonal := entries[:, 0] == entries[:, 1]).any():
        entries = entries[~diagonal]
        builder.leave_unread("the diagonal of the symmetric matrix")
    pairs = entries[:, :2].astype(np.int64) - 1
    if rows == columns:
        builder.directed = symmetry == "general"
        builder.add_vertices(map(str, range(1, rows + 1)))
    else:
        builder.note(f"The matrix is {rows} by {columns}, so its rows and its columns are separate vertices.")
        builder.add_vertices(f"r{row + 1}" for row in range(rows))
        builder.add_vertices(f"c{column + 1}" for column in range(columns))
        pairs[:, 1] += rows
    builder.add_edges(pairs)
    for name, values in zip(("weight", "imaginary"), entries[:, 2:].T, strict=False):
        is_whole = field == "integer" and (np.abs(values) <= 2**53).all() and (values % 1 == 0).all()
        builder.edge_columns.put_column(name, (values.astype(np.int64) if is_whole else values).tolist())
    return builder


def _kind(banner: str) -> tuple[bool, str, str]:
    words = banner.lower().split()[1:]
    layout, field, symmetry = (*words, "general")[:3] if len(words) > 1 else ("", "", "")
    if layout not in ("coordinate", "array") or field not in _FIELD_WIDTHS or symmetry not in _SYMMETRIES:
        raise OptigraphError(f"expected a kind like 'matrix coordinate real general', not {shown(banner)}")
    if (layout, field) == ("array", "pattern"):
        raise OptigraphError("a dense matrix cannot be a pattern")
    return layout == "array", field, symmetry


def _size(line: str, is_dense: bool, symmetry: str) -> tuple[int, int, int]:
    """Rows, columns and the number of entries that follow."""
    if not re.fullmatch(r"[0-9]{1,30}\s+" * (2 if is_dense else 3), line + " "):
        wanted = "rows and columns" if is_dense else "rows, columns and entries"
        raise OptigraphError(f"expected the numbers of {wanted}, but found {shown(line.strip())}")
    rows, columns, *stated = map(int, line.split())
    if symmetry != "general" and rows != columns:
        raise OptigraphError(f"a {symmetry} matrix must be square, not {rows} by {columns}")
    check_counts(vertices=rows if rows == columns else rows + columns)
    if stated:
        check_counts(edges=stated[0] - (0 if symmetry == "general" else rows))
        return rows, columns, stated[0]
    triangle = rows * (rows - 1) // 2
    return (
        rows,
        columns,
        {"general": rows * columns, "skew-symmetric": triangle}.get(symmetry, triangle + rows),
    )


class _Body:
    """The entries. numpy reads them all at once, and only a fault is looked for line by line."""

    def __init__(self, text: str, start: int, place: Place) -> None:
        self._text, self._start, self._place = text, start, place

    def numbers(self, count: int, width: int) -> Floats:
        source = io.BytesIO(self._text[self._start :].replace(",", ".").encode("ascii", "replace"))
        try:
            with warnings.catch_warnings(action="ignore"):  # numpy warns of a matrix without entries.
                numbers = np.loadtxt(source, comments="%", ndmin=2)
        except ValueError:
            raise self._first_fault(width) from None
        # Many published files call themselves a pattern and have values all the same.
        if len(numbers) and numbers.shape[1] != width and (width, numbers.shape[1]) != (2, 3):
            raise self._first_fault(width)
        if len(numbers) != count:
            raise OptigraphError(f"this line promises {count:,} entries, but the file has {len(numbers):,}")
        return numbers if count else np.zeros((0, width))

    def check_indices(self, indices: Floats, rows: int, columns: int) -> None:
        good = ((indices >= 1) & (indices <= (rows, columns)) & (indices == np.floor(indices))).all(axis=1)
        if not good.all():
            line = next(islice(self._lines(), int(good.argmin()), None))
            self._place.move_to(line.start())
            raise OptigraphError(
                f"the entry {shown(line[1].strip())} is outside the matrix, "
                f"whose rows go from 1 to {rows} and columns from 1 to {columns}"
            )

    def _lines(self) -> Iterator[re.Match[str]]:
        return _DATA_LINE.finditer(self._text, self._start)

    def _first_fault(self, width: int) -> OptigraphError:
        for line in self._lines():
            words = line[1].replace(",", ".").split()
            if len(words) != width or any(as_number(word) is None for word in words):
                cause = f"expected an entry of {width} numbers, but found {shown(line[1].strip())}"
                return OptigraphError(cause, line=self._place.move_to(line.start()))
        return OptigraphError("the entries hold characters that are not part of a number")


def _nonzero(values: Floats, rows: int, symmetry: str) -> Floats:
    """A dense matrix, which is stored column by column, as entries."""
    if symmetry == "general":
        column, row = np.divmod(np.arange(len(values)), max(rows, 1))
    else:
        column, row = np.triu_indices(rows, k=int(symmetry == "skew-symmetric"))
    kept = values.any(axis=1)
    return np.column_stack((row[kept] + 1, column[kept] + 1, values[kept]))


def write(graph: Graph) -> Written:
    losses = Losses(graph, "Matrix Market")
    count = len(graph.ids)
    losses.drop_ids()
    losses.drop_vertex_data()
    losses.drop_graph_data()
    weights = losses.only_weights()
    if None in weights:
        losses.note("Edges without a weight were given the weight 1.")
    pairs = graph.edges + 1
    if not graph.directed:
        pairs = np.sort(pairs, axis=1)[:, ::-1]  # A symmetric matrix stores its lower triangle.
        if (pairs[:, 0] == pairs[:, 1]).any():
            losses.note("Loops are on the diagonal, which is left out when a symmetric matrix is read.")
    field = (
        "real"
        if any(is_number(weight) and not _is_exact_integer(weight) for weight in weights)
        else "integer"
    )
    lines = [
        f"%%MatrixMarket matrix coordinate {field if weights else 'pattern'} "
        + ("general" if graph.directed else "symmetric"),
        f"{count} {count} {len(pairs)}",
    ]
    values = [f" {1 if weight is None else weight}" for weight in weights] or [""] * len(pairs)
    lines += (f"{row} {column}{value}" for (row, column), value in zip(pairs.tolist(), values, strict=True))
    return losses.written("\n".join(lines) + "\n")


def _is_exact_integer(weight: float) -> bool:
    return isinstance(weight, int) and abs(weight) <= 2**53

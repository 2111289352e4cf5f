"""Reading edge lists."""

import ast
import json
import re
import unicodedata
from itertools import islice

from optigraph.errors import OptigraphError
from optigraph.formats.builder import GraphBuilder
from optigraph.formats.edge_list.arrows import take_arrow
from optigraph.formats.edge_list.cells import SPACES, Row, split_rows, unguarded
from optigraph.formats.edge_list.columns import typed_column
from optigraph.formats.edge_list.shape import Shape, is_comment, shape_of
from optigraph.formats.limits import check_cells, check_counts
from optigraph.formats.lines import Place
from optigraph.formats.options import ReadOptions
from optigraph.formats.values import is_number, json_text, shown, unused
from optigraph.graph.graph import MAX_EDGES

DIRECTION_COLUMN = "type"  # Gephi's, holding Directed or Undirected.
KNOWN_COLUMNS = ("weight", "label", "id", "color", "size", "shape", DIRECTION_COLUMN)


def recognises(head: str) -> bool:
    """Only a clear case: this is asked of files whose name promises another format."""
    if re.search(r"[\[\]{}<>*]|^%%", head) or "\n" not in head.strip():
        return False
    try:
        shape = shape_of(head, ReadOptions())
        rows = [row for row in islice(split_rows(head, shape.separator), 50) if not is_comment(row, shape)]
    except OptigraphError:
        return False
    ends = [cell for row in rows for cell in row.cells[:2]]
    is_linked = shape.header is not None or len(set(ends)) < len(ends)
    return len(rows) > 1 and is_linked and all(len(row.cells) == shape.width for row in rows)


def read(text: str, options: ReadOptions) -> GraphBuilder:
    if text.lstrip().startswith(("<?xml", "<!DOCTYPE", "<!doctype", "<html", "<svg")):
        raise OptigraphError("this is XML or HTML, but neither GraphML nor GEXF", line=1)
    reader = _Reader(shape_of(text, options))
    _check_row_count(text, reader.shape)
    with Place() as place:
        for row in split_rows(text, reader.shape.separator):
            if row.line >= reader.shape.first_line:
                place.line = row.line
                reader.take(row)
    reader.finish()
    return reader.builder


def _check_row_count(text: str, shape: Shape) -> None:
    """An edge list states no size, but lines can be counted far faster than they can be read."""
    rows = text.count("\n") + 1 - shape.first_line
    if rows > MAX_EDGES and '"' not in text:  # A quoted name may run over several lines.
        without_an_edge = sum(1 for _ in re.finditer(r"\n(?=[ \t,;|]*+[\n#%/])", text))
        check_counts(edges=rows - without_an_edge)


class _Reader:
    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self.builder = GraphBuilder()
        self.builder.notes += shape.notes
        self._others: dict[int, list[str]] = {}  # The cells of each column that is not an end.
        self._directions: set[bool] = set()
        self._skipped: list[int] = []
        self._lone: list[int] = []
        # The first lines of KONECT's and SNAP's files tell the kind of graph.
        remarks = "\n".join(shape.remarks)
        self.builder.directed = bool(re.search(r"(?im)^% *asym\b|^[#%] *directed\b", remarks))
        self._is_two_mode = bool(re.match(r"% *bip\b", remarks))
        if self._is_two_mode:
            self.builder.note("The file is bipartite, so the ids of its two columns got an L and an R.")

    def take(self, row: Row) -> None:
        shape, builder, cells = self.shape, self.builder, row.cells
        if row.remark and is_comment(row, shape):
            if len(cells) == shape.width and row.remark[1:2].strip():
                self._skipped.append(row.line)
            return
        if shape.has_arrows and (directed := take_arrow(cells)) is not None:
            self._directions.add(directed)
        if cells == shape.header:
            builder.note("The header comes again further down, where it was skipped.")
            return
        attributes = _take_dictionary(cells) if len(cells) == 3 and not shape.header else None
        source, target = self._ends(cells)
        if source is None or target is None:
            builder.vertex(source or target or "")
            self._lone.append(row.line)
            return
        if self._is_two_mode:
            source, target = f"L{source}", f"R{target}"
        if len(cells) > 2:
            self._keep_other_cells(cells)
        builder.add_edge(builder.vertex(source), builder.vertex(target), attributes)

    def _ends(self, cells: list[str]) -> tuple[str | None, str | None]:
        shape = self.shape
        first, second = shape.ends
        if len(cells) <= max(first, second):
            raise OptigraphError(
                f"an edge needs two names, but this row is {shown(shape.separator.join(cells))}; "
                "if the cells are separated in another way, give --separator"
            )
        if (
            len(cells) > shape.width
            and (shape.header or shape.separator != SPACES)
            and any(cells[shape.width :])
        ):
            self._check_extra_cells(cells)
        source, target = cells[first], cells[second]
        if shape.separator == SPACES:
            return source, target
        if not source and not target:
            raise OptigraphError("this row has neither a source nor a target")
        return unguarded(source) if source else None, unguarded(target) if target else None

    def _check_extra_cells(self, cells: list[str]) -> None:
        is_optional_weight = (
            not self.shape.header and len(cells) == 3 and re.fullmatch(r"[-+.,\deE]+", cells[2])
        )
        if not is_optional_weight:
            raise OptigraphError(
                f"this row has {len(cells)} cells where {self.shape.width} were expected; "
                "a name or a number that holds the separator needs quotes"
            )

    def _keep_other_cells(self, cells: list[str]) -> None:
        edge = self.builder.edge_count
        for column, cell in enumerate(cells):
            if cell and column not in self.shape.ends:
                kept = self._others.setdefault(column, [])
                if len(kept) < edge:
                    check_cells(edge, len(self._others))
                    kept += [""] * (edge - len(kept))
                kept.append(unguarded(cell))

    def finish(self) -> None:
        builder = self.builder
        if not builder.ids and self.shape.header is None:
            raise OptigraphError("the file has no edges")
        if self._skipped:
            builder.note(
                f"{_lines(self._skipped)} skipped as a comment. Quote a name that starts with # or %."
            )
        if self._lone:
            builder.note(f"{_lines(self._lone)} read as a vertex without an edge, since one end is empty.")
        if name := next((name for name in builder.ids if "->" in name), None):
            builder.note(f"{shown(name)} was read as one name. If it is an edge, write it as a -> b.")
        self._note_look_alikes()
        self._keep_columns()
        builder.set_directions(self._directions)

    def _note_look_alikes(self) -> None:
        """Names are typed again in every row here, and a slip makes a second vertex."""
        seen: dict[str, str] = {}
        for name in self.builder.ids:
            plain = unicodedata.normalize("NFKC", name).casefold().rstrip(".").removesuffix(".0")
            twin = seen.setdefault(plain, name)
            if twin != name and max(len(name), len(twin)) > 2:
                self.builder.note(f"{shown(twin)} and {shown(name)} look alike, but are two vertices.")
                return

    def _keep_columns(self) -> None:
        builder, shape = self.builder, self.shape
        names: set[str] = set()
        for column, cells in sorted(self._others.items()):
            title = unguarded(shape.header[column]) if shape.header else ""
            name = unused(
                title.lower() if title.lower() in KNOWN_COLUMNS else title or f"column{column + 1}", names
            )
            kinds = {cell.lower() for cell in set(cells)} - {""} if name == DIRECTION_COLUMN else set()
            if kinds and kinds <= {"directed", "undirected"}:
                self._directions |= {kind == "directed" for kind in kinds}
                continue
            values = typed_column(name, cells, shape.separator, builder.note)
            if not shape.header and column == min(self._others):
                name = "weight" if any(map(is_number, values)) else "label"
                builder.note(f"Column {column + 1} was read as each edge's {name}.")
            names.add(name)
            builder.edge_columns.put_column(name, values)


def _take_dictionary(cells: list[str]) -> dict[str, object] | None:
    """Remove and return the attributes that networkx writes after an edge."""
    if not cells[-1].startswith("{"):
        return None
    # networkx prints numpy's numbers as calls. Nothing is run: literal_eval takes only constants.
    literal = re.sub(r"np\.\w+\(([^()]*)\)", r"\1", cells.pop())
    try:
        return dict(json.loads(json_text(dict(ast.literal_eval(literal)))))
    except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError):
        raise OptigraphError(
            f"the attributes {shown(literal)} are not a dictionary of plain values"
        ) from None


def _lines(numbers: list[int]) -> str:
    return (
        f"Line {numbers[0]} was"
        if len(numbers) == 1
        else f"Line {numbers[0]} and {len(numbers) - 1:,} more were each"
    )

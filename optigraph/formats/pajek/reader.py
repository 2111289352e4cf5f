"""Reading Pajek: sections that begin with a starred line, such as *Vertices and *Arcs."""

import re
from collections.abc import Callable
from typing import Any

from optigraph.errors import OptigraphError
from optigraph.formats.builder import TEXT_ID, GraphBuilder
from optigraph.formats.limits import check_counts
from optigraph.formats.lines import Place, numbered_lines
from optigraph.formats.options import ReadOptions
from optigraph.formats.values import (
    NOT_FINITE,
    as_flag,
    as_number,
    bare_value,
    number_or_text,
    shown,
    unused,
    without_entities,
)

SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
# Pajek's parameters that have an attribute of ours.
VERTEX_PARAMETERS = {"ic": "color"}
EDGE_PARAMETERS = {"c": "color", "w": "size", "l": "label"}
# The label that a vertex shows, where its name in the file had to be made different from the others.
TRUE_LABEL = "label"

_WORD = re.compile(r'"[^"]*+(?:"(?=\S)[^"]*+)*+"|\[[^\[\]]*+\]|\S++')
_START = re.compile(r"(?i)(?:\s++|[%#][^\n]*+)*+\*(?:vertices|network)\b")
_NOT_FINITE = re.compile(rf"(?i){NOT_FINITE.pattern}|[-+]?[\d.]+e\+?\d+")  # 1e999 too.

Words = list[str]  # Quoted ones still have their quotes.


def recognises(head: str) -> bool:
    return bool(_START.match(head))


def read(text: str, options: ReadOptions) -> GraphBuilder:
    reader = _Reader()
    with Place() as place:
        for place.line, line in numbered_lines(text):
            line = line.strip()
            if line.startswith("*"):
                reader.begin_section(line)
            elif line and line[0] not in "%#":
                reader.take(_words(line))
        reader.finish()
    return reader.builder


class _Reader:
    def __init__(self) -> None:
        self.builder = GraphBuilder()
        self.take: Callable[[Words], None] = self._take_title
        self._count: int | None = None
        self._first_mode = 0  # In a two-mode network, how many vertices are of the first kind.
        self._described: set[int] = set()
        self._is_directed = False
        self._directions: set[bool] = set()
        self._relation: dict[str, Any] = {}
        self._column: str | None = None  # The partition or vector being read; "" for one that is skipped.
        self._cells_read = self._cells_due = 0
        self._in_later_network = False
        self._from_networkx = False

    def begin_section(self, line: str) -> None:
        self._end_matrix()
        keyword, *words = _words(
            line[1:].replace(":", " :", 1) if re.match(r"\*\w+:", line) else line[1:]
        ) or [""]
        keyword, title = keyword.lower(), _text(" ".join(words))
        if keyword == "network" and self._count is not None:
            self._in_later_network = True
            self.builder.leave_unread("the networks after the first")
        self.take = lambda words: None
        if self._in_later_network:
            return
        if keyword == "network":
            self.builder.attributes |= {"name": title} if words else {}
        elif keyword in ("partition", "vector"):
            self._column = unused(title or keyword, self.builder.vertex_columns)
        elif keyword in ("permutation", "cluster", "hierarchy"):
            self._column = ""
            self.builder.leave_unread("permutations, clusters and hierarchies")
        elif keyword == "vertices":
            self._from_networkx = line.startswith("*vertices")
            self._begin_vertices(words)
        elif keyword in ("arcs", "edges", "arcslist", "edgeslist", "matrix"):
            self._begin_edges(keyword, words)
        elif keyword == "description":
            self.take = self._take_description
            self._take_description(words)
        else:
            raise OptigraphError(f"unknown section {shown('*' + keyword)}")

    def finish(self) -> None:
        self._end_matrix()
        if self._count is None:
            raise OptigraphError("this is not a Pajek network: it has no '*Vertices' line", line=1)
        self.builder.set_directions(self._directions)
        if self._from_networkx and self.builder.forget_positions_if_all_zero():
            self.builder.note(
                "Every vertex was at 0, 0, which is how networkx writes that it has no position."
            )

    def _take_title(self, words: Words) -> None:
        self.builder.note("The text above the first starred line was skipped.")

    def _take_description(self, words: Words) -> None:
        lines = (self.builder.attributes.get("description"), _text(" ".join(words)))
        if description := "\n".join(filter(None, lines)):
            self.builder.attributes["description"] = description

    def _begin_vertices(self, words: Words) -> None:
        counts = [int(word) for word in words[:2] if re.fullmatch("[0-9]{1,30}", word)]
        if not counts or counts[-1] > counts[0]:
            raise OptigraphError("'*Vertices' must be followed by the number of vertices")
        if self._column is not None:
            self._cells_read = 0
            if self._column and counts[0] == self._count:
                self.take = self._take_values
            elif self._column:
                self.builder.leave_unread("partitions and vectors of other networks")
            return
        if self._count is not None:
            raise OptigraphError("a network has only one '*Vertices' line")
        check_counts(vertices=counts[0])
        self._count, self._first_mode = counts[0], sum(counts[1:])
        self.builder.add_vertices(map(str, range(1, self._count + 1)))
        if self._first_mode:
            modes = [0] * self._first_mode + [1] * (self._count - self._first_mode)
            self.builder.vertex_columns.put_column("bipartite", modes)
        self.take = self._take_vertex

    def _begin_edges(self, keyword: str, words: Words) -> None:
        if self._count is None:
            raise OptigraphError(f"'*Vertices' must come before '*{keyword.title()}'")
        self._is_directed = keyword.startswith("arcs") or (keyword == "matrix" and not self._first_mode)
        self.builder.directed = self._is_directed
        self._relation = {"relation": _text(words[-1].lstrip(":"))} if words and words[0][0] == ":" else {}
        if keyword == "matrix":
            rows = self._first_mode or self._count
            self._cells_read, self._cells_due = 0, rows * (self._count - self._first_mode)
            self.take = self._take_cells
        else:
            self.take = self._take_neighbours if keyword.endswith("list") else self._take_edge

    def _take_vertex(self, words: Words) -> None:
        builder = self.builder
        vertex = self._vertex(words[0])
        if vertex in self._described:
            raise OptigraphError(f"vertex {vertex + 1} is described twice")
        self._described.add(vertex)
        if len(words) > 1:
            builder.labels[vertex] = _text(words[1])
        rest = words[2:]
        dim = next((axis for axis, word in enumerate(rest[:3]) if not _is_coordinate(word)), len(rest[:3]))
        if dim == 1:
            raise OptigraphError(f"vertex {vertex + 1} has one coordinate; a name with spaces needs quotes")
        if dim:
            builder.place(vertex, rest[:dim])
        record = _parameters(rest[dim:], VERTEX_PARAMETERS, has_shape=True)
        if TEXT_ID in record:
            builder.rename(vertex, str(record.pop(TEXT_ID)))
        if TRUE_LABEL in record:
            builder.labels[vertex] = str(record.pop(TRUE_LABEL))
        if as_flag(record.get("fixed")):
            builder.fixed.add(vertex)
            del record["fixed"]
        builder.vertex_columns.put(vertex, record)

    def _take_edge(self, words: Words) -> None:
        relation = {"relation": words[0][:-1]} if words[0].endswith(":") and len(words) > 1 else {}
        words = words[len(relation) :]
        if len(words) < 2:
            raise OptigraphError(
                f"an edge needs two vertex numbers, but this line has only {shown(words[0])}"
            )
        weight = as_number(words[2].replace(",", ".")) if len(words) > 2 else None
        record = relation | _parameters(words[2:] if weight is None else words[3:], EDGE_PARAMETERS)
        self._add(
            self._vertex(words[0]),
            self._vertex(words[1]),
            record if weight is None else {"weight": weight} | record,
        )

    def _take_neighbours(self, words: Words) -> None:
        source, *targets = (self._vertex(word.removeprefix("-")) for word in words)
        for target in targets:
            self._add(source, target, {})

    def _take_cells(self, words: Words) -> None:
        for word in words:
            weight = as_number(word.replace(",", "."))
            if weight is None or self._cells_read == self._cells_due:
                raise OptigraphError(
                    f"the matrix must be {self._cells_due:,} numbers, but has {shown(word)} too"
                )
            row, column = divmod(self._cells_read, len(self.builder.ids) - self._first_mode)
            self._cells_read += 1
            if weight:
                self._add(row, self._first_mode + column, {"weight": weight})

    def _end_matrix(self) -> None:
        if self._cells_read < self._cells_due:
            raise OptigraphError(f"the matrix ends after {self._cells_read:,} of {self._cells_due:,} numbers")
        self._cells_due = 0

    def _take_values(self, words: Words) -> None:
        for word in words:
            vertex = self._vertex(str(self._cells_read + 1))
            self.builder.vertex_columns.put(vertex, {str(self._column): number_or_text(word)})
            self._cells_read += 1

    def _add(self, source: int, target: int, record: dict[str, Any]) -> None:
        self._directions.add(self._is_directed)
        self.builder.add_edge(source, target, self._relation | record)

    def _vertex(self, word: str) -> int:
        vertex = self.builder.index.get(word.lstrip("0"))
        if vertex is None:
            raise OptigraphError(f"expected a vertex number from 1 to {self._count}, but found {shown(word)}")
        return vertex


def _words(line: str) -> Words:
    if '"' not in line and "[" not in line:
        return line.split()
    words = _WORD.findall(line)
    if any(word[0] == '"' and not word.endswith('"', 1) for word in words):
        raise OptigraphError("a quote is never closed")
    return words


def _text(word: str) -> str:
    if len(word) > 1 and word[0] == word[-1] == '"':
        word = word[1:-1]
    return without_entities(word.replace("\\n", "\n"))


def _is_coordinate(word: str) -> bool:
    return as_number(word.replace(",", ".")) is not None or bool(_NOT_FINITE.fullmatch(word))


def _parameters(words: Words, ours: dict[str, str], has_shape: bool = False) -> dict[str, Any]:
    """Pairs of a name and a value, with a shape and a time interval such as [1-5] standing alone."""
    record: dict[str, Any] = {}
    remaining = iter(words)
    for word in remaining:
        if word[0] == "[":
            record["interval"] = word
        elif has_shape and word.lower() in SHAPES and "shape" not in record:
            record["shape"] = word
        elif (value := next(remaining, None)) is None:
            if not has_shape or "shape" in record:
                raise OptigraphError(f"the parameter {shown(word)} has no value")
            record["shape"] = word
        else:
            name = ours.get(word, _text(word))
            is_text = value[0] == '"' or name == "label"
            record[name] = _text(value) if is_text else bare_value(value)
    if rgb := re.fullmatch(r"RGB([0-9a-fA-F]{6})", str(record.get("color"))):
        record["color"] = f"#{rgb[1].lower()}"
    return record

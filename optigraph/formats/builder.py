"""What every reader fills. It checks the limits, and gives a position to vertices that have none."""

import json
from array import array
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from optigraph.errors import OptigraphError
from optigraph.formats.limits import check_cells, check_counts
from optigraph.formats.lines import Place
from optigraph.formats.values import as_flag, as_text, coordinate, finite, listed, shown
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.graph import Columns, Graph
from optigraph.graph.placement import fill_gaps
from optigraph.graph.scene import Scene

# Graph attributes with a meaning of their own.
SCENE_ENTRY = "optigraph"
UNREAD = "optigraph_unread"  # Parts of the source file that a Graph cannot hold; saving warns of them.
# Where a format cannot spell a vertex's id, our writers put it in this attribute.
TEXT_ID = "textId"


class GrowingColumns:
    """Attributes that arrive row by row and leave as columns."""

    def __init__(self) -> None:
        self._columns: dict[str, list[Any]] = {}
        self._rows = 0

    def put(self, row: int, attributes: Mapping[str, Any]) -> None:
        self._rows = max(self._rows, row + 1)
        for name, value in attributes.items():
            column = self._columns.get(name)
            if column is None:
                column = self._columns[name] = []
            if len(column) == row:
                column.append(value)
                continue
            check_cells(self._rows, len(self._columns))
            column.extend([None] * (row + 1 - len(column)))
            column[row] = value

    def __contains__(self, name: object) -> bool:
        return name in self._columns

    def get(self, name: str) -> list[Any]:
        return self._columns.get(name, [])

    def put_column(self, name: str, values: list[Any]) -> None:
        self._columns[name] = values

    def finish(self, rows: int) -> Columns:
        check_cells(rows, len(self._columns))
        finished = {}
        for name, column in self._columns.items():
            values = finite(column) if float in set(map(type, column)) else column
            if values.count(None) < len(values):
                finished[name] = (*values, *[None] * (rows - len(values)))
        return finished


class GraphBuilder:
    def __init__(self) -> None:
        self.directed = False
        self.y_grows_upward = False
        self.is_3d = False  # Set to keep a z that does not vary.
        self.attributes: dict[str, Any] = {}
        self.scene = Scene()
        self.scene_line: int | None = None  # Of the attribute that holds the scene.
        self.notes: list[str] = []
        self.ids: list[str] = []
        self.index: dict[str, int] = {}
        self.labels: dict[int, str] = {}
        self.fixed: set[int] = set()
        self.vertex_columns = GrowingColumns()
        self.edge_columns = GrowingColumns()
        self._positions: dict[int, tuple[float, ...]] = {}
        self._ends = array("q")
        self._renamed: dict[int, str] = {}
        self._awaited: list[tuple[int, str, int | None]] = []
        self._unread: dict[str, None] = {}

    @property
    def edge_count(self) -> int:
        return len(self._ends) // 2

    def add_vertex(
        self,
        name: str,
        label: str | None = None,
        position: Sequence[Any] | None = None,
        fixed: bool = False,
        attributes: Mapping[str, Any] | None = None,
    ) -> int:
        """Add a vertex with a new id, and return its number."""
        if name in self.index:
            raise OptigraphError(f"two vertices have the id {shown(name)}")
        vertex = self.vertex(name)
        if label is not None:
            self.labels[vertex] = label
        if position is not None:
            self.place(vertex, position)
        if fixed:
            self.fixed.add(vertex)
        if attributes:
            self.vertex_columns.put(vertex, attributes)
        return vertex

    def add_vertices(self, names: Iterable[str]) -> None:
        """Add many at once. The caller has checked their number, and that their ids are new."""
        start = len(self.ids)
        self.ids += names
        self.index.update(zip(self.ids[start:], range(start, len(self.ids)), strict=True))

    def vertex(self, name: str) -> int:
        """The number of the vertex with this id, which is added if it is new."""
        vertex = self.index.get(name)
        if vertex is None:
            vertex = self.index[name] = len(self.ids)
            check_counts(vertices=vertex + 1)
            self.ids.append(name)
        return vertex

    def rename(self, vertex: int, name: str) -> None:
        """Give a vertex its real id, once reading is done. Until then edges find it by the old one."""
        self._renamed[vertex] = name

    def place(self, vertex: int, position: Sequence[Any]) -> None:
        """Give a vertex two or three coordinates, as numbers or as text."""
        try:
            self._positions[vertex] = (*map(coordinate, position), 0.0)[:3]
        except OptigraphError as error:
            raise OptigraphError(f"vertex {shown(self.ids[vertex])}: {error.cause}") from None

    def forget_positions_if_all_zero(self) -> bool:
        """For programs that write zeros in place of no position. Returns whether they were."""
        all_zero = len(self._positions) > 1 and not any(map(any, self._positions.values()))
        if all_zero:
            self._positions.clear()
        return all_zero

    def describe(self, vertex: int, record: dict[str, Any], name_is_label: bool = True) -> None:
        """Take `label`, `x`, `y`, `z` and `fixed` out of a record, and keep the rest as attributes."""
        if not record:
            return
        label = record.pop("label", None)
        if label is None and name_is_label and isinstance(record.get("name"), str):
            label = record["name"]
        if label is not None:
            self.labels[vertex] = as_text(label)
        axes = [axis for axis in "xyz" if record.get(axis) is not None and vertex not in self._positions]
        if axes[:2] == ["x", "y"]:
            self.place(vertex, [record.pop(axis) for axis in axes])
        elif "x" in axes or "y" in axes:
            self.note(
                "An x without a y, or a y without an x, was kept as an attribute and not as a position."
            )
        if "fixed" in record and as_flag(record["fixed"]) is not None and as_flag(record.pop("fixed")):
            self.fixed.add(vertex)
        self.vertex_columns.put(vertex, record)

    def add_edge(self, source: int, target: int, attributes: Mapping[str, Any] | None = None) -> None:
        edge = len(self._ends) // 2
        check_counts(edges=edge + 1)
        self._ends.append(source)
        self._ends.append(target)
        if attributes:
            self.edge_columns.put(edge, attributes)

    def add_edges(self, pairs: Indices) -> None:
        check_counts(edges=self.edge_count + len(pairs))
        self._ends.frombytes(np.ascontiguousarray(pairs, dtype=np.int64).tobytes())

    def connect(
        self, source: str, target: str, attributes: Mapping[str, Any] | None = None, line: int | None = None
    ) -> None:
        """Add an edge between ids that the file declares, whether before it or after."""
        first, second = self.index.get(source, -1), self.index.get(target, -1)
        if first < 0:
            self._awaited.append((len(self._ends), source, line))
        if second < 0:
            self._awaited.append((len(self._ends) + 1, target, line))
        self.add_edge(first, second, attributes)

    def set_directions(self, directions: set[bool]) -> None:
        """For formats in which each edge has a direction of its own, or none."""
        if directions:
            self.directed = any(directions)
        if len(directions) > 1:
            self.note("The file mixes directed and undirected edges; all were read as directed.")
            self.leave_unread("undirected edges among directed ones")

    def note(self, sentence: str) -> None:
        """Tell the user, once, what was assumed."""
        if sentence not in self.notes:
            self.notes.append(sentence)

    def leave_unread(self, part: str) -> None:
        """Record a part of the file that a Graph has no place for, such as "edge bends"."""
        self._unread[part] = None

    def finish(self) -> Graph:
        for slot, name, line in self._awaited:
            if name not in self.index:
                raise OptigraphError(f"an edge names the unknown vertex {shown(name)}", line=line)
            self._ends[slot] = self.index[name]
        count = len(self.ids)
        ids = tuple(map(self._renamed.get, range(count), self.ids))
        if self._renamed and len(set(ids)) < count:
            self.note(f"Some vertices have the same '{TEXT_ID}', so the file's own ids were used.")
            ids = tuple(self.ids)
        edges = np.frombuffer(self._ends, dtype=np.int64).reshape(-1, 2)
        fixed = np.zeros(count, bool)
        fixed[list(self.fixed)] = True
        with Place() as place:
            place.line = self.scene_line or 0
            self._take_scene()
        if self._unread:
            self.attributes[UNREAD] = list(self._unread)
            self.note(f"Left out on reading: {listed(list(self._unread))}.")
        return Graph(
            ids=ids,
            labels=tuple(map(self.labels.get, range(count), ids)),
            edges=edges,
            positions=self._all_positions(edges),
            fixed=fixed,
            directed=self.directed,
            has_positions=bool(self._positions),
            vertex_attributes=self.vertex_columns.finish(count),
            edge_attributes=self.edge_columns.finish(len(edges)),
            attributes=finite(self.attributes),
            scene=self.scene,
        )

    def _take_scene(self) -> None:
        entry = self.attributes.pop(SCENE_ENTRY, None)
        if isinstance(entry, str):
            try:
                entry = json.loads(entry)
            except (ValueError, RecursionError):
                raise OptigraphError(f"the '{SCENE_ENTRY}' attribute is damaged") from None
        if entry is not None:
            self.scene = Scene.from_json(entry, len(self.ids))

    def _all_positions(self, edges: Indices) -> Floats:
        known = np.zeros(len(self.ids), bool)
        known[list(self._positions)] = True
        given = np.array(list(self._positions.values())).reshape(-1, 3)
        if self.y_grows_upward:
            given[:, 1] = 0.0 - given[:, 1]  # Unlike negation, this makes no -0.0.
        dim = 3 if self.is_3d or (given[:, 2] != given[:1, 2]).any() else 2
        positions = np.zeros((len(known), dim))
        positions[list(self._positions)] = given[:, :dim]
        if known.all():
            return positions
        if known.any():
            self.note(f"{(~known).sum():,} of {len(known):,} vertices had no position and were given one.")
        with np.errstate(all="ignore"):  # Coordinates near 1e308 overflow, and the Graph refuses the result.
            return fill_gaps(positions, known, edges)

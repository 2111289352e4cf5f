"""Reading GML."""

import re
from typing import Any

from optigraph.errors import OptigraphError
from optigraph.formats.builder import SCENE_ENTRY, TEXT_ID, GraphBuilder
from optigraph.formats.gml.syntax import BACKSLASHED, STANDARD, Record, parse
from optigraph.formats.options import ReadOptions
from optigraph.formats.values import as_flag, as_text, is_number, shown

# The entries of a `graphics` list that have an attribute of ours. The others stay under `graphics`.
VERTEX_GRAPHICS = {"w": "width", "h": "height", "fill": "color", "type": "shape"}
EDGE_GRAPHICS = {"width": "size", "fill": "color"}
LIST_START = "_networkx_list_start"  # With this first, networkx tells a list of one from a single value.
_Y_UPWARD_CREATORS = ("gephi", "leda")
_START = re.compile(
    r'(?:\s|#[^\n]*+)*+(?:(?:\w++\s++(?:"[^"]*+"|[\w.+-]++)\s++)*?graph\s*\[|Creator\s+")', re.I
)


def recognises(head: str) -> bool:
    return bool(_START.match(head))


def read(text: str, options: ReadOptions) -> GraphBuilder:
    try:
        return _read(text, STANDARD)
    except OptigraphError as error:
        if '\\"' not in text:
            raise
        try:
            return _read(text, BACKSLASHED)
        except OptigraphError as other:
            raise max(error, other, key=lambda fault: fault.line or 0) from None


def _read(text: str, dialect: re.Pattern[str]) -> GraphBuilder:
    reader = _Reader()
    top, lines = parse(text, dialect, {"node": reader.take_node, "edge": reader.take_edge})
    reader.take_graph(top, lines)
    return reader.builder


class _Reader:
    def __init__(self) -> None:
        self.builder = GraphBuilder()
        self._directions: set[bool] = set()
        self._undecided_edges = False

    def take_node(self, node: Record, line: int) -> None:
        builder = self.builder
        vertex = builder.add_vertex(_reference(node, "id", "a node"))
        if not node:
            return
        if TEXT_ID in node:
            builder.rename(vertex, as_text(node.pop(TEXT_ID)))
        _take_label(node)
        graphics = node.get("graphics")
        if isinstance(graphics, dict):
            if isinstance(graphics.get("center"), dict):
                graphics.update(graphics.pop("center"))
            if "x" in graphics or "y" in graphics:  # A coordinate that is left out is zero.
                builder.place(vertex, [graphics.pop(axis, 0.0) for axis in "xyz"])
            _take_graphics(node, VERTEX_GRAPHICS)
        builder.describe(vertex, _with_lists(node))

    def take_edge(self, edge: Record, line: int) -> None:
        source, target = _reference(edge, "source", "an edge"), _reference(edge, "target", "an edge")
        if "directed" in edge and (directed := as_flag(edge["directed"])) is not None:
            self._directions.add(directed)
            del edge["directed"]
        else:
            self._undecided_edges = True
        if edge:
            _take_label(edge)
            if isinstance(edge.get("graphics"), dict):
                # Bends belong to the old positions, and would be wrong after the first move.
                if edge["graphics"].pop("Line", None):
                    self.builder.leave_unread("edge bends")
                _take_graphics(edge, EDGE_GRAPHICS)
        self.builder.connect(source, target, edge and _with_lists(edge), line)

    def take_graph(self, top: Record, lines: dict[str, int]) -> None:
        builder = self.builder
        graph = top.pop(next((key for key in top if key.lower() == "graph"), ""), None)
        if isinstance(graph, list):
            builder.leave_unread("the graphs after the first")
            graph = graph[0]
        if not isinstance(graph, dict):
            raise OptigraphError("this is not GML: it has no 'graph [ ... ]'", line=1)
        if stray := (graph.keys() | top.keys()) & {"node", "edge"}:
            key = min(stray, key=lines.__getitem__)
            raise OptigraphError(
                f"each '{key}' must be a list [ ... ] inside 'graph [ ... ]'", line=lines[key]
            )
        top.pop("Version", None)
        attributes = top | graph
        creator = str(attributes.pop("Creator", "")).lower()
        builder.y_grows_upward = creator.startswith(_Y_UPWARD_CREATORS)
        # Gephi, and the data sets that are most often used, call a weight `value`.
        values = builder.edge_columns.get("value")
        if creator != "optigraph" and not builder.edge_columns.get("weight") and any(map(is_number, values)):
            builder.edge_columns.put_column("weight", values)
        directed = attributes.pop("directed", 0)
        if as_flag(directed) is None:
            raise OptigraphError(f"'directed' must be 0 or 1, not {shown(directed)}", line=lines["directed"])
        builder.directed = bool(as_flag(directed))
        builder.set_directions(self._directions | ({builder.directed} if self._undecided_edges else set()))
        attributes.pop("multigraph", None)
        builder.attributes, builder.scene_line = _with_lists(attributes), lines.get(SCENE_ENTRY)


def _reference(record: Record, key: str, owner: str) -> str:
    value = record.pop(key, None)
    if type(value) is int:
        return str(value)
    if value is None:
        raise OptigraphError(f"{owner} has no '{key}'")
    if isinstance(value, list | dict):
        raise OptigraphError(f"{owner} must have one '{key}', a number or a string")
    return as_text(int(value) if isinstance(value, float) and value.is_integer() else value)


def _take_label(record: Record) -> None:
    """yEd gives the label twice, and sometimes only in `LabelGraphics`."""
    style = record.get("LabelGraphics")
    if (
        isinstance(style, dict)
        and "text" in style
        and record.setdefault("label", style["text"]) == style["text"]
    ):
        del style["text"]
        if not style:
            del record["LabelGraphics"]
    if "label" in record:
        record["label"] = as_text(record["label"])


def _take_graphics(record: Record, names: dict[str, str]) -> None:
    graphics = record["graphics"]
    for key, name in names.items():
        if key in graphics and name not in record:
            record[name] = graphics.pop(key)
    if not graphics:
        del record["graphics"]


def _with_lists(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _with_lists(part) for key, part in value.items()}
    if isinstance(value, list):
        return [_with_lists(part) for part in value[value[0] == LIST_START :]]
    return value

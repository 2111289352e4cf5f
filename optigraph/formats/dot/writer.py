"""Writing DOT that `neato -n` draws at our positions."""

import re
from typing import Any

import numpy as np

from optigraph.formats.attributes import misleading_key, points, rows
from optigraph.formats.builder import TEXT_ID
from optigraph.formats.dot.labels import RECORD_SHAPES, label_source, value_source
from optigraph.formats.dot.reader import ABOUT_THE_FILE, COLORS, COMPUTED, NUMERIC, POINTS_PER_INCH
from optigraph.formats.dot.tokens import KEYWORDS
from optigraph.formats.values import as_number, as_text, is_number, respelt
from optigraph.formats.writing import Losses, Written
from optigraph.graph.graph import Graph

# With any of these, Graphviz would move the vertices that we placed.
_REARRANGING = ("layout", "overlap", "normalize", "scale", "ratio", "pack", "packmode")
# An odd backslash before a quote, a line break or the end would be taken as an escape.
_UNSPELLABLE = re.compile(r'(?<!\\)(?:\\\\)*+\\(?:["\n]|\Z)|[\r\0]')
_PIECE = re.compile(r"(?s)(?:\\.|.){1,2000}")  # Graphviz refuses a string of more than 16 kB.


def write(graph: Graph) -> Written:
    losses = Losses(graph, "DOT")
    attributes = losses.renamed(losses.graph_attributes(), {*COMPUTED, *ABOUT_THE_FILE}, _spellable)
    title = attributes.get("name")
    title = _quoted(attributes.pop("name")) + " " if title and title == _spellable(as_text(title)) else ""
    if graph.has_positions:
        rearranging = [name for name in _REARRANGING if attributes.pop(name, None) is not None]
        losses.drop_attributes("graph", rearranging)
        attributes["notranslate"] = True
    lines = [f"{'digraph' if graph.directed else 'graph'} {title}{{"]
    if attributes:
        lines.append(f"  graph{_attribute_list(attributes, losses)};")

    names = respelt(graph.ids, _spellable)
    quoted = list(map(_quoted, names))
    columns = losses.renamed(graph.vertex_attributes, {*COMPUTED, "label", "pin", TEXT_ID}, _spellable)
    placed = zip(points(graph, y_grows_upward=True), rows(columns, len(names)), strict=True)
    for vertex, (point, row) in enumerate(placed):
        node = _node(graph, vertex, names[vertex], point, _filled(row, losses))
        lines.append(
            f"  {quoted[vertex]}{_attribute_list(node, losses, node.get('shape') in RECORD_SHAPES)};"
        )

    arrow = "->" if graph.directed else "--"
    columns = losses.renamed(graph.edge_attributes, COMPUTED | misleading_key(graph), _spellable)
    for (tail, head), row in zip(graph.edges.tolist(), rows(columns, len(graph.edges)), strict=True):
        lines.append(f"  {quoted[tail]} {arrow} {quoted[head]}{_attribute_list(_edge(row, losses), losses)};")
    return losses.written("\n".join((*lines, "}\n")))


def _spellable(name: str) -> str:
    return re.sub(r"[\\\r\0]", "_", name) if _UNSPELLABLE.search(name) else name


def _node(graph: Graph, vertex: int, name: str, point: list[float], row: dict[str, Any]) -> dict[str, Any]:
    node: dict[str, Any] = {}
    if name != graph.ids[vertex]:
        node[TEXT_ID] = graph.ids[vertex]
    # Without a label Graphviz shows the name, but gives a meaning to these characters in it.
    if graph.labels[vertex] != name or "name" in row or re.search(r"[\\&{}|<>]", name):
        node["label"] = graph.labels[vertex]
    if point:
        node["pos"] = ",".join(map(repr, point))
    if graph.fixed[vertex]:
        node["pin"] = True
    for side in ("width", "height"):
        if is_number(row.get(side)):
            row[side] /= POINTS_PER_INCH
    return node | row


def _filled(row: dict[str, Any], losses: Losses) -> dict[str, Any]:
    """Where a node has both, DOT calls its colour `fillcolor` and its outline `color`."""
    if row.get("fillcolor", "") != "":
        losses.note("In DOT 'fillcolor' will be read back as 'color', and any 'color' as 'outline'.")
    elif "outline" in row and row.get("color", "") != "" and "fillcolor" not in row:
        row["fillcolor"], row["color"] = row["color"], row.pop("outline")
    return row


def _edge(row: dict[str, Any], losses: Losses) -> dict[str, Any]:
    if is_number(row.get("size")) and "penwidth" not in row:
        row["penwidth"] = row.pop("size")
    elif "penwidth" in row and "size" not in row:
        losses.note("In DOT 'penwidth' will be read back as 'size'.")
    return row


def _attribute_list(attributes: dict[str, Any], losses: Losses, is_record: bool = False) -> str:
    entries = [f"{_key(name)}={_value(name, value, losses, is_record)}" for name, value in attributes.items()]
    return f" [{', '.join(entries)}]" if entries else ""


def _key(name: str) -> str:
    return name if name.isidentifier() and name.lower() not in KEYWORDS else _quoted(name)


def _value(name: str, value: Any, losses: Losses, is_record: bool) -> str:
    if name in COLORS:
        value = losses.portable_color(value, keep_names=True, name=name)
    elif name != "label" and isinstance(value, int):
        return as_text(value)
    elif name != "label" and isinstance(value, float):
        return np.format_float_positional(value, trim="0")  # A bare number has no exponent.
    if not isinstance(value, str):
        losses.made_text(name)
    elif name in NUMERIC and as_number(value) is not None:
        losses.retyped(name)
    source = label_source(as_text(value), is_record) if name == "label" else value_source(as_text(value))
    losses.drop("control characters", "\r" in source or "\0" in source)
    return _quoted(source.replace("\0", "\ufffd"))


def _quoted(source: str) -> str:
    pieces = _PIECE.findall(source) if len(source) > 2000 else [source]
    return " + ".join('"' + piece.replace('"', '\\"') + '"' for piece in pieces)

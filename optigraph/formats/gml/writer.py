"""Writing GML, in the plain ASCII that its specification and networkx demand."""

import re
from collections.abc import Iterator
from typing import Any

from optigraph.formats.attributes import misleading_key, points, rows, vertex_field_names
from optigraph.formats.builder import TEXT_ID
from optigraph.formats.gml.reader import EDGE_GRAPHICS, LIST_START, VERTEX_GRAPHICS
from optigraph.formats.gml.syntax import Record
from optigraph.formats.values import finite, is_number, json_text, plain_name, shown
from optigraph.formats.writing import Losses, Written
from optigraph.graph.graph import Columns, Graph
from optigraph.graph.networkx_bridge import has_parallel_edges

_NUMERIC_ID = re.compile(r"0|-?[1-9][0-9]{0,8}")
_UNFIT = re.compile(r"[^ -~]|[&\"]")
_ENTITIES = {"&": "&amp;", '"': "&quot;"}
_GRAPH_KEYS = ("directed", "multigraph", "Creator")
_GEOMETRY = ("x", "y", "z", "center", "Line")
_EDGE_KEYS = ("node", "edge", "directed", "source", "target")
_VERTEX_KEYS = ("node", "edge", "id", TEXT_ID)


def write(graph: Graph) -> Written:
    losses = Losses(graph, "GML")
    # GML's ids are integers, and igraph and yEd hold to that.
    numeric = all(map(_NUMERIC_ID.fullmatch, graph.ids))
    numbers = list(map(int, graph.ids) if numeric else range(len(graph.ids)))
    head: Record = {"directed": int(graph.directed)}
    if has_parallel_edges(graph):
        head["multigraph"] = 1
    attributes = losses.graph_attributes()
    elements = (name for name in attributes if name.lower() in ("node", "edge"))
    head |= losses.renamed(attributes, {*_GRAPH_KEYS, *elements}, plain_name)
    lines = ['Creator "Optigraph"', "graph [", *_entries(head, "  ", losses)]
    for node in _nodes(graph, numbers, numeric, losses):
        lines += ("  node [", *_entries(node, "    ", losses), "  ]")
    reserved = {*_EDGE_KEYS, *misleading_key(graph), *_misleading_graphics(graph.edge_attributes)}
    columns = losses.with_text_labels(losses.renamed(graph.edge_attributes, reserved, plain_name))
    for (source, target), row in zip(graph.edges.tolist(), rows(columns, len(graph.edges)), strict=True):
        edge = _styled(
            {"source": numbers[source], "target": numbers[target]} | row, {}, EDGE_GRAPHICS, losses
        )
        lines += ("  edge [", *_entries(edge, "    ", losses), "  ]")
    return losses.written("\n".join((*lines, "]\n")))


def _nodes(graph: Graph, numbers: list[int], numeric: bool, losses: Losses) -> Iterator[Record]:
    reserved = {*_VERTEX_KEYS, *vertex_field_names(graph), *_misleading_graphics(graph.vertex_attributes)}
    columns = losses.renamed(graph.vertex_attributes, reserved, plain_name)
    for vertex, (point, row) in enumerate(zip(points(graph), rows(columns, len(graph.ids)), strict=True)):
        node: Record = {"id": numbers[vertex], "label": graph.labels[vertex]}
        if not numeric:
            node[TEXT_ID] = graph.ids[vertex]
        if graph.fixed[vertex]:
            node["fixed"] = 1
        yield _styled(node | row, dict(zip("xyz", point, strict=False)), VERTEX_GRAPHICS, losses)


def _misleading_graphics(columns: Columns) -> set[str]:
    """The name `graphics`, unless that attribute holds further styles that ours can join."""
    styles = (style for style in columns.get("graphics", ()) if style is not None)
    can_join = all(isinstance(style, dict) and style.keys().isdisjoint(_GEOMETRY) for style in styles)
    return set() if can_join else {"graphics"}


def _styled(record: Record, graphics: Record, names: dict[str, str], losses: Losses) -> Record:
    """The record with its look moved into `graphics`, where drawing programs expect it."""
    further = record.pop("graphics", {})
    graphics |= {
        key: record.pop(name) for key, name in names.items() if name in record and key not in further
    }
    if "fill" in graphics:
        graphics["fill"] = losses.portable_color(graphics["fill"])
    graphics |= further
    if graphics:
        record["graphics"] = graphics
    if isinstance(record.get("LabelGraphics"), dict) and "label" in record:
        record["LabelGraphics"] = {"text": record["label"]} | record["LabelGraphics"]
    return record


def _entries(record: Record, indent: str, losses: Losses) -> Iterator[str]:
    for key, value in record.items():
        values = [value]
        if isinstance(value, list) and value and not any(isinstance(part, list | None) for part in value):
            values = value if len(value) > 1 and value[0] != LIST_START else [LIST_START, *value]
        for part in values:
            if isinstance(part, dict):
                yield f"{indent}{key} ["
                inner = {name: entry for name, entry in part.items() if entry is not None}
                losses.drop(f"the null entries of {shown(key)}", len(inner) < len(part))
                yield from _entries(losses.renamed(inner, spell=plain_name), indent + "  ", losses)
                yield f"{indent}]"
            else:
                yield f"{indent}{key} {_scalar(key, finite(part), losses)}"


def _scalar(key: str, value: Any, losses: Losses) -> str:
    if isinstance(value, bool):
        losses.note(f"In GML true and false become 1 and 0, in '{key}'.")
        return str(int(value))
    if is_number(value):
        digits = str(value)
        return digits.replace("e", ".0e") if "." not in digits else digits  # A real must have a point.
    if not isinstance(value, str):
        losses.made_text(key)
        value = json_text(value)
    return '"' + _UNFIT.sub(lambda unfit: _ENTITIES.get(unfit[0]) or f"&#{ord(unfit[0])};", value) + '"'

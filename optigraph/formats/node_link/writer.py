"""Writing node-link JSON, one vertex or edge to a line."""

from collections.abc import Iterable, Iterator
from typing import Any

from optigraph.formats.attributes import misleading_key, rows, vertex_field_names, vertex_fields
from optigraph.formats.builder import SCENE_ENTRY
from optigraph.formats.edge_ids import take_edge_ids
from optigraph.formats.node_link.reader import TOP_LEVEL
from optigraph.formats.values import json_text
from optigraph.formats.writing import Losses, Written
from optigraph.graph.graph import Graph

Record = dict[str, Any]


def write(graph: Graph) -> Written:
    """The scene file."""
    losses = Losses(graph, "a scene file")
    return _node_link(graph, losses, _nodes(graph, losses), "edges")


def write_d3(graph: Graph) -> Written:
    """A scene file with `links` for `edges`, and fixed vertices pinned in the way d3-force knows."""
    losses = Losses(graph, "d3 JSON")
    return _node_link(graph, losses, map(_pinned, _nodes(graph, losses)), "links")


def write_graphology(graph: Graph) -> Written:
    losses = Losses(graph, "graphology JSON")
    attributes, top = _graph_data(graph, losses)
    kind = "directed" if graph.directed else "undirected"
    head = {"options": {"type": kind, "multi": True, "allowSelfLoops": True}, "attributes": attributes}
    columns = vertex_fields(graph) | losses.renamed(graph.vertex_attributes, _field_names(graph))
    nodes = (
        {"key": name, "attributes": row}
        for name, row in zip(graph.ids, rows(columns, len(graph.ids)), strict=True)
    )
    own = dict(graph.edge_attributes)
    keys = take_edge_ids(own)
    edges = (
        ({"key": keys[edge]} if keys else {}) | ends | {"attributes": row}
        for edge, (ends, row) in enumerate(zip(_ends(graph), rows(own, len(graph.edges)), strict=True))
    )
    return _document(losses, head, top, {"nodes": nodes, "edges": edges})


def _node_link(graph: Graph, losses: Losses, nodes: Iterable[Record], edges_key: str) -> Written:
    attributes, top = _graph_data(graph, losses)
    head = {"directed": bool(graph.directed), "multigraph": True, "graph": attributes}
    columns = losses.renamed(graph.edge_attributes, {"source", "target", *misleading_key(graph)})
    edges = (ends | row for ends, row in zip(_ends(graph), rows(columns, len(graph.edges)), strict=True))
    return _document(losses, head, top, {"nodes": nodes, edges_key: edges})


def _graph_data(graph: Graph, losses: Losses) -> tuple[Record, Record]:
    """The graph's attributes, and the entries that stood at the top of the file it came from."""
    attributes = losses.renamed(graph.attributes, {SCENE_ENTRY}) | {SCENE_ENTRY: graph.scene.to_json()}
    return attributes, attributes.pop(TOP_LEVEL) if isinstance(attributes.get(TOP_LEVEL), dict) else {}


def _nodes(graph: Graph, losses: Losses) -> Iterator[Record]:
    labels = tuple(
        None if label == name else label for name, label in zip(graph.ids, graph.labels, strict=True)
    )
    own = losses.renamed(graph.vertex_attributes, {"id", *_field_names(graph)})
    return rows({"id": graph.ids, **vertex_fields(graph), "label": labels, **own}, len(graph.ids))


def _field_names(graph: Graph) -> set[str]:
    """On a fixed vertex, d3's `fx` and `fy` would be read as its position."""
    return vertex_field_names(graph) | ({"fx", "fy", "fz"} if graph.fixed.any() else set())


def _pinned(node: Record) -> Record:
    pins = {f"f{axis}": node[axis] for axis in "xyz" if axis in node and node.get("fixed") is True}
    return node | pins


def _ends(graph: Graph) -> Iterator[Record]:
    return (
        {"source": graph.ids[source], "target": graph.ids[target]} for source, target in graph.edges.tolist()
    )


def _document(losses: Losses, head: Record, top: Record, lists: dict[str, Iterable[Record]]) -> Written:
    entries = head | losses.renamed(top, {*head, *lists})
    parts = [f"{json_text(key)}: {json_text(value)}" for key, value in entries.items()]
    for key, records in lists.items():
        items = ",\n  ".join(map(json_text, records))
        parts.append(f'"{key}": [\n  {items}\n ]' if items else f'"{key}": []')
    return losses.written("{\n " + ",\n ".join(parts) + "\n}\n")

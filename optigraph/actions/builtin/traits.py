"""What vertices and edges can be chosen, coloured or sized by: one value for each of them."""

from collections.abc import Mapping, Sequence
from typing import Any

from optigraph.errors import unknown_name
from optigraph.formats.glay.tags import names_of_edges
from optigraph.formats.values import as_number
from optigraph.graph.graph import Graph


def vertex_trait(graph: Graph, name: str) -> Sequence[Any]:
    own = {"id": graph.ids, "label": graph.labels, "fixed": graph.fixed.tolist()}
    derived = {"degree": graph.topology.degrees.tolist(), "component": graph.topology.components.tolist()}
    return _column({**graph.vertex_attributes, **own, **derived}, name, "vertex tag", len(graph.ids))


def edge_trait(graph: Graph, name: str) -> Sequence[Any]:
    sources, targets = ([graph.ids[end] for end in ends] for ends in graph.edges.T.tolist())
    own = {"id": names_of_edges(graph), "from": sources, "to": targets}
    return _column({**graph.edge_attributes, **own}, name, "edge tag", len(graph.edges))


def numeric(value: Any) -> float | None:
    return as_number(str(value).strip())


def _column(columns: Mapping[str, Sequence[Any]], name: str, kind: str, count: int) -> Sequence[Any]:
    if name not in columns and count:
        raise unknown_name(kind, name, columns)
    return columns.get(name, ())

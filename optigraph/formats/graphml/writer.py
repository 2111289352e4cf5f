"""Writing GraphML, with everything as plain typed attributes, which any program can read."""

from collections.abc import Iterator
from typing import Any

from optigraph.formats.attributes import misleading_key, rows, vertex_field_names, vertex_fields
from optigraph.formats.edge_ids import take_edge_ids
from optigraph.formats.graphml.reader import JSON_VALUES
from optigraph.formats.values import json_text
from optigraph.formats.writing import Losses, Written
from optigraph.formats.xml_writing import DECLARATION, escaped, escaped_ids, type_of
from optigraph.graph.graph import Columns, Graph


def write(graph: Graph) -> Written:
    losses = Losses(graph, "GraphML")
    keys: list[str] = []
    own = losses.renamed(graph.vertex_attributes, vertex_field_names(graph))
    edge_columns = losses.with_text_labels(losses.renamed(graph.edge_attributes, misleading_key(graph)))
    edge_ids = take_edge_ids(edge_columns)
    whole = {name: (value,) for name, value in losses.graph_attributes().items()}
    graph_data = _data(_declare("graph", whole, keys, losses), 1, losses)
    node_data = _data(_declare("node", vertex_fields(graph) | own, keys, losses), len(graph.ids), losses)
    edge_data = _data(_declare("edge", edge_columns, keys, losses), len(graph.edges), losses)

    ids = escaped_ids(graph.ids, losses)
    lines = [DECLARATION, '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">', *keys]
    lines.append(
        f'  <graph edgedefault="{"directed" if graph.directed else "undirected"}">{next(graph_data)}'
    )
    lines += (f'    <node id="{name}">{data}</node>' for name, data in zip(ids, node_data, strict=True))
    for edge, ((source, target), data) in enumerate(zip(graph.edges.tolist(), edge_data, strict=True)):
        identity = f'id="{escaped(edge_ids[edge], losses)}" ' if edge_ids else ""
        lines.append(f'    <edge {identity}source="{ids[source]}" target="{ids[target]}">{data}</edge>')
    return losses.written("\n".join((*lines, "  </graph>", "</graphml>\n")))


def _declare(domain: str, columns: Columns, keys: list[str], losses: Losses) -> Columns:
    """Add a <key> for each column, and return the columns by the keys' ids."""
    by_key: dict[str, tuple[Any, ...]] = {}
    for name, column in columns.items():
        structured = any(isinstance(value, list | tuple | dict) for value in column)
        values = (
            tuple(None if value is None else json_text(value) for value in column) if structured else column
        )
        identity = f"d{len(keys)}"
        keys.append(
            f'  <key id="{identity}" for="{domain}" attr.name="{escaped(name, losses)}" '
            f'attr.type="{type_of(name, values, losses)}"'
            + (f"><desc>{JSON_VALUES}</desc></key>" if structured else "/>")
        )
        by_key[identity] = values
    return by_key


def _data(columns: Columns, count: int, losses: Losses) -> Iterator[str]:
    for row in rows(columns, count):
        yield "".join(f'<data key="{key}">{escaped(value, losses)}</data>' for key, value in row.items())

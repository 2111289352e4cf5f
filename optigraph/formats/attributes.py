"""A graph's attributes and positions, in the shapes that writers need."""

from collections.abc import Iterator
from itertools import repeat
from typing import Any

from optigraph.formats.values import as_flag
from optigraph.graph.graph import Columns, Graph


def rows(columns: Columns, count: int) -> Iterator[dict[str, Any]]:
    """Each vertex's or edge's attributes, without the absent ones."""
    for values in zip(*columns.values(), strict=True) if columns else repeat((), count):
        yield {name: value for name, value in zip(columns, values, strict=True) if value is not None}


def points(graph: Graph, y_grows_upward: bool = False) -> list[list[float]]:
    """Each vertex's coordinates; none at all where the graph has only stand-ins."""
    if not graph.has_positions:
        return [[]] * len(graph.ids)
    positions = graph.positions.copy()
    if y_grows_upward:
        positions[:, 1] = 0.0 - positions[:, 1]
    return positions.tolist()


def vertex_field_names(graph: Graph) -> set[str]:
    """The names that `vertex_fields` uses for this graph, or that a reader would take for them."""
    has_flags = any(as_flag(value) is not None for value in graph.vertex_attributes.get("fixed", ()))
    names = {"label", "fixed"} if has_flags or graph.fixed.any() else {"label"}
    has_axes = graph.has_positions or graph.vertex_attributes.keys() >= {"x", "y"}
    return names | {"x", "y", "z"} if has_axes else names


def vertex_fields(graph: Graph) -> dict[str, tuple[Any, ...]]:
    """Labels, coordinates and fixed flags as columns, for formats in which they are plain attributes."""
    fields: dict[str, tuple[Any, ...]] = {"label": graph.labels}
    if graph.has_positions:
        fields.update(zip("xyz", map(tuple, graph.positions.T.tolist()), strict=False))
    return fields | fixed_field(graph)


def fixed_field(graph: Graph) -> dict[str, tuple[Any, ...]]:
    return {"fixed": tuple(flag or None for flag in graph.fixed.tolist())} if graph.fixed.any() else {}


def misleading_key(graph: Graph) -> set[str]:
    """The name `key`, if that edge attribute would make Graphviz and networkx merge parallel edges."""
    keys = graph.edge_attributes.get("key")
    if not keys:
        return set()
    distinct = {(*sorted(ends), str(key)) for ends, key in zip(graph.edges.tolist(), keys, strict=True)}
    misleads = len(distinct) < len(keys) or any(isinstance(key, list | dict) for key in keys)
    return {"key"} if misleads else set()

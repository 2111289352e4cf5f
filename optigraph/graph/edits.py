"""Edits: each takes a graph and returns a new one."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import count
from typing import Any

import numpy as np

from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.constraints import LINE, PLANE, constraints_of, point_and_axis
from optigraph.graph.graph import Columns, Graph


def add_vertex(graph: Graph, position: Sequence[float], fixed: bool = False) -> Graph:
    name = next(_unused_ids(graph.ids))
    return merge(
        graph, Graph((name,), (name,), np.empty((0, 2), int), np.array([position]), np.array([fixed]))
    )


def add_edges(graph: Graph, pairs: Sequence[Sequence[int]]) -> Graph:
    return graph.replace(
        edges=np.concatenate((graph.edges, np.array(pairs, dtype=np.int64).reshape(-1, 2))),
        edge_attributes=_joined(graph.edge_attributes, len(graph.edges), {}, len(pairs)),
    )


def remove(graph: Graph, vertices: Iterable[int] = (), edges: Iterable[int] = ()) -> Graph:
    """Remove vertices, the edges at them, and further edges."""
    kept = np.ones(len(graph.ids), bool)
    kept[list(vertices)] = False
    kept_edges = kept[graph.edges[:, 0]] & kept[graph.edges[:, 1]]
    kept_edges[list(edges)] = False
    rows = np.flatnonzero(kept).tolist()
    return graph.replace(
        ids=tuple(graph.ids[row] for row in rows),
        labels=tuple(graph.labels[row] for row in rows),
        edges=(np.cumsum(kept) - 1)[graph.edges[kept_edges]],
        positions=graph.positions[kept],
        has_positions=graph.has_positions,
        fixed=graph.fixed[kept],
        vertex_attributes=_taken(graph.vertex_attributes, rows),
        edge_attributes=_taken(graph.edge_attributes, np.flatnonzero(kept_edges).tolist()),
    )


def subgraph(graph: Graph, vertices: Collection[int]) -> Graph:
    return remove(graph, set(range(len(graph.ids))) - set(vertices))


def merge(graph: Graph, other: Graph, join_equal_ids: bool = False) -> Graph:
    """Add another graph. A vertex whose id is taken gets a new one, or else is that vertex."""
    taken = {name: vertex for vertex, name in enumerate(graph.ids)}
    rows = [row for row, name in enumerate(other.ids) if not (join_equal_ids and name in taken)]
    targets = np.array([taken.get(name, -1) for name in other.ids], dtype=np.int64)
    targets[rows] = len(graph.ids) + np.arange(len(rows))
    fresh = _unused_ids((*graph.ids, *other.ids))
    ids = [next(fresh) if other.ids[row] in taken else other.ids[row] for row in rows]
    # A label that only showed the id follows it.
    labels = [
        name if other.labels[row] == other.ids[row] else other.labels[row]
        for row, name in zip(rows, ids, strict=True)
    ]
    return graph.replace(
        ids=(*graph.ids, *ids),
        labels=(*graph.labels, *labels),
        edges=np.concatenate((graph.edges, targets[other.edges])),
        positions=np.concatenate((graph.positions, in_dimensions(other.positions[rows], graph.dim))),
        fixed=np.concatenate((graph.fixed, other.fixed[rows])),
        vertex_attributes=_joined(
            graph.vertex_attributes, len(graph.ids), _taken(other.vertex_attributes, rows), len(rows)
        ),
        edge_attributes=_joined(
            graph.edge_attributes, len(graph.edges), other.edge_attributes, len(other.edges)
        ),
    )


def move(graph: Graph, vertices: Sequence[int] | Indices, positions: Floats) -> Graph:
    """Put vertices as near to these positions as their constraints allow."""
    moved = graph.positions.copy()
    moved[vertices] = positions
    moved[vertices] = constraints_of(graph).project(moved)[vertices]
    return graph.replace(positions=moved)


def transform(graph: Graph, vertices: Sequence[int], matrix: Floats, shift: Floats | float = 0.0) -> Graph:
    """Rotate, scale or mirror vertices about their centre, and shift them. Their constraints go along."""
    if not vertices:
        return graph
    rows, dim = list(vertices), graph.dim
    centre, positions = graph.positions[rows].mean(axis=0), graph.positions.copy()
    positions[rows] = centre + shift + (positions[rows] - centre) @ matrix.T
    for kind in {LINE, PLANE} & graph.vertex_attributes.keys():
        moved = {}
        for vertex in (vertex for vertex in rows if graph.vertex_attributes[kind][vertex]):
            point, axis = point_and_axis(graph.vertex_attributes[kind][vertex])
            point[:dim], axis[:dim] = centre + shift + matrix @ (point[:dim] - centre), matrix @ axis[:dim]
            moved[vertex] = [*point.tolist(), *axis.tolist()]
        graph = set_vertex_attribute(graph, kind, moved)
    return graph.replace(positions=positions)


def set_fixed(graph: Graph, vertices: Iterable[int], fixed: bool) -> Graph:
    flags = graph.fixed.copy()
    flags[list(vertices)] = fixed
    return graph.replace(fixed=flags)


def rename(graph: Graph, vertex: int, label: str) -> Graph:
    return graph.replace(labels=(*graph.labels[:vertex], label, *graph.labels[vertex + 1 :]))


def set_vertex_attribute(graph: Graph, name: str, values: dict[int, Any]) -> Graph:
    """Set an attribute on some vertices; None takes it away."""
    return graph.replace(vertex_attributes=_updated(graph.vertex_attributes, len(graph.ids), name, values))


def set_edge_attribute(graph: Graph, name: str, values: dict[int, Any]) -> Graph:
    return graph.replace(edge_attributes=_updated(graph.edge_attributes, len(graph.edges), name, values))


def in_dimensions(positions: Floats, dim: int) -> Floats:
    """Drop z, or add a z of zero."""
    return np.pad(positions[:, :dim], ((0, 0), (0, max(0, dim - positions.shape[1]))))


def _unused_ids(ids: Collection[str]) -> Iterator[str]:
    taken = set(ids)
    return (name for name in map(str, count(1)) if name not in taken)


def _taken(columns: Columns, rows: list[int]) -> Columns:
    return _without_empty({name: tuple(column[row] for row in rows) for name, column in columns.items()})


def _joined(first: Columns, first_count: int, second: Columns, second_count: int) -> Columns:
    return {
        name: first.get(name, (None,) * first_count) + second.get(name, (None,) * second_count)
        for name in {**first, **second}
    }


def _updated(columns: Columns, length: int, name: str, values: dict[int, Any]) -> Columns:
    column = list(columns.get(name, (None,) * length))
    for row, value in values.items():
        column[row] = value
    return _without_empty({**columns, name: tuple(column)})


def _without_empty(columns: Columns) -> Columns:
    return {name: column for name, column in columns.items() if any(value is not None for value in column)}

"""To and from networkx, which is not a dependency."""

import math
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np

from optigraph.errors import OptigraphError
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.graph import Columns, Graph
from optigraph.graph.placement import fill_gaps
from optigraph.graph.scene import Scene


def from_networkx(network: Any) -> Graph:
    """Vertex k is the network's k-th node. `label`, `fixed` and `pos` (or `x`, `y`, `z`) are understood."""
    if not all(hasattr(network, name) for name in ("nodes", "edges", "is_directed", "graph")):
        raise OptigraphError(f"from_networkx takes a networkx graph, not a {type(network).__name__}")
    index = {node: vertex for vertex, node in enumerate(network.nodes)}
    records = [dict(data) for _, data in network.nodes(data=True)]
    links = list(network.edges(data=True))
    edges = np.array([(index[source], index[target]) for source, target, _ in links], np.int64).reshape(-1, 2)
    points = [_take_position(node, record) for node, record in zip(index, records, strict=True)]
    labels = [record.pop("label", None) for record in records]
    fixed = [_plain(record.get("fixed")) in (False, True) and record.pop("fixed") for record in records]
    attributes = _plain(network.graph)
    saved = attributes.pop("optigraph", None)  # Where networkx has read one of our scene files.
    return Graph(
        ids=_distinct_ids(list(index)),
        labels=tuple(
            str(node if label is None else label) for node, label in zip(index, labels, strict=True)
        ),
        edges=edges,
        positions=_positions(points, edges),
        fixed=np.array(fixed, bool),
        directed=network.is_directed(),
        has_positions=any(points),
        vertex_attributes=_columns(records),
        edge_attributes=_columns([data for _, _, data in links]),
        attributes=attributes,
        scene=Scene() if saved is None else Scene.from_json(saved, len(index)),
    )


def to_networkx(graph: Graph) -> Any:
    """The nodes are the ids. It is a multigraph only where there are parallel edges."""
    try:
        import networkx
    except ImportError:
        raise OptigraphError("to_networkx needs networkx; install it with: pip install networkx") from None
    kinds = (
        (networkx.DiGraph, networkx.MultiDiGraph) if graph.directed else (networkx.Graph, networkx.MultiGraph)
    )
    network = kinds[has_parallel_edges(graph)]()
    network.graph.update(_plain(graph.attributes))
    for vertex, (name, position) in enumerate(zip(graph.ids, graph.positions.tolist(), strict=True)):
        record = _row(graph.vertex_attributes, vertex) | {"label": graph.labels[vertex]}
        if graph.has_positions:
            record["pos"] = tuple(position)
        if graph.fixed[vertex]:
            record["fixed"] = True
        network.add_nodes_from([(name, record)])
    network.add_edges_from(
        (graph.ids[source], graph.ids[target], _row(graph.edge_attributes, edge))
        for edge, (source, target) in enumerate(graph.edges.tolist())
    )
    return network


def has_parallel_edges(graph: Graph) -> bool:
    """Whether networkx needs a multigraph to hold this graph."""
    pairs = graph.edges if graph.directed else np.sort(graph.edges, axis=1)
    return len(np.unique(pairs[:, 0] * len(graph.ids) + pairs[:, 1])) < len(pairs)


def _distinct_ids(nodes: list[Any]) -> tuple[str, ...]:
    """Each node as text. Where 1 and "1" would meet, the string keeps its name and the other is numbered."""
    taken = {node for node in nodes if isinstance(node, str)}
    copies: dict[str, int] = {}
    ids = []
    for node in nodes:
        name = text = str(node)
        while name in taken and not isinstance(node, str):
            copies[text] = copies.get(text, 1) + 1
            name = f"{text}_{copies[text]}"
        taken.add(name)
        ids.append(name)
    return tuple(ids)


def _take_position(node: Any, record: dict[Any, Any]) -> list[float]:
    """The node's coordinates, if it has any. A `pos` that is something else stays an attribute."""
    given = _plain_sequence(record.get("pos"))
    if len(given) in (2, 3) and all(isinstance(value, Real) for value in given):
        del record["pos"]
    elif isinstance(record.get("x"), Real) and isinstance(record.get("y"), Real):
        given = [record.pop(axis) for axis in "xyz" if isinstance(record.get(axis), Real)]
    else:
        return []
    if not all(map(math.isfinite, given)):
        raise OptigraphError(f"node {node!r} has a coordinate that is not a finite number")
    return list(map(float, given))


def _plain_sequence(value: Any) -> Sequence[Any]:
    if isinstance(value, np.ndarray):
        return value.ravel().tolist()
    return value if isinstance(value, list | tuple) else ()


def _positions(points: list[list[float]], edges: Indices) -> Floats:
    dim = 3 if any(len(point) == 3 for point in points) else 2
    positions = np.array([[*point, 0.0, 0.0, 0.0][:dim] for point in points]).reshape(-1, dim)
    return fill_gaps(positions, np.array([bool(point) for point in points], bool), edges)


def _columns(records: Sequence[Mapping[Any, Any]]) -> Columns:
    names = dict.fromkeys(name for record in records for name in record)
    columns = {str(name): tuple(_plain(record.get(name)) for record in records) for name in names}
    return {name: column for name, column in columns.items() if column.count(None) < len(column)}


def _row(columns: Columns, row: int) -> dict[str, Any]:
    return {name: _plain(column[row]) for name, column in columns.items() if column[row] is not None}


def _plain(value: Any) -> Any:
    """A copy of the value made of what JSON can hold. Any other object becomes its text."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Mapping):
        return {str(key): _plain(part) for key, part in value.items()}
    if isinstance(value, list | tuple | set | frozenset):
        return [_plain(part) for part in value]
    return float(value) if isinstance(value, Real) else str(value)

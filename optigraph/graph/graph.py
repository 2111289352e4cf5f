"""The Graph value."""

import operator
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from optigraph.errors import OptigraphError, UsageError
from optigraph.graph.arrays import Flags, Floats, Indices, frozen, frozen_copy
from optigraph.graph.placement import sunflower
from optigraph.graph.scene import Scene
from optigraph.graph.topology import Topology

# One value per vertex or edge, None where it has none. Values are what JSON can hold.
Columns = Mapping[str, tuple[Any, ...]]

MAX_VERTICES = 1_000_000
MAX_EDGES = 5_000_000
_ARRAY_TYPES = {"edges": np.int64, "positions": np.float64, "fixed": np.bool_}


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A graph and its drawing. It never changes: every edit and every step makes a new one."""

    ids: tuple[str, ...]
    labels: tuple[str, ...]
    edges: Indices
    positions: Floats  # (n, 2) or (n, 3), always finite; y grows downward.
    fixed: Flags
    directed: bool = False
    has_positions: bool = True  # False while the positions are only stand-ins that no file should keep.
    vertex_attributes: Columns = field(default_factory=dict)
    edge_attributes: Columns = field(default_factory=dict)
    attributes: Mapping[str, Any] = field(default_factory=dict)
    scene: Scene = field(default_factory=Scene)
    topology: Topology = field(init=False)

    def __post_init__(self) -> None:
        for name, dtype in _ARRAY_TYPES.items():
            try:
                vars(self)[name] = frozen_copy(getattr(self, name), dtype)
            except (TypeError, ValueError):
                raise OptigraphError(f"{name} must be a regular array of numbers") from None
        vars(self).update(ids=tuple(self.ids), labels=tuple(self.labels), edges=self.edges.reshape(-1, 2))
        vars(self)["topology"] = Topology(len(self.ids), self.edges)
        self._check()

    def _check(self) -> None:
        count = len(self.ids)
        if self.positions.shape not in ((count, 2), (count, 3)):
            raise OptigraphError(f"positions must be {count} rows of 2 or 3 numbers")
        if not np.isfinite(self.positions).all():
            vertex = self.ids[int(np.argmin(np.isfinite(self.positions).all(axis=1)))]
            raise OptigraphError(f"vertex '{vertex}' has a coordinate that is not a finite number")
        if any(
            len(column) != count for column in (self.labels, self.fixed, *self.vertex_attributes.values())
        ):
            raise OptigraphError("labels, fixed flags and vertex attributes need one value per vertex")
        if any(len(column) != len(self.edges) for column in self.edge_attributes.values()):
            raise OptigraphError("edge attributes need one value per edge")
        if self.edges.size and not 0 <= self.edges.min() <= self.edges.max() < count:
            raise OptigraphError(f"an edge names a vertex outside 0 to {count - 1}")

    @staticmethod
    def from_edges(pairs: Iterable[Iterable[int]], n: int | None = None) -> "Graph":
        """A graph on the vertices 0 to n - 1; without n, as many as the pairs need."""
        if isinstance(pairs, np.ndarray) and pairs.dtype.kind in "iu" and pairs.shape[1:] == (2,):
            edges = pairs
        else:
            try:
                ends = [(operator.index(source), operator.index(target)) for source, target in pairs]
                edges = np.array(ends, dtype=np.int64).reshape(-1, 2)
            except (TypeError, ValueError, OverflowError):
                raise OptigraphError(
                    "from_edges takes pairs of vertex numbers; for other nodes use Graph.from_networkx"
                ) from None
        count = (int(edges.max()) + 1 if edges.size else 0) if n is None else n
        if not isinstance(count, int | np.integer) or not 0 <= count <= MAX_VERTICES:
            raise OptigraphError(f"a graph has from 0 to {MAX_VERTICES:,} vertices, not {count!r}")
        ids = tuple(map(str, range(count)))
        return Graph(ids, ids, edges, frozen(sunflower(count)), np.zeros(count, bool), has_positions=False)

    @staticmethod
    def from_networkx(network: Any) -> "Graph":
        from optigraph.graph.networkx_bridge import from_networkx

        return from_networkx(network)

    def to_networkx(self) -> Any:
        from optigraph.graph.networkx_bridge import to_networkx

        return to_networkx(self)

    @property
    def dim(self) -> int:
        return int(self.positions.shape[1])

    def replace(self, **changes: Any) -> "Graph":
        """A copy with some fields changed. New positions count as real ones."""
        if unknown := changes.keys() - (vars(self).keys() - {"topology"}):
            raise TypeError(f"a Graph has no field {min(unknown)!r}")
        if "positions" in changes:
            changes.setdefault("has_positions", True)
        if "ids" in changes and len(set(changes["ids"])) < len(changes["ids"]):
            raise OptigraphError("two vertices cannot have the same id")
        copy = object.__new__(Graph)
        vars(copy).update(vars(self), **changes)
        copy.__post_init__()
        if not changes.keys() & {"ids", "edges"}:
            # The same object, so that what was derived from it stays valid.
            vars(copy).update(edges=self.edges, topology=self.topology)
        return copy

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Graph):
            return NotImplemented
        plain = ("ids", "labels", "directed", "vertex_attributes", "edge_attributes", "attributes")
        return (
            all(getattr(self, name) == getattr(other, name) for name in plain)
            and all(np.array_equal(getattr(self, name), getattr(other, name)) for name in _ARRAY_TYPES)
            and self.scene.to_json() == other.scene.to_json()
        )

    def __repr__(self) -> str:
        kind = "directed" if self.directed else "undirected"
        return f"<Graph: {len(self.ids)} vertices, {len(self.edges)} edges, {kind}>"

    def _repr_svg_(self) -> str:
        from optigraph.export import notebook_svg

        return notebook_svg(self)


def require_graph(value: object) -> None:
    """For the library's functions, which are easily handed a file name or a networkx graph."""
    if not isinstance(value, Graph):
        kind = f"{type(value).__module__}.{type(value).__name__}".removeprefix("builtins.")
        raise UsageError(f"expected an optigraph.Graph, not a {kind}: see read and Graph.from_networkx")

"""Which vertices and edges are selected."""

from collections.abc import Iterable

from optigraph.graph.graph import Graph


class Selection:
    def __init__(self, graph: Graph) -> None:
        self.vertices: tuple[int, ...] = ()  # In the order that they were picked.
        self.edges: tuple[int, ...] = ()
        self._graph = graph
        self._expects_new = False

    def __bool__(self) -> bool:
        return bool(self.vertices or self.edges)

    @property
    def focus(self) -> int | None:
        """The vertex that the inspector is about."""
        return self.vertices[-1] if self.vertices else None

    def set(self, vertices: Iterable[int] = (), edges: Iterable[int] = ()) -> None:
        self.vertices, self.edges = tuple(dict.fromkeys(vertices)), tuple(dict.fromkeys(edges))

    def toggle_vertex(self, vertex: int) -> None:
        self.vertices = _toggled(self.vertices, vertex)

    def toggle_edge(self, edge: int) -> None:
        self.edges = _toggled(self.edges, edge)

    def select_what_is_added(self) -> None:
        self._expects_new = True

    def follow(self, graph: Graph) -> None:
        """Keep the same vertices selected in a changed graph, where their indices may differ."""
        before, self._graph = self._graph, graph
        if graph.topology is before.topology:
            return
        expects_new, self._expects_new = self._expects_new, False
        if expects_new:
            self.set(range(len(before.ids), len(graph.ids)))
        elif self.vertices:
            index = {name: vertex for vertex, name in enumerate(graph.ids)}
            self.set(index[before.ids[old]] for old in self.vertices if before.ids[old] in index)
        else:
            self.set()


def _toggled(items: tuple[int, ...], item: int) -> tuple[int, ...]:
    return tuple(other for other in items if other != item) if item in items else (*items, item)

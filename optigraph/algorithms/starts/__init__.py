"""Where a run starts from. Each start is a module with `place(graph, seed, length) -> positions`."""

from importlib import import_module

from optigraph.algorithms.bounds import require_near
from optigraph.errors import unknown_name
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph

PLACEMENTS = ("random", "circle", "spectral", "insert", "mds")
STARTS = ("auto", "keep", *PLACEMENTS, "cost-chosen")


def start_named(name: str) -> str:
    key = str(name).strip().lower()
    if key not in STARTS:
        raise unknown_name("start", str(name), STARTS)
    return key


def place(graph: Graph, name: str, seed: int, length: float) -> Floats:
    """New positions for the free vertices, around the fixed ones."""
    if graph.fixed.all():
        return graph.positions
    positions: Floats = import_module(f"{__name__}.{name}").place(graph, seed, length).copy()
    if graph.fixed.any():
        require_near(graph, graph.positions, graph.fixed, length)
        positions += (graph.positions - positions)[graph.fixed].mean(axis=0)
        positions[graph.fixed] = graph.positions[graph.fixed]
    return positions

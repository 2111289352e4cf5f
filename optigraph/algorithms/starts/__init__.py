"""Where a run starts from. Each start is a module with `place(graph, seed, length) -> positions`."""

from importlib import import_module

from optigraph.algorithms.bounds import require_near
from optigraph.errors import unknown_name
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph

PLACEMENTS = {
    "random": "The vertices scattered at random.",
    "circle": "The vertices on a circle, in order.",
    "spectral": "Eigenvectors of the graph's Laplacian.",
    "insert": "GEM's start: vertices enter one by one.",
    "mds": "Pivot MDS of the graph's distances.",
}
STARTS = {
    "auto": "The algorithm chooses.",
    "keep": "The positions that the graph has.",
    **PLACEMENTS,
    "cost-chosen": "Ten random starts race, and the cheapest wins.",
}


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

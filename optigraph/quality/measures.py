"""All the measures of a drawing, as one record."""

from dataclasses import dataclass

from optigraph.graph.graph import Graph
from optigraph.quality.angles import angular_resolution, orthogonality
from optigraph.quality.cost import cost
from optigraph.quality.crossings import count_crossings
from optigraph.quality.lengths import edge_lengths, unit_scaled
from optigraph.quality.stress import stress


@dataclass(frozen=True, slots=True)
class Quality:
    """Each measure is a finite number, or None where the drawing does not define it."""

    crossings: int | None  # None in 3D, where they depend on the view.
    length_ratio: float | None = None  # The longest edge over the shortest.
    length_deviation: float | None = None  # The edge lengths' standard deviation over their mean.
    stress: float | None = None
    angular_resolution: float | None = None  # The smallest angle between two edges at a vertex, in degrees.
    orthogonality: float | None = None  # The share of edges within 5 degrees of a lattice.
    cost: float | None = None


def measure(graph: Graph) -> Quality:
    """How good the graph's drawing is. Loops are left out, and parallel edges count as one."""
    positions, pairs = unit_scaled(graph.positions), graph.topology.pairs
    crossings = count_crossings(positions, pairs) if graph.dim == 2 else None
    if not len(pairs):
        return Quality(crossings)
    lengths = edge_lengths(positions, pairs)
    return Quality(
        crossings=crossings,
        length_ratio=float(lengths.max() / lengths.min()) if lengths.all() else None,
        length_deviation=float(lengths.std() / lengths.mean()) if lengths.any() else None,
        stress=stress(positions, graph.topology),
        angular_resolution=angular_resolution(positions, pairs),
        orthogonality=orthogonality(positions, pairs),
        cost=cost(positions, graph.topology),
    )

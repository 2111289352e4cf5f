"""What a picture shows beyond the graph itself."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from optigraph.graph.arrays import Floats, Indices


@dataclass(frozen=True, slots=True, eq=False)
class Arrows:
    """One kind of force on some vertices."""

    kind: str  # "attraction", "repulsion", "net" or another word.
    vertices: Indices
    vectors: Floats  # In drawing units.


@dataclass(frozen=True, slots=True, eq=False)
class Marks:
    selected: frozenset[int] = frozenset()
    selected_edges: frozenset[int] = frozenset()
    hovered: int | None = None
    labels: bool = True
    arrows: tuple[Arrows, ...] = ()
    edge_colors: NDArray[np.uint8] | None = None  # (m, 3), in place of the edges' own.
    legend: bool = False  # Name the colour of each kind of arrow.

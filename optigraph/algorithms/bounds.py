"""Coordinates too far out to compute with, where floating point cannot tell the ends of an edge apart."""

import math

import numpy as np

from optigraph.errors import OptigraphError
from optigraph.graph.arrays import Flags, Floats
from optigraph.graph.graph import Graph
from optigraph.graph.placement import fill_gaps

_FARTHEST = 1e15  # Edge lengths from the origin.


def too_far(positions: Floats, length: float) -> Flags:
    return np.abs(positions).max(axis=1) > _FARTHEST * length


def brought_in(graph: Graph, pinned: Flags, length: float) -> Floats:
    """The drawing scaled down or, where pins set its scale, with each far vertex beside its neighbours."""
    positions, far = graph.positions, too_far(graph.positions, length)
    if not far.any():
        return positions
    if pinned.any():
        return fill_gaps(positions, ~far, graph.topology.pairs)
    return positions / np.abs(positions).max() * length * math.sqrt(len(positions))


def require_near(graph: Graph, positions: Floats, anchored: Flags, length: float) -> None:
    """Refuse anchored vertices that are too far out, since nothing may bring them in."""
    far = np.flatnonzero(too_far(positions, length) & anchored)
    if len(far):
        raise OptigraphError(
            f"vertex '{graph.ids[far[0]]}' is held {np.abs(positions[far[0]]).max():.3g} from the origin, "
            f"and edges of length {length:g} can be laid out only within {_FARTHEST * length:g}: "
            "free it or move it nearer"
        )

"""Measures of the edges' directions."""

import math

import numpy as np

from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.lattice import GRIDS, lattice_directions

LATTICE_TOLERANCE = 5.0  # Degrees.
# Any axis would do for sorting; on this one a regular drawing has no ties.
SKEW_AXIS = np.array([1.0, math.e, math.pi])


def angular_resolution(positions: Floats, pairs: Indices) -> float | None:
    """The smallest angle between two edges at one vertex, in degrees; None if no two edges meet."""
    directions = _directions(positions, pairs)
    drawn = directions.any(axis=1)
    vertices = pairs[drawn].T.ravel()
    directions = np.concatenate((directions[drawn], -directions[drawn]))
    axis = SKEW_AXIS[: positions.shape[1]]
    heights = directions @ (axis / np.linalg.norm(axis))
    order = np.lexsort((heights, vertices))
    vertices, directions, heights = vertices[order], directions[order], heights[order]

    # The closest pair of unit vectors: compare each with ever later ones, while their heights allow it.
    chord = math.inf
    active = np.arange(len(vertices))
    for lag in range(1, len(vertices)):
        active = active[active + lag < len(vertices)]
        later = active + lag
        active = active[(vertices[later] == vertices[active]) & (heights[later] - heights[active] < chord)]
        if not len(active):
            break
        chord = min(chord, np.linalg.norm(directions[active + lag] - directions[active], axis=1).min())
    return None if chord == math.inf else math.degrees(2 * math.asin(min(1.0, chord / 2)))


def orthogonality(positions: Floats, pairs: Indices) -> float:
    """The share of edges on the lattice that suits the drawing better."""
    return max(share_on_lattice(positions, pairs, grid) for grid in GRIDS)


def share_on_lattice(positions: Floats, pairs: Indices, grid: str) -> float:
    cosines = _directions(positions, pairs) @ lattice_directions(grid, positions.shape[1]).T
    return float(np.mean(cosines.max(axis=1) >= math.cos(math.radians(LATTICE_TOLERANCE))))


def _directions(positions: Floats, pairs: Indices) -> Floats:
    """A unit vector along each edge, or zero for an edge without length."""
    offsets = positions[pairs[:, 1]] - positions[pairs[:, 0]]
    lengths = np.linalg.norm(offsets, axis=1, keepdims=True)
    return offsets / np.where(lengths > 0, lengths, 1.0)

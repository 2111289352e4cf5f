"""Edge lengths, and a scale at which they can be squared safely."""

import numpy as np

from optigraph.graph.arrays import Floats, Indices


def binary_magnitude(positions: Floats) -> int:
    """The exponent of the smallest power of two that exceeds every coordinate."""
    return int(np.frexp(np.abs(positions).max(initial=0.0))[1])


def unit_scaled(positions: Floats) -> Floats:
    """A copy within -1 to 1. Dividing by a power of two rounds nothing."""
    return np.ascontiguousarray(np.ldexp(positions, -binary_magnitude(positions)), dtype=np.float64)


def edge_lengths(positions: Floats, pairs: Indices) -> Floats:
    offsets = positions[pairs[:, 0]] - positions[pairs[:, 1]]
    return np.sqrt(np.einsum("ij,ij->i", offsets, offsets))


def unevenness(count: float, total: float, total_of_squares: float) -> float:
    """1 - mean(r)² / mean(r²): 0 when all r are equal, and 1 when all are zero."""
    if not count:
        return 0.0
    return max(0.0, 1 - total * total / (count * total_of_squares)) if total_of_squares else 1.0

"""The two lattices of orthogonal drawings."""

from itertools import product

import numpy as np

from optigraph.graph.arrays import Floats, frozen

GRIDS = ("diagonal", "upright")


def lattice_directions(grid: str, dim: int) -> Floats:
    """The unit vectors along which an edge of this lattice may run."""
    if grid == "upright":
        return frozen(np.concatenate((np.eye(dim), -np.eye(dim))))
    return frozen(np.array(list(product((1.0, -1.0), repeat=dim))) / np.sqrt(dim))

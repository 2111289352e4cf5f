"""Pivot MDS (Brandes and Pich): the drawing whose distances best match those to a few pivots."""

import numpy as np

from optigraph.algorithms.mechanics.framing import with_edge_length
from optigraph.algorithms.scalable.pivots import Pivots, Singles
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph

PIVOTS = 48
_SAMPLED_ROWS = 1000
_SCATTER = 0.1  # In hops. It parts vertices that are equally far from every pivot.


def place(graph: Graph, seed: int, length: float) -> Floats:
    pivots = Pivots(graph.topology, PIVOTS, seed)
    for chore in pivots.chores():
        chore()
    return with_edge_length(classical_scaling(pivots, seed)[:, : graph.dim], graph.topology, length)


def classical_scaling(pivots: Pivots, seed: int) -> Floats:
    """(n, 3) each component about the origin, in the pivots' unit of distance, widest along x."""
    places = np.random.default_rng(seed).normal(scale=_SCATTER, size=(len(pivots.members), 3))
    sizes = pivots.sizes[pivots.by_size]
    for size in np.unique(sizes[sizes > 1]):
        alike = pivots.by_size[sizes == size]
        first, width = pivots.first_members[alike[0]], pivots.counts[alike[0]]
        members = pivots.members[first : first + len(alike) * size]
        distances = pivots.table[pivots.rows[members[0]] :][: len(members) * width]
        places[members] += _scaled(distances.reshape(-1, size, width)[:, :, :PIVOTS]).reshape(-1, 3)
    return places


def _scaled(distances: Singles) -> Floats:
    """(components, vertices, 3) from (components, vertices, pivots).

    The products avoid BLAS, whose idle threads would go on spinning and take cores from the steps.
    """
    squares = distances * distances
    sample = squares[:, :: max(1, squares.shape[1] // _SAMPLED_ROWS)].astype(np.float64)
    sample -= sample.mean(axis=1, keepdims=True)
    sample -= sample.mean(axis=2, keepdims=True)
    values, vectors = np.linalg.eigh(np.einsum("cvi,cvj->cij", sample, sample))
    values, vectors = values[:, :-4:-1], vectors[:, :, :-4:-1]
    real = values > 1e-9 * values[:, :1]
    axes = (vectors * (real / np.maximum(values, 1e-30) ** 0.25)[:, None]).astype(np.float32)
    places = np.zeros((*squares.shape[:2], 3))
    for axis in range(axes.shape[2]):
        places[:, :, axis] = np.einsum("cvi,ci->cv", squares, np.ascontiguousarray(axes[:, :, axis]))
    places -= places.mean(axis=1, keepdims=True)
    # The mean squared distance between two points is twice that from their centre.
    spread = 2 * np.einsum("cvi,cvi->c", places, places) / places.shape[1]
    return places * np.sqrt(squares.mean(axis=(1, 2)) / np.maximum(spread, 1e-30))[:, None, None]

"""Pivot MDS (Brandes and Pich): the drawing whose distances best match those to a few pivots.

No big matrix goes to BLAS or LAPACK, whose idle threads would go on spinning and take cores from the steps.
"""

import numpy as np

from optigraph.algorithms.components import with_edge_length
from optigraph.algorithms.scalable.pivots import Pivots, Singles
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph

_PIVOTS = 48
_ALL_UP_TO = 128  # In so small a component all are pivots, which keeps its symmetry.
_SAMPLED_ROWS = 500
_BLOCK, _ITERATIONS = 6, 8
_SCATTER = 0.1  # In hops. It parts vertices that are equally far from every pivot.


def place(graph: Graph, seed: int, length: float) -> Floats:
    pivots = Pivots(graph.topology, _ALL_UP_TO if len(graph.ids) <= _ALL_UP_TO else _PIVOTS, seed)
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
        used = width if size <= _ALL_UP_TO else _PIVOTS
        places[members] += _scaled(distances.reshape(-1, size, width)[:, :, :used]).reshape(-1, 3)
    return places


def _scaled(distances: Singles) -> Floats:
    """(components, vertices, 3) from (components, vertices, pivots)."""
    squares = distances * distances
    if squares.shape[1] > squares.shape[2]:
        # A pivot counts as two hops from itself, or it would fly out from others of its kind, as in a star.
        squares[squares == 0] = min(4, squares.max())
    sample = squares[:, :: max(1, squares.shape[1] // _SAMPLED_ROWS)].astype(np.float64)
    sample -= sample.mean(axis=1, keepdims=True)
    sample -= sample.mean(axis=2, keepdims=True)
    values, vectors = _leading_eigenvectors(np.einsum("cvi,cvj->cij", sample, sample))
    real = values > 1e-9 * values[:, :1]
    axes = (vectors * (real / np.maximum(values, 1e-30) ** 0.25)[:, None]).astype(np.float32)
    places = np.zeros((*squares.shape[:2], 3))
    for axis in range(axes.shape[2]):
        places[:, :, axis] = np.einsum("cvi,ci->cv", squares, np.ascontiguousarray(axes[:, :, axis]))
    places -= places.mean(axis=1, keepdims=True)
    # The mean squared distance between two points is twice that from their centre.
    spread = 2 * np.einsum("cvi,cvi->c", places, places) / places.shape[1]
    return places * np.sqrt(squares.mean(axis=(1, 2)) / np.maximum(spread, 1e-30))[:, None, None]


def _leading_eigenvectors(matrices: Floats) -> tuple[Floats, Floats]:
    """The three greatest eigenvalues of each symmetric matrix, and their vectors, by subspace iteration."""
    basis = np.linalg.qr(np.random.default_rng(0).normal(size=(matrices.shape[1], _BLOCK)))[0]
    for _ in range(_ITERATIONS if matrices.shape[1] > _BLOCK else 0):
        basis = np.linalg.qr(matrices @ basis)[0]
    values, vectors = np.linalg.eigh(basis.swapaxes(-1, -2) @ matrices @ basis)
    return values[:, :-4:-1], basis @ vectors[:, :, :-4:-1]

"""Coordinates from the Laplacian's eigenvectors: the shortest edges for a drawing of a given spread."""

import warnings

import numpy as np

from optigraph.algorithms.components import with_edge_length
from optigraph.algorithms.distances import hops_from
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.graph import Graph
from optigraph.graph.placement import sunflower
from optigraph.graph.topology import Topology

_DENSE_UP_TO = 300
_WIDEST_TO_FACTORISE = 1500
_MOST_ITERATIONS = 200
_SAME_PLACE, _SPACING = 1e-3, 0.3  # Edge lengths.

# A drawing needs nothing like the accuracy whose lack the solver reports.
warnings.filterwarnings("ignore", "(?s)(Exited|Failed|eigh failed|Cholesky)", UserWarning, __name__)


def place(graph: Graph, seed: int, length: float, normalised: bool = True) -> Floats:
    topology, chance = graph.topology, np.random.default_rng(seed)
    positions = np.zeros((len(graph.ids), graph.dim))
    if not graph.ids:
        return positions
    components, pairs = topology.components, topology.pairs
    vertex_groups = _grouped(np.arange(len(components)), components, topology.component_count)
    edge_groups = _grouped(pairs, components[pairs[:, 0]], topology.component_count)
    for members, edges in zip(vertex_groups, edge_groups, strict=True):
        if len(edges):
            own_edges = np.searchsorted(members, edges)
            weights = topology.degrees[members].astype(float) if normalised else np.ones(len(members))
            if len(members) <= _DENSE_UP_TO:
                vectors = _dense_eigenvectors(own_edges, weights, graph.dim)
            else:
                vectors = _sparse_eigenvectors(
                    own_edges, weights, chance.normal(size=(len(members), graph.dim))
                )
            positions[members, : vectors.shape[1]] = vectors
    spread = _twins_apart(with_edge_length(positions, topology, length), length)
    return with_edge_length(spread, topology, length)


def _grouped(rows: Indices, groups: Indices, count: int) -> list[Indices]:
    return np.split(
        rows[np.argsort(groups, kind="stable")], np.cumsum(np.bincount(groups, minlength=count))[:-1]
    )


def _dense_eigenvectors(edges: Indices, weights: Floats, dim: int) -> Floats:
    """The solutions x of Laplacian x = λ weights x with the smallest λ, but for the constant one."""
    laplacian = np.diag(np.bincount(edges.ravel()).astype(float))
    laplacian[edges[:, 0], edges[:, 1]] = laplacian[edges[:, 1], edges[:, 0]] = -1
    scales = weights[:, None] ** -0.5
    values, vectors = np.linalg.eigh(scales * laplacian * scales.T)
    values, vectors = values[1:], vectors[:, 1:]
    # Where λ is shared, as in a star, any mix of its vectors is a solution: take the one most like a ring.
    last = values[:dim][-1]
    settled, tied = vectors[:, values < last - 1e-9], vectors[:, np.abs(values - last) <= 1e-9]
    disc = sunflower(len(weights))
    ring = np.column_stack((disc / np.linalg.norm(disc, axis=1)[:, None], np.linspace(-1, 1, len(disc))))
    mixes = np.linalg.qr(tied.T @ ring[:, : dim - settled.shape[1]])[0]
    return scales * np.hstack((settled, tied @ mixes))


def _sparse_eigenvectors(edges: Indices, weights: Floats, guess: Floats) -> Floats:
    """The same by LOBPCG, which, unlike Lanczos, finds both vectors of a symmetric graph's double λ."""
    from scipy import sparse
    from scipy.sparse.linalg import lobpcg, splu

    count = len(weights)
    adjacency = sparse.coo_matrix((np.ones(len(edges)), edges.T), (count, count))
    degrees = np.bincount(edges.ravel()).astype(float)
    laplacian = (sparse.diags(degrees) - adjacency - adjacency.T).tocsc()
    # Meshes and trees converge slowly but factorise cheaply. Well-knit graphs are the other way round.
    widest_cut = min(np.bincount(hops_from(Topology(count, edges), 0)).max(), len(edges) - count)
    if widest_cut <= _WIDEST_TO_FACTORISE:
        shifted = laplacian + sparse.identity(count, format="csc") / count**2
        inverse = splu(shifted, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve
    else:
        inverse = sparse.diags(1 / degrees)
    values, vectors = lobpcg(
        laplacian,
        guess,
        B=sparse.diags(weights),
        M=inverse,
        Y=np.ones((count, 1)),
        tol=0.01 / count**2,
        maxiter=_MOST_ITERATIONS,
        largest=False,
    )
    return vectors[:, np.argsort(values)]


def _twins_apart(positions: Floats, length: float) -> Floats:
    """Eigenvectors put vertices with the same neighbours in one place. Each such heap becomes a disc."""
    # The odd offset keeps the round numbers of symmetric drawings off the borders between cells.
    cells = np.floor(positions / (_SAME_PLACE * length) + np.pi)
    heaps = np.unique(cells, axis=0, return_inverse=True)[1].ravel()
    sizes = np.bincount(heaps)
    ranks = np.argsort(np.argsort(heaps, kind="stable")) - (np.cumsum(sizes) - sizes)[heaps]
    spread = positions.copy()
    spread[:, :2] += sunflower(sizes.max(), _SPACING * length)[ranks] * (sizes[heaps, None] > 1)
    return spread

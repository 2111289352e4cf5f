"""The geometry of whole components: their centres, their scale, and fitting one drawing over another."""

import numpy as np

from optigraph.algorithms.packing import pack
from optigraph.graph.arrays import Flags, Floats
from optigraph.graph.topology import Topology
from optigraph.quality.lengths import edge_lengths, unit_scaled

_WEIGHT_OF_A_PIN = 1e6


def component_means(values: Floats, topology: Topology, weights: Floats) -> Floats:
    """(components, k) the weighted mean of each column."""
    sums = [np.bincount(topology.components, weights * column) for column in values.T]
    return np.stack(sums, axis=1) / np.bincount(topology.components, weights)[:, None]


def from_centres(positions: Floats, topology: Topology) -> Floats:
    """Each vertex's offset from the centre of its component."""
    centres = component_means(positions, topology, np.ones(len(positions)))
    return positions - centres.take(topology.components, axis=0)


def with_edge_length(positions: Floats, topology: Topology, length: float) -> Floats:
    """Each component scaled about its centre until its mean edge has this length, and all side by side."""
    owners, count = topology.components[topology.pairs[:, 0]], topology.component_count
    totals = np.bincount(owners, edge_lengths(positions, topology.pairs), count)
    scales = length * np.bincount(owners, minlength=count) / np.where(totals > 0, totals, np.inf)
    scaled = from_centres(positions, topology) * scales[topology.components, None]
    return pack(scaled, topology, np.zeros(len(positions), bool), length)


def laid_over(shape: Floats, drawing: Floats, topology: Topology, anchored: Flags) -> Floats:
    """Each component of the shape shifted, turned and mirrored to fit the drawing, its anchors above all."""
    components, dim = topology.components, shape.shape[1]
    weights = np.where(anchored, _WEIGHT_OF_A_PIN, 1.0)
    centres = component_means(drawing, topology, weights)[components]
    shape = shape - component_means(shape, topology, weights)[components]
    products = unit_scaled(shape)[:, :, None] * unit_scaled(drawing - centres)[:, None, :]
    covariances = component_means(products.reshape(-1, dim * dim), topology, weights)
    left, _, right = np.linalg.svd(covariances.reshape(-1, dim, dim))
    return centres + np.einsum("vi,vij->vj", shape, (left @ right)[components])

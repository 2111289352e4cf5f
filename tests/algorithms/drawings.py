"""Drawings to start from, and what the algorithms' tests ask of the results."""

import numpy as np

from optigraph.quality.lengths import edge_lengths


def scattered(graph, dim=2, seed=1):
    return graph.replace(positions=np.random.default_rng(seed).uniform(-150, 150, (len(graph.ids), dim)))


def lengths(graph):
    return edge_lengths(graph.positions, graph.topology.pairs)


def nearest_pair(positions):
    distances = np.linalg.norm(positions[:, None] - positions[None], axis=2)
    return distances[np.triu_indices(len(positions), 1)].min(initial=np.inf)


def radii(positions):
    return np.linalg.norm(positions - positions.mean(axis=0), axis=1)

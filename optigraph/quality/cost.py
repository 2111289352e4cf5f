"""Optigraph's own cost: one number that rates a drawing, cheap enough to steer an algorithm."""

import numpy as np

from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.topology import Topology
from optigraph.quality.crossings import count_crossings
from optigraph.quality.lengths import edge_lengths, unevenness, unit_scaled
from optigraph.quality.stress import sampled_stress

STRESS_SOURCES = 32
TANGLE_EDGES = 4000
TANGLE_WEIGHT = 0.25


def cost(positions: Floats, topology: Topology) -> float:
    """Stress + the unevenness of the edges + a quarter of the tangle. Each is from 0, the best, to 1."""
    lengths = edge_lengths(unit_scaled(positions), topology.pairs)
    return (
        sampled_stress(positions, topology, STRESS_SOURCES)
        + unevenness(len(lengths), float(lengths.sum()), float(np.square(lengths).sum()))
        + TANGLE_WEIGHT * _tangle(positions, topology.pairs)
    )


def _tangle(positions: Floats, pairs: Indices) -> float:
    """Crossings / (crossings + edges). Edges in space do not cross."""
    if positions.shape[1] != 2 or not len(pairs):
        return 0.0
    sample = pairs
    if len(pairs) > TANGLE_EDGES:
        sample = pairs[np.random.default_rng(0).choice(len(pairs), TANGLE_EDGES, replace=False)]
    crossings = count_crossings(positions, sample) * (len(pairs) / len(sample)) ** 2
    return crossings / (crossings + len(pairs))

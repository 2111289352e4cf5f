"""Vertices scattered over a square or cube that has room for them all."""

import numpy as np

from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph


def place(graph: Graph, seed: int, length: float) -> Floats:
    half_side = 0.6 * length * len(graph.ids) ** (1 / graph.dim)
    return np.random.default_rng(seed).uniform(-half_side, half_side, graph.positions.shape)

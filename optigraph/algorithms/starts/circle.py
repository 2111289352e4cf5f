"""Vertices evenly round a circle, in the file's order, with each component on an arc of its own."""

import numpy as np

from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph


def place(graph: Graph, seed: int, length: float) -> Floats:
    count = len(graph.ids)
    radius = length / (2 * np.sin(np.pi / count)) if count > 1 else 0.0
    angles = 2 * np.pi * np.argsort(np.argsort(graph.topology.components, kind="stable")) / count
    # Forces among points in a plane stay in that plane, so in space each vertex is a little above or below.
    lift = np.random.default_rng(seed).choice((-0.25, 0.25), count) * length
    return np.stack((radius * np.sin(angles), -radius * np.cos(angles), lift), axis=1)[:, : graph.dim]

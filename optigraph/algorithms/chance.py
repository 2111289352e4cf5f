"""Random numbers that are a function of (seed, step, vertex), so that no task order can change them."""

import numpy as np

from optigraph.compiled import exact_kernel
from optigraph.graph.arrays import Indices, frozen


@exact_kernel
def uniform(seed: int, step: int, vertex: int, draw: int) -> float:
    """The vertex's `draw`-th number of this step, in [0, 1). The mixer is SplitMix64's."""
    bits = np.uint64(seed)
    for part in (np.uint64(step), np.uint64(vertex), np.uint64(draw)):
        bits = bits + np.uint64(0x9E3779B97F4A7C15) * (part + np.uint64(1))
        bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
        bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        bits = bits ^ (bits >> np.uint64(31))
    return float(bits >> np.uint64(11)) / 2.0**53


def shuffled(vertices: Indices, seed: int, step: int) -> Indices:
    """The order of one in-turn step."""
    return frozen(np.random.default_rng((seed, step)).permutation(vertices))

"""How far apart a drawing's vertices typically are, which decides how big they are drawn."""

import math
from dataclasses import dataclass

import numpy as np

from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.placement import NATURAL_LENGTH

_SAMPLE = 1000


@dataclass(frozen=True, slots=True)
class Proportions:
    """A drawing's own scale, in drawing units."""

    length: float  # Of a typical edge.
    spacing: float  # Between neighbouring vertices: less than `length` while the graph is tangled.

    @staticmethod
    def of(positions: Floats, edges: Indices) -> "Proportions":
        # Quartered, and measured with hypot, so that the largest coordinates cannot overflow.
        sample = np.sort(positions[:: len(positions) // _SAMPLE + 1].T / 4)
        trim = sample.shape[1] // 40
        spans = np.sort(sample[:, -1 - trim] - sample[:, trim]).tolist() if len(positions) else [0.0]
        if not spans[-1]:
            return Proportions(NATURAL_LENGTH, math.inf)
        count = len(positions)
        room = max(1.1 * math.sqrt(spans[-1]) * math.sqrt(spans[-2] / count), spans[-1] / (count - 1))
        ends = positions[edges[:: len(edges) // _SAMPLE + 1]] / 4
        lengths = np.sort(np.hypot.reduce(ends[:, 0] - ends[:, 1], axis=1))
        lengths = lengths[lengths > 0]
        length = float(lengths[len(lengths) // 2]) if len(lengths) else room
        return Proportions(min(4 * length, 1e308), min(4 * length, 4 * room, 1e308))

    def steadied(self, shown: "Proportions") -> "Proportions":
        return Proportions(steadied(self.length, shown.length), steadied(self.spacing, shown.spacing))


def steadied(measured: float, shown: float) -> float:
    """Follow a measurement with some slack, so that what depends on it does not tremble."""
    return min(max(shown, measured / 1.12), measured * 1.12)

"""The eigenvector drawing. It is solved for at once, and the steps carry each vertex to its place in it."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from optigraph.algorithms.components import laid_over
from optigraph.algorithms.contract import NOBODY, Force, Moment
from optigraph.algorithms.mechanics.framing import Framed
from optigraph.algorithms.parameters import LENGTH, Choice, Number
from optigraph.algorithms.starts.spectral import place
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.graph import Graph
from optigraph.quality.lengths import edge_lengths

_ARRIVED = 0.01  # Edge lengths.


class Spectral(Framed):
    name = "spectral"
    summary = "Coordinates from the eigenvectors of the graph's Laplacian, which show its symmetries."
    parameters = (
        LENGTH,
        Choice("normalised", "on", ("on", "off"), "Weigh vertices by degree, so that leaves do not fly out."),
        Number("speed", 0.3, 0.02, 1, "The share of the way to its place that a vertex goes in a step."),
    )
    memory_width = 3  # The vertex's place.

    def __init__(self, graph: Graph, settings: Mapping[str, Any], seed: int) -> None:
        super().__init__(graph, settings, seed)
        self._shape = place(graph, seed, self.length, self.settings["normalised"] == "on")

    def heated(self, moment: Moment, woken: bool) -> Moment:
        memory = np.zeros_like(moment.memory)
        places = laid_over(self._shape, moment.positions, self.topology, self.anchored(moment))
        memory[:, : self.dim] = self.constraints.project(places)
        return moment.replace(memory=memory)

    def move(self, moment: Moment, survey: Any, vertices: Indices) -> tuple[Floats, Floats]:
        moves = self.settings["speed"] * self._pulls(moment, vertices)
        return moment.positions[vertices] + moves, moment.memory[vertices]

    def conclude(self, before: Moment, after: Moment) -> Moment:
        after = after.replace(
            energy=float(np.square(edge_lengths(after.positions, self.topology.pairs)).sum())
        )
        if self.farthest_move(before, after) > self.settings["speed"] * _ARRIVED:
            return after
        places = np.where(after.pinned[:, None], after.positions, after.memory[:, : self.dim])
        return self.ended(after.replace(positions=places))

    def forces(self, moment: Moment, survey: Any, vertex: int) -> list[Force]:
        pull = self._pulls(moment, np.array([vertex]))
        text = f"the distance to its place in the eigenvector drawing = {math.hypot(*pull[0]):.2f}"
        return [Force("attraction", np.array([NOBODY]), pull, lambda _: text)]

    def _pulls(self, moment: Moment, vertices: Indices) -> Floats:
        return moment.memory[vertices, : self.dim] - moment.positions[vertices]

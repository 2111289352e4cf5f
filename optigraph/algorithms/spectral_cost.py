"""The eigenvector drawing for the overall shape, and then cost-spring for the detail."""

from collections.abc import Mapping
from typing import Any

from optigraph.algorithms.components import laid_over
from optigraph.algorithms.contract import Moment
from optigraph.algorithms.cost_spring import CostSpring
from optigraph.algorithms.starts.spectral import place
from optigraph.graph.graph import Graph


class SpectralCost(CostSpring):
    name = "spectral-cost"
    summary = "The eigenvector drawing, refined by cost-spring."
    starts = ("fresh", "fresh")

    def __init__(self, graph: Graph, settings: Mapping[str, Any], seed: int) -> None:
        super().__init__(graph, settings, seed)
        self._graph = graph

    def begin(self, moment: Moment) -> Moment:
        positions, anchored = place(self._graph, self.seed, self.length), self.anchored(moment)
        if self._graph.has_positions or anchored.any():
            positions = laid_over(positions, moment.positions, self.topology, anchored)
        return self.heated(moment.replace(positions=positions), woken=False)

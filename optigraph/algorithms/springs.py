"""Optigraph's own method: circular and orthogonal springs."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from optigraph.algorithms.contract import Algorithm, Force, Moment
from optigraph.algorithms.parameters import LENGTH, Choice, Number
from optigraph.compiled import kernel
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.graph import Graph

KINDS = ("circular", "orthogonal", "off")


@kernel
def _pairs(positions: Floats, vertex: int, neighbours: Indices, law: tuple[float, ...], out: Floats) -> None:
    length, pull, ratio = law
    for other in range(len(positions)):
        squared = 1e-6
        for axis in range(positions.shape[1]):
            out[other, axis] = (positions[vertex, axis] - positions[other, axis]) / length
            squared += out[other, axis] ** 2
        distance = math.sqrt(squared)
        size = ratio / squared
        for neighbour in neighbours:
            if neighbour == other:
                size = pull * (1 - distance)
        for axis in range(positions.shape[1]):
            out[other, axis] *= size / distance * length


@kernel
def _move(
    positions: Floats, offsets: Indices, neighbours: Indices, law: tuple[float, ...], vertices: Indices
) -> Floats:
    moved = np.empty((len(vertices), positions.shape[1]))
    forces = np.empty(positions.shape)
    for row, vertex in enumerate(vertices):
        near = neighbours[offsets[vertex] : offsets[vertex + 1]]
        _pairs(positions, vertex, near, law, forces)
        for axis in range(positions.shape[1]):
            move = 0.9 * forces[:, axis].sum() / (len(near) + 1)
            moved[row, axis] = positions[vertex, axis] + max(-0.3 * law[0], min(0.3 * law[0], move))
    return moved


class Springs(Algorithm):
    name = "springs"
    summary = "Circular and orthogonal springs: neighbours attract, all others repel."
    parameters = (
        Choice("attraction", "circular", KINDS, "The spring between neighbours."),
        Choice("repulsion", "circular", KINDS, "The push between vertices that are not neighbours."),
        LENGTH,
        Number("ratio", 0.1, 0, 10, "The strength of repulsion against attraction.", slider=(0, 1)),
        Number("power", 1, 1, 4, "The degree of the attracting polynomial."),
        Choice("grid", "diagonal", ("diagonal", "upright"), "The lattice of the orthogonal springs."),
        Number("damping", 0.2, 0, 1, "How much of its speed a vertex loses in each step."),
    )

    def __init__(self, graph: Graph, settings: Mapping[str, Any], seed: int) -> None:
        super().__init__(graph, settings, seed)
        ratio = self.settings["ratio"] * (self.settings["repulsion"] != "off")
        self._law = (self.length, float(self.settings["attraction"] != "off"), float(ratio))

    def move(self, moment: Moment, survey: Any, vertices: Indices) -> tuple[Floats, Floats]:
        moved = _move(moment.positions, self.topology.offsets, self.topology.neighbours, self._law, vertices)
        return moved, moment.memory[vertices]

    def conclude(self, before: Moment, after: Moment) -> Moment:
        farthest = float(np.abs(after.positions - before.positions).max())
        return after.replace(settled=farthest < 1e-3 * self.length or after.age > 1000, energy=farthest)

    def forces(self, moment: Moment, survey: Any, vertex: int) -> list[Force]:
        vectors = np.empty(moment.positions.shape)
        near = self.topology.neighbours_of(vertex)
        _pairs(moment.positions, vertex, near, self._law, vectors)
        others = np.setdiff1d(self.everyone, [*near, vertex])
        return [
            Force("attraction", near, vectors[near], lambda k: "d - L"),
            Force("repulsion", others, vectors[others], lambda k: "ratio L / (d/L)^2"),
        ]

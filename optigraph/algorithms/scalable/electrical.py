"""The spring-electrical model: edges pull by d^1.5, and all vertices push each other by 1/d²."""

import math
from typing import Any

import numpy as np

from optigraph.algorithms import far_field
from optigraph.algorithms.contract import NOBODY, Force
from optigraph.algorithms.scalable.coarsening import Level
from optigraph.algorithms.scalable.relaxation import STIFFNESS
from optigraph.algorithms.scalable.stress_terms import IDEAL, distances_between
from optigraph.compiled import inlined, kernel
from optigraph.graph.arrays import Floats, Indices

# Tallies: the sum of a cluster's edge lengths, and of force times distance for the pulls and the pushes.
EDGE_LENGTHS, PULL_VIRIAL, PUSH_VIRIAL = range(IDEAL + 1, IDEAL + 4)
PULL_POWER = 1.5

_SOFTENING = 0.05  # Edge lengths.
_EXACT_UP_TO = 200
_OPENING, _SHUT = 0.9, 1e-9


def edge_pull(distance: Any, weight: Any) -> Any:
    """The pull on an edge's end, as a multiple of its offset to the other end."""
    return weight * np.sqrt(distance)


_edge_pull = inlined(edge_pull)


class Charges:
    """A level's clusters at their `places` in this step. `strengths` scales each component's repulsion."""

    def __init__(self, level: Level, places: Floats, strengths: Floats) -> None:
        self.level, self.places, self.strengths = level, places, strengths
        self._exact = len(places) <= _EXACT_UP_TO or np.bincount(level.components).max() <= _EXACT_UP_TO
        opening = _SHUT if self._exact else _OPENING
        self._tree = far_field.build_tree(places, level.components, level.masses, opening)

    def add_to(self, loads: Floats, clusters: Indices) -> None:
        field = far_field.field(self._tree, clusters, 2, _SOFTENING)
        _load(self.level, self.places, self.strengths, field, clusters, loads)

    def forces(self, cluster: int, share: float, unit: float, dim: int) -> list[Force]:
        """`share` is one over the cluster's stiffness."""
        level, arcs = self.level, slice(*self.level.offsets[cluster : cluster + 2])
        near = level.neighbours[arcs]
        offsets = self.places[near] - self.places[cluster]
        lengths, weights = np.linalg.norm(offsets, axis=1), share * level.weights[arcs]
        pulls = unit * edge_pull(lengths, weights)[:, None] * offsets

        def pull_formula(k: int) -> str:
            numbers = f"{weights[k]:.3g} × {unit:.1f} × {lengths[k]:.2f}^1.5 = {math.hypot(*pulls[k]):.2f}"
            return f"weight × L × (d/L)^1.5 = {numbers}"

        attraction = Force("attraction", level.leaders[near], pulls[:, :dim], pull_formula)
        return [attraction, self._repulsion(cluster, share * self._charge(cluster), unit, dim)]

    def energies(self, cluster: int, points: Floats) -> Floats:
        """Of the cluster at each of the points."""
        level, arcs = self.level, slice(*self.level.offsets[cluster : cluster + 2])
        lengths = distances_between(points, self.places[level.neighbours[arcs]])
        energies = lengths ** (PULL_POWER + 1) @ level.weights[arcs] / (PULL_POWER + 1)
        others = self._others(cluster)
        for piece in np.array_split(others, 1 + len(others) // _EXACT_UP_TO):
            distances = np.hypot(distances_between(points, self.places[piece]), _SOFTENING)
            energies += self._charge(cluster) * (level.masses[piece] / distances).sum(axis=1)
        return energies

    def _repulsion(self, cluster: int, charge: float, unit: float, dim: int) -> Force:
        if not self._exact:
            push = unit * charge * far_field.repulsion(self._tree, np.array([cluster]), 2, _SOFTENING)
            text = (
                f"charge × L / (d/L)², summed over all others by the far field = {math.hypot(*push[0]):.2f}"
            )
            return Force("repulsion", np.array([NOBODY]), push[:, :dim], lambda _: text)
        others = self._others(cluster)
        offsets, charges = self.places[cluster] - self.places[others], charge * self.level.masses[others]
        distances = np.hypot(np.linalg.norm(offsets, axis=1), _SOFTENING)
        pushes = (unit * charges / distances**3)[:, None] * offsets

        def formula(k: int) -> str:
            numbers = f"{charges[k]:.3g} × {unit:.1f} / {distances[k]:.2f}² = {math.hypot(*pushes[k]):.2f}"
            return f"charge × L / (d/L)² = {numbers}"

        return Force("repulsion", self.level.leaders[others], pushes[:, :dim], formula)

    def _charge(self, cluster: int) -> float:
        return float(self.strengths[self.level.components[cluster]] * self.level.masses[cluster])

    def _others(self, cluster: int) -> Indices:
        together = np.flatnonzero(self.level.components == self.level.components[cluster])
        return together[together != cluster]


@kernel
def _load(
    level: Level, places: Floats, strengths: Floats, field: Floats, clusters: Indices, loads: Floats
) -> None:
    offsets, neighbours, weights = level.offsets, level.neighbours, level.weights
    for row in range(len(clusters)):
        cluster = clusters[row]
        charge = strengths[level.components[cluster]] * level.masses[cluster]
        x, y, z = charge * field[row, 0], charge * field[row, 1], charge * field[row, 2]
        pulls = lengths = virial = 0.0
        for arc in range(np.uint64(offsets[cluster]), np.uint64(offsets[cluster + 1])):
            other = np.uint64(neighbours[arc])
            dx = places[other, 0] - places[cluster, 0]
            dy = places[other, 1] - places[cluster, 1]
            dz = places[other, 2] - places[cluster, 2]
            distance = math.sqrt(dx * dx + dy * dy + dz * dz)
            pull = _edge_pull(distance, weights[arc])
            x, y, z = x + pull * dx, y + pull * dy, z + pull * dz
            pulls, lengths, virial = pulls + pull, lengths + distance, virial + pull * distance * distance
        loads[row, 0] += x
        loads[row, 1] += y
        loads[row, 2] += z
        loads[row, STIFFNESS] += PULL_POWER * pulls + charge * field[row, far_field.STIFFNESS]
        loads[row, EDGE_LENGTHS], loads[row, PULL_VIRIAL] = lengths, virial
        loads[row, PUSH_VIRIAL] = level.masses[cluster] * field[row, far_field.VIRIAL]

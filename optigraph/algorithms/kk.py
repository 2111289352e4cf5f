"""Kamada and Kawai: a spring between every two vertices, as long as the path between them.

In a step each vertex in turn takes one Newton step towards the least energy that it can reach alone.
"""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from optigraph.algorithms.contract import Force, Moment
from optigraph.algorithms.distances import Hops, all_hops
from optigraph.algorithms.mechanics.framing import Framed
from optigraph.algorithms.mechanics.laws import place, put
from optigraph.algorithms.mechanics.vectors import (
    ZERO,
    Vector,
    allowed,
    cross,
    dot,
    freedoms_of,
    in_space,
    plus,
    random_vector,
    read,
    write,
)
from optigraph.algorithms.parameters import LENGTH, Number
from optigraph.compiled import inlined, kernel
from optigraph.errors import OptigraphError
from optigraph.graph.arrays import Flags, Floats, Indices, frozen
from optigraph.graph.graph import Graph

MOST_VERTICES = 8000

Matrix = tuple[Vector, Vector, Vector]
# Columns of the memory: the force that the vertex last felt, and its share of the energy.
_STRAIN, _ENERGY = 0, 1
_NUDGE = 1e-4


class KamadaKawai(Framed):
    name = "kk"
    summary = "Kamada and Kawai: springs between all pairs make drawn distances match those in the graph."
    parameters = (
        LENGTH,
        Number("damping", 0.1, 0.05, 2, "How much each Newton step is held back."),
        Number(
            "tolerance",
            1e-4,
            0,
            0.1,
            "The run ends when a step saves less than this share of the energy.",
            slider=(0, 0.002),
        ),
        Number("rounds", 300, 1, 100_000, "The most steps in a run.", whole=True, slider=(10, 1000)),
    )
    schedule = "in-turn"
    memory_width = 2
    starts = ("keep", "mds")

    def __init__(self, graph: Graph, settings: Mapping[str, Any], seed: int) -> None:
        if len(graph.ids) > MOST_VERTICES:
            raise OptigraphError(
                f"kk keeps the distance between every two vertices, so it takes at most {MOST_VERTICES:,} "
                f"vertices, not {len(graph.ids):,}; use stress, which lowers the same energy"
            )
        super().__init__(graph, settings, seed)
        self._hops = all_hops(self.topology)
        self._freedoms = freedoms_of(self.constraints)

    def order(self, moment: Moment) -> Indices:
        """The most strained first."""
        return frozen(np.argsort(-moment.memory[:, _STRAIN], kind="stable"))

    def move(self, moment: Moment, survey: Any, vertices: Indices) -> tuple[Floats, Floats]:
        places, memory = _columns(moment.positions), moment.memory[vertices]
        # Forces keep coincident vertices together and a straight row straight, so a run opens with a nudge.
        tuning = self.length, self.settings["damping"], 0.0 if moment.age else _NUDGE * self.length
        holds = moment.pinned[vertices], self.constraints.rows, self._freedoms
        _take_turns(places, self._hops, vertices.copy(), *holds, tuning, (self.seed, moment.step), memory)
        return places[: self.dim, vertices].T, memory

    def conclude(self, before: Moment, after: Moment) -> Moment:
        was, energy = (float(moment.memory[:, _ENERGY].sum()) for moment in (before, after))
        flat = abs(was - energy) < self.settings["tolerance"] * max(energy, self.length**2)
        at_rest = after.age > 5 and (flat or self.farthest_move(before, after) < _NUDGE)
        after = after.replace(energy=energy)
        return self.ended(after) if at_rest or after.age >= self.settings["rounds"] else after

    def forces(self, moment: Moment, survey: Any, vertex: int) -> list[Force]:
        hops, positions = self._hops[vertex], moment.positions
        vectors = _spring_forces(_columns(positions), hops, vertex, self.length)[:, : self.dim]
        distances = np.linalg.norm(positions - positions[vertex], axis=1)

        def springs(kind: str, chosen: Flags) -> Force:
            others = np.flatnonzero(chosen & (hops > 0))

            def formula(row: int) -> str:
                other = others[row]
                numbers = f"|{distances[other]:.1f} − {hops[other]} × {self.length:g}| / {hops[other]}²"
                return f"|d − hops × L| / hops² = {numbers} = {math.hypot(*vectors[other]):.2f}"

            return Force(kind, others, vectors[others], formula)

        stretched = distances >= hops * self.length
        return [springs("attraction", stretched), springs("repulsion", ~stretched)]

    def potential(self, moment: Moment, vertex: int, points: Floats) -> Floats:
        return _energies(_columns(moment.positions), self._hops[vertex], in_space(points), self.length)


def _columns(positions: Floats) -> Floats:
    return np.ascontiguousarray(in_space(positions).T)


@inlined
def _spring(
    places: Floats, hops: Hops, other: int, point: Vector, length: float
) -> tuple[Vector, float, float, float]:
    """The unit vector from the other vertex, and the spring's stiffness, stretch and tension per length."""
    dx, dy, dz = point[0] - places[0, other], point[1] - places[1, other], point[2] - places[2, other]
    distance = math.sqrt(dx * dx + dy * dy + dz * dz + 1e-18 * length * length)
    path = float(max(hops[other], 1))
    both = 1 / (distance * path)  # One division serves for two.
    inverse, stiffness = both * path, (both * distance) * (both * distance) * (hops[other] > 0)
    stretch = distance - path * length
    return (dx * inverse, dy * inverse, dz * inverse), stiffness, stretch, stiffness * stretch * inverse


@kernel
def _springs_at(
    places: Floats, hops: Hops, point: Vector, length: float
) -> tuple[float, Vector, Matrix, float]:
    """The energy at a point, the force, the curvature and the total stiffness."""
    energy = x = y = z = xx = xy = xz = yy = yz = zz = sideways = total = 0.0
    for other in range(len(hops)):
        (ux, uy, uz), stiffness, stretch, tautness = _spring(places, hops, other, point, length)
        tension = stiffness * stretch
        energy += tension * stretch / 2
        x, y, z = x - tension * ux, y - tension * uy, z - tension * uz
        # A squeezed spring curves the wrong way across itself. Leaving that out keeps Newton going downhill.
        across = max(tautness, 0.0)
        along = stiffness - across
        xx, yy, zz = xx + along * ux * ux, yy + along * uy * uy, zz + along * uz * uz
        xy, xz, yz = xy + along * ux * uy, xz + along * ux * uz, yz + along * uy * uz
        sideways, total = sideways + across, total + stiffness
    curvature = (xx + sideways, xy, xz), (xy, yy + sideways, yz), (xz, yz, zz + sideways)
    return energy, (x, y, z), curvature, total


@kernel
def _newton_step(curvature: Matrix, damping: float, force: Vector) -> Vector:
    """Solve (curvature + damping) step = force by Cramer's rule."""
    a = plus(curvature[0], damping, (1.0, 0.0, 0.0))
    b = plus(curvature[1], damping, (0.0, 1.0, 0.0))
    c = plus(curvature[2], damping, (0.0, 0.0, 1.0))
    minors = dot(force, cross(b, c)), dot(force, cross(c, a)), dot(force, cross(a, b))
    return plus(ZERO, 1 / dot(a, cross(b, c)), minors)


@kernel
def _take_turns(
    places: Floats,
    hops: Hops,
    vertices: Indices,
    pinned: Flags,
    freedom_rows: Indices,
    freedoms: Floats,
    tuning: tuple[float, float, float],
    chance: tuple[int, int],
    memory: Floats,
) -> None:
    length, damping, nudge = tuning
    for row in range(len(vertices)):
        vertex = vertices[row]
        point, freedom = place(places, vertex), freedoms[freedom_rows[vertex]]
        point = plus(point, nudge, allowed(freedom, random_vector(chance[0], chance[1], vertex, 0)))
        energy, force, curvature, stiffness = _springs_at(places, hops[vertex], point, length)
        force = allowed(freedom, force)
        memory[row, _STRAIN], memory[row, _ENERGY] = math.sqrt(dot(force, force)), energy / 2
        if stiffness > 0 and not pinned[row]:
            step = allowed(freedom, _newton_step(curvature, damping * stiffness, force))
            put(places, vertex, plus(point, 1.0, step))


@kernel
def _spring_forces(places: Floats, hops: Hops, vertex: int, length: float) -> Floats:
    vectors = np.empty((len(hops), 3))
    for other in range(len(hops)):
        away, stiffness, stretch, _ = _spring(places, hops, other, place(places, vertex), length)
        write(vectors, other, 0, plus(ZERO, -stiffness * stretch, away))
    return vectors


@kernel
def _energies(places: Floats, hops: Hops, points: Floats, length: float) -> Floats:
    energies = np.empty(len(points))
    for row in range(len(points)):
        energies[row] = _springs_at(places, hops, read(points, row, 0), length)[0]
    return energies

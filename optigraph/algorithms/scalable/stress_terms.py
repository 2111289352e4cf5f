"""Stress as springs: between two vertices h apart in the graph, one of rest length h and stiffness 1/h²."""

from typing import Any, NamedTuple

import numpy as np

from optigraph.algorithms.contract import Force
from optigraph.algorithms.scalable.pivots import Pivots, Singles
from optigraph.algorithms.scalable.relaxation import OWN_TALLIES, STIFFNESS
from optigraph.compiled import inlined, kernel
from optigraph.graph.arrays import Flags, Floats, Indices

# Tallies, with w a spring's stiffness, d its length and h its graph distance: sums of w h d, w d² and w h².
OVERLAP, DRAWN, IDEAL = range(OWN_TALLIES, OWN_TALLIES + 3)

_TINY = np.float32(1e-12)


def spring_stiffness(hops: Any, followers: Any) -> Any:
    """A pivot counts for all whom it stands for when it is far away, and for itself alone when it is near."""
    return (followers + np.float32(1)) * np.float32(hops > 0) / np.maximum(hops * hops + followers, _TINY)


def spring_push(distance: Any, rest: Any, stiffness: Any) -> Any:
    """The push on a spring's end, as a multiple of its offset from the other end."""
    return stiffness * (rest / distance - np.float32(1))


_spring_stiffness, _spring_push = inlined(spring_stiffness), inlined(spring_push)


class Springs(NamedTuple):
    """Some of one vertex's springs, one by one, for the inspector."""

    sources: Indices
    ends: Floats
    rests: Floats
    stiffnesses: Floats

    def force(self, kind: str, place: Floats, share: float, unit: float, dim: int) -> Force:
        """On a vertex at this place. `share` is one over its whole stiffness."""
        offsets, weights = place - self.ends, share * self.stiffnesses
        distances = np.sqrt((offsets * offsets).sum(axis=1) + _TINY)
        pushes = unit * spring_push(distances, self.rests, weights)

        def formula(k: int) -> str:
            distance, rest = unit * distances[k], unit * self.rests[k]
            numbers = (
                f"{weights[k]:.3g} × |{distance:.1f} − {rest:.1f}| = {weights[k] * abs(distance - rest):.2f}"
            )
            return f"weight × |d − graph distance| = {numbers}"

        return Force(kind, self.sources, pushes[:, None] * offsets[:, :dim], formula)

    def only(self, wanted: Flags) -> "Springs":
        return Springs._make(part[wanted] for part in self)

    def energies(self, points: Floats) -> Floats:
        """Of a vertex at each of the points."""
        return 0.5 * np.square(distances_between(points, self.ends) - self.rests) @ self.stiffnesses


def distances_between(points: Floats, others: Floats) -> Floats:
    return np.sqrt(sum(np.square(points[:, axis, None] - others[:, axis]) for axis in range(3)))


class PivotSprings:
    """The springs from every vertex to its component's pivots, which stand at `places` in this step.

    For each component, `strengths` scales the stiffnesses and `hop_lengths` the rest lengths.
    """

    def __init__(self, pivots: Pivots, places: Floats, strengths: Floats, hop_lengths: Floats) -> None:
        self.pivots, self.places, self.strengths, self.hop_lengths = pivots, places, strengths, hop_lengths
        # Single precision doubles the speed, and is enough for offsets within a component.
        self._origins = places.take(pivots.firsts, axis=0)
        origins = self._origins.take(pivots.topology.components[pivots.vertices], axis=0)
        self._offsets = np.ascontiguousarray((places - origins).T, np.float32)

    def add_to(self, loads: Floats, vertices: Indices, places: Floats, masses: Floats) -> None:
        """Add the springs of these vertices, each of which stands at its place for so many."""
        pivots = self.pivots
        index = pivots.topology.components, pivots.rows, pivots.firsts, pivots.counts
        gauges = self._origins, self.strengths, self.hop_lengths
        _pull(index, pivots.table, self._offsets, pivots.followers, gauges, vertices, places, masses, loads)

    def of(self, vertex: int, mass: float) -> Springs:
        pivots, component = self.pivots, self.pivots.topology.components[vertex]
        own = pivots.firsts[component] + np.arange(pivots.counts[component])
        hops = pivots.table[pivots.rows[vertex] :][: len(own)].astype(np.float64)
        stiffnesses = mass * self.strengths[component] * spring_stiffness(hops, pivots.followers[own])
        rests = hops * self.hop_lengths[component]
        return Springs(pivots.vertices[own], self.places[own], rests, stiffnesses).only(hops > 0)


@kernel
def _pull(
    index: tuple[Indices, ...],
    table: Singles,
    pivots: Singles,
    followers: Singles,
    gauges: tuple[Floats, ...],
    vertices: Indices,
    places: Floats,
    masses: Floats,
    loads: Floats,
) -> None:
    components, rows, firsts, counts = index
    origins, strengths, hop_lengths = gauges
    for row in range(len(vertices)):
        component = components[vertices[row]]
        x = np.float32(places[row, 0] - origins[component, 0])
        y = np.float32(places[row, 1] - origins[component, 1])
        z = np.float32(places[row, 2] - origins[component, 2])
        hop_length = np.float32(hop_lengths[component])
        push_x = push_y = push_z = total = overlap = drawn = ideal = np.float32(0)
        # Unsigned indices need no test for wrapping round, so the loop vectorises.
        entries, first = np.uint64(rows[vertices[row]]), np.uint64(firsts[component])
        for k in range(np.uint64(counts[component])):
            hops, pivot = table[entries + k], first + k
            dx, dy, dz = x - pivots[0, pivot], y - pivots[1, pivot], z - pivots[2, pivot]
            distance = np.sqrt(dx * dx + dy * dy + dz * dz + _TINY)
            stiffness = _spring_stiffness(hops, followers[pivot])
            push = _spring_push(distance, hops * hop_length, stiffness)
            push_x, push_y, push_z = push_x + push * dx, push_y + push * dy, push_z + push * dz
            total += stiffness
            overlap += stiffness * hops * distance
            drawn += stiffness * distance * distance
            ideal += stiffness * hops * hops
        strength = masses[row] * strengths[component]
        loads[row, 0] += strength * push_x
        loads[row, 1] += strength * push_y
        loads[row, 2] += strength * push_z
        loads[row, STIFFNESS] += strength * total
        loads[row, OVERLAP] += masses[row] * overlap
        loads[row, DRAWN] += masses[row] * drawn
        loads[row, IDEAL] += masses[row] * ideal


@kernel
def add_near_springs(
    offsets: Indices, others: Indices, rests: Floats, places: Floats, vertices: Indices, loads: Floats
) -> None:
    """Add the springs from each vertex v to `others[offsets[v]:offsets[v + 1]]`."""
    for row in range(len(vertices)):
        vertex = vertices[row]
        for slot in range(offsets[vertex], offsets[vertex + 1]):
            other, rest = others[slot], rests[slot]
            dx = places[vertex, 0] - places[other, 0]
            dy = places[vertex, 1] - places[other, 1]
            dz = places[vertex, 2] - places[other, 2]
            distance = np.sqrt(dx * dx + dy * dy + dz * dz + _TINY)
            stiffness = 1 / (rest * rest)
            push = _spring_push(distance, rest, stiffness)
            loads[row, 0] += push * dx
            loads[row, 1] += push * dy
            loads[row, 2] += push * dz
            loads[row, STIFFNESS] += stiffness
            loads[row, OVERLAP] += stiffness * rest * distance
            loads[row, DRAWN] += stiffness * distance * distance
            loads[row, IDEAL] += 1.0

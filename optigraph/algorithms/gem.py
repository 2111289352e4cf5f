"""GEM, by Frick, Ludwig and Mehldau: each vertex has a temperature, and moves that far along its impulse.

A vertex that keeps its direction warms up. One that swings to and fro, or goes round in circles, cools.
"""

import math
from collections.abc import Mapping
from typing import Any, ClassVar, NamedTuple

import numpy as np

from optigraph.algorithms.chance import shuffled
from optigraph.algorithms.contract import NOBODY, Force, Moment
from optigraph.algorithms.mechanics.force_directed import ATTRACTION, REPULSION, ForceDirected
from optigraph.algorithms.mechanics.laws import Law, Scenery, barycentre, edge_forces, net_force, place, put
from optigraph.algorithms.mechanics.vectors import (
    ZERO,
    Vector,
    allowed,
    cross,
    direction_of,
    dot,
    norm,
    plus,
    random_vector,
    read,
    write,
)
from optigraph.algorithms.parameters import LENGTH, Number
from optigraph.compiled import kernel
from optigraph.graph.arrays import Flags, Floats, Indices
from optigraph.graph.graph import Graph

# Columns of the memory. The skew is a vector, so that in space, too, turns left and right cancel.
TEMPERATURE, _HEADING, _SKEW, MEMORY_WIDTH = 0, 1, 4, 7

_GRAVITY = 0.1
_COLDEST, _HOTTEST = 1 / 128, 1.5
_WOKEN_TEMPERATURE = 0.03
# Both rules that count in vertices would freeze a tiny graph before it had taken shape.
_FEWEST_ROUNDS, _FEWEST_FOR_SKEW = 100, 20


class Phase(NamedTuple):
    """The constants in which inserting differs from arranging."""

    hottest: float
    oscillation: float
    rotation: float
    shake: float


class Gem(ForceDirected):
    name = "gem"
    summary = "GEM: vertices move in turn, and each cools when it swings or circles."
    parameters = (
        LENGTH,
        ATTRACTION,
        REPULSION,
        Number("gravity", _GRAVITY, 0, 1, "The pull towards the barycentre."),
        Number("temperature", 1, 0.05, _HOTTEST, "Each vertex's first temperature, in edge lengths."),
        Number("final_temperature", 0.02, 0.01, 0.1, "The run ends at this root mean square temperature."),
        Number("oscillation", 0.4, 0, 0.9, "How much going on warms a vertex, and turning back cools it."),
        Number("rotation", 0.9, 0, 2, "How much turning always one way cools a vertex."),
        Number("shake", 0.3, 0, 2, "The size of the random impulse."),
    )
    schedule = "in-turn"
    memory_width = MEMORY_WIDTH
    starts = ("keep", "insert")
    formulas: ClassVar = {
        "attraction": "(attraction / mass) × d³ / k² = {pull:.3g} × {d:.1f}³ / {k:.1f}²",
        "repulsion": "repulsion × k² / d = {push:g} × {k:.1f}² / {d:.1f}",
        "gravity": "(gravity × mass) × distance to the barycentre = {weight:.3g} × {d:.1f}",
    }

    def law(self, graph: Graph) -> Mapping[str, Any]:
        mass = 1 + self.topology.degrees / 3
        return {
            "unit": self.length / self._stretch(),
            "pull": self.settings["attraction"] / mass,
            "pull_power": 3,
            "push": self.settings["repulsion"],
            "push_power": 1,
            "gravity": self.settings["gravity"] * mass,
        }

    def _stretch(self) -> Floats:
        """An edge rests at s units, where springs (s⁴) and gravity (s²) balance the repulsion."""
        vertices, edges, pairs = self.census
        mass = 1 + 2 * edges / vertices / 3
        springs = edges / mass
        weight = _GRAVITY * mass * vertices * vertices ** (2 / self.dim) / 10
        return np.sqrt((np.sqrt(weight**2 + 4 * springs * pairs) - weight) / (2 * springs))

    def heated(self, moment: Moment, woken: bool) -> Moment:
        memory = np.zeros_like(moment.memory)
        memory[:, TEMPERATURE] = self.settings["temperature"]
        if woken:  # Only vertices that are out of place warm up, so that a drag does not make all shiver.
            ways = _ways_to_rest(self.scenery_at(moment)) / self.length
            memory[:, TEMPERATURE] = np.clip(ways, _WOKEN_TEMPERATURE, memory[:, TEMPERATURE])
        return moment.replace(memory=memory)

    def order(self, moment: Moment) -> Indices:
        return shuffled(self.everyone, self.seed, moment.step)

    def move(self, moment: Moment, survey: Any, vertices: Indices) -> tuple[Floats, Floats]:
        settings, scenery, memory = self.settings, self.scenery_at(moment), moment.memory[vertices]
        phase = Phase(_HOTTEST, settings["oscillation"], settings["rotation"], settings["shake"])
        chance = self.seed, moment.step
        _take_turns(scenery, vertices.copy(), moment.pinned[vertices], phase, self.length, chance, memory)
        return self.positions_in(scenery, vertices), memory

    def conclude(self, before: Moment, after: Moment) -> Moment:
        temperature = math.sqrt(np.square(after.memory[~after.pinned, TEMPERATURE]).mean())
        cold = temperature <= self.settings["final_temperature"]
        after = after.replace(energy=self.energy(after))
        return self.ended(after) if cold or after.age >= max(3 * len(self.laws), _FEWEST_ROUNDS) else after

    def forces(self, moment: Moment, survey: Any, vertex: int) -> list[Force]:
        law, size = self.laws[vertex], self.settings["shake"]
        shake = np.array([_shake(law, size, (self.seed, moment.step), vertex)])[:, : self.dim]
        text = f"on each axis at random, up to shake × k = {size:g} × {law['unit']:.1f}"
        shaken = Force(
            "shake", np.array([NOBODY]), shake, lambda _: f"{text}; here {np.linalg.norm(shake):.2f}"
        )
        return [*super().forces(moment, survey, vertex), shaken]


@kernel
def _shake(law: Law, size: float, chance: tuple[int, int], vertex: int) -> Vector:
    return plus(ZERO, size * law.unit, random_vector(chance[0], chance[1], vertex, 0))


@kernel
def _ways_to_rest(scenery: Scenery) -> Floats:
    """Roughly how far each vertex is from where the forces on it balance."""
    laws, sources, links, _ = scenery
    ways = np.empty(len(laws))
    for vertex in range(len(laws)):
        law = laws[vertex]
        point = place(sources, law.column)
        force = net_force(law, sources, links, barycentre(law, sources), point)
        ways[vertex] = norm(force) / (1 + edge_forces(law, sources, links, point)[1])
    return ways


@kernel
def take_turn(
    law: Law,
    sources: Floats,
    links: Indices,
    freedom: Floats,
    vertex: int,
    phase: Phase,
    length: float,
    chance: tuple[int, int],
    memory: Floats,
    row: int,
) -> None:
    """Move a vertex, and then adjust its temperature by the angle to its last move."""
    point, temperature = place(sources, law.column), memory[row, TEMPERATURE]
    impulse = net_force(law, sources, links, barycentre(law, sources), point)
    heading = direction_of(allowed(freedom, plus(impulse, 1.0, _shake(law, phase.shake, chance, vertex))))
    put(sources, law.column, plus(point, temperature * length, heading))

    last = read(memory, row, _HEADING)
    skew = plus(read(memory, row, _SKEW), phase.rotation, cross(last, heading))
    temperature = min(temperature * (1 + phase.oscillation * dot(last, heading)), phase.hottest)
    temperature *= 1 - norm(skew) / max(law.end - law.first, _FEWEST_FOR_SKEW)
    memory[row, TEMPERATURE] = max(temperature, _COLDEST) if norm(heading) else _COLDEST
    write(memory, row, _HEADING, heading)
    write(memory, row, _SKEW, skew)


@kernel
def _take_turns(
    scenery: Scenery,
    vertices: Indices,
    pinned: Flags,
    phase: Phase,
    length: float,
    chance: tuple[int, int],
    memory: Floats,
) -> None:
    laws, sources, links, freedoms = scenery
    for row in range(len(vertices)):
        vertex = vertices[row]
        if not pinned[row]:
            law = laws[vertex]
            take_turn(law, sources, links, freedoms[law.freedom], vertex, phase, length, chance, memory, row)

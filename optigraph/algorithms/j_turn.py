"""One vertex's turn in J: the random move, the search along the force, and the cooling."""

import math
from typing import NamedTuple

from optigraph.algorithms.chance import uniform
from optigraph.algorithms.mechanics.laws import (
    Law,
    Scenery,
    barycentre,
    net_force,
    place,
    potential,
    put,
)
from optigraph.algorithms.mechanics.vectors import (
    Vector,
    allowed,
    direction_of,
    norm,
    plus,
    random_vector,
    read,
    write,
)
from optigraph.compiled import kernel
from optigraph.graph.arrays import Flags, Floats, Indices

# Columns of the memory. The history holds past positions, the latest first.
TEMPERATURE, STRIDE, _HISTORY = 0, 1, 2
LONGEST_HISTORY = 8
MEMORY_WIDTH = _HISTORY + 3 * LONGEST_HISTORY

# Of the mean potential: the rise that a vertex at temperature 1 accepts with odds 1 / e.
_THERMAL_SHARE = 0.1
_TREMOR = 1e-3  # Of the drawing's size, at temperature 1.
_GOING_NOWHERE = 0.25  # A vertex oscillates if it has got less far than this share of the way it went.


class Rules(NamedTuple):
    shortest: float
    longest: float
    cycles: int
    cooling: float
    oscillation: float
    history: int
    mean_potential: float
    size: float
    seed: int
    step: int


@kernel
def take_turns(
    scenery: Scenery,
    vertices: Indices,
    pinned: Flags,
    rules: Rules,
    memory: Floats,
) -> None:
    laws, sources, links, freedoms = scenery
    for row in range(len(vertices)):
        if pinned[row]:
            continue
        vertex = vertices[row]
        law = laws[vertex]
        freedom, centre, start = freedoms[law.freedom], barycentre(law, sources), place(sources, law.column)
        temperature, stride = memory[row, TEMPERATURE], memory[row, STRIDE]
        old = potential(law, sources, links, centre, start)

        heading = direction_of(allowed(freedom, random_vector(rules.seed, rules.step, vertex, 0)))
        point = plus(start, min(temperature * (stride + law.unit), rules.longest), heading)
        rise = potential(law, sources, links, centre, point) - old
        if not _accepted(rise, temperature, rules, vertex):
            point = plus(start, _TREMOR * temperature * min(rules.size, 100 * law.unit), heading)
        put(sources, law.column, point)

        heading = direction_of(allowed(freedom, net_force(law, sources, links, centre, point)))
        point, new = _search(law, sources, links, centre, point, heading, stride, rules)
        put(sources, law.column, point)

        memory[row, STRIDE] = norm(plus(point, -1.0, start))
        memory[row, TEMPERATURE] *= _cooling(old, new, rules)
        _remember(memory, row, start)
        if _oscillates(memory, row, point, rules.history):
            memory[row, TEMPERATURE] *= 1 - rules.oscillation


@kernel
def _accepted(rise: float, temperature: float, rules: Rules, vertex: int) -> bool:
    """Metropolis's rule: always downhill, and uphill with odds that fall with the rise and the cold."""
    warmth = _THERMAL_SHARE * temperature * rules.mean_potential
    return rise <= 0 or uniform(rules.seed, rules.step, vertex, 3) < math.exp(-rise / warmth)


@kernel
def _search(
    law: Law,
    sources: Floats,
    links: Indices,
    centre: Vector,
    point: Vector,
    heading: Vector,
    stride: float,
    rules: Rules,
) -> tuple[Vector, float]:
    """Go along the heading, doubling the stride after a move that lowers the potential, else halving it."""
    lowest = potential(law, sources, links, centre, point)
    for _ in range(rules.cycles):
        stride = min(max(stride, rules.shortest), rules.longest)
        trial = plus(point, stride, heading)
        there = potential(law, sources, links, centre, trial)
        if there < lowest:
            point, lowest, stride = trial, there, stride * 2
        else:
            stride /= 2
    return point, lowest


@kernel
def _cooling(old: float, new: float, rules: Rules) -> float:
    """A vertex cools at as little as a third of the rate while it is gaining, or is worse off than most."""
    gaining = max(0.0, 1 - new / old) if old > 0 else 0.0
    strained = max(0.0, 1 - rules.mean_potential / new) if new > 0 else 0.0
    return rules.cooling ** (1 - (gaining + strained) / 3)


@kernel
def _remember(memory: Floats, row: int, point: Vector) -> None:
    for column in range(MEMORY_WIDTH - 1, _HISTORY + 2, -1):
        memory[row, column] = memory[row, column - 3]
    write(memory, row, _HISTORY, point)


@kernel
def _oscillates(memory: Floats, row: int, point: Vector, history: int) -> bool:
    way, later = 0.0, point
    for back in range(history):
        earlier = read(memory, row, _HISTORY + 3 * back)
        way, later = way + norm(plus(later, -1.0, earlier)), earlier
    return norm(plus(point, -1.0, later)) < _GOING_NOWHERE * way

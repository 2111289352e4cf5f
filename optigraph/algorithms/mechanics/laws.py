"""One family of force laws that covers Eades, Fruchterman-Reingold, GEM, J and cost-spring.

With k the unit of length, a vertex feels

    from a neighbour d away    pull k ((d - rest) / k)^pull_power    or, with no power, pull k ln(d / k)
    from a mass m, d away      push k m (k / d)^push_power           within reach
    towards the barycentre     gravity times its distance

The places of all vertices are the columns of `sources`, whose rows are x, y, z and mass, so that the loop
over them vectorises. Each component is one run of columns, and feels nothing of the others.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from optigraph.algorithms.far_field import MASS
from optigraph.algorithms.mechanics.vectors import ZERO, Vector, dot, plus
from optigraph.compiled import inlined, kernel
from optigraph.graph.arrays import Floats, Indices

LOGARITHM = 0

# Each vertex has one such record.
LAW = np.dtype(
    [
        ("unit", "f8"),
        ("pull", "f8"),
        ("pull_power", "i8"),
        ("rest", "f8"),
        ("push", "f8"),
        ("push_power", "i8"),  # 2, or 1 where every mass is one.
        ("reach", "f8"),
        ("neighbours_push", "f8"),  # 1 if they repel, at any distance; 0 if they never do.
        ("gravity", "f8"),
        ("softening", "f8"),  # No distance counts as less than this, so every force is finite.
        ("column", "i8"),  # Its own in `sources`.
        ("first", "i8"),  # Its component's columns.
        ("end", "i8"),
        ("first_link", "i8"),  # Where `links` holds its neighbours' columns.
        ("end_link", "i8"),
        ("freedom", "i8"),  # Its row of `freedoms_of`.
    ]
)
Law = Any
Laws = Any


class Scenery(NamedTuple):
    """What a kernel needs to move any vertex."""

    laws: Laws
    sources: Floats
    links: Indices  # The columns of each vertex's neighbours.
    freedoms: Floats


@kernel
def place(sources: Floats, column: int) -> Vector:
    return sources[0, column], sources[1, column], sources[2, column]


@kernel
def put(sources: Floats, column: int, point: Vector) -> None:
    sources[0, column], sources[1, column], sources[2, column] = point


@inlined
def _offset(law: Law, sources: Floats, column: int, point: Vector) -> tuple[float, float, float, float]:
    """From a source to the point: dx, dy, dz and the softened square of the distance."""
    dx, dy, dz = point[0] - sources[0, column], point[1] - sources[1, column], point[2] - sources[2, column]
    return dx, dy, dz, dx * dx + dy * dy + dz * dz + law.softening * law.softening


@kernel
def repulsion(law: Law, sources: Floats, first: int, end: int, reach: float, point: Vector) -> Vector:
    """The push of some columns on the point."""
    x = y = z = 0.0
    # Unsigned indices need no test for wrapping round, so the loop vectorises.
    for column in range(np.uint64(first), np.uint64(end)):
        dx, dy, dz, squared = _offset(law, sources, column, point)
        mass = sources[MASS, column] * (squared < reach * reach)
        share = mass / (squared * math.sqrt(squared) if law.push_power == 2 else squared)
        x, y, z = x + share * dx, y + share * dy, z + share * dz
    return plus(ZERO, law.push * law.unit * law.unit * (law.unit if law.push_power == 2 else 1.0), (x, y, z))


@kernel
def repulsion_energy(law: Law, sources: Floats, first: int, end: int, reach: float, point: Vector) -> float:
    total = 0.0
    if law.push_power == 1:
        product = 1.0  # One logarithm of a product is much quicker than the sum of many.
        for column in range(np.uint64(first), np.uint64(end)):
            product *= _offset(law, sources, column, point)[3] / (law.unit * law.unit)
            if not 1e-150 < product < 1e150:
                total, product = total - math.log(product) / 2, 1.0
        total -= math.log(product) / 2
    else:
        for column in range(np.uint64(first), np.uint64(end)):
            squared = _offset(law, sources, column, point)[3]
            total += sources[MASS, column] * law.unit * max(1 / math.sqrt(squared) - 1 / reach, 0.0)
    return law.push * law.unit * law.unit * total


@kernel
def _spring(law: Law, distance: float) -> tuple[float, float, float]:
    """An edge's energy, tension and stiffness at this length: each is the slope of the one before."""
    if law.pull_power == LOGARITHM:
        tension = law.pull * law.unit * math.log(distance / law.unit)
        energy = tension * distance - law.pull * law.unit * (distance - law.unit)
        return energy, tension, law.pull * law.unit / distance
    stretch = distance - law.rest
    rate = law.pull
    for _ in range(law.pull_power - 1):
        rate *= stretch / law.unit
    return rate * stretch * stretch / (law.pull_power + 1), rate * stretch, rate * law.pull_power


@inlined
def attraction(law: Law, sources: Floats, column: int, point: Vector) -> tuple[Vector, float, float]:
    """One neighbour's pull on the point, its energy and its stiffness."""
    dx, dy, dz, squared = _offset(law, sources, column, point)
    distance = math.sqrt(squared)
    energy, tension, stiffness = _spring(law, distance)
    return plus(ZERO, -tension / distance, (dx, dy, dz)), energy, max(stiffness, tension / distance)


@kernel
def _treats_neighbours_alike(law: Law) -> bool:
    return law.neighbours_push == 1 and law.reach == math.inf


@kernel
def edge_forces(law: Law, sources: Floats, links: Indices, point: Vector) -> tuple[Vector, float]:
    """What the neighbours add to the repulsion of all vertices, and the stiffness of their springs."""
    force, stiffness = ZERO, 0.0
    for link in range(law.first_link, law.end_link):
        column = links[link]
        pull, _, its_stiffness = attraction(law, sources, column, point)
        force, stiffness = plus(force, 1.0, pull), stiffness + its_stiffness
        if not _treats_neighbours_alike(law):
            force = plus(force, -1.0, repulsion(law, sources, column, column + 1, law.reach, point))
            push = repulsion(law, sources, column, column + 1, math.inf, point)
            force = plus(force, law.neighbours_push, push)
    return force, stiffness


@kernel
def edge_energy(law: Law, sources: Floats, links: Indices, point: Vector) -> float:
    """The energy of `edge_forces`."""
    energy = 0.0
    for link in range(law.first_link, law.end_link):
        column = links[link]
        energy += attraction(law, sources, column, point)[1]
        if not _treats_neighbours_alike(law):
            energy -= repulsion_energy(law, sources, column, column + 1, law.reach, point)
            energy += law.neighbours_push * repulsion_energy(
                law, sources, column, column + 1, math.inf, point
            )
    return energy


@kernel
def barycentre(law: Law, sources: Floats) -> Vector:
    """The centre of mass of the vertex's component."""
    x = y = z = total = 0.0
    for column in range(np.uint64(law.first), np.uint64(law.end)):
        mass = sources[MASS, column]
        x, y, z = x + mass * sources[0, column], y + mass * sources[1, column], z + mass * sources[2, column]
        total += mass
    return x / total, y / total, z / total


@kernel
def gravity(law: Law, centre: Vector, point: Vector) -> Vector:
    return plus(ZERO, law.gravity, plus(centre, -1.0, point))


@kernel
def gravity_energy(law: Law, centre: Vector, point: Vector) -> float:
    offset = plus(centre, -1.0, point)
    return law.gravity * dot(offset, offset) / 2


@kernel
def net_force(law: Law, sources: Floats, links: Indices, centre: Vector, point: Vector) -> Vector:
    force = repulsion(law, sources, law.first, law.end, law.reach, point)
    force = plus(force, 1.0, edge_forces(law, sources, links, point)[0])
    return plus(force, 1.0, gravity(law, centre, point))


@kernel
def potential(law: Law, sources: Floats, links: Indices, centre: Vector, point: Vector) -> float:
    """The vertex's energy if it stood at the point."""
    energy = repulsion_energy(law, sources, law.first, law.column, law.reach, point)
    energy += repulsion_energy(law, sources, law.column + 1, law.end, law.reach, point)
    return energy + edge_energy(law, sources, links, point) + gravity_energy(law, centre, point)

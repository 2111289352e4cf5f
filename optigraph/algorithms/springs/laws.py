"""The force laws, each with its energy. Lengths and forces are in units of the natural length L."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple, cast

import numpy as np

from optigraph.compiled import inlined, kernel
from optigraph.graph.arrays import Floats

Vector = tuple[float, float, float]  # In two dimensions z is zero.
# A force's x, y and z; its energy; and its stiffness, which is how fast it changes with a move.
Effect = tuple[float, float, float, float, float]
ENERGY, STIFFNESS = 3, 4

TURNING = 10.0  # How firmly an orthogonal spring keeps to the lattice.
SPREADING = 50.0  # Strong enough to lift an edge out of a well that another shares.
OVERFULL_SHARE = 0.1
CORE = 0.6  # An orthogonal spring shorter than this resists ever harder.
SLANT_RELIEF = 0.25  # How much weaker orthogonal repulsion is between the lattice's directions.
SOFTENING = 0.01  # Keeps repulsion finite.
TINY = 1e-9
ZERO = cast(int, np.int64(0))  # Given a plain 0, numba would compile the callee once more, just for it.


class Law(NamedTuple):
    """The settings as kernels need them. All are floats, which numba unpacks the quickest."""

    length: float
    pull: float  # 1, or 0 with attraction off.
    power: float
    rest: float  # The length of a spring at rest.
    firmness: float  # 1 for orthogonal springs, 0 for circular ones.
    push: float  # The repulsion at distance 1.
    relief: float  # 0 for circular repulsion.
    slant_base: float
    slant_slope: float
    wells: float  # How many directions the lattice has.
    well_gap: float  # The distance between the two nearest of them, as unit vectors.


def law_of(settings: Mapping[str, Any], dim: int) -> Law:
    attraction, repulsion = settings["attraction"], settings["repulsion"]
    diagonal = settings["grid"] == "diagonal"
    squared_ideal = {"circular": 1.0, "orthogonal": float(dim), "off": 0.0}
    return Law(
        length=float(settings["length"]),
        pull=float(attraction != "off"),
        power=float(settings["power"]),
        rest=math.sqrt(squared_ideal[attraction]),
        firmness=float(attraction == "orthogonal"),
        push=settings["ratio"] * squared_ideal[repulsion],
        relief=SLANT_RELIEF * (repulsion == "orthogonal"),
        slant_base=(-1 if diagonal else dim) / (dim - 1),
        slant_slope=(dim if diagonal else -dim) / (dim - 1),
        wells=float(2**dim if diagonal else 2 * dim),
        well_gap=2 / math.sqrt(dim if diagonal else 2),
    )


@inlined
def slant(x: float, y: float, z: float, law: Law) -> tuple[float, float, float, float]:
    """How far a unit vector is off the lattice, from 0 to 1, and the gradient of that.

    The sum of fourth powers is greatest along the axes and least along the diagonals. In the plane the
    slant is sin² 2φ, where φ is the angle to the lattice.
    """
    xx, yy, zz = x * x, y * y, z * z
    fourths = xx * xx + yy * yy + zz * zz
    slope = 4 * law.slant_slope
    return (
        law.slant_base + law.slant_slope * fourths,
        slope * x * (xx - fourths),
        slope * y * (yy - fourths),
        slope * z * (zz - fourths),
    )


@kernel
def direction(offset: Vector) -> tuple[float, float, float, float]:
    """The unit vector and the length."""
    x, y, z = offset
    distance = max(math.sqrt(x * x + y * y + z * z), TINY)
    return x / distance, y / distance, z / distance, distance


@kernel
def place_of(positions: Floats, vertex: int) -> Vector:
    return (
        positions[vertex, 0],
        positions[vertex, 1],
        positions[vertex, 2] if positions.shape[1] == 3 else 0.0,
    )


@kernel
def attraction(offset: Vector, law: Law) -> Effect:
    """Along an edge: (gap + gap^power) / 2. The linear term keeps a spring firm near its rest."""
    x, y, z, distance = direction(offset)
    gap = distance - law.rest
    steep = 1.0 if law.power == 1 else abs(gap) ** (law.power - 1)
    pull = gap * (1 + steep) / 2
    energy = gap * gap * (1 / 2 + steep / (law.power + 1)) / 2
    stiffness = (1 + law.power * steep) / 2
    if law.firmness and TINY < distance < CORE:
        squeeze = CORE / distance
        pull -= law.firmness * (squeeze - 1) * squeeze / distance
        energy += law.firmness * (squeeze - 1) ** 2 / 2
        stiffness += law.firmness * (3 * squeeze - 2) * squeeze / distance**2
    return -pull * x, -pull * y, -pull * z, energy, stiffness


@kernel
def insistence(degree: int, law: Law) -> float:
    """Not all the edges of a vertex with more edges than wells can be on the lattice, so none insists."""
    return law.firmness * (1.0 if degree <= law.wells else OVERFULL_SHARE)


@kernel
def turning(offset: Vector, degree: int, law: Law) -> Effect:
    """Across an edge, toward the nearest direction of the lattice. `degree` is that of its busier end."""
    strength = TURNING * insistence(degree, law)
    x, y, z, distance = direction(offset)
    if distance == TINY:
        return 0.0, 0.0, 0.0, 0.0, 0.0
    off, up_x, up_y, up_z = slant(x, y, z, law)
    size = -strength / 2 / distance
    return size * up_x, size * up_y, size * up_z, strength / 2 * off, 4 * strength / distance**2


@kernel
def spreading(arm: Vector, other_arm: Vector, degree: int, law: Law) -> Effect:
    """On the far end of one of two edges that leave a vertex closer together than two wells are."""
    room, strength = law.well_gap * min(1.0, law.wells / degree), SPREADING * insistence(degree, law)
    x, y, z, distance = direction(arm)
    other_x, other_y, other_z, other_distance = direction(other_arm)
    away_x, away_y, away_z, chord = direction((x - other_x, y - other_y, z - other_z))
    # The stiffness counts from a little before the edges press on each other, since they may at any step.
    if chord > 1.2 * room or min(distance, other_distance) == TINY:
        return 0.0, 0.0, 0.0, 0.0, 0.0
    lack = max(room - chord, 0.0)
    along = away_x * x + away_y * y + away_z * z
    size = strength * lack / distance
    return (
        size * (away_x - along * x),
        size * (away_y - along * y),
        size * (away_z - along * z),
        strength * lack * lack / 2,
        strength / distance * (1 / distance + 1 / other_distance) / 2,
    )


@inlined
def repulsion(offset: Vector, law: Law) -> Effect:
    """The inverse square law, between vertices that are not neighbours."""
    x, y, z = offset
    nearness = 1 / math.sqrt(x * x + y * y + z * z + SOFTENING**2)
    x, y, z = x * nearness, y * nearness, z * nearness
    energy = law.push * nearness
    size = energy * nearness
    stiffness = 2 * size * nearness
    if not law.relief:
        return size * x, size * y, size * z, energy, stiffness
    off, up_x, up_y, up_z = slant(x, y, z, law)
    along, across = size * (1 - law.relief * off), size * law.relief
    return (
        along * x + across * up_x,
        along * y + across * up_y,
        along * z + across * up_z,
        energy * (1 - law.relief * off),
        stiffness,
    )

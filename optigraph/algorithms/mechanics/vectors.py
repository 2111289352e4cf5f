"""Vectors inside kernels. They have three coordinates in any drawing: in a flat one, z is zero."""

import math

import numpy as np

from optigraph.algorithms.chance import uniform
from optigraph.compiled import kernel
from optigraph.graph.arrays import Floats
from optigraph.graph.constraints import Constraints

Vector = tuple[float, float, float]
ZERO = (0.0, 0.0, 0.0)


def in_space(points: Floats) -> Floats:
    """(k, 3) a copy that a kernel may write to."""
    copy = np.zeros((len(points), 3))
    copy[:, : points.shape[1]] = points
    return copy


def freedoms_of(constraints: Constraints) -> Floats:
    """Each constraint's projector as a 3 x 3 matrix, and last, at row -1, that of a vertex with none."""
    count, dim, _ = constraints.projectors.shape
    freedoms = np.zeros((count + 1, 3, 3))
    freedoms[:-1, :dim, :dim] = constraints.projectors
    freedoms[-1, :dim, :dim] = np.eye(dim)
    return freedoms


@kernel
def plus(base: Vector, times: float, step: Vector) -> Vector:
    return base[0] + times * step[0], base[1] + times * step[1], base[2] + times * step[2]


@kernel
def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@kernel
def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@kernel
def norm(vector: Vector) -> float:
    return math.sqrt(dot(vector, vector))


@kernel
def direction_of(vector: Vector) -> Vector:
    """The vector at length one; zero stays zero."""
    size = norm(vector)
    return plus(ZERO, 1 / size, vector) if size > 0 else ZERO


@kernel
def read(table: Floats, row: int, column: int) -> Vector:
    return table[row, column], table[row, column + 1], table[row, column + 2]


@kernel
def write(table: Floats, row: int, column: int, vector: Vector) -> None:
    table[row, column], table[row, column + 1], table[row, column + 2] = vector


@kernel
def allowed(freedom: Floats, vector: Vector) -> Vector:
    """The part of a vector that keeps a vertex on its line or plane, and a flat drawing flat."""
    return (
        dot(read(freedom, 0, 0), vector),
        dot(read(freedom, 1, 0), vector),
        dot(read(freedom, 2, 0), vector),
    )


@kernel
def random_vector(seed: int, step: int, vertex: int, first_draw: int) -> Vector:
    """Each coordinate is uniform from -1 to 1."""
    return (
        2 * uniform(seed, step, vertex, first_draw) - 1,
        2 * uniform(seed, step, vertex, first_draw + 1) - 1,
        2 * uniform(seed, step, vertex, first_draw + 2) - 1,
    )

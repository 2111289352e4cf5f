"""The geometry of vertex shapes, each within the square from -1 to 1."""

import math
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from optigraph.drawing.style import Shape
from optigraph.graph.arrays import Floats

POLYGONS = {
    shape: np.array(corners, dtype=np.float64)
    for shape, corners in {
        Shape.DIAMOND: [(0, -1), (1, 0), (0, 1), (-1, 0)],
        Shape.TRIANGLE: [(0, -1), (1, 1), (-1, 1)],
        Shape.FUNNEL: [(-1, -1), (1, -1), (0, 1)],
        Shape.PENTAGON: [(0, -1), (1, -0.24), (0.62, 1), (-0.62, 1), (-1, -0.24)],
        Shape.HEXAGON: [(-0.6, -1), (0.6, -1), (1, 0), (0.6, 1), (-0.6, 1), (-1, 0)],
        Shape.OCTAGON: [
            (-0.4, -1),
            (0.4, -1),
            (1, -0.4),
            (1, 0.4),
            (0.4, 1),
            (-0.4, 1),
            (-1, 0.4),
            (-1, -0.4),
        ],
        Shape.PARALLELOGRAM: [(-0.7, -1), (1, -1), (0.7, 1), (-1, 1)],
        Shape.TRAPEZOID: [(-0.6, -1), (0.6, -1), (1, 1), (-1, 1)],
    }.items()
}
BOXES = (Shape.RECTANGLE, Shape.ROUNDED, Shape.BARE)

_SQUARE = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)], dtype=np.float64)
_TETRAHEDRON = [(0, -1.3, 0)] + [(1.2 * math.sin(a), 0.6, -1.2 * math.cos(a)) for a in (0.2, 2.29, 4.39)]
# (faces, corners, 3) for each solid.
_SOLIDS = {
    Shape.CUBE: 0.76 * np.array([np.insert(_SQUARE, axis, side, 1) for axis in range(3) for side in (-1, 1)]),
    Shape.PYRAMID: np.array(list(combinations(_TETRAHEDRON, 3))),
}
SOLIDS = tuple(_SOLIDS)
_TO_LIGHT = np.array([-0.45, -0.75, -0.48])


def lit_faces(solid: Shape, axes: Floats) -> list[tuple[Floats, float]]:
    """The faces that the eye sees along these axes, each with its light from -1 to 1."""
    seen = []
    for face in _SOLIDS[solid] @ axes.T:
        normal = np.cross(face[1] - face[0], face[2] - face[0])
        normal *= np.sign(normal @ face[0]) / np.linalg.norm(normal)
        if normal[2] < -0.01:
            seen.append((face[:, :2], float(normal @ _TO_LIGHT)))
    return seen


def gauge(shapes: NDArray[np.uint8], units: Floats, axes: Floats) -> Floats:
    """How far out from its shape's centre each point is: 1 on the outline, and 2 twice as far out."""
    gauges = np.hypot(units[:, 0], units[:, 1])
    for shape in map(Shape, np.flatnonzero(np.bincount(shapes)).tolist()):
        if shape not in (Shape.CIRCLE, Shape.BALL):
            outlines = _SOLIDS[shape] @ axes[:2].T if shape in SOLIDS else POLYGONS.get(shape, _SQUARE)[None]
            gauges[shapes == shape] = np.einsum("si,ki->sk", _walls(outlines), units[shapes == shape]).max(0)
    return gauges


def _walls(outlines: Floats) -> Floats:
    """Vectors w such that the outlines' convex hull is where every w @ point is at most 1."""
    sides = (outlines - np.roll(outlines, 1, axis=1)).reshape(-1, 2)
    normals = np.concatenate((sides, -sides))[:, ::-1] * (1, -1)
    return normals / np.maximum((normals @ outlines.reshape(-1, 2).T).max(axis=1, keepdims=True), 1e-9)

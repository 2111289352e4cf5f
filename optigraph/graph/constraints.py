"""Vertices held to a line or a plane.

A constraint is a vertex attribute, so every format that keeps attributes keeps it. `on_line` is a point
and a direction, `on_plane` a point and a normal: six numbers, or four in two dimensions.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from optigraph.errors import OptigraphError
from optigraph.graph.arrays import Floats, Indices, frozen
from optigraph.graph.graph import Graph

LINE, PLANE = "on_line", "on_plane"


@dataclass(frozen=True, slots=True)
class Constraints:
    """Vertex `vertices[k]` may only be at `anchors[k] + projectors[k] @ (anything)`."""

    vertices: Indices
    anchors: Floats
    projectors: Floats
    rows: Indices  # For each vertex of the graph its k, or -1.

    def project(self, positions: Floats) -> Floats:
        """The nearest positions that keep every constraint."""
        if not len(self.vertices):
            return positions
        held = positions.copy()
        offsets = positions[self.vertices] - self.anchors
        held[self.vertices] = self.anchors + np.einsum("kij,kj->ki", self.projectors, offsets)
        return held


def point_and_axis(value: Any) -> tuple[Floats, Floats]:
    """The 3D point and unit vector that a constraint attribute holds."""
    try:
        parts = value.strip("[]() ").replace(",", " ").split() if isinstance(value, str) else value
        numbers = np.array(parts, dtype=np.float64).reshape(2, -1)
    except (TypeError, ValueError, OverflowError):
        numbers = np.zeros((2, 0))
    if numbers.shape[1] not in (2, 3) or not np.isfinite(numbers).all() or not numbers[1].any():
        raise OptigraphError(f"{value!r} is not a point and a non-zero vector, such as 0,0,0,1,0,0")
    point, axis = np.pad(numbers, ((0, 0), (0, 3 - numbers.shape[1])))
    axis = axis / np.abs(axis).max()
    return point, axis / np.linalg.norm(axis)


def constraints_of(graph: Graph) -> Constraints:
    dim = graph.dim
    found: dict[int, tuple[Floats, Floats]] = {}
    for kind in (PLANE, LINE):  # A line is the stricter, so it wins.
        for vertex, value in enumerate(graph.vertex_attributes.get(kind, ())):
            if value is None or value == "":
                continue
            try:
                point, axis = point_and_axis(value)
            except OptigraphError as error:
                raise OptigraphError(f"{kind} of vertex '{graph.ids[vertex]}': {error.cause}") from None
            # In 2D a constraint is seen along z: a plane that faces us holds nothing.
            seen = axis[:dim]
            along = np.outer(seen, seen) / (seen @ seen) if seen @ seen > 1e-18 else np.zeros((dim, dim))
            found[vertex] = point[:dim], along if kind == LINE else np.eye(dim) - along
    vertices = np.array(sorted(found), dtype=np.int64)
    rows = np.full(len(graph.ids), -1, dtype=np.int64)
    rows[vertices] = np.arange(len(vertices))
    anchors = np.array([found[vertex][0] for vertex in sorted(found)]).reshape(-1, dim)
    projectors = np.array([found[vertex][1] for vertex in sorted(found)]).reshape(-1, dim, dim)
    return Constraints(frozen(vertices), frozen(anchors), frozen(projectors), frozen(rows))

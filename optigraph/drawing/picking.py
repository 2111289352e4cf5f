"""Finds what lies under the pointer in a frame."""

from functools import cached_property

import numpy as np

from optigraph.drawing.boxes import BoxIndex, boxes_around
from optigraph.drawing.camera import Point
from optigraph.drawing.geometry import along
from optigraph.drawing.routes import Routes
from optigraph.drawing.view import View
from optigraph.graph.arrays import Floats, Indices

_SMALLEST_TARGET = 6.0  # Pixels: even a speck can be clicked from this far.
_EDGE_TOLERANCE = 5.0
_CURVE_PIECES = 12


class Picker:
    """Each index is built by the first question that needs it, and serves until the drawing moves."""

    def __init__(self, view: View, routes: Routes) -> None:
        self._view, self._routes = view, routes

    def serves(self, view: View) -> bool:
        ours = self._view
        same = (
            view.style is ours.style
            and view.positions is ours.positions
            and not view.positions.flags.writeable
        )
        return same and (view.camera, view.size, view.scale) == (ours.camera, ours.size, ours.scale)

    def vertex_at(self, point: Point) -> int | None:
        view, spot = self._view, np.array(point, dtype=np.float64)
        rows = view.visible[self._vertex_index.overlaps(boxes_around(spot[None], 0))[1]]
        offsets = spot - view.screen[rows]
        hit = view.gauge(rows, offsets) <= 1
        if (inside := hit & ~view.style.groups[rows]).any():
            return int(rows[inside][np.argmin(view.depths[rows[inside]])])
        near = (view.gauge(rows, offsets, self._targets(view.halves[rows])) <= 1) & ~view.style.groups[rows]
        if near.any():
            return int(rows[near][np.argmin(np.hypot(*offsets[near].T))])
        # A group is picked by its empty parts only, so that the edges in it can be reached.
        if hit.any() and self.edge_at(point) is None:
            return int(rows[hit][np.argmin(view.depths[rows[hit]])])
        return None

    def edge_at(self, point: Point) -> int | None:
        owners, pieces, index = self._edge_index
        spot, tolerance = np.array(point, dtype=np.float64), _EDGE_TOLERANCE * self._view.scale
        rows = index.overlaps(boxes_around(spot[None], tolerance))[1]
        offsets, spans = spot - pieces[rows, 0], pieces[rows, 1] - pieces[rows, 0]
        shares = (offsets * spans).sum(axis=1) / np.maximum((spans * spans).sum(axis=1), 1e-12)
        distances = np.hypot(*(offsets - np.clip(shares, 0, 1)[:, None] * spans).T)
        return int(owners[rows[distances.argmin()]]) if (distances <= tolerance).any() else None

    def _targets(self, halves: Floats) -> Floats:
        return np.maximum(halves + 2 * self._view.scale, _SMALLEST_TARGET * self._view.scale)

    @cached_property
    def _vertex_index(self) -> BoxIndex:
        view = self._view
        centres, halves = view.screen.take(view.visible, axis=0), view.halves.take(view.visible, axis=0)
        return BoxIndex(boxes_around(centres, 1.3 * self._targets(halves)))  # A cube's corners stick out.

    @cached_property
    def _edge_index(self) -> tuple[Indices, Floats, BoxIndex]:
        """Straight pieces of the edges, the edge that each belongs to, and an index of them."""
        routes = self._routes
        points = along(routes.curves, np.linspace(0, 1, _CURVE_PIECES + 1))
        pieces = np.concatenate(
            (routes.lines, np.stack((points[:, :-1], points[:, 1:]), 2).reshape(-1, 2, 2))
        )
        owners = np.concatenate((routes.straight, np.repeat(routes.curved, _CURVE_PIECES)))
        starts, ends = pieces[:, 0], pieces[:, 1]
        return owners, pieces, BoxIndex(np.hstack((np.minimum(starts, ends), np.maximum(starts, ends))))

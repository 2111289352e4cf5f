"""A graph on a pygame surface, frame after frame, and what lies under the pointer in it."""

import numpy as np
import pygame
from pygame.typing import RectLike

from optigraph.drawing.camera import Camera, Point
from optigraph.drawing.composer import Composer
from optigraph.drawing.marks import Marks
from optigraph.drawing.painter import can_rasterise, paint, warm_up
from optigraph.drawing.picking import Picker
from optigraph.drawing.theme import Theme
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph

__all__ = ["Canvas", "warm_up"]

# The pixels of edge that one frame may draw. Only big tangles come near it.
_INK_BUDGET, _SKETCH_INK_BUDGET = 2_200_000, 300_000
_NO_MARKS = Marks()


class Canvas:
    """Points are in the surface's own pixels, and answers are about the last frame drawn."""

    def __init__(self) -> None:
        self._composer = Composer()
        self._picker: Picker | None = None
        self.screen: Floats = np.empty((0, 2))
        self.radii: Floats = np.empty(0)

    def draw(
        self,
        surface: pygame.Surface,
        graph: Graph,
        camera: Camera,
        theme: Theme,
        marks: Marks = _NO_MARKS,
        positions: Floats | None = None,
        scale: float = 1.0,
    ) -> None:
        """Draw over what is on the surface. `positions` stand in for the graph's; `scale` enlarges marks."""
        budget = _INK_BUDGET * scale if can_rasterise(surface) else _SKETCH_INK_BUDGET
        positions = graph.positions if positions is None else positions
        frame = self._composer.compose(graph, camera, surface.size, theme, marks, positions, scale, budget)
        paint(surface, frame.picture)
        self.screen, self.radii = frame.view.screen, frame.view.radii
        if self._picker is None or not self._picker.serves(frame.view):
            self._picker = Picker(frame.view, frame.routes)

    def vertex_at(self, point: Point) -> int | None:
        """The frontmost vertex at a point, or else one that is very near it."""
        return self._picker.vertex_at(point) if self._picker else None

    def edge_at(self, point: Point) -> int | None:
        return self._picker.edge_at(point) if self._picker else None

    def vertices_in(self, rect: RectLike) -> list[int]:
        """The vertices whose centres lie in a rectangle, which may have been dragged out in any direction."""
        box = pygame.FRect(rect)
        box.normalize()
        x, y = self.screen.T
        return np.flatnonzero(
            (x >= box.left) & (x <= box.right) & (y >= box.top) & (y <= box.bottom)
        ).tolist()

"""One frame's measurements: where each vertex is on the surface, how big, and whether it is in sight."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from optigraph.drawing.boxes import boxes_around
from optigraph.drawing.camera import Camera, Size
from optigraph.drawing.inks import Inks, ink, mix
from optigraph.drawing.marks import Marks
from optigraph.drawing.proportions import Proportions
from optigraph.drawing.shapes import SOLIDS, gauge
from optigraph.drawing.style import Style
from optigraph.drawing.theme import Theme
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.graph import Graph

FULL_RADIUS = 11.0
# The usual radius, in pixels, at each distance between neighbouring vertices. Labels that go beside their
# vertices need more of that distance for themselves.
_RADII = (0.0, 1.2, 3.8, FULL_RADIUS)
_SPACINGS, _WORDY_SPACINGS = (3, 8, 20, 50), (3, 8, 20, 80)
_SMALLEST_NOTABLE_RADIUS = 1.6
_SMALLEST_FIXED_RADIUS = 3.0
_DEEPEST_FOG = 0.5


@dataclass(frozen=True, eq=False)
class View:
    graph: Graph
    style: Style
    positions: Floats
    proportions: Proportions
    camera: Camera
    size: Size
    theme: Theme
    marks: Marks
    scale: float

    @cached_property
    def _projected(self) -> tuple[Floats, Floats]:
        return self.camera.project(self.positions, self.size)

    @property
    def screen(self) -> Floats:
        return self._projected[0]

    @property
    def depths(self) -> Floats:
        return self._projected[1] if self.solid else self.style.stacking

    @property
    def solid(self) -> bool:
        return self.positions.shape[1] == 3

    @property
    def length(self) -> float:
        """A typical edge's length in pixels."""
        return min(self.proportions.length * self.camera.zoom, 1e9)

    @cached_property
    def radius(self) -> float:
        """The radius of a vertex that has no size of its own."""
        spacing = self.proportions.spacing * self.camera.zoom / self.scale
        roomy = np.interp(spacing, _WORDY_SPACINGS if self.style.wordy else _SPACINGS, _RADII)
        # The vertices of a big mesh may vanish into its lines, but a small graph's always show.
        least = np.interp(len(self.positions), (100, 2000), (2.2, 0))
        return float(max(roomy, least)) * self.scale

    @cached_property
    def boldness(self) -> float:
        """The radius that edges and their heads are in proportion to."""
        if 2 * len(self.style.sized) <= len(self.positions):
            return self.radius
        typical = FULL_RADIUS if self.style.diagram else self.style.typical_extent
        return min(self.radius, max(typical * self.size_unit, 5 * self.scale))

    @cached_property
    def size_unit(self) -> float:
        """Pixels to one unit of the vertices' sizes."""
        return min(_units_per_size(self.style, self.proportions) * self.camera.zoom, 1e100)

    @cached_property
    def halves(self) -> Floats:
        """(n, 2) half of each vertex's width and height."""
        style, halves = self.style, np.full((len(self.positions), 2), self.radius)
        if self.radius < (least := _SMALLEST_NOTABLE_RADIUS * self.scale):
            halves[np.flatnonzero((style.colors > 0) | (style.degrees == 0))] = max(self.radius, least / 2)
            halves[np.flatnonzero(style.degrees == 0)] = least
        halves[np.flatnonzero(self.graph.fixed)] = max(self.radius, _SMALLEST_FIXED_RADIUS * self.scale)
        if len(style.sized):
            least = max(0.2 * self.radius, 0.6 * self.scale)
            halves[style.sized] = np.clip(style.extents[style.sized] * (self.size_unit / 2), least, 1e9)
        if self.solid:  # The view has no perspective, but a hint of it helps the eye.
            halves *= (1.22 - 0.3 * self.distance(self.depths))[:, None]
        return halves

    @cached_property
    def radii(self) -> Floats:
        return np.maximum(self.halves[:, 0], self.halves[:, 1])

    @cached_property
    def solid_axes(self) -> Floats:
        """The directions from which cubes and pyramids are seen. In 2D they keep a three-quarter view."""
        return (self.camera if self.solid else Camera()).axes(3)

    def gauge(self, vertices: Indices, offsets: Floats, halves: Floats | None = None) -> Floats:
        """How far out each offset from a vertex's centre is: 1 on its rim."""
        halves = self.halves.take(vertices, axis=0) if halves is None else halves
        return gauge(self.style.shapes[vertices], offsets / np.maximum(halves, 1e-9), self.solid_axes)

    def clearances(self, vertices: Indices) -> Floats:
        """Half of the box that each vertex fills, with its frame if it has one."""
        halves = self.halves.take(vertices, axis=0)
        halves[self.style.shapes[vertices] >= min(SOLIDS)] *= 1.2
        halves[self.style.framed[vertices]] += 3.5 * self.scale
        return halves

    def outcodes(self, margin: Floats | float) -> NDArray[np.uint8]:
        """For each vertex, one bit for each border of the surface that it lies well beyond."""
        x, y = self.screen.T
        beyond = (x < -margin, x > self.size[0] + margin, y < -margin, y > self.size[1] + margin)
        left, right, above, below = (side.view(np.uint8) for side in beyond)
        return left + 2 * right + 4 * above + 8 * below

    @cached_property
    def visible(self) -> Indices:
        return np.flatnonzero(self.outcodes(1.5 * self.radii + 8 * self.scale) == 0)

    @cached_property
    def _depth_range(self) -> tuple[float, float]:
        # At least as deep as it is wide, or a flat drawing that faces the eye would fade for no reason.
        if not len(self.positions):
            return 0.0, 1.0
        near, far = float(self.depths.min()), float(self.depths.max())
        return near, max(far - near, 0.6 * float(np.ptp(self.screen[:, 0])), 1e-9)

    def distance(self, depths: Floats) -> Floats:
        """From 0 at the front of a 3D drawing to 1 at its back."""
        near, span = self._depth_range
        return np.clip((depths - near) / span, 0, 1)

    def fogged(self, inks: ArrayLike, depths: Floats) -> Inks:
        """In 3D, far things fade into the background."""
        if not self.solid:
            return np.full(len(depths), inks, np.uint32)
        return mix(inks, ink(self.theme.canvas), _DEEPEST_FOG * self.distance(depths) ** 1.5)


def outer_points(graph: Graph) -> Floats:
    """The points for a camera to fit: the vertices, and the corners of the boxes of a diagram."""
    style = Style(graph)
    if not style.diagram or graph.dim == 3:
        return graph.positions
    shrunk = _units_per_size(style, Proportions.of(graph.positions, graph.edges))
    return boxes_around(graph.positions, style.extents * (shrunk / 2)).reshape(-1, 2)


def _units_per_size(style: Style, proportions: Proportions) -> float:
    if style.relative_sizes:
        return proportions.length
    # Sizes that were meant for another layout, or as pixels, must not bury the drawing.
    return min(1, 0.9 * proportions.length / style.typical_extent)


def existing(indices: frozenset[int], count: int) -> Indices:
    """A selection as an array, less what an edit has removed since it was made."""
    rows = np.sort(np.fromiter(indices, np.int64, len(indices)))
    return rows[(rows >= 0) & (rows < count)]

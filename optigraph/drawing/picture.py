"""A picture described in pixels, ready to be painted on a surface or written as SVG or TikZ."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from optigraph.drawing.inks import Inks
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.colors import RGB

# A ball is lit by a round gradient. Lengths are in radii, from the ball's centre.
HIGHLIGHT_X, HIGHLIGHT_Y, HIGHLIGHT_REACH = -0.4, -0.48, 1.62
# The gradient goes from this much white, through the plain colour at this fraction, to this much black.
HIGHLIGHT_WHITE, PLAIN_STOP, SHADOW_BLACK = 0.6, 0.42, 0.42

HALO_WIDTH = 0.14  # In font sizes.


class Kind(IntEnum):
    """What a figure is, and so what its points mean."""

    LINE = 0  # Its two ends.
    CURVE = 1  # The four points of a cubic Bézier curve.
    POLYGON = 2  # The corners of a convex polygon; the last may repeat.
    ELLIPSE = 3  # Its centre, and half its width and height.
    BALL = 4  # As an ellipse.
    BOX = 5  # As an ellipse, and then the radius of its corners, twice.


Run = tuple[Kind, Floats, int, int, float]  # Figures' kind, points, fill, stroke and width.


@dataclass(frozen=True, slots=True)
class Figures:
    """Many figures, one to a row, painted in order."""

    kinds: NDArray[np.uint8]
    points: Floats  # (k, p, 2)
    fills: Inks
    strokes: Inks
    widths: Floats  # Of the strokes.
    depths: Floats

    def __len__(self) -> int:
        return len(self.kinds)

    def take(self, rows: Indices) -> "Figures":
        return Figures(*(getattr(self, column).take(rows, axis=0) for column in self.__slots__))

    def moved(self, dx: float, dy: float, scale: float = 1.0) -> "Figures":
        """Shifted, then enlarged about the origin."""
        points = self.points + np.array([dx, dy])
        centred = self.kinds >= Kind.ELLIPSE
        points[centred, 1:] = self.points[centred, 1:]
        return replace(self, points=points * scale, widths=self.widths * scale)

    def corners(self) -> Floats:
        """Points whose bounding box holds every figure."""
        centred = self.kinds >= Kind.ELLIPSE
        centres, halves = self.points[centred, 0], self.points[centred, 1]
        return np.concatenate((self.points[~centred].reshape(-1, 2), centres - halves, centres + halves))

    def runs(self) -> Iterator[Run]:
        """Each stretch of figures that look alike."""
        looks = np.stack((self.kinds, self.fills, self.strokes, self.widths.round(2)))
        starts = np.flatnonzero(np.diff(looks, prepend=-1).any(axis=0)).tolist()
        for start, stop in zip(starts, [*starts[1:], len(self)], strict=False):
            kind, fill, stroke, width = looks[:, start].tolist()
            yield Kind(int(kind)), self.points[start:stop], int(fill), int(stroke), width


def figures(
    kind: Kind,
    points: ArrayLike,
    *,
    fill: ArrayLike = 0,
    stroke: ArrayLike = 0,
    width: ArrayLike = 0.0,
    depth: ArrayLike = 0.0,
) -> Figures:
    """Figures of one kind. Each look is one value for all, or one for each."""
    points = np.ascontiguousarray(points, dtype=np.float64)
    count = len(points)
    return Figures(
        np.full(count, kind, np.uint8),
        points,
        np.full(count, fill, np.uint32),
        np.full(count, stroke, np.uint32),
        np.full(count, width, np.float64),
        np.full(count, depth, np.float64),
    )


def far_to_near(batches: Iterable[Figures]) -> list[Figures]:
    """The figures of all batches in the order that lets near ones cover far ones."""
    filled = [batch for batch in batches if len(batch)]
    if not filled or (len(filled) == 1 and (np.diff(filled[0].depths) <= 0).all()):
        return filled
    most = max(batch.points.shape[1] for batch in filled)
    padded = [replace(batch, points=batch.points.take(range(most), axis=1, mode="clip")) for batch in filled]
    whole = Figures(
        *(np.concatenate([getattr(batch, name) for batch in padded]) for name in Figures.__slots__)
    )
    nearness = whole.depths.max() - whole.depths
    if len(whole) > 20_000 and nearness.any():  # numpy sorts 16-bit numbers in linear time.
        nearness = (nearness * (65535 / nearness.max())).astype(np.uint16)
    return [whole.take(np.argsort(nearness, kind="stable"))]


class Text(NamedTuple):
    """One line. Its middle is at height `y`, and `anchor` is the fraction of it that lies left of `x`."""

    text: str
    x: float
    y: float
    size: float
    color: RGB
    anchor: float = 0.5
    halo: RGB | None = None  # A rim that keeps it legible over edges.

    @property
    def baseline(self) -> float:
        return self.y + 0.35 * self.size


Layer = Figures | list[Text]


@dataclass(frozen=True, slots=True)
class Picture:
    size: tuple[int, int]
    background: RGB
    layers: tuple[Layer, ...]

    def bounds(self) -> Floats:
        """The top left and bottom right corners of all that is drawn."""
        corners = [
            layer.corners() if isinstance(layer, Figures) else _text_corners(layer)
            for layer in self.layers
            if len(layer)
        ]
        xs, ys = np.concatenate(corners or [np.zeros((1, 2))]).T
        return np.array([[xs.min(), ys.min()], [xs.max(), ys.max()]])

    def reframed(self, left: float, top: float, size: tuple[int, int], scale: float = 1.0) -> "Picture":
        """The part that begins at this corner, enlarged, on a sheet of a new size."""
        layers = tuple(
            layer.moved(-left, -top, scale)
            if isinstance(layer, Figures)
            else [
                line._replace(x=(line.x - left) * scale, y=(line.y - top) * scale, size=line.size * scale)
                for line in layer
            ]
            for layer in self.layers
        )
        return Picture(size, self.background, layers)


def _text_corners(lines: list[Text]) -> Floats:
    from optigraph.drawing import text  # It loads pygame, which a picture without text does not need.

    return np.array(
        [
            (
                line.x + (side - line.anchor) * text.width(line.text, line.size),
                line.y + (side - 0.5) * line.size,
            )
            for line in lines
            for side in (0, 1)
        ]
    )

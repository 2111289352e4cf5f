"""Figures drawn with pygame's own primitives: a stand-in while the rasteriser compiles."""

import numpy as np
import pygame

from optigraph.drawing.geometry import along
from optigraph.drawing.inks import color_of, ink, mix
from optigraph.drawing.picture import Figures, Kind
from optigraph.graph.colors import RGB

_MOST_FIGURES = 4000
_LARGEST = 20_000  # pygame's primitives overflow or stall on figures much bigger than a screen.


def sketch(surface: pygame.Surface, layer: Figures, background: RGB) -> None:
    layer = layer.take(np.arange(0, len(layer), len(layer) // _MOST_FIGURES + 1))
    layer = layer.take(np.flatnonzero(np.abs(layer.points).max(axis=(1, 2)) < _LARGEST))
    # The primitives cannot blend, so what is translucent or finer than a pixel is mixed with the background.
    fills = np.where(layer.fills, mix(ink(background), layer.fills, (layer.fills >> 24) / 255), 0)
    strength = (layer.strokes >> 24) / 255 * np.clip(layer.widths, 0.4, 1)
    strokes = np.where(layer.strokes, mix(ink(background), layer.strokes, strength), 0)
    widths = np.clip(layer.widths.round(), 1, 200).astype(int)
    columns = (layer.kinds, layer.points, fills, strokes, widths)
    for kind, points, fill, stroke, width in zip(*(column.tolist() for column in columns), strict=True):
        if fill:
            _draw(surface, kind, points, color_of(fill), 0)
        if stroke:
            _draw(surface, kind, points, color_of(stroke), width)


def _draw(surface: pygame.Surface, kind: int, points: list[list[float]], color: RGB, width: int) -> None:
    """Stroke one figure, or fill it if the width is zero."""
    (x, y), (half_x, half_y) = points[:2]
    if kind == Kind.LINE:
        pygame.draw.aaline(surface, color, points[0], points[1], width)
    elif kind == Kind.CURVE:
        pygame.draw.aalines(
            surface, color, False, along(np.array(points[:4]), np.linspace(0, 1, 13)).tolist()
        )
    elif kind == Kind.POLYGON:
        pygame.draw.polygon(surface, color, points, width)
    elif kind == Kind.BOX:
        pygame.draw.rect(
            surface, color, (x - half_x, y - half_y, 2 * half_x, 2 * half_y), width, round(points[2][0])
        )
    elif half_x == half_y:
        pygame.draw.aacircle(surface, color, (x, y), max(half_x, 1), width)
    else:
        pygame.draw.ellipse(surface, color, (x - half_x, y - half_y, 2 * half_x, 2 * half_y), width)

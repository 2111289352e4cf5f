"""A label as lines of text. Fonts load on first use, so a picture with no labels does without pygame."""

from functools import lru_cache

import numpy as np

from optigraph.drawing.inks import ink
from optigraph.drawing.picture import Figures, Kind, Text, figures
from optigraph.drawing.theme import Theme
from optigraph.graph.arrays import Floats
from optigraph.graph.colors import RGB

_LEADING = 1.2
_MOST_LINES = 60


def text_block(
    label: str, x: float, y: float, size: float, color: RGB, anchor: float = 0.5, halo: RGB | None = None
) -> list[Text]:
    lines = _lines(label)
    top = y - (len(lines) - 1) / 2 * _LEADING * size
    return [
        Text(line, x, top + row * _LEADING * size, size, color, anchor, halo)
        for row, line in enumerate(lines)
        if line
    ]


def plate(centre: tuple[float, float], half: tuple[float, float], theme: Theme, scale: float) -> Figures:
    """A small panel for text that floats over the drawing."""
    points = [[centre, half, (6 * scale, 6 * scale)]]
    return figures(Kind.BOX, points, fill=ink(theme.panel), stroke=ink(theme.border), width=scale)


@lru_cache(maxsize=16384)
def _lines(label: str) -> tuple[str, ...]:
    from optigraph.drawing.text import printable

    return tuple(printable(line).strip() for line in label.strip().splitlines()[:_MOST_LINES])


@lru_cache(maxsize=16384)
def half_extent(label: str, size: int) -> tuple[float, float]:
    from optigraph.drawing.text import width

    lines = _lines(label)
    return max((width(line, size) for line in lines), default=0) / 2, max(len(lines), 1) * _LEADING * size / 2


def half_extents(labels: list[str], size: int) -> Floats:
    return np.array([half_extent(label, size) for label in labels]).reshape(-1, 2)

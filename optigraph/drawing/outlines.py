"""The outlines of letters, for formats that cannot be trusted to have a font for them."""

import re
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import pygame

from optigraph.drawing import text
from optigraph.drawing.geometry import directions, normals
from optigraph.drawing.picture import Text
from optigraph.graph.arrays import Floats

_SIZE = 160  # Pixels to the em at which letters are traced.
_TOLERANCE = 1.1
# Letters are traced one by one, and each only once, except in the scripts that run from right to left.
_PIECES = re.compile(r"[\u0590-\u06ff][\u0590-\u06ff ]{0,80}|.[\u0300-\u036f]*")


def outlines(line: Text) -> list[Floats]:
    """The line's letters, in place, as polygons to fill by the even-odd rule."""
    rings, left = [], 0.0
    for piece in _PIECES.findall(line.text):
        rings += [ring + np.array([left, 0]) for ring in _traced(piece)]
        left += text.width(piece, _SIZE)
    origin = np.array([line.anchor * left, text.BASELINE * _SIZE])
    return [(ring - origin) * (line.size / _SIZE) + (line.x, line.baseline) for ring in rings]


@lru_cache(maxsize=4096)
def _traced(piece: str) -> list[Floats]:
    image = text.render(piece, _SIZE, (0, 0, 0))
    letters = pygame.Mask((image.width + 2, image.height + 2))
    letters.draw(pygame.mask.from_surface(image, 96), (1, 1))
    gaps = letters.copy()
    gaps.invert()
    gaps.erase(gaps.connected_component((0, 0)), (0, 0))  # What is left are the holes.
    return [_simplified(contour) - 0.5 for mask in (letters, gaps) for contour in _contours(mask)]


def _contours(mask: pygame.Mask) -> Iterator[Floats]:
    for part in mask.connected_components(4):
        box = part.get_bounding_rects()[0]
        cropped = pygame.Mask(box.size)
        cropped.draw(part, (-box.left, -box.top))
        yield np.array(cropped.outline(), dtype=np.float64) + box.topleft


def _simplified(points: Floats) -> Floats:
    """Douglas and Peucker's method. The last point is left out: the next stretch begins with it."""
    offsets = points - points[0]
    across, length = directions(offsets[-1:])
    strays = np.abs(offsets @ normals(across)[0]) if length[0] else np.hypot(*offsets.T)
    worst = int(strays.argmax())
    if strays[worst] <= _TOLERANCE:
        return points[:1]
    return np.concatenate((_simplified(points[: worst + 1]), _simplified(points[worst:])))

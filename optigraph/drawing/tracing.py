"""The outlines of letters, for formats that cannot be trusted to have a font for them."""

from collections.abc import Iterator

import numpy as np
import pygame

from optigraph.drawing import text
from optigraph.drawing.routes import directions, normals
from optigraph.graph.arrays import Floats

_SIZE = 160  # Pixels to the em at which letters are traced.
_TOLERANCE = 1.1
_LONGEST_LINE = 200


def outlines(line: str) -> tuple[list[Floats], float]:
    """Polygons to fill by the even-odd rule, and the line's width: in font sizes, from the baseline."""
    image = text.render(line[:_LONGEST_LINE], _SIZE, (0, 0, 0))
    letters = pygame.Mask((image.width + 2, image.height + 2))
    letters.draw(pygame.mask.from_surface(image, 96), (1, 1))
    gaps = letters.copy()
    gaps.invert()
    gaps.erase(gaps.connected_component((0, 0)), (0, 0))  # What is left are the holes.
    origin = np.array([0.5, 0.5 + text.BASELINE * _SIZE])
    contours = [_simplified(contour) for mask in (letters, gaps) for contour in _contours(mask)]
    return [(contour - origin) / _SIZE for contour in contours], image.width / _SIZE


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

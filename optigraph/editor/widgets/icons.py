"""Icons, as strokes on a grid of 16 by 16.

A figure is a letter and its numbers: L is a line through points, P a filled polygon, O a ring (centre and
radius), D a disc, and A an arc (centre, radius, and two angles in degrees).
"""

import math
from functools import lru_cache
from itertools import pairwise

import pygame

from optigraph.graph.colors import RGB

_ICONS = {
    "add": "L 8 3 8 13; L 3 8 13 8",
    "back": "L 10 3 5 8 10 13",
    "check": "L 3 8.5 6.5 12 13 4.5",
    "close": "L 4 4 12 12; L 12 4 4 12",
    "delete": "L 2.5 4 13.5 4; L 6 4 6 2 10 2 10 4; L 4 4 4.7 14 11.3 14 12 4",
    "down": "L 4.5 6.5 8 10 11.5 6.5",
    "edge": "L 4 12 12 4; D 3.5 12.5 2.4; D 12.5 3.5 2.4",
    "file": "L 3.5 2 9 2 12.5 5.5 12.5 14 3.5 14 3.5 2; L 9 2 9 5.5 12.5 5.5",
    "fit": "L 2 6 2 2 6 2; L 10 2 14 2 14 6; L 14 10 14 14 10 14; L 6 14 2 14 2 10",
    "fixed": "P 3 3 13 3 13 13 3 13",
    "folder": "L 1.5 3 6 3 7.5 5 14.5 5 14.5 13 1.5 13 1.5 3",
    "forward": "L 6 3 11 8 6 13",
    "help": "A 8 5.5 3 -180 60; L 9.5 8.1 8 9.3 8 10.3; D 8 13.3 1",
    "menu": "L 2.5 4 13.5 4; L 2.5 8 13.5 8; L 2.5 12 13.5 12",
    "mirror": "L 8 2 8 14; P 6 4 6 12 1 12; P 10 4 10 12 15 12",
    "pause": "P 3.5 3 6.8 3 6.8 13 3.5 13; P 9.2 3 12.5 3 12.5 13 9.2 13",
    "redo": "L 10.5 2.5 14 6 10.5 9.5; L 14 6 6 6; A 6 9.7 3.7 90 270; L 6 13.4 9 13.4",
    "remove": "L 3 8 13 8",
    "rename": "L 2.5 13.5 3.3 10 11 2.3 13.7 5 6 12.7 2.5 13.5",
    "reset": "L 4 3 4 13; L 12 3 7 8 12 13",
    "rotate": "A 8 8 5.5 20 325; L 13 1.8 13 5.5 9.3 5.5",
    "run": "P 4 2.5 13.5 8 4 13.5",
    "search": "O 7 7 4.5; L 10.5 10.5 14 14",
    "select": "P 3.5 1.5 13 9 8.9 9.6 11 14 9.2 14.8 7.1 10.4 3.8 13",
    "undo": "L 5.5 2.5 2 6 5.5 9.5; L 2 6 10 6; A 10 9.7 3.7 -90 90; L 10 13.4 7 13.4",
    "up": "L 4.5 9.5 8 6 11.5 9.5",
    "vertex": "D 8 8 5.5",
}
_OVERSAMPLING, _HALF_STROKE = 4, 0.8


@lru_cache(maxsize=256)
def icon_surface(name: str, size: int, color: RGB) -> pygame.Surface:
    unit = size * _OVERSAMPLING / 16
    large = pygame.Surface((size * _OVERSAMPLING,) * 2, pygame.SRCALPHA)
    large.fill((*color, 0))
    for figure in _ICONS[name].split(";"):
        kind, *words = figure.split()
        points = [point * unit for point in _outline(kind, [float(word) for word in words])]
        if kind in "PD":
            pygame.draw.polygon(large, color, points)
            continue
        for start, end in pairwise(points):
            side = (end - start).normalize().rotate(90) * _HALF_STROKE * unit
            pygame.draw.polygon(large, color, [start + side, end + side, end - side, start - side])
        for point in points:
            pygame.draw.circle(large, color, point, _HALF_STROKE * unit)
    return pygame.transform.smoothscale(large, (size, size))


def _outline(kind: str, numbers: list[float]) -> list[pygame.Vector2]:
    if kind in "LP":
        return [pygame.Vector2(x, y) for x, y in zip(numbers[::2], numbers[1::2], strict=True)]
    x, y, radius, first, last, *_ = *numbers, 0, 360
    angles = (math.radians(first + (last - first) * part / 24) for part in range(25))
    return [pygame.Vector2(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]

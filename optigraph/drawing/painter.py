"""Paints a Picture on a pygame surface."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
import pygame

from optigraph.drawing import text
from optigraph.drawing.inks import Inks
from optigraph.drawing.picture import HALO_WIDTH, Figures, Kind, Picture, Text, figures
from optigraph.drawing.sketch import sketch
from optigraph.graph.colors import RGB

_ARGB, _ABGR = (0xFF0000, 0xFF00, 0xFF), (0xFF, 0xFF00, 0xFF0000)
_compiled: list[Callable[..., None]] = []  # Holds the rasteriser once it is ready.


def warm_up() -> None:
    """Compile the rasteriser, or load it from the cache. Any thread may call this."""
    from optigraph.drawing.raster import paint_figures

    _rasterise(paint_figures, pygame.Surface((2, 2), depth=32), figures(Kind.LINE, np.zeros((1, 2, 2))))
    _compiled[:] = [paint_figures]


def can_rasterise(surface: pygame.Surface) -> bool:
    return bool(_compiled) and surface.get_bytesize() == 4 and surface.get_masks()[:3] in (_ARGB, _ABGR)


def paint(surface: pygame.Surface, picture: Picture) -> None:
    """Paint over what is there. Until the rasteriser is ready, pygame's own primitives stand in."""
    for layer in picture.layers:
        if not isinstance(layer, Figures):
            surface.fblits([placed for line in layer if (placed := _placed(line, surface.size))])
        elif can_rasterise(surface):
            _rasterise(_compiled[0], surface, layer)
        else:
            sketch(surface, layer, picture.background)


def _rasterise(kernel: Callable[..., None], surface: pygame.Surface, layer: Figures) -> None:
    clip = surface.get_clip()
    if not clip.width or not clip.height:
        return
    if clip.topleft != (0, 0):
        layer = layer.moved(-clip.left, -clip.top)
    # The whole parent's pixels are one plain array, so a subsurface needs no second compilation.
    left, top = clip.move(surface.get_abs_offset()).topleft
    row_step = surface.get_pitch() // 4
    pixels = np.asarray(surface.get_abs_parent().get_buffer()).view(np.uint32)[top * row_step + left :]
    fills, strokes = layer.fills, layer.strokes
    if surface.get_masks()[:3] == _ABGR:
        fills, strokes = _red_and_blue_swapped(fills), _red_and_blue_swapped(strokes)
    points, sides = np.ascontiguousarray(layer.points), np.empty((layer.points.shape[1], 3))
    kernel(pixels, (*clip.size, row_step), layer.kinds, points, fills, strokes, layer.widths, sides)


def _red_and_blue_swapped(inks: Inks) -> Inks:
    return (inks & 0xFF00FF00 | inks >> 16 & 0xFF | (inks & 0xFF) << 16).astype(np.uint32)


def _placed(line: Text, size: tuple[int, int]) -> tuple[pygame.Surface, tuple[int, int]] | None:
    if not (-2 * line.size < line.y < size[1] + 2 * line.size and abs(line.x) < 1e6):
        return None
    font_size = max(1, round(line.size))
    if line.halo is None:
        image, rim = text.render(line.text, font_size, line.color), 0
    else:
        draw = _with_halo if len(line.text) * font_size**2 < 20_000 else _with_halo.__wrapped__
        image, rim = draw(line.text, font_size, line.color, line.halo)
    left = line.x - rim - line.anchor * (image.width - 2 * rim)
    top = line.baseline - rim - round(text.BASELINE * font_size)
    return image, (round(left), round(top))


@lru_cache(maxsize=2048)
def _with_halo(line: str, size: int, color: RGB, halo: RGB) -> tuple[pygame.Surface, int]:
    """The text on a rim of background, and the rim's width."""
    rim = max(1, int(HALO_WIDTH * size))
    shadow = text.render(line, size, halo)
    image = pygame.Surface((shadow.width + 2 * rim, shadow.height + 2 * rim), pygame.SRCALPHA)
    around = [pygame.Vector2(rim, 0).rotate(angle) for angle in range(0, 360, 45 if rim < 3 else 20)]
    image.fblits([(shadow, (rim + round(x), rim + round(y))) for x, y in around])
    image.blit(text.render(line, size, color), (rim, rim))
    return image, rim

"""Writes Pictures as PNG and GIF."""

import io

import pygame
from PIL import Image

from optigraph.drawing.painter import paint, warm_up
from optigraph.drawing.picture import Picture
from optigraph.errors import UsageError

_LONGEST_SIDE, _MOST_PIXELS, _MOST_FILM_PIXELS = 32_000, 150_000_000, 600_000_000
_FRAME_MILLISECONDS, _LAST_FRAME_MILLISECONDS = 70, 1500


def png_bytes(picture: Picture, scale: float) -> bytes:
    _check_size(picture, scale, _MOST_PIXELS)
    file = io.BytesIO()
    _image(picture, scale).save(file, "PNG", dpi=(96 * scale, 96 * scale), compress_level=4)
    return file.getvalue()


def gif_bytes(pictures: list[Picture], scale: float, rest_at_end: bool) -> bytes:
    _check_size(pictures[0], scale, min(_MOST_PIXELS, _MOST_FILM_PIXELS // len(pictures)))
    frames = _indexed(pictures, scale)
    durations = [_FRAME_MILLISECONDS] * len(frames)
    if rest_at_end:
        durations[-1] = _LAST_FRAME_MILLISECONDS
    file = io.BytesIO()
    duration = durations if len(frames) > 1 else durations[0]
    frames[0].save(
        file, "GIF", save_all=True, append_images=frames[1:], duration=duration, loop=0, optimize=False
    )
    return file.getvalue()


def _indexed(pictures: list[Picture], scale: float) -> list[Image.Image]:
    """The frames in one palette, since with one each their still parts would shimmer."""
    first, last = _image(pictures[0], scale), _image(pictures[-1], scale)
    both = Image.new("RGB", (first.width, 2 * first.height))
    both.paste(first)
    both.paste(last, (0, first.height))
    palette = both.quantize(255, Image.Quantize.MAXCOVERAGE)
    # Pillow matches colours only roughly, which would turn white paper grey.
    background, colors = pictures[0].background, palette.getpalette() or []
    entry = Image.new("RGB", (1, 1), background).quantize(palette=palette).tobytes()[0]
    colors[3 * entry : 3 * entry + 3] = background
    frames = [_image(each, scale).quantize(palette=palette, dither=Image.Dither.NONE) for each in pictures]
    for frame in frames:
        frame.putpalette(colors)
    return frames


def _check_size(picture: Picture, scale: float, most_pixels: int) -> None:
    width, height = (side * scale for side in picture.size)
    if max(width, height) > _LONGEST_SIDE or width * height > most_pixels:
        raise UsageError(
            f"at scale {scale:g} the picture would be {width:,.0f} by {height:,.0f} pixels. The limit is "
            f"{_LONGEST_SIDE:,} a side and {most_pixels:,} in all. Choose a smaller scale, or SVG."
        )


def _image(picture: Picture, scale: float) -> Image.Image:
    warm_up()
    width, height = (max(1, round(side * scale)) for side in picture.size)
    surface = pygame.Surface((width, height), depth=32)
    surface.fill(picture.background)
    paint(surface, picture.reframed(0, 0, surface.size, scale))
    return Image.frombytes("RGB", surface.size, pygame.image.tobytes(surface, "RGB"))

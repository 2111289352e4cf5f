"""Writes a Picture as SVG."""

import math
import re
from collections.abc import Iterator
from html import escape

import numpy as np

from optigraph.drawing import picture as described
from optigraph.drawing.inks import BLACK, WHITE, color_of, mix, opacity_of
from optigraph.drawing.picture import Figures, Kind, Picture, Text
from optigraph.errors import UsageError
from optigraph.graph.arrays import Floats
from optigraph.graph.colors import hex_color

_FONTS = "'Noto Sans', 'Open Sans', 'Segoe UI', 'Helvetica Neue', Arial, sans-serif"
_EAST_ASIAN = re.compile("[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3]")
_MOST_TRACED_LETTERS = 2000
_ANCHORS = {0: "start", 0.5: "middle", 1: "end"}


def svg_text(picture: Picture, scale: float = 1.0) -> str:
    """The <svg> element. `scale` changes only the size at which it asks to be shown."""
    width, height = picture.size
    if math.isinf(max(width, height) * scale):
        raise UsageError(f"at scale {scale:g} the picture has no finite size. Choose a smaller scale.")
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * scale:g}" height="{height * scale:g}" '
        f'viewBox="0 0 {width} {height}" font-family="{_FONTS}" '
        'stroke-linecap="round" stroke-linejoin="round" xml:space="preserve">\n',
        *_ball_gradients(picture),
        f'<rect width="{width}" height="{height}" fill="{hex_color(picture.background)}"/>\n',
    ]
    for layer in picture.layers:
        parts += _figures(layer) if isinstance(layer, Figures) else _texts(layer)
    return "".join([*parts, "</svg>\n"])


def _figures(layer: Figures) -> Iterator[str]:
    for kind, points, fill, stroke, width in layer.runs():
        look = f'fill="url(#ball-{fill:x})"' if kind == Kind.BALL else _paint("fill", fill)
        if stroke:
            look += f' {_paint("stroke", stroke)} stroke-width="{width:g}"'
        element, numbers = _element(kind, points)
        # One formatting operation for the whole run is what keeps big graphs quick.
        elements = (f"<{element}/>\n" * len(points)) % tuple(numbers.ravel().tolist())
        yield f"{elements[:-3]} {look}/>\n" if len(points) == 1 else f"<g {look}>\n{elements}</g>\n"


def _element(kind: Kind, points: Floats) -> tuple[str, Floats]:
    """An element with a blank for each number, and the numbers."""
    match kind:
        case Kind.LINE:
            return 'line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f"', points[:, :2]
        case Kind.CURVE:
            return 'path d="M%.1f %.1fC%.1f %.1f %.1f %.1f %.1f %.1f"', points[:, :4]
        case Kind.POLYGON:
            return f'polygon points="{" ".join(["%.1f,%.1f"] * points.shape[1])}"', points
        case Kind.BOX:
            numbers = np.hstack((points[:, 0] - points[:, 1], 2 * points[:, 1], points[:, 2, :1]))
            return 'rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="%.1f"', numbers
        case _ if np.array_equal(points[:, 1, 0], points[:, 1, 1]):
            return 'circle cx="%.1f" cy="%.1f" r="%.1f"', np.hstack((points[:, 0], points[:, 1, :1]))
        case _:
            return 'ellipse cx="%.1f" cy="%.1f" rx="%.1f" ry="%.1f"', points[:, :2]


def _paint(attribute: str, ink: int) -> str:
    if not ink:
        return f'{attribute}="none"'
    opacity = f' {attribute}-opacity="{opacity_of(ink):.2f}"' if opacity_of(ink) < 1 else ""
    return f'{attribute}="{hex_color(color_of(ink))}"{opacity}'


def _ball_gradients(picture: Picture) -> Iterator[str]:
    """Each is named after its colour, so pictures that share a page cannot disturb each other."""
    layers = [layer for layer in picture.layers if isinstance(layer, Figures)]
    for fill in sorted({fill for layer in layers for fill in layer.fills[layer.kinds == Kind.BALL].tolist()}):
        stops = {
            0: int(mix(fill, WHITE, described.HIGHLIGHT_WHITE)),
            described.PLAIN_STOP: fill,
            1: int(mix(fill, BLACK, described.SHADOW_BLACK)),
        }
        yield (
            f'<radialGradient id="ball-{fill:x}" cx="{(1 + described.HIGHLIGHT_X) / 2:g}" '
            f'cy="{(1 + described.HIGHLIGHT_Y) / 2:g}" r="{described.HIGHLIGHT_REACH / 2:g}">'
        )
        yield from (f'<stop offset="{at}" {_paint("stop-color", ink)}/>' for at, ink in stops.items())
        yield "</radialGradient>\n"


def _texts(lines: list[Text]) -> Iterator[str]:
    eastern = [line for line in lines if _EAST_ASIAN.search(line.text)]
    tracing = sum(len(line.text) for line in eastern) <= _MOST_TRACED_LETTERS
    for line in lines:
        look = f'fill="{hex_color(line.color)}"'
        if line.halo:
            rim = 2 * described.HALO_WIDTH * line.size
            look += f' stroke="{hex_color(line.halo)}" stroke-width="{rim:.1f}" paint-order="stroke"'
        if tracing and _EAST_ASIAN.search(line.text):
            # Many machines have no font for these. The text stays, unseen, to be found and copied.
            yield f'<path d="{_traced(line)}" fill-rule="evenodd" {look}/>\n'
            look = 'fill-opacity="0"'
        yield (
            f'<text x="{line.x:.1f}" y="{line.baseline:.1f}" font-size="{line.size:g}" '
            f'text-anchor="{_ANCHORS[line.anchor]}" {look}>{escape(line.text, quote=False)}</text>\n'
        )


def _traced(line: Text) -> str:
    from optigraph.drawing.outlines import outlines

    return "".join(
        "M" + " ".join(f"{value:.2f}" for value in ring.ravel().tolist()) + "Z" for ring in outlines(line)
    )

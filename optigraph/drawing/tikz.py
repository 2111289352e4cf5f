"""Writes a Picture as TikZ, in plain ASCII and with no need of any package but tikz."""

import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from optigraph.drawing.inks import color_of, opacity_of
from optigraph.drawing.picture import (
    HIGHLIGHT_WHITE,
    HIGHLIGHT_X,
    HIGHLIGHT_Y,
    PLAIN_STOP,
    SHADOW_BLACK,
    Figures,
    Kind,
    Picture,
    Run,
    Text,
)
from optigraph.errors import UsageError
from optigraph.graph.arrays import Floats
from optigraph.graph.colors import RGB

_POINTS_PER_PIXEL = 0.75
_PAGE_WIDTH, _PAGE_HEIGHT = 345, 500  # In points: the text of LaTeX's article class.
_LARGEST_DIMENSION = 7000  # TeX counts no further than 16,383 points, and adds lengths.
_FIGURES_PER_PATH = 50

_OPENING = r"""% Drawn by Optigraph. \input this file where tikz is loaded, or compile it as it is.
\ifdefined\tikzpicture\def\optigraphend{}\else
  \documentclass{article}\usepackage{tikz}\pagestyle{empty}\def\optigraphend{\end{document}}
  \hoffset=-1in\voffset=-1in\oddsidemargin=0pt\topmargin=0pt\headheight=0pt\headsep=0pt\parindent=0pt
  \textwidth=WIDTHpt\textheight=HEIGHTpt\paperwidth=\textwidth\paperheight=\textheight
  \begin{document}
\fi
"""
# TikZ stretches a shading so that 25bp is its figure's radius. This one ends a little beyond.
_LIGHT = rf"\pgfpoint{{{25 * HIGHLIGHT_X:g}bp}}{{{-25 * HIGHLIGHT_Y:g}bp}}"
_SHADOW = f"(black!{100 * SHADOW_BLACK:.0f}!optigraph)"
_BALL_SHADING = rf"""\definecolor{{optigraph}}{{RGB}}{{0,0,0}}%
\pgfdeclareradialshading[optigraph]{{optigraph ball}}{{{_LIGHT}}}{{%
  color(0bp)=(white!{100 * HIGHLIGHT_WHITE:.0f}!optigraph); color({32 * PLAIN_STOP:g}bp)=(optigraph);
  color(32bp)={_SHADOW}; color(50bp)={_SHADOW}}}%
"""
_ANCHORS = {0: "base west", 0.5: "base", 1: "base east"}
# By position in fonts that every TeX has, since the usual commands for some of these need further fonts.
_ESCAPES = {letter: rf"{{\ttfamily\char{ord(letter)}}}" for letter in '\\{}_^~"<>|`'}
_ESCAPES |= {letter: rf"{{\char{ord(letter)}}}" for letter in "#$%&"}
_ESCAPES |= {"-": "-{}", "'": "'{}", " ": r"\ ", "ß": r"{\ss}", "æ": r"{\ae}", "ø": r"{\o}"}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327", "`'^~\"rvc", strict=True))


def tikz_text(picture: Picture, scale: float = 1.0) -> str:
    """A tikzpicture that fits a page of lecture notes, times `scale`."""
    width, height = picture.size
    unit = min(_POINTS_PER_PIXEL, _PAGE_WIDTH / width, _PAGE_HEIGHT / height) * scale
    if max(width, height) * unit > _LARGEST_DIMENSION:
        raise UsageError(
            f"at scale {scale:g} the picture is larger than TeX can set. Choose a smaller scale."
        )
    page = _OPENING.replace("WIDTH", f"{width * unit + 0.1:.2f}").replace(
        "HEIGHT", f"{height * unit + 0.1:.2f}"
    )
    parts = [
        page
        + _BALL_SHADING
        + rf"\begin{{tikzpicture}}[x={unit:.5f}pt,y=-{unit:.5f}pt,line cap=round,line join=round,",
        r"  inner sep=0pt,outer sep=0pt,font=\fontsize{10}{12}\sffamily]",
        rf"\clip (0,0) rectangle ({width},{height});",
        rf"\fill[color={_color(picture.background)}] (0,0) rectangle ({width},{height});",
    ]
    for layer in picture.layers:
        parts += (
            _figures(layer, unit) if isinstance(layer, Figures) else (_text(line, unit) for line in layer)
        )
    return "\n".join([*parts, r"\end{tikzpicture}\optigraphend", ""])


def _figures(layer: Figures, unit: float) -> Iterator[str]:
    farthest = _LARGEST_DIMENSION / unit
    layer = replace(layer, points=layer.points.clip(-farthest, farthest))
    for kind, points, fill, stroke, width in map(_dots_as_strokes, layer.runs()):
        options = [f"line width={width * unit:.2f}pt", *_paint("draw", stroke)] if stroke else []
        if kind == Kind.BALL:
            yield r"\definecolor{{optigraph}}{{RGB}}{{{},{},{}}}".format(*color_of(fill))
            options.append("shade,shading=optigraph ball")
        elif fill:
            options += _paint("fill", fill)
        outlines = list(_outlines(kind, points, unit))
        # Figures share a path only where that cannot change how they overlap.
        step = 1 if kind == Kind.BALL or (fill and stroke) else _FIGURES_PER_PATH
        for start in range(0, len(outlines), step):
            yield rf"\path[{','.join(options)}] " + "\n  ".join(outlines[start : start + step]) + ";"


def _dots_as_strokes(run: Run) -> Run:
    """Equal discs as round lines of no length. As curves, a mesh's vertices would exhaust TeX's memory."""
    kind, points, fill, stroke, _ = run
    if kind == Kind.ELLIPSE and not stroke and (points[:, 1] == points[0, 1, 0]).all():
        return Kind.LINE, points[:, [0, 0]], 0, fill, 2 * points[0, 1, 0]
    return run


def _outlines(kind: Kind, points: Floats, unit: float) -> Iterator[str]:
    for figure in points.tolist():
        (x, y), (half_x, half_y) = figure[:2]
        match kind:
            case Kind.LINE:
                yield _joined(figure[:2])
            case Kind.CURVE:
                yield "{}..controls{}and{}..{}".format(*(_joined([point]) for point in figure[:4]))
            case Kind.POLYGON:
                yield _joined(figure) + "--cycle"
            case Kind.BOX:
                first, last = _joined([[x - half_x, y - half_y]]), _joined([[x + half_x, y + half_y]])
                yield f"[rounded corners={figure[2][0] * unit:.2f}pt] {first}rectangle{last}"
            case _:
                yield f"{_joined([[x, y]])}ellipse({half_x * unit:.2f}pt and {half_y * unit:.2f}pt)"


def _joined(points: list[list[float]]) -> str:
    return "--".join(f"({x:.1f},{y:.1f})" for x, y in points)


def _paint(action: str, ink: int) -> list[str]:
    opacity = [f"{action} opacity={opacity_of(ink):.2f}"] if opacity_of(ink) < 1 else []
    return [f"{action}={_color(color_of(ink))}", *opacity]


def _color(color: RGB) -> str:
    return "{{rgb,255:red,{};green,{};blue,{}}}".format(*color)


def _text(line: Text, unit: float) -> str:
    letters = [_typeset(letter) for letter in line.text]
    if None in letters:
        return _traced(line)
    options = f"anchor={_ANCHORS[line.anchor]},scale={line.size * unit / 10:.3f},text={_color(line.color)}"
    if line.halo:
        options += f",fill={_color(line.halo)},fill opacity=0.7,text opacity=1"
    return rf"\node[{options}] at ({line.x:.1f},{line.baseline:.1f}) {{{''.join(map(str, letters))}}};"


def _typeset(letter: str) -> str | None:
    """TeX that sets this letter and does nothing else, or None if TeX's standard fonts lack it."""
    if letter.isascii() or letter in _ESCAPES:
        return _ESCAPES.get(letter, letter)
    parts = unicodedata.normalize("NFD", letter)
    base, accent = parts[0], parts[1:]
    if base.isascii() and base.isalpha() and accent in _ACCENTS:
        dotless = r"\i" if base == "i" else base
        return rf"\{_ACCENTS[accent]}{{{dotless}}}"
    return None


def _traced(line: Text) -> str:
    """Text in another script, as the outlines of the letters on the canvas: any TeX can draw those."""
    from optigraph.drawing.outlines import outlines

    paths = ("--".join(f"({x:.2f},{y:.2f})" for x, y in ring.tolist()) + "--cycle" for ring in outlines(line))
    name = line.text.encode("ascii", "backslashreplace").decode()
    return f"% {name}\n" + rf"\fill[even odd rule,color={_color(line.color)}] " + "\n  ".join(paths) + ";"

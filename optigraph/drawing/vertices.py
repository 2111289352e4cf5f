"""Vertices as figures."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from optigraph.drawing.inks import BLACK, WHITE, Inks, ink, lightness, mix
from optigraph.drawing.picture import Figures, Kind, figures
from optigraph.drawing.shapes import BOXES, POLYGONS, SOLIDS, lit_faces
from optigraph.drawing.style import Shape
from optigraph.drawing.view import View, existing
from optigraph.graph.arrays import Floats, Indices

_SMALLEST_DETAILED_RADIUS = 2.5  # Below this, outlines and shading would not be seen.


def vertex_figures(view: View) -> Iterator[Figures]:
    """The vertices in sight, with their frames and selection marks. Groups are left to `group_figures`."""
    style, rows = view.style, view.visible
    rows = rows[(view.radii[rows] > 0) & ~style.groups[rows]]
    yield from _highlights(view)
    if len(framed := rows[style.framed[rows]]):
        frames = _box_points(view.screen[framed], view.clearances(framed), 1.5 * view.scale)
        stroke = ink(view.theme.fixed)
        yield figures(Kind.BOX, frames, stroke=stroke, width=1.8 * view.scale, depth=view.depths[framed])
    shapes = style.shapes[rows]
    for shape in np.flatnonzero(np.bincount(shapes)).tolist():
        yield from _bodies(view, Shape(shape), rows[shapes == shape])


def group_figures(view: View) -> Iterator[Figures]:
    """Boxes that hold other vertices are pale, and lie behind the edges."""
    if len(rows := np.flatnonzero(view.style.groups)):
        theme = view.theme
        yield figures(
            Kind.BOX,
            _box_points(view.screen[rows], view.halves[rows], 6 * view.scale),
            fill=fills(view, rows) & 0xFFFFFF | ink((0, 0, 0), 0.1),
            stroke=ink(theme.edge),
            width=view.scale,
            depth=view.depths[rows],
        )


def fills(view: View, rows: Indices) -> Inks:
    style, theme = view.style, view.theme
    inks = np.full(len(rows), ink(theme.vertex), np.uint32)
    inks[view.graph.fixed[rows]] = ink(theme.fixed)
    inks[style.boxed[rows]] = ink(theme.raised)
    inks[style.shapes[rows] == Shape.BARE] = ink(theme.canvas)
    own = style.colors[rows]
    return np.where(own, own, inks)


def _bodies(view: View, shape: Shape, rows: Indices) -> Iterator[Figures]:
    centres, halves = view.screen.take(rows, axis=0), view.halves.take(rows, axis=0)
    depth = view.depths[rows]
    fill = view.fogged(fills(view, rows), depth)
    if halves.max() < _SMALLEST_DETAILED_RADIUS * view.scale:
        yield figures(Kind.ELLIPSE, np.stack((centres, halves), axis=1), fill=fill, depth=depth)
    elif shape in SOLIDS:
        for corners, light in lit_faces(shape, view.solid_axes):
            shade = mix(fill, WHITE if light > 0.3 else BLACK, 0.55 * abs(light - 0.3))
            points = centres[:, None] + halves[:, None] * corners
            # The stroke closes the hairline gaps between faces.
            yield figures(Kind.POLYGON, points, fill=shade, stroke=shade, width=0.6, depth=depth)
    else:
        if shape == Shape.RECTANGLE:  # A square looks bigger than the circle in it.
            halves = halves * np.where(view.style.boxed[rows], 1, 0.92)[:, None]
        kind, points = _outline(view, shape, centres, halves)
        width = np.minimum(view.radii[rows] / 6, 1.2 * view.scale).round(1)
        stroke = 0 if shape in (Shape.BALL, Shape.BARE) else _rims(view, rows, fill)
        yield figures(kind, points, fill=fill, stroke=stroke, width=width, depth=depth)


def _rims(view: View, rows: Indices, fill: Inks) -> Inks:
    """A rim of background parts vertices that touch; one that could melt into it gets a visible rim."""
    canvas = ink(view.theme.canvas)
    faint = np.abs(lightness(fill) - lightness(canvas)) < 0.3
    styled = (view.style.colors[rows] > 0) | view.style.boxed[rows]
    visible = np.where(faint, mix(fill, ink(view.theme.text), 0.5), mix(fill, BLACK, 0.35))
    return np.where(styled, visible, canvas)


def _outline(view: View, shape: Shape, centres: Floats, halves: Floats) -> tuple[Kind, Floats]:
    if shape in POLYGONS:
        return Kind.POLYGON, centres[:, None] + halves[:, None] * POLYGONS[shape]
    if shape in BOXES:
        share, most = (0.45, 12) if shape == Shape.ROUNDED else (0.16, 2)
        return Kind.BOX, _box_points(
            centres, halves, np.minimum(share * halves.min(axis=1), most * view.scale)
        )
    return Kind.BALL if shape == Shape.BALL else Kind.ELLIPSE, np.stack((centres, halves), axis=1)


def _box_points(centres: Floats, halves: Floats, corner: ArrayLike) -> Floats:
    corners = np.minimum(corner, halves.min(axis=1))
    return np.stack((centres, halves, np.stack((corners, corners), axis=1)), axis=1)


def _highlights(view: View) -> Iterator[Figures]:
    """A ring around each selected vertex, and a glow around the one under the pointer."""
    marks, accent = view.marks, view.theme.accent
    hovered = frozenset(() if marks.hovered is None else (marks.hovered,))
    for chosen, stroke in ((hovered, 0), (marks.selected, ink(accent))):
        if not chosen:
            continue
        rows = np.intersect1d(existing(chosen, len(view.screen)), view.visible, assume_unique=True)
        shapes = view.style.shapes[rows]
        # Thousands of full rings would hide what is selected.
        ring = view.scale * (1.0 if len(rows) < 50 else np.clip(view.radius / view.scale / 8, 0.3, 1))
        halves = view.clearances(rows) + 4 * ring
        square = np.isin(shapes, BOXES) | view.style.boxed[rows] | view.style.framed[rows]
        yield figures(
            Kind.BOX,
            _box_points(view.screen[rows], halves, np.where(square, 5 * ring, np.inf)),
            fill=ink(accent, 0.22),
            stroke=stroke,
            width=2 * ring,
            depth=view.depths[rows] + 0.5,
        )

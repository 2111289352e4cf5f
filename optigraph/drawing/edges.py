"""Edges as figures: lines, curves, cylinders and beams, with arrowheads where the graph is directed."""

from collections.abc import Iterator

import numpy as np

from optigraph.drawing.geometry import arrowheads, directions, normals
from optigraph.drawing.inks import BLACK, WHITE, Inks, ink, lightness, mix, packed
from optigraph.drawing.picture import Figures, Kind, figures
from optigraph.drawing.routes import Routes, reach
from optigraph.drawing.style import EdgeShape
from optigraph.drawing.view import FULL_RADIUS, View, existing
from optigraph.graph.arrays import Floats, Indices

# Stripes along an edge make it look solid. Each is its offset towards the light and its width, both in
# edge widths, and its light from -1 to 1.
_CYLINDER_STRIPES = ((0, 1, -0.3), (0.08, 0.74, -0.1), (0.14, 0.48, 0.12), (0.19, 0.2, 0.4))
_BEAM_STRIPES = ((0, 1, -0.25), (0.22, 0.56, 0.22))
_THINNEST_SOLID = 2.2
_SMALLEST_HEAD = 3.0
_DARKEST_COVER = 0.8  # The lines of a tangle grow finer, so as never to ink more of its area than this.


def edge_figures(view: View, routes: Routes, ink_budget: float) -> Iterator[Figures]:
    """The routed edges. If they are longer in all than the budget of pixels, long ones are thinned out."""
    rows, pairs, lines = routes.straight, routes.pairs, routes.lines
    total, area = _length_and_area(view, lines)
    if total > ink_budget:
        kept = _thinned(view, routes.straight, lines, ink_budget)
        rows, pairs, lines, total = rows[kept], pairs[kept], lines[kept], ink_budget
    bent, curves = routes.curved, routes.curves
    bent_total, bent_area = _length_and_area(view, curves[:, ::3])
    if bent_total > ink_budget / 2:
        kept = _thinned(view, bent, curves[:, ::3], ink_budget / 2)
        bent, curves, bent_total = bent[kept], curves[kept], ink_budget / 2
    clear = view.scale * np.interp(
        view.boldness / view.scale, (0, 1.2, 4, FULL_RADIUS), (0.55, 0.75, 1.05, 1.7)
    )
    cover = clear * (total + bent_total) / max(area, bent_area)
    usual = max(float(clear / (1 + cover / _DARKEST_COVER)), 0.05)
    if len(rows):
        yield from _straight(view, rows, pairs, lines, usual)
    if len(bent):
        yield from _curved(view, bent, curves, usual)


def _straight(view: View, rows: Indices, pairs: Indices, lines: Floats, usual: float) -> Iterator[Figures]:
    depths = _depths(view, pairs)
    shapes = _shapes(view, rows)
    inks, widths = _pens(view, rows, depths, np.where(shapes > EdgeShape.LINE, 2.8 * usual, usual))
    headed = view.graph.directed and _head_length(view) >= _SMALLEST_HEAD * view.scale
    if headed or view.style.groups.any() or (view.solid and view.radius > _THINNEST_SOLID):
        lines, units, lengths = _from_rim_to_rim(view, pairs, lines)
    heads = []
    if headed:
        sizes = np.minimum(np.maximum(_head_length(view), 2.4 * widths), 0.7 * lengths)
        heads.append(figures(Kind.POLYGON, arrowheads(lines[:, 1], units, sizes), fill=inks, depth=depths))
        lines[:, 1] -= units * (0.85 * sizes[:, None])
    solid = (shapes > EdgeShape.LINE) & (widths >= _THINNEST_SOLID)
    plain = ~solid if solid.any() else slice(None)
    yield figures(Kind.LINE, lines[plain], stroke=inks[plain], width=widths[plain], depth=depths[plain])
    for shape in (EdgeShape.CYLINDER, EdgeShape.BEAM):
        if (chosen := solid & (shapes == shape)).any():
            yield from _striped(shape, lines[chosen], inks[chosen], widths[chosen], depths[chosen])
    yield from heads


def _curved(view: View, rows: Indices, curves: Floats, usual: float) -> Iterator[Figures]:
    depths = _depths(view, view.graph.edges[rows])
    inks, widths = _pens(view, rows, depths, np.full(len(rows), usual))
    if view.graph.directed and _head_length(view) >= _SMALLEST_HEAD * view.scale:
        units, lengths = directions(curves[:, 3] - curves[:, 2])
        heads = np.minimum(np.maximum(_head_length(view), 2.4 * widths), 1.5 * lengths)
        yield figures(Kind.POLYGON, arrowheads(curves[:, 3], units, heads), fill=inks, depth=depths - 0.01)
        curves = curves.copy()
        curves[:, 3] -= units * (0.85 * heads[:, None])
        curves[:, 2] -= units * (0.4 * heads[:, None])
    yield figures(Kind.CURVE, curves, stroke=inks, width=widths, depth=depths)


def _striped(
    shape: EdgeShape, lines: Floats, inks: Inks, widths: Floats, depths: Floats
) -> Iterator[Figures]:
    aside = normals(directions(lines[:, 1] - lines[:, 0])[0])
    aside *= (np.where(aside @ (0.5, 0.87) > 0, -widths, widths))[:, None]
    for offset, share, light in _CYLINDER_STRIPES if shape == EdgeShape.CYLINDER else _BEAM_STRIPES:
        shade = mix(inks, WHITE if light > 0 else BLACK, abs(light))
        middle, half = lines + offset * aside[:, None], share / 2 * aside[:, None]
        if shape == EdgeShape.CYLINDER:
            yield figures(Kind.LINE, middle, stroke=shade, width=share * widths, depth=depths)
        else:
            corners = np.concatenate((middle + half, (middle - half)[:, ::-1]), axis=1)
            yield figures(Kind.POLYGON, corners, fill=shade, depth=depths)


def _from_rim_to_rim(view: View, pairs: Indices, lines: Floats) -> tuple[Floats, Floats, Floats]:
    """The lines less what lies within their vertices, with their directions and their new lengths."""
    units, lengths = directions(lines[:, 1] - lines[:, 0])
    first, last = reach(view, pairs[:, 0], units), reach(view, pairs[:, 1], -units)
    if view.solid:  # An edge that comes towards the eye leaves its ball nearer to the middle.
        rise = view.depths[pairs[:, 1]] - view.depths[pairs[:, 0]]
        foreshortening = lengths / np.maximum(np.hypot(lengths, rise), 1e-12)
        first *= 0.92 * foreshortening
        last *= np.where(view.graph.directed & (rise < 0), 1, 0.92 * foreshortening)
    first = np.minimum(first, lengths)
    last = np.minimum(last, lengths - first)
    trimmed = np.stack((lines[:, 0] + units * first[:, None], lines[:, 1] - units * last[:, None]), axis=1)
    return trimmed, units, lengths - first - last


def _shapes(view: View, rows: Indices) -> Indices:
    shapes = view.style.edge_shapes.take(rows)
    roomy = view.solid and view.radius >= 7 * view.scale and len(view.graph.edges) <= 500
    return np.where(shapes, shapes, EdgeShape.CYLINDER) if roomy else shapes


def _pens(view: View, rows: Indices, depths: Floats, widths: Floats) -> tuple[Inks, Floats]:
    """Each edge's ink and width, given the width that it has if it states none."""
    style, theme, marks = view.style, view.theme, view.marks
    # Fine lines need a stronger colour than bold ones.
    strength = float(np.interp(view.radius / view.scale, (1, 8), (0.85, 0.1)))
    inks = np.full(len(rows), mix(ink(theme.edge), ink(theme.vertex), strength))
    if marks.edge_colors is not None and len(marks.edge_colors) == len(view.graph.edges):
        inks = packed(marks.edge_colors.take(rows, axis=0))
        widths = np.maximum(widths, min(0.24 * view.radius, 3 * view.scale))
    elif "color" in view.graph.edge_attributes:
        own = style.edge_colors[rows]
        # Black lines, drawn for white paper, would vanish on the dark canvas.
        lost = np.abs(lightness(own) - lightness(ink(theme.canvas))) < 0.1
        inks = np.where(own, np.where(lost, mix(own, ink(theme.text), 0.55), own), inks)
    if "size" in view.graph.edge_attributes:
        sizes = style.edge_sizes[rows]
        if style.relative_widths:
            stated = np.minimum(sizes, 0.5) * min(view.length, 1e4)
        else:
            stated = (
                np.minimum(sizes * min(16 / style.edge_sizes.max(initial=16), 1), 16) * 0.8 * widths.min()
            )
        widths = np.where(sizes, np.maximum(stated, 0.4 * widths), widths)
    inks = view.fogged(inks, depths)
    if marks.selected_edges:
        chosen = np.isin(rows, existing(marks.selected_edges, len(view.graph.edges)))
        inks[chosen] = ink(theme.accent)
        widths = np.where(chosen, widths + max(0.15 * view.radius, 0.8 * view.scale), widths)
    return inks, widths


def _head_length(view: View) -> float:
    return min(1.1 * view.boldness, 10.5 * view.scale)


def _depths(view: View, pairs: Indices) -> Floats:
    if not view.solid:
        return np.zeros(len(pairs))
    # A little behind the middle, so that an edge which faces the eye passes behind both of its vertices.
    return (view.depths.take(pairs[:, 0]) + view.depths.take(pairs[:, 1])) / 2 + 0.6


def _length_and_area(view: View, lines: Floats) -> tuple[float, float]:
    """Estimates of the lines' total length on the surface, and of the area over which they spread."""
    if not len(lines):
        return 0.0, 1.0
    sample = np.clip(lines[:: len(lines) // 500 + 1], 0, view.size)
    xs, ys = sample.reshape(-1, 2).T
    area = (np.ptp(xs) + 60 * view.scale) * (np.ptp(ys) + 60 * view.scale)
    return float(np.hypot(*(sample[:, 1] - sample[:, 0]).T).mean()) * len(lines), float(area)


def _thinned(view: View, rows: Indices, lines: Floats, budget: float) -> Indices:
    """The lines to keep. Each may spend the same length, so the short ones that show structure all stay."""
    (x0, y0), (x1, y1) = lines.transpose(1, 2, 0)
    lengths = np.minimum(np.maximum(np.abs(x1 - x0), np.abs(y1 - y0)), max(view.size))
    sample = np.sort(lengths[:: len(lengths) // 2000 + 1])
    spent = np.cumsum(sample) + sample * np.arange(len(sample))[::-1]
    allowance = np.interp(budget * len(sample) / len(lengths), [0, *spent], [0, *sample])
    kept = lengths * view.style.lottery.take(rows) <= allowance
    if view.marks.selected_edges:
        kept |= np.isin(rows, existing(view.marks.selected_edges, len(view.graph.edges))[:1000])
    return np.flatnonzero(kept)

"""The compiled rasteriser: paints figures, anti-aliased, straight into 32-bit pixels.

A `sheet` is the width and height of the area to paint, and the step from one row of pixels to the next.
"""

import math

import numpy as np
from numpy.typing import NDArray

from optigraph.compiled import kernel
from optigraph.drawing.inks import BLACK, WHITE, Inks
from optigraph.drawing.picture import (
    HIGHLIGHT_REACH,
    HIGHLIGHT_WHITE,
    HIGHLIGHT_X,
    HIGHLIGHT_Y,
    PLAIN_STOP,
    SHADOW_BLACK,
    Kind,
)
from optigraph.graph.arrays import Floats

Sheet = tuple[int, int, int]
Word = int | np.int64  # Everything is widened to this, so that each function compiles only once.

_LINE, _CURVE, _POLYGON, _ELLIPSE, _BALL, _BOX = map(int, Kind)
_LANES = 0x00FF00FF00FF00FF
_SMALLEST_DISC = 0.7
_WIDEST_SQUARE_END = 2.2  # The ends of wider lines are big enough to need rounding.


@kernel
def _blend(under: Word, over: Word, share: Word) -> Word:
    """Mix in so many 256ths of a pixel. Each channel gets a 16-bit lane, so one product does all four."""
    low, high = (under | under << 24) & _LANES, (over | over << 24) & _LANES
    mixed = ((low << 8) + (high - low) * share) >> 8 & _LANES
    return (mixed | mixed >> 24) & 0xFFFFFFFF


@kernel
def _strength(ink: Word) -> float:
    """An ink's opacity in 256ths. The half keeps rounding from making an opaque one translucent."""
    return (ink >> 24) * (256.5 / 255.0)


@kernel
def _within(value: float, limit: int) -> int:
    """The pixel that holds a coordinate, from 0 to the limit. It is safe for any number."""
    return int(min(value, float(limit))) if value > 0.0 else 0


@kernel
def _line(
    pixels: Inks, sheet: Sheet, x0: float, y0: float, x1: float, y1: float, width: float, ink: Word
) -> None:
    """Walk along the line's longer axis, called x here, and cover a short run of pixels across it."""
    columns, rows, row_step = sheet
    column_step = 1
    if abs(y1 - y0) > abs(x1 - x0):
        x0, y0, x1, y1 = y0, x0, y1, x1
        columns, rows, row_step, column_step = rows, columns, column_step, row_step
    if x0 > x1:
        x0, y0, x1, y1 = x1, y1, x0, y0
    slope = (y1 - y0) / max(x1 - x0, 1e-9)
    stretch = math.sqrt(1.0 + slope * slope)
    opacity, color = _strength(ink), ink | BLACK
    rounded = width > _WIDEST_SQUARE_END
    overhang = width / 2 + 1.0 if rounded else 0.0
    half = (overhang if rounded else width / 2) * stretch
    first, last = _within(x0 + 0.5 - overhang, columns), _within(x1 + 0.5 + overhang, columns)

    if half <= 0.5:  # A hairline shares its ink between two pixels. Big graphs spend their time here.
        full = int(opacity * 2.0 * half)
        level, rise = int((y0 + slope * (first + 0.5 - x0) - 0.5) * 65536.0), int(slope * 65536.0)
        for column in range(first, last):
            row, lower = level >> 16, (level & 65535) * full >> 16
            level += rise
            if 0 <= row < rows - 1:
                at = np.uint64(column * column_step + row * row_step)  # Unsigned, so numba skips a test.
                below = at + np.uint64(row_step)
                pixels[at] = _blend(np.int64(pixels[at]), color, full - lower)
                pixels[below] = _blend(np.int64(pixels[below]), color, lower)
        return
    for column in range(first, last):
        x = column + 0.5
        y = y0 + slope * (x - x0)
        for row in range(_within(y - half, rows), _within(y + half + 1.0, rows)):
            if rounded:
                dx, dy = x - x0, row + 0.5 - y0
                nearest = min(max((dx + dy * slope) / (stretch * stretch), 0.0), x1 - x0)
                dx, dy = dx - nearest, dy - nearest * slope
                cover = min(width / 2 + 0.5 - math.sqrt(dx * dx + dy * dy), 1.0)
            else:
                cover = min(y + half, row + 1.0) - max(y - half, float(row))
            at = np.uint64(column * column_step + row * row_step)
            pixels[at] = _blend(np.int64(pixels[at]), color, int(max(cover, 0.0) * opacity))


@kernel
def _shaded(under: Word, distance: float, fill: Word, stroke: Word, pen: float) -> Word:
    """A pixel at this distance outside a figure's outline, which is stroked `pen` wide to either side."""
    inside = min(max(0.5 - distance, 0.0), 1.0)
    on_outline = max(min(distance + 0.5, pen) - max(distance - 0.5, -pen), 0.0)
    filled = _blend(under, fill | BLACK, int(inside * _strength(fill)))
    return _blend(filled, stroke | BLACK, int(on_outline * _strength(stroke))) if stroke else filled


@kernel
def _disc(
    pixels: Inks, sheet: Sheet, x: float, y: float, radius: float, fill: Word, stroke: Word, pen: float
) -> None:
    """The usual vertex, in a loop plain enough to be quick."""
    columns, rows, row_step = sheet
    if radius < _SMALLEST_DISC:  # It grows fainter instead of smaller.
        fill = fill & 0xFFFFFF | int((fill >> 24) * (radius / _SMALLEST_DISC) ** 2) << 24
        radius = _SMALLEST_DISC
    reach = radius + pen
    first, last = _within(x - reach, columns), _within(x + reach + 1.0, columns)
    for row in range(_within(y - reach, rows), _within(y + reach + 1.0, rows)):
        for column in range(first, last):
            dx, dy = column + 0.5 - x, row + 0.5 - y
            at = np.uint64(row * row_step + column)
            pixels[at] = _shaded(
                np.int64(pixels[at]), math.sqrt(dx * dx + dy * dy) - radius, fill, stroke, pen
            )


@kernel
def _ellipse_distance(dx: float, dy: float, half_x: float, half_y: float) -> float:
    """Signed distances are negative inside. Far from the outline this one errs towards zero."""
    u, v = dx / half_x, dy / half_y
    gauge = math.sqrt(u * u + v * v)
    least = (gauge - 1.0) * min(half_x, half_y)
    if half_x == half_y or abs(least) > 3.0 or gauge < 0.5:
        return least
    u, v = u / half_x, v / half_y
    return gauge * (gauge - 1.0) / math.sqrt(u * u + v * v)


@kernel
def _box_distance(dx: float, dy: float, half_x: float, half_y: float, corner: float) -> float:
    u, v = abs(dx) - half_x + corner, abs(dy) - half_y + corner
    return (math.sqrt(u * u + v * v) if u > 0.0 and v > 0.0 else max(u, v)) - corner


@kernel
def _lit(color: Word, u: float, v: float) -> Word:
    """A ball's colour at a point that is given in radii from its centre."""
    u, v = u - HIGHLIGHT_X, v - HIGHLIGHT_Y
    out = min(math.sqrt(u * u + v * v) / HIGHLIGHT_REACH, 1.0)
    if out < PLAIN_STOP:
        return _blend(color, np.int64(WHITE), int(256 * HIGHLIGHT_WHITE * (1.0 - out / PLAIN_STOP)))
    return _blend(color, np.int64(BLACK), int(256 * SHADOW_BLACK * (out - PLAIN_STOP) / (1.0 - PLAIN_STOP)))


@kernel
def _find_sides(corners: Floats, sides: Floats) -> int:
    """Write each side of a convex polygon as its outward normal and its offset, and return their number."""
    count, area = 0, 0.0
    for corner in range(len(corners)):
        x, y = corners[corner - 1, 0], corners[corner - 1, 1]
        dx, dy = corners[corner, 0] - x, corners[corner, 1] - y
        length = math.sqrt(dx * dx + dy * dy)
        if length > 1e-9:
            sides[count, 0], sides[count, 1], sides[count, 2] = (
                dy / length,
                -dx / length,
                (x * dy - y * dx) / length,
            )
            area += (x - corners[0, 0]) * dy - (y - corners[0, 1]) * dx
            count += 1
    if area < 0.0:
        for side in range(count):
            for part in range(3):
                sides[side, part] = -sides[side, part]
    return count if abs(area) > 1e-6 else 0


@kernel
def _area(
    pixels: Inks,
    sheet: Sheet,
    kind: Word,
    points: Floats,
    sides: Floats,
    fill: Word,
    stroke: Word,
    pen: float,
) -> None:
    """Fill and outline a figure by each pixel's distance from its outline, which says how far to skip."""
    columns, rows, row_step = sheet
    x, y, half_x, half_y = points[0, 0], points[0, 1], points[1, 0], points[1, 1]
    left, top, right, bottom = x - half_x, y - half_y, x + half_x, y + half_y
    side_count = 0
    if kind == _POLYGON:
        side_count = _find_sides(points, sides)
        left, top, right, bottom = x, y, x, y
        for corner in range(len(points)):
            left, right = min(left, points[corner, 0]), max(right, points[corner, 0])
            top, bottom = min(top, points[corner, 1]), max(bottom, points[corner, 1])
    if right <= left or bottom <= top or (kind == _POLYGON and side_count == 0):
        return
    first, last = _within(left - pen, columns), _within(right + pen + 1.0, columns)
    for row in range(_within(top - pen, rows), _within(bottom + pen + 1.0, rows)):
        column = first
        while column < last:
            dx, dy = column + 0.5 - x, row + 0.5 - y
            if kind == _POLYGON:
                distance = -1e30
                for side in range(side_count):
                    beyond = sides[side, 0] * (column + 0.5) + sides[side, 1] * (row + 0.5) - sides[side, 2]
                    distance = max(distance, beyond)
            elif kind == _BOX:
                distance = _box_distance(dx, dy, half_x, half_y, points[2, 0])
            else:
                distance = _ellipse_distance(dx, dy, half_x, half_y)
            stop = column + 1 + _within(abs(distance) - pen - 1.0, last - column - 1)
            if distance < pen + 0.5:
                for covered in range(column, stop):
                    color = _lit(fill, (covered + 0.5 - x) / half_x, dy / half_y) if kind == _BALL else fill
                    at = np.uint64(row * row_step + covered)
                    pixels[at] = _shaded(np.int64(pixels[at]), distance, color, stroke, pen)
            column = stop


@kernel
def _bezier(a: float, b: float, c: float, d: float, t: float) -> float:
    s = 1.0 - t
    return s * s * (s * a + 3.0 * t * b) + t * t * (3.0 * s * c + t * d)


@kernel
def paint_figures(
    pixels: Inks,
    sheet: Sheet,
    kinds: NDArray[np.uint8],
    points: Floats,
    fills: Inks,
    strokes: Inks,
    widths: Floats,
    sides: Floats,
) -> None:
    """Paint the columns of a Figures. `sides` is room for one polygon's sides."""
    for row in range(len(kinds)):
        kind, fill, stroke = np.int64(kinds[row]), np.int64(fills[row]), np.int64(strokes[row])
        x0, y0, x1, y1 = points[row, 0, 0], points[row, 0, 1], points[row, 1, 0], points[row, 1, 1]
        pen = widths[row] / 2 if stroke else 0.0
        if kind == _LINE:
            _line(pixels, sheet, x0, y0, x1, y1, widths[row], stroke)
        elif kind == _CURVE:
            x2, y2, x3, y3 = points[row, 2, 0], points[row, 2, 1], points[row, 3, 0], points[row, 3, 1]
            bend = abs(x0 - x1 - x2 + x3) + abs(y0 - y1 - y2 + y3)
            pieces = 2 + _within(3.0 * math.sqrt(bend), 100)
            x, y = x0, y0
            for piece in range(1, pieces + 1):
                to_x, to_y = _bezier(x0, x1, x2, x3, piece / pieces), _bezier(y0, y1, y2, y3, piece / pieces)
                _line(pixels, sheet, x, y, to_x, to_y, widths[row], stroke)
                x, y = to_x, to_y
        elif kind == _ELLIPSE and x1 == y1 and x1 < 30.0:
            _disc(pixels, sheet, x0, y0, x1, fill, stroke, pen)
        else:
            _area(pixels, sheet, kind, points[row], sides, fill, stroke, pen)

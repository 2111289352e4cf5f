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

_LINE, _CURVE, _POLYGON, _ELLIPSE, _BALL, _BOX = map(int, Kind)
_LANES = 0x00FF00FF00FF00FF
_WIDEST_SQUARE_END = 2.2  # The ends of wider lines are big enough to need rounding.


@kernel
def _blend(under: int, over: int, amount: float) -> int:
    """Mix two pixels. Each channel gets a 16-bit lane of one number, so one product does all four."""
    share = int(amount * 256.0)
    mixed = ((under | under << 24) & _LANES) * (256 - share) + ((over | over << 24) & _LANES) * share
    mixed = mixed >> 8 & _LANES
    return (mixed | mixed >> 24) & 0xFFFFFFFF


@kernel
def _within(value: float, limit: int) -> int:
    """The pixel that holds a coordinate, from 0 to the limit. It is safe for any number."""
    return int(min(value, float(limit))) if value > 0.0 else 0


@kernel
def _line(
    pixels: Inks, sheet: Sheet, x0: float, y0: float, x1: float, y1: float, width: float, ink: int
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
    opacity, color = (ink >> 24) / 255.0, ink | BLACK
    rounded = width > _WIDEST_SQUARE_END
    overhang = width / 2 + 1.0 if rounded else 0.0
    half = (overhang if rounded else width / 2) * stretch
    first, last = _within(x0 + 0.5 - overhang, columns), _within(x1 + 0.5 + overhang, columns)

    if half <= 0.5:  # A hairline shares its ink between two pixels. Big graphs spend their time here.
        opacity *= 2.0 * half
        for column in range(first, last):
            y = y0 + slope * (column + 0.5 - x0) - 0.5
            if 0.0 <= y < rows - 1:
                row = int(y)
                lower = (y - row) * opacity
                at = np.uint64(column * column_step + row * row_step)  # Unsigned, so numba skips a test.
                below = at + np.uint64(row_step)
                pixels[at] = _blend(np.int64(pixels[at]), color, opacity - lower)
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
            pixels[at] = _blend(np.int64(pixels[at]), color, max(cover, 0.0) * opacity)


@kernel
def _dot(pixels: Inks, sheet: Sheet, x: float, y: float, radius: float, ink: int) -> None:
    """A plain disc. One smaller than a pixel grows fainter instead of smaller."""
    columns, rows, row_step = sheet
    opacity, color = (ink >> 24) / 255.0 * min(2.0 * radius * radius, 1.0), ink | BLACK
    radius = max(radius, 0.7)
    for row in range(_within(y - radius, rows), _within(y + radius + 1.0, rows)):
        for column in range(_within(x - radius, columns), _within(x + radius + 1.0, columns)):
            dx, dy = column + 0.5 - x, row + 0.5 - y
            cover = min(max(radius + 0.5 - math.sqrt(dx * dx + dy * dy), 0.0), 1.0)
            at = np.uint64(row * row_step + column)
            pixels[at] = _blend(np.int64(pixels[at]), color, cover * opacity)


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
def _lit(color: int, u: float, v: float) -> int:
    """A ball's colour at a point that is given in radii from its centre."""
    u, v = u - HIGHLIGHT_X, v - HIGHLIGHT_Y
    out = min(math.sqrt(u * u + v * v) / HIGHLIGHT_REACH, 1.0)
    if out < PLAIN_STOP:
        return _blend(color, np.int64(WHITE), HIGHLIGHT_WHITE * (1.0 - out / PLAIN_STOP))
    return _blend(color, np.int64(BLACK), SHADOW_BLACK * (out - PLAIN_STOP) / (1.0 - PLAIN_STOP))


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
    pixels: Inks, sheet: Sheet, kind: int, points: Floats, sides: Floats, fill: int, stroke: int, width: float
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
    pen = width / 2 if stroke else 0.0
    fill_opacity, stroke_opacity = (fill >> 24) / 255.0, (stroke >> 24) / 255.0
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
                inside = min(max(0.5 - distance, 0.0), 1.0) * fill_opacity
                on_outline = max(min(distance + 0.5, pen) - max(distance - 0.5, -pen), 0.0) * stroke_opacity
                for covered in range(column, stop):
                    color = fill | BLACK
                    if kind == _BALL:
                        color = _lit(color, (covered + 0.5 - x) / half_x, dy / half_y)
                    at = np.uint64(row * row_step + covered)
                    pixel = _blend(np.int64(pixels[at]), color, inside)
                    pixels[at] = _blend(pixel, stroke | BLACK, on_outline) if on_outline > 0.0 else pixel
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
        elif kind == _ELLIPSE and not stroke and x1 == y1:
            _dot(pixels, sheet, x0, y0, x1, fill)
        else:
            _area(pixels, sheet, kind, points[row], sides, fill, stroke, widths[row])

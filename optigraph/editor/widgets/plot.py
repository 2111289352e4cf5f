"""A small line chart."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.painter import SMALL, TINY, Painter
from optigraph.graph.arrays import Floats
from optigraph.graph.colors import RGB


@dataclass(frozen=True)
class Series:
    label: str
    xs: Floats
    ys: Floats
    color: RGB


def plot(
    ui: Painter,
    box: Box,
    title: str,
    series: Sequence[Series],
    y_range: tuple[float, float],
    marker: tuple[float, str] | None = None,
) -> None:
    """`marker` is a named upright line. Values beyond `y_range` run off the chart."""
    theme, area = ui.theme, box.inset(0)
    top = area.cut_top(20, 4)
    ui.text(top.cut_left(ui.width(title, SMALL, "bold"), 8), title, size=SMALL, weight="bold")
    for line in reversed(series):
        ui.text(top.cut_right(min(top.w, ui.width(line.label, SMALL)), 10), line.label, line.color, SMALL)
    scale, ticks = area.cut_left(48, 6), area.cut_bottom(18)
    ui.fill(area, theme.canvas, 4, theme.border)
    left, right = min(line.xs[0] for line in series), max(line.xs[-1] for line in series)
    low, high = y_range if y_range[1] > y_range[0] else (y_range[0] - 1, y_range[0] + 1)
    inner = area.inset(4, 8)

    def place(x: float, y: float) -> tuple[float, float]:
        up = min(max((y - low) / (high - low), -2), 3)
        return inner.x + inner.w * (x - left) / ((right - left) or 1), inner.bottom - inner.h * up

    for value in (low, high, *([0.0] if 0.15 < -low / (high - low) < 0.85 else [])):
        y = place(left, value)[1]
        ui.fill(Box(inner.x, y, inner.w, 1), theme.border if value == 0 else theme.panel)
        ui.text(Box(scale.x, y - 8, scale.w, 16), _brief(value), theme.muted, TINY, align=1)
    ui.text(ticks, _brief(left), theme.muted, TINY)
    ui.text(ticks, _brief(right), theme.muted, TINY, align=1)
    if marker is not None:
        x = place(marker[0], low)[0]
        ui.fill(Box(x, inner.y, 1, inner.h), theme.border)
        ui.text(Box(x - 50, ticks.y, 100, ticks.h), marker[1], theme.muted, TINY, align=0.5)
    with ui.clipped(area.inset(1)):
        for line in series:
            shown = np.unique(np.linspace(0, len(line.xs) - 1, 160).astype(int))
            points = zip(line.xs[shown].tolist(), line.ys[shown].tolist(), strict=True)
            ui.path([place(x, y) for x, y in points if np.isfinite(y)], line.color, 2)


def _brief(value: float) -> str:
    return (
        f"{value:.0f}" if 100 <= abs(value) < 1e6 else f"{value:.3g}" if abs(value) < 100 else f"{value:.1e}"
    )

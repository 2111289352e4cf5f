"""Force arrows, and the legend that names their colours."""

from dataclasses import dataclass

import numpy as np

from optigraph.drawing.geometry import arrowheads, directions
from optigraph.drawing.inks import ink
from optigraph.drawing.lettering import plate
from optigraph.drawing.marks import Arrows
from optigraph.drawing.picture import Figures, Kind, Layer, Text, figures
from optigraph.drawing.routes import rim
from optigraph.drawing.theme import Theme
from optigraph.drawing.view import View
from optigraph.graph.arrays import Floats, Indices

_LONGEST_USUAL = 56.0  # Pixels, for a force that nine in ten do not exceed.
_CAP = 1.7  # Times that.
_SHORTEST = 3.0
# Forces below this fraction of an edge's length are not magnified further, so arrows fade as a run settles.
_FAINTEST_FULL_FORCE = 0.1
_MOST_ARROWS = 3000  # Of one kind.


@dataclass(frozen=True, slots=True)
class Shafts:
    """The arrows of one kind that are long enough to see, as they lie on the surface."""

    kind: str
    vertices: Indices
    units: Floats
    lengths: Floats


def full_force(view: View) -> float:
    """The force that earns an arrow of the usual length. All kinds share it, so arrows compare."""
    sizes = np.concatenate([_magnitudes(arrows) for arrows in view.marks.arrows])
    sizes = np.sort(sizes[np.isfinite(sizes) & (sizes > 0)])
    strong = float(sizes[len(sizes) * 9 // 10]) if len(sizes) else 0.0
    return max(strong, _FAINTEST_FULL_FORCE * view.proportions.length)


def measure_shafts(view: View, arrows: Arrows, full: float) -> Shafts:
    usual = min(max(min(4.5 * view.radius, 0.7 * view.length), 12 * view.scale), _LONGEST_USUAL * view.scale)
    sizes = _magnitudes(arrows)
    rows = np.flatnonzero(np.isin(arrows.vertices, view.visible) & np.isfinite(sizes) & (sizes > 0))
    rows = rows[:: len(rows) // _MOST_ARROWS + 1]
    vectors = arrows.vectors[rows] / np.maximum(full, sizes[rows, None] / _CAP) * usual
    units, lengths = directions(vectors @ view.camera.axes(vectors.shape[1])[:2].T)
    seen = lengths >= _SHORTEST * view.scale
    return Shafts(arrows.kind, np.asarray(arrows.vertices)[rows[seen]], units[seen], lengths[seen])


def arrow_figures(view: View, shafts: Shafts) -> list[Figures]:
    width = float(np.clip(0.22 * view.radius, view.scale, 2.4 * view.scale))
    tails = rim(view, shafts.vertices, shafts.units)
    return _arrows(tails, shafts.units, shafts.lengths, width, ink(view.theme.force_color(shafts.kind)))


def legend(kinds: list[str], left: float, bottom: float, theme: Theme, scale: float) -> list[Layer]:
    """A strip that shows an arrow of each kind beside its name."""
    from optigraph.drawing import text

    size, half_height = 12 * scale, 14 * scale
    x, y = left + 12 * scale, bottom - half_height
    arrows, names = [], []
    for kind in dict.fromkeys(kinds):
        name = "Net force" if kind == "net" else kind.capitalize()
        color = ink(theme.force_color(kind))
        arrows += _arrows(np.array([[x, y]]), np.eye(1, 2), np.array([20 * scale]), 2.2 * scale, color)
        names.append(Text(name, x + 26 * scale, y, size, theme.text, anchor=0))
        x += text.width(name, size) + 40 * scale
    return [plate(((left + x) / 2, y), ((x - left) / 2, half_height), theme, scale), *arrows, names]


def _arrows(tails: Floats, units: Floats, lengths: Floats, width: float, color: int) -> list[Figures]:
    heads = np.minimum(4 * width, lengths)
    tips = tails + units * lengths[:, None]
    lines = np.stack((tails, tips - units * (0.85 * heads[:, None])), axis=1)[lengths > heads]
    return [
        figures(Kind.LINE, lines, stroke=color, width=width),
        figures(Kind.POLYGON, arrowheads(tips, units, heads), fill=color),
    ]


def _magnitudes(arrows: Arrows) -> Floats:
    return np.hypot.reduce(arrows.vectors, axis=1)

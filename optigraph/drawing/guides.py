"""The lines and planes that constraints hold vertices to."""

from collections.abc import Iterator

import numpy as np

from optigraph.drawing.inks import ink
from optigraph.drawing.picture import Figures, Kind, figures
from optigraph.drawing.view import View
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.constraints import Constraints

_MOST_GUIDES = 60
_OVERHANG = 0.6  # In edge lengths.


def guide_figures(view: View) -> Iterator[Figures]:
    """A rail for each line and a pane for each plane, a little larger than the drawing."""
    constraints = view.style.constraints
    if constraints is None or view.positions.shape[1] != constraints.anchors.shape[1]:
        return
    sample = view.positions[:: len(view.positions) // 2000 + 1]
    accent, overhang = view.theme.accent, _OVERHANG * view.proportions.length
    for anchor, axes, held in _distinct(constraints):
        spread = (np.concatenate((sample, view.positions[held])) - anchor) @ axes.T
        low, high = spread.min(axis=0) - overhang, spread.max(axis=0) + overhang
        ends = [low, high] if len(axes) == 1 else [low, (high[0], low[1]), high, (low[0], high[1])]
        points = [view.camera.project(anchor + np.array(ends) @ axes, view.size)[0]]
        if len(axes) == 1:
            yield figures(Kind.LINE, points, stroke=ink(accent, 0.12), width=7 * view.scale)
            yield figures(Kind.LINE, points, stroke=ink(accent, 0.55), width=view.scale)
        else:
            yield figures(
                Kind.POLYGON, points, fill=ink(accent, 0.07), stroke=ink(accent, 0.4), width=view.scale
            )


def _distinct(constraints: Constraints) -> Iterator[tuple[Floats, Floats, Indices]]:
    """Each different line or plane once: a point on it, the directions in it, and the vertices it holds."""
    projectors, anchors = constraints.projectors, constraints.anchors
    feet = anchors - np.einsum("kij,kj->ki", projectors, anchors)
    keys = np.concatenate((projectors.reshape(len(feet), -1), feet / (np.abs(feet).max() or 1)), axis=1)
    _, firsts, groups = np.unique(keys.round(6) + 0.0, axis=0, return_index=True, return_inverse=True)
    for group, row in enumerate(firsts[:_MOST_GUIDES]):
        axes = _directions_within(projectors[row])
        if 0 < len(axes) < len(feet[row]):
            yield anchors[row], axes, constraints.vertices[groups.ravel() == group]


def _directions_within(projector: Floats) -> Floats:
    """Perpendicular unit vectors that span what the projector keeps, as near the drawing's axes as can be."""
    axes = []
    for _ in range(round(np.trace(projector))):
        longest = projector[np.argmax(np.diag(projector))]
        axes.append(longest / np.linalg.norm(longest))
        projector = projector - np.outer(axes[-1], axes[-1])
    return np.array(axes)

"""Pictures of a graph as the contents of a file: SVG, PNG, TikZ and GIF."""

import math
from collections.abc import Sequence
from numbers import Real

import numpy as np

from optigraph.drawing import sheets
from optigraph.drawing.camera import Camera
from optigraph.drawing.marks import Arrows, Marks
from optigraph.drawing.svg import svg_text
from optigraph.drawing.theme import LIGHT, THEMES, Theme
from optigraph.drawing.tikz import tikz_text
from optigraph.errors import UsageError, unknown_name
from optigraph.formats.output_names import PICTURE_FORMATS
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph

_MOST_FRAMES, _FEWEST_FRAMES, _MOST_FILMED_EDGES = 80, 12, 3_000_000
_NOTEBOOK_SIDE, _MOST_NOTEBOOK_FIGURES = 720, 60_000


def picture_bytes(
    graph: Graph,
    format: str,
    *,
    scale: float = 1.0,
    theme: str = "light",
    forces: bool = False,
    labels: bool = True,
    camera: Camera | None = None,
    frames: Sequence[Floats] = (),
) -> bytes:
    """The whole graph as the canvas draws it. The camera gives only the direction of a 3D view.

    A GIF shows `frames`, the positions of a run. With none, it turns a 3D graph and holds a 2D one still.
    """
    if format not in PICTURE_FORMATS:
        raise unknown_name("picture format", str(format), PICTURE_FORMATS)
    if str(theme).lower() not in THEMES:
        raise unknown_name("theme", str(theme), THEMES)
    if not isinstance(scale, Real) or not 0 < scale < math.inf:
        raise UsageError(f"a picture's scale must be a number above zero, not {scale!r}")
    colors, camera = THEMES[theme.lower()], camera or Camera()
    if format == "gif":
        return _gif(graph, _chosen_frames(graph, frames), camera, colors, scale, forces, labels)
    picture = sheets.still(graph, camera, colors, _marks(graph, forces, labels))
    if format == "svg":
        return ('<?xml version="1.0" encoding="UTF-8"?>\n' + svg_text(picture, scale)).encode()
    if format == "tikz":
        return tikz_text(picture, scale).encode()
    from optigraph.drawing.bitmaps import png_bytes

    return png_bytes(picture, scale)


def notebook_svg(graph: Graph) -> str:
    """A picture that fits a notebook's cell. A graph that would stall the browser gets a line of text."""
    if len(graph.ids) + len(graph.edges) > _MOST_NOTEBOOK_FIGURES:
        summary = (
            f"Graph: {len(graph.ids):,} vertices, {len(graph.edges):,} edges. Write it as PNG to see it."
        )
        graph = Graph.from_edges([], 1).replace(labels=(summary,))
    picture = sheets.still(graph, Camera(), LIGHT, Marks())
    return svg_text(picture, min(1, _NOTEBOOK_SIDE / max(picture.size)))


def _gif(
    graph: Graph, frames: list[Floats], camera: Camera, theme: Theme, scale: float, forces: bool, labels: bool
) -> bytes:
    from optigraph.drawing.bitmaps import gif_bytes

    if frames:
        pictures = sheets.film(
            graph,
            frames,
            camera,
            theme,
            lambda positions: _marks(graph.replace(positions=positions), forces, labels),
        )
    elif graph.dim == 3:
        pictures = sheets.turntable(graph, camera, theme, _marks(graph, forces, labels))
    else:
        pictures = [sheets.still(graph, camera, theme, _marks(graph, forces, labels))]
    return gif_bytes(pictures, scale, rest_at_end=bool(frames))


def _chosen_frames(graph: Graph, frames: Sequence[Floats]) -> list[Floats]:
    """The first and last frames, and more of the early ones between them, when most of the movement is."""
    # Frames from before an edit that added or removed vertices are not frames of this graph.
    fitting = [frame for frame in frames if graph.ids and np.shape(frame) == graph.positions.shape]
    count = min(
        max(_MOST_FILMED_EDGES // (len(graph.ids) + len(graph.edges) + 1), _FEWEST_FRAMES), _MOST_FRAMES
    )
    if len(fitting) > count:
        skipped = (np.linspace(0, 1, count) ** 2 * (len(fitting) - count)).round().astype(int)
        fitting = [fitting[index] for index in np.arange(count) + skipped]
    return [np.asarray(frame, dtype=np.float64) for frame in fitting]


def _marks(graph: Graph, forces: bool, labels: bool) -> Marks:
    if not forces:
        return Marks(labels=labels)
    from optigraph.algorithms.inspection import force_totals  # It loads numba, which plain SVG does without.

    everyone = np.arange(len(graph.ids))
    arrows = tuple(Arrows(kind, everyone, vectors) for kind, vectors in force_totals(graph).items())
    return Marks(labels=labels, arrows=arrows)

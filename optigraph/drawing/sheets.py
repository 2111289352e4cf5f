"""Pictures that stand alone: a graph on a sheet of its own size, still or moving."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from optigraph.drawing.camera import Camera, Size
from optigraph.drawing.composer import Composer, Composition
from optigraph.drawing.forces import legend
from optigraph.drawing.marks import Marks
from optigraph.drawing.picture import Layer, Picture
from optigraph.drawing.proportions import Proportions
from optigraph.drawing.style import Style
from optigraph.drawing.theme import Theme
from optigraph.drawing.view import outer_points
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph

_ROOMY_SPACING = 72  # Pixels between neighbouring vertices.
_SMALLEST_SIDE, _USUAL_LARGEST_SIDE, _LARGEST_SIDE, _LARGEST_FILM_SIDE = 420, 1400, 2400, 640
_LONGEST_EDGE = 220
_MOST_LABELS_WORTH_ROOM = 600
_WORKING_MARGIN = 160  # Room for labels while composing; the sheet is then cut to what was drawn.
_MARGIN, _LEGEND_HEIGHT = 20, 44
_TURNTABLE_FRAMES = 72


def still(graph: Graph, camera: Camera, theme: Theme, marks: Marks) -> Picture:
    """The whole graph, seen from the camera's direction and large enough for its labels, within reason."""
    points = outer_points(graph)

    def composed(side: float) -> Composition:
        framed, size = _framing(camera, points, side)
        return Composer().compose(graph, framed, size, theme, marks, graph.positions)

    side = _natural_side(graph, camera, _USUAL_LARGEST_SIDE)
    best = composed(side)
    while 0 < best.hidden_labels < _MOST_LABELS_WORTH_ROOM and side * 1.25 <= _LARGEST_SIDE:
        side *= 1.25
        larger = composed(side)
        if larger.hidden_labels < best.hidden_labels:
            best = larger
    return _cut_to_size([best.picture], theme, marks)[0]


def film(
    graph: Graph, frames: Sequence[Floats], camera: Camera, theme: Theme, marks_at: Callable[[Floats], Marks]
) -> list[Picture]:
    """A run. Each frame shows all that is still to come, so the view closes in without ever jumping back."""
    side = _natural_side(graph.replace(positions=frames[-1]), camera, _LARGEST_FILM_SIDE)
    axes = camera.axes(graph.dim)
    extremes = [_extremes(positions, axes) for positions in frames]
    size = _framing(camera, np.concatenate(extremes[len(frames) // 2 :]), side)[1]
    composer, pictures, marks = Composer(), [], Marks()
    closest = _framing(camera, frames[-1], side)[0].zoom
    for index, positions in enumerate(frames):
        framed = camera.fitted(np.concatenate(extremes[index:]), size, _WORKING_MARGIN, closest)
        marks = marks_at(positions)
        pictures.append(composer.compose(graph, framed, size, theme, marks, positions).picture)
    return _cut_to_size(pictures, theme, marks)


def turntable(graph: Graph, camera: Camera, theme: Theme, marks: Marks) -> list[Picture]:
    """One full turn of a 3D drawing about its upright axis."""
    centre = camera.fitted(graph.positions, (1, 1)).centre
    yaws = camera.yaw + np.linspace(0, 2 * math.pi, _TURNTABLE_FRAMES, endpoint=False)
    turns = [replace(camera, centre=centre, yaw=yaw) for yaw in yaws.tolist()]
    offsets = graph.positions - centre
    reach = np.max([np.abs(offsets @ turn.axes(3)[:2].T).max(axis=0, initial=0) for turn in turns], axis=0)
    swept, size = _framing(
        Camera(), np.array([-reach, reach]), _natural_side(graph, camera, _LARGEST_FILM_SIDE)
    )
    composer = Composer()
    pictures = [
        composer.compose(graph, replace(turn, zoom=swept.zoom), size, theme, marks, graph.positions).picture
        for turn in turns
    ]
    return _cut_to_size(pictures, theme, marks)


def _natural_side(graph: Graph, camera: Camera, largest: float) -> float:
    """The pixels that the drawing's longer side needs for its vertices to have room."""
    proportions = Proportions.of(graph.positions, graph.edges)
    span = 2 / camera.fitted(outer_points(graph), (2, 2), margin=0).zoom  # Drawing units along that side.
    side = _ROOMY_SPACING * (span / proportions.spacing)
    if Style(graph).diagram:  # A diagram's text is legible at its own size.
        return min(max(1.1 * span, min(side, 1.5 * span), min(_SMALLEST_SIDE, 2 * span)), 1.7 * largest)
    smallest = min(_SMALLEST_SIDE, _LONGEST_EDGE * (span / proportions.length))
    return min(max(side, smallest, 1), largest)


def _framing(camera: Camera, points: Floats, side: float) -> tuple[Camera, Size]:
    """A camera that gives the points this longer side, and a sheet that holds them."""
    outer = math.ceil(side) + 2 * _WORKING_MARGIN
    framed = camera.fitted(points, (outer, outer), _WORKING_MARGIN)
    screen, _ = framed.project(points, (0, 0))
    reaches = np.abs(screen).max(axis=0, initial=0).clip(0, side)
    width, height = (2 * (math.ceil(reach) + _WORKING_MARGIN) for reach in reaches)
    return framed, (width, height)


def _extremes(positions: Floats, axes: Floats) -> Floats:
    """The points that lie farthest each way."""
    seen = axes @ positions.T
    return positions[[*seen.argmin(axis=1), *seen.argmax(axis=1)]]


def _cut_to_size(pictures: list[Picture], theme: Theme, marks: Marks) -> list[Picture]:
    """Give all pictures the one frame that holds what they show, with a legend below for any arrows."""
    bounds = np.concatenate([picture.bounds() for picture in pictures])
    # A label or a vertex of absurd size is cut off, rather than making the sheet absurd.
    bounds = np.clip(bounds, -_LARGEST_SIDE, 2 * _LARGEST_SIDE)
    left, top = np.floor(bounds.min(axis=0)) - _MARGIN
    width, height = (np.ceil(bounds.max(axis=0)) + _MARGIN - (left, top)).astype(int).tolist()
    key: tuple[Layer, ...] = ()
    if marks.arrows:
        height += _LEGEND_HEIGHT
        key = tuple(legend([arrows.kind for arrows in marks.arrows], _MARGIN, height - _MARGIN, theme, 1))
        needed = math.ceil(Picture((0, 0), theme.canvas, key).bounds()[1, 0]) + _MARGIN
        left, width = left - max(needed - width, 0) // 2, max(width, needed)
    cut = [picture.reframed(left, top, (width, height)) for picture in pictures]
    return [replace(picture, layers=picture.layers + key) for picture in cut]

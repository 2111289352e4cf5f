"""A whole graph drawn small."""

from dataclasses import replace

from optigraph.drawing.camera import Camera
from optigraph.drawing.canvas import Canvas
from optigraph.drawing.marks import Marks
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.ui import Action, Region, Ui
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph

_MOST_RINGS = 100


class Thumbnail:
    def __init__(self) -> None:
        self._canvas = Canvas()

    def draw(self, ui: Ui, box: Box, graph: Graph, rings: Floats | None = None) -> None:
        """`rings` are other positions of the vertices, to compare with."""
        surface = ui.subsurface(box)
        if min(surface.size) < 8:
            return
        camera = Camera().fitted(graph.positions, surface.size, 10 * ui.scale)
        theme = replace(ui.theme, edge=ui.theme.muted)  # Fine lines need a stronger colour.
        self._canvas.draw(surface, graph, camera, theme, Marks(labels=False), scale=0.48 * ui.scale)
        if rings is not None and len(rings) <= _MOST_RINGS:
            with ui.clipped(box):
                for x, y in (camera.project(rings, surface.size)[0] / ui.scale).clip(-99, 1e4).tolist():
                    ui.circle((box.x + x, box.y + y), 7, theme.accent, 1)


def tile(ui: Ui, box: Box, name: str, click: Action | None, tip: str, marked: bool = False) -> Box:
    """A card that can be clicked. Returns the room in it."""
    hovered = ui.add(Region(name, box, tip, click=click)) and click is not None
    border = ui.theme.accent if hovered or marked else ui.theme.border
    ui.fill(box, ui.theme.canvas, 8, border, 3 if marked else 1)
    return box.inset(8, 6)

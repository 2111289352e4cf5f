"""A whole graph drawn small."""

from optigraph.drawing.camera import Camera
from optigraph.drawing.canvas import Canvas
from optigraph.drawing.marks import Marks
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.ui import Action, Region, Ui
from optigraph.graph.graph import Graph


class Thumbnail:
    def __init__(self) -> None:
        self._canvas = Canvas()

    def draw(self, ui: Ui, box: Box, graph: Graph) -> None:
        surface = ui.subsurface(box)
        if min(surface.size) >= 8:
            camera = Camera().fitted(graph.positions, surface.size, 10 * ui.scale)
            self._canvas.draw(surface, graph, camera, ui.theme, Marks(labels=False), scale=0.42 * ui.scale)


def tile(ui: Ui, box: Box, name: str, click: Action | None, tip: str, marked: bool = False) -> Box:
    """A card that can be clicked. Returns the room in it."""
    hovered = ui.add(Region(name, box, tip, click=click)) and click is not None
    border = ui.theme.accent if hovered or marked else ui.theme.border
    ui.fill(box, ui.theme.canvas, 8, border, 3 if marked else 1)
    return box.inset(8, 6)

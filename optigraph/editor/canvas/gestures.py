"""What the mouse does on the canvas. A press begins one gesture, which lasts until the release."""

import math
from functools import partial

import pygame

from optigraph.editor.commands import editing
from optigraph.editor.panels.menus import open_context_menu
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box, Point
from optigraph.editor.widgets.keys import Pointer
from optigraph.editor.widgets.ui import Ui
from optigraph.graph import edits
from optigraph.graph.graph import Graph

_SLOP = 4  # A press that strays no further than this is a click.


def vertex_under(desk: Desk, at: Point) -> int | None:
    return desk.viewport.canvas.vertex_at(desk.viewport.pixel(at))


class Gesture:
    def __init__(self, desk: Desk, pointer: Pointer) -> None:
        self.desk, self.pressed = desk, pointer
        self.at = pointer.at
        self.dragged = False

    def move(self, pointer: Pointer) -> None:
        self.dragged |= math.dist(pointer.at, self.pressed.at) > _SLOP
        if self.dragged:
            dx, dy = pointer.at[0] - self.at[0], pointer.at[1] - self.at[1]
            self.at = pointer.at
            self.drag(dx, dy)

    def drag(self, dx: float, dy: float) -> None:
        pass

    def finish(self) -> None:
        pass

    def draw(self, ui: Ui) -> None:
        pass


class Pan(Gesture):
    def drag(self, dx: float, dy: float) -> None:
        viewport = self.desk.viewport
        viewport.steer(viewport.camera.panned(dx * viewport.scale, dy * viewport.scale))

    def finish(self) -> None:
        desk = self.desk
        if not self.dragged and self.pressed.button == pygame.BUTTON_RIGHT and not desk.jobs.exclusive:
            vertex = vertex_under(desk, self.at)
            if vertex is not None and vertex not in desk.selection.vertices:
                desk.selection.set([vertex])
            open_context_menu(desk, self.at)


class BoxSelect(Gesture):
    """Or, without a drag, a click on an edge or on nothing."""

    @property
    def box(self) -> Box:
        (left, right), (top, bottom) = (sorted(pair) for pair in zip(self.pressed.at, self.at, strict=True))
        return Box(left, top, right - left, bottom - top)

    def finish(self) -> None:
        viewport, selection = self.desk.viewport, self.desk.selection
        adding = self.pressed.shift or self.pressed.ctrl
        if not adding:
            selection.set()
        if self.dragged:
            box = self.box
            rect = pygame.Rect(
                viewport.pixel((box.x, box.y)), (box.w * viewport.scale, box.h * viewport.scale)
            )
            selection.set((*selection.vertices, *viewport.canvas.vertices_in(rect)), selection.edges)
        elif (edge := viewport.canvas.edge_at(viewport.pixel(self.at))) is not None:
            selection.toggle_edge(edge)

    def draw(self, ui: Ui) -> None:
        if self.dragged:
            ui.shade(self.box, ui.theme.accent, 28)
            ui.outline(self.box, ui.theme.accent, 0, 1)


class Orbit(BoxSelect):
    def drag(self, dx: float, dy: float) -> None:
        self.desk.viewport.orbit(dx, dy)

    def finish(self) -> None:
        if not self.dragged:
            super().finish()

    def draw(self, ui: Ui) -> None:
        pass


class Move(Gesture):
    """The vertices are held from the press on, so that a running layout cannot pull them away."""

    def __init__(self, desk: Desk, pointer: Pointer, vertex: int) -> None:
        super().__init__(desk, pointer)
        selection = desk.selection
        others = [other for other in selection.vertices if other != vertex and vertex in selection.vertices]
        selection.set([*others, vertex], selection.edges if others else ())
        self.vertices, self.name, self.graph = selection.vertices, ("drag", desk.ui.gesture), desk.graph
        self.origins = desk.viewport.shown[list(self.vertices)]
        self.grip = self.origins[-1] - desk.viewport.world(pointer.at, self.origins[-1])
        desk.link.edit(lambda graph: graph, self.name, held=self.vertices)

    def drag(self, dx: float, dy: float) -> None:
        desk, leader = self.desk, self.origins[-1]
        positions = self.origins + (desk.viewport.world(self.at, leader) + self.grip - leader)
        desk.document.hand_moved = True
        desk.link.edit(
            partial(edits.move, vertices=list(self.vertices), positions=positions), self.name, self.vertices
        )

    def finish(self) -> None:
        def let_go(graph: Graph) -> Graph:
            """A run that settled around the held vertices has to wake, since they may move again."""
            return graph.replace() if graph.scene.progress.settled and graph is not self.graph else graph

        self.desk.link.edit(let_go, self.name, held=())
        if not self.dragged:
            self.desk.selection.set(self.vertices[-1:])


class Rename(Move):
    """The second click of a double-click, which may yet turn into a drag."""

    def finish(self) -> None:
        super().finish()
        if not self.dragged:
            editing.begin_renaming(self.desk)


class Connect(Gesture):
    def __init__(self, desk: Desk, pointer: Pointer, vertex: int) -> None:
        super().__init__(desk, pointer)
        self.source, self.left_source = vertex, False

    def drag(self, dx: float, dy: float) -> None:
        self.left_source |= vertex_under(self.desk, self.at) != self.source

    def finish(self) -> None:
        desk, target = self.desk, vertex_under(self.desk, self.at)
        if not self.left_source:
            self._click()
        elif target is not None:
            desk.link.edit(partial(edits.add_edges, pairs=[(self.source, target)]))
        elif desk.viewport.box.contains(self.at):
            editing.add_vertex(desk, self.at, joined_to=self.source)

    def draw(self, ui: Ui) -> None:
        if self.left_source:
            x, y = self.desk.viewport.on_screen(self.desk.viewport.shown[[self.source]])[0].tolist()
            ui.line((x, y), self.at, ui.theme.accent, 2)
            if vertex_under(self.desk, self.at) is None:
                ui.circle(self.at, 10, ui.theme.accent, 2)

    def _click(self) -> None:
        """With the Edge tool, a click on one vertex and then on another joins them too."""
        selection = self.desk.selection
        if self.desk.view.tool != "edge":
            selection.toggle_vertex(self.source)
        elif selection.focus in (None, self.source):
            selection.set([self.source] if selection.focus is None else [])
        else:
            self.desk.link.edit(partial(edits.add_edges, pairs=[(selection.vertices[-1], self.source)]))
            selection.set()


def begin(desk: Desk, pointer: Pointer) -> Gesture | None:
    """Act on a press, and return the gesture that follows from it, if any."""
    desk.viewport.hold_still()
    if pointer.button != pygame.BUTTON_LEFT or desk.jobs.exclusive:
        return Pan(desk, pointer)
    tool, vertex = desk.view.tool, vertex_under(desk, pointer.at)
    if vertex is None and (tool in ("vertex", "fixed") or pointer.double):
        editing.add_vertex(desk, pointer.at, fixed=tool == "fixed")
    elif vertex is None:
        orbiting = desk.graph.dim == 3 and not (pointer.shift or pointer.ctrl)
        return (Orbit if orbiting else BoxSelect)(desk, pointer)
    elif tool == "edge" or pointer.shift:
        return Connect(desk, pointer, vertex)
    elif pointer.ctrl:
        desk.selection.toggle_vertex(vertex)
    elif pointer.double and tool == "select":
        return Rename(desk, pointer, vertex)
    else:
        return Move(desk, pointer, vertex)
    return None

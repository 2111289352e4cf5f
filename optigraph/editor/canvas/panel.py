"""The canvas as a part of the window: a snapshot becomes a picture, and presses become gestures."""

from dataclasses import replace
from functools import partial

from optigraph.algorithms.staging import length_of
from optigraph.drawing.marks import Marks
from optigraph.editor.canvas import gestures, overlays
from optigraph.editor.canvas.landscape import HeatMap
from optigraph.editor.commands import editing
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box, around
from optigraph.editor.widgets.keys import Pointer
from optigraph.editor.widgets.text_field import text_field
from optigraph.editor.widgets.ui import Region, Ui

_PROJECTOR_MARKS = 1.5
_ARROW_REACH = 12  # Beyond the usual margin.
_LANDSCAPE_REACH = 1.4  # Lengths around a vertex, so that the wells of its neighbours are in view.


class CanvasPanel:
    def __init__(self, desk: Desk) -> None:
        self.desk = desk
        self.gesture: gestures.Gesture | None = None
        self._heat_map = HeatMap()
        self._renamed = 0

    @property
    def tracing(self) -> bool:
        return isinstance(self.gesture, gestures.Connect)

    def draw(self, ui: Ui, box: Box, density: float) -> None:
        """`density` is the screen's own scale, without projector mode's."""
        desk, viewport, view = self.desk, self.desk.viewport, self.desk.view
        surround = _LANDSCAPE_REACH * length_of(desk.graph) if view.landscape else 0.0
        viewport.place(box, ui.scale, surround, _ARROW_REACH if view.arrows else 0.0)
        self.listen(ui, box)
        with ui.clipped(box):
            ui.fill(box, ui.theme.canvas)
            theme = ui.theme
            if view.landscape and desk.selection.focus is not None:
                self._draw_landscape(ui, box, desk.selection.focus)
                theme = replace(theme, edge=theme.text)  # Grey lines would sink into the heat map.
            if view.trails:
                overlays.draw_trails(ui, desk)
            overlays.draw_ghosts(ui, desk)
            positions = viewport.shown if viewport.preview is None else viewport.preview
            marks = Marks(
                selected=frozenset(desk.selection.vertices),
                selected_edges=frozenset(desk.selection.edges),
                hovered=desk.hovered_vertex,
                labels=view.labels,
                arrows=overlays.arrows(desk),
                edge_colors=overlays.strain_colors(desk, positions) if view.strain else None,
            )
            scale = density * _PROJECTOR_MARKS if view.projector else density
            viewport.canvas.draw(
                ui.subsurface(box), desk.graph, viewport.camera, theme, marks, positions, scale
            )
            viewport.arrow_kinds = [arrows.kind for arrows in marks.arrows]
            overlays.draw_task_marks(ui, desk)
            if view.crossings:
                overlays.draw_crossings(ui, desk)
            if self.gesture is not None:
                self.gesture.draw(ui)
            self._draw_rename_field(ui, box)
        if ui.hovered == "canvas" and not isinstance(self.gesture, gestures.Pan | gestures.BoxSelect):
            desk.pointed_at = gestures.vertex_under(desk, ui.mouse)

    def listen(self, ui: Ui, box: Box) -> None:
        viewport = self.desk.viewport
        region = Region(
            "canvas", box, press=self._press, drag=self._drag, release=self._release, any_button=True
        )
        region.wheel = lambda pointer, turns: viewport.zoom(1.15 ** min(max(turns, -8), 8), pointer.at)
        ui.add(region)

    def abandon_gesture(self) -> None:
        """The vertices have changed under it, as when a key undoes in the middle of a drag."""
        self.gesture = None

    def _draw_landscape(self, ui: Ui, box: Box, vertex: int) -> None:
        desk, viewport = self.desk, self.desk.viewport
        energies = desk.analysis.landscape(desk.graph, vertex, viewport.camera, viewport.size)
        if energies is not None:
            ui.surface.blit(self._heat_map.picture(energies, viewport.size, ui.theme.accent), ui.pixels(box))

    def _draw_rename_field(self, ui: Ui, canvas: Box) -> None:
        desk = self.desk
        just_asked = desk.renaming is not None and desk.renaming in desk.graph.ids
        if just_asked:
            self._renamed, desk.renaming = desk.graph.ids.index(str(desk.renaming)), None
            ui.stop_typing()
            ui.focused = None
        elif ui.typing is None or ui.typing.name != "rename":
            return
        vertex = self._renamed
        x, y = desk.viewport.on_screen(desk.viewport.shown[[vertex]])[0].tolist()
        box, label = around((x, y + 32), 176, 30).kept_inside(canvas.inset(4)), desk.graph.labels[vertex]
        text_field(ui, box, "rename", label, partial(editing.rename, desk, vertex), focus=just_asked)

    def _press(self, pointer: Pointer) -> None:
        self.gesture = gestures.begin(self.desk, pointer)

    def _drag(self, pointer: Pointer) -> None:
        if self.gesture is not None:
            self.gesture.move(pointer)

    def _release(self, pointer: Pointer) -> None:
        gesture, self.gesture = self.gesture, None
        if gesture is not None:
            if pointer.at != gesture.at:
                gesture.move(pointer)
            gesture.finish()

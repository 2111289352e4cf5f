"""The whole window's layout."""

import pygame

from optigraph.drawing.theme import LIGHT, THEMES
from optigraph.editor.canvas import floating
from optigraph.editor.canvas.panel import CanvasPanel
from optigraph.editor.panels import drawer, lesson_card, side, toolbar, transport
from optigraph.editor.state.desk import Desk

_BAR, _SIDE = 48, 304
_TIGHTEST = (860, 540)  # The least room, in interface units, in which nothing is clipped.
_PROJECTOR_SCALE = 1.5


def draw_window(desk: Desk, canvas: CanvasPanel, surface: pygame.Surface, density: float, now: float) -> None:
    ui = desk.ui
    wanted = density * (_PROJECTOR_SCALE if desk.view.projector else 1)
    scale = max(0.25, min(wanted, surface.width / _TIGHTEST[0], surface.height / _TIGHTEST[1]))
    ui.begin(surface, scale, THEMES.get(desk.view.theme, LIGHT))
    desk.hovered_vertex, desk.pointed_at = desk.pointed_at, None

    area = ui.window.inset(0)
    top, bottom = area.cut_top(_BAR), area.cut_bottom(_BAR)
    right, full_height = area.cut_right(_SIDE), area.h
    lower = drawer.cut_from(desk, area)
    canvas.draw(ui, area, density)
    toolbar.draw(ui, desk, top)
    side.draw(ui, desk, right)
    drawer.draw(ui, desk, lower, full_height)
    transport.draw(ui, desk, bottom, _SIDE)
    if desk.jobs.exclusive:
        ui.layer("busy")
        canvas.listen(ui, area)  # To pan and zoom.
    floating.draw(ui, desk, area)
    if desk.lesson is not None:
        lesson_card.point_at_control(ui, desk.lesson)
    ui.attend_to(desk.dialogs[-1] if desk.dialogs else None)
    for dialog in list(desk.dialogs):
        dialog.draw(ui)
    ui.finish(now)
    ui.unsettled |= desk.pointed_at != desk.hovered_vertex

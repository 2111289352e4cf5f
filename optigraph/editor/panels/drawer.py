"""The drawer under the canvas."""

from functools import partial

from optigraph.editor.commands.table import COMMANDS
from optigraph.editor.commands.viewing import toggle_drawer
from optigraph.editor.panels import energy_plots, lesson_card, sequence_chart, task_diagram, task_source
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.view import DRAWER_TABS
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import button, tabs
from optigraph.editor.widgets.keys import Pointer
from optigraph.editor.widgets.ui import Region, Ui

_STRIP, _LOWEST, _LEAST_CANVAS = 32, 200, 150
_SIDE_BY_SIDE = 1300


def cut_from(desk: Desk, area: Box) -> Box:
    wanted = min(max(desk.view.drawer_share * area.h, _LOWEST), area.h - _STRIP - _LEAST_CANVAS)
    return area.cut_bottom(_STRIP + (wanted if desk.view.drawer else 0))


def draw(ui: Ui, desk: Desk, box: Box, full_height: float) -> None:
    view, bottom = desk.view, box.bottom
    ui.fill(box, ui.theme.panel)
    strip = box.cut_top(_STRIP)
    ui.fill(strip.cut_top(1), ui.theme.border)

    def resize(pointer: Pointer) -> None:
        view.drawer_share = min(max((bottom - pointer.at[1] - _STRIP / 2) / full_height, 0.1), 0.9)

    if view.drawer is not None:
        hovered = ui.add(Region("drawer grip", strip.inset(0), "Drag to resize", drag=resize))
        ui.fill(Box(strip.right - 96, strip.y + 14, 40, 4), ui.theme.muted if hovered else ui.theme.hover, 2)
        close = partial(toggle_drawer, desk, view.drawer)
        button(
            ui,
            strip.cut_right(40).centred(28, 26),
            "close drawer",
            "",
            close,
            "Close the drawer",
            "down",
            "plain",
        )
    tips = {tab: COMMANDS[f"drawer:{tab}"].tip for tab in DRAWER_TABS}
    tabs(ui, strip.inset(4, 0), "drawer", tips, view.drawer, partial(toggle_drawer, desk))
    if view.drawer is None:
        return
    ui.fill(box.cut_top(1), ui.theme.border)
    with ui.clipped(box):
        body = box.inset(16, 8)
        match view.drawer:
            case "tasks":
                if box.w >= _SIDE_BY_SIDE:
                    sequence_chart.draw(ui, desk, body.cut_right(0.42 * body.w, 24))
                task_source.draw(ui, desk, body.cut_bottom(min(max(0.3 * body.h, 58), 122), 8))
                task_diagram.draw(ui, desk, body)
            case "sequence":
                sequence_chart.draw(ui, desk, body)
            case "energy":
                energy_plots.draw(ui, desk, body)
            case "lessons":
                lesson_card.draw_shelf(ui, desk, box)

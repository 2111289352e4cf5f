"""The panel on the right: the lesson, if one is open, above five tabs."""

from optigraph.editor.commands.table import COMMANDS
from optigraph.editor.panels import forces_tab, layout_tab, lesson_card, quality_tab, style_tab, tasks_tab
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import tabs
from optigraph.editor.widgets.scrolling import scrolling
from optigraph.editor.widgets.ui import Ui

_TABS = {
    "layout": (layout_tab.draw, "The algorithm and its sliders"),
    "forces": (forces_tab.draw, "See why a vertex moves"),
    "tasks": (tasks_tab.draw, "Schedules, and experiments on the tasks"),
    "style": (style_tab.draw, "The selection's label, look and constraint"),
    "quality": (quality_tab.draw, "Measures of the drawing"),
}


def draw(ui: Ui, desk: Desk, box: Box) -> None:
    ui.fill(box, ui.theme.panel)
    ui.fill(box.cut_left(1), ui.theme.border)
    if desk.lesson is not None:
        lesson_card.draw(ui, desk, desk.lesson, box)
    strip = box.cut_top(36)
    ui.fill(box.cut_top(1), ui.theme.border)
    tips = {name: f"{tip} ({COMMANDS[f'side:{name}'].key})" for name, (_, tip) in _TABS.items()}
    tabs(ui, strip.inset(8, 0), "side", tips, desk.view.side, lambda name: setattr(desk.view, "side", name))
    with scrolling(
        ui, box, f"side {desk.view.side}", reveal=desk.lesson.to_reveal() if desk.lesson else None
    ) as column:
        column.cut_top(12)
        _TABS[desk.view.side][0](ui, desk, column)
        column.cut_top(8)

"""The bar along the top."""

from functools import partial

from optigraph.editor.panels.buttons import command_button
from optigraph.editor.panels.menus import open_named_menu
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.view import TOOLS
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import button, button_width, divider
from optigraph.editor.widgets.ui import Ui

_ROOMY = 1000  # Narrower than this, the tools show only their icons.


def draw(ui: Ui, desk: Desk, box: Box) -> None:
    ui.fill(box, ui.theme.panel)
    ui.fill(box.cut_bottom(1), ui.theme.border)
    row = box.inset(8, 8)

    def add(name: str, label: str, icon: str | None = None) -> None:
        command_button(ui, desk, row.cut_left(button_width(ui, label, icon), 2), name, label, icon, "plain")

    def add_menu(name: str, label: str, icon: str | None, tip: str) -> None:
        cell = row.cut_left(button_width(ui, label, icon), 2)
        button(
            ui, cell, f"menu:{name}", label, partial(open_named_menu, desk, name, cell), tip, icon, "plain"
        )

    def divide() -> None:
        divider(ui, row.cut_left(13, 2))

    add_menu("file", "", "menu", "Files, recent files, actions and traces")
    for name in ("scenes", "open", "save", "export", "generate"):
        add(name, name.title())
    divide()
    for tool in TOOLS:
        add(f"tool:{tool}", tool.title() if box.w >= _ROOMY else "", tool)
    divide()
    add("undo", "", "undo")
    add("redo", "", "redo")
    divide()
    add_menu("edit", "Edit", None, "Copy, paste, rotate, scale and mirror")
    add_menu("view", "View", None, "Overlays, panels, theme and projector mode")
    command_button(ui, desk, row.cut_right(32, 2), "help", "", "help", "plain")
    command_button(ui, desk, row.cut_right(32, 8), "palette", "", "search", "plain")
    if row.w > 120:
        ui.text(row, desk.title, ui.theme.muted, align=1)

"""Controls that stand for a command, and take their tooltip and their state from it."""

from optigraph.editor.commands.table import COMMANDS
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import Look, button, checkbox
from optigraph.editor.widgets.ui import Ui


def command_button(
    ui: Ui, desk: Desk, box: Box, name: str, label: str, icon: str | None = None, look: Look = "raised"
) -> None:
    command = COMMANDS[name]
    button(
        ui,
        box,
        name,
        label,
        command.action(desk),
        command.tip,
        icon,
        "chosen" if command.checked(desk) else look,
    )


def command_row(ui: Ui, desk: Desk, column: Box, labels: dict[str, str]) -> None:
    for (name, label), cell in zip(
        labels.items(), column.cut_top(28, 8).columns(len(labels), 8), strict=True
    ):
        command_button(ui, desk, cell, name, label)


def command_checkbox(ui: Ui, desk: Desk, box: Box, name: str, label: str) -> None:
    command = COMMANDS[name]
    checkbox(ui, box, name, label, bool(command.checked(desk)), lambda: command.run(desk), command.tip)

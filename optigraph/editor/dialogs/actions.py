"""Choosing a scripted action to run on the graph."""

import shlex
from collections.abc import Callable
from functools import partial

from optigraph.actions.for_editor import available_actions
from optigraph.editor.dialogs.frame import Modal, footer
from optigraph.editor.state.desk import Dialog
from optigraph.editor.widgets.controls import ROW, heading
from optigraph.editor.widgets.menu import Item, item_row
from optigraph.editor.widgets.painter import SMALL
from optigraph.editor.widgets.scrolling import scrolling
from optigraph.editor.widgets.text_field import text_field
from optigraph.editor.widgets.ui import Ui


class Actions(Modal):
    def __init__(self, stack: list[Dialog], chosen: Callable[[str, list[str]], object]) -> None:
        self.actions = [action for action in available_actions() if action.in_editor]
        super().__init__(stack)
        self.chosen = chosen
        self._pick(0)

    def draw(self, ui: Ui) -> None:
        body, action = self.card(ui, "Run an action", 680, 488), self.actions[self.place]
        note = footer(ui, body, [("Run", self.accept), ("Cancel", self.close)])
        ui.caption(note, self.problem, ui.theme.danger, SMALL)
        with scrolling(ui, body.cut_left(232, 16), "actions", padding=0) as column:
            for place, listed in enumerate(self.actions):
                item = Item(listed.name, listed.name, partial(self._pick, place))
                item_row(ui, column.cut_top(ROW), item, item.action, highlighted=place == self.place)
        ui.paragraph(body, action.name, weight="bold", gap=4)
        ui.paragraph(body, action.summary[:400], ui.theme.muted)
        heading(ui, body, "Arguments")
        ui.paragraph(body, action.usage or "None that it declares.", ui.theme.muted, SMALL, "mono")
        text_field(
            ui,
            body.cut_top(32, 16),
            "arguments",
            self.arguments,
            self._type,
            "Separated by spaces",
            live=True,
            focus=True,
        )
        more = (
            "One undo takes the whole action back. "
            "Your own actions appear here when they are in a folder on OPTIGRAPH_ACTION_PATH."
        )
        ui.paragraph(body, more, ui.theme.muted, SMALL)

    def accept(self) -> None:
        try:
            arguments = shlex.split(self.arguments.replace("\\", "\\\\"))
        except ValueError:
            self.problem = "A quotation mark is not closed."
            return
        self.close()
        self.chosen(self.actions[self.place].name, arguments)

    def _pick(self, place: int) -> None:
        self.place = place
        self._type("")

    def _type(self, text: str) -> None:
        self.arguments, self.problem = text, ""

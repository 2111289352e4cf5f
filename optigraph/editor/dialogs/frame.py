"""What all dialogs share: a card over the dimmed window, a title, and a row of buttons."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

import pygame

from optigraph.editor.state.desk import Dialog
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import Look, button, button_width
from optigraph.editor.widgets.keys import Key
from optigraph.editor.widgets.painter import TITLE
from optigraph.editor.widgets.ui import Action, Region, Ui


class Modal(ABC):
    """Making one opens it, on top of the others."""

    def __init__(self, stack: list[Dialog]) -> None:
        self.stack = stack
        stack.append(self)

    @abstractmethod
    def draw(self, ui: Ui) -> None: ...

    def accept(self) -> None:
        """What Enter does."""
        self.close()

    def close(self) -> None:
        if self in self.stack:
            self.stack.remove(self)

    def on_key(self, key: Key) -> None:
        if key.code == pygame.K_ESCAPE:
            self.close()
        elif key.is_enter:
            self.accept()

    def card(self, ui: Ui, title: str, w: float, h: float, light: bool = False) -> Box:
        """Draw the frame and return the room in it. A click beside a `light` dialog closes it."""
        ui.shade(ui.window, (10, 12, 20), 110)
        ui.layer("outside the dialog", self.close if light else None)
        box = ui.window.centred(min(w, ui.window.w - 32), min(h, ui.window.h - 32))
        ui.add(Region("dialog", box))
        ui.fill(box, ui.theme.panel, 12, ui.theme.border)
        body = box.inset(24, 16)
        top = body.cut_top(32, 8)
        button(ui, top.cut_right(32), "close", "", self.close, "Close (Esc)", "close", "plain")
        ui.text(top, title, size=TITLE, weight="bold")
        return body


def footer(ui: Ui, body: Box, choices: Sequence[tuple[str, Action | None]], default: Look = "accent") -> Box:
    """Buttons at the bottom right, the first being the default. Returns the room to their left."""
    row = body.cut_bottom(32, 16)
    for index, (label, action) in enumerate(choices):
        box = row.cut_right(max(80, button_width(ui, label) + 8), 8)
        tip = "Enter" if index == 0 else "Esc" if label == "Cancel" else ""
        button(ui, box, label, label, action, tip, look="raised" if index else default)
    return row

"""A few sentences, and the choices that they leave."""

from collections.abc import Sequence
from functools import partial

from optigraph.drawing.text import Weight
from optigraph.editor.dialogs.frame import Modal, footer
from optigraph.editor.state.desk import Dialog
from optigraph.editor.widgets.controls import Look
from optigraph.editor.widgets.painter import BODY, line_height
from optigraph.editor.widgets.scrolling import scrolling
from optigraph.editor.widgets.ui import Action, Ui

_LONGEST = 20_000


class Question(Modal):
    """With no choices it is only a report. `look` is that of the first choice."""

    def __init__(
        self,
        stack: list[Dialog],
        title: str,
        text: str,
        choices: Sequence[tuple[str, Action]] = (),
        look: Look = "accent",
    ) -> None:
        super().__init__(stack)
        self.title, self.choices, self.look = title, choices, look
        self.text = text if len(text) <= _LONGEST else text[:_LONGEST] + "\n…"

    def draw(self, ui: Ui) -> None:
        weight: Weight = "regular" if self.choices else "mono"
        width = 520 if self.choices else 720
        lines = ui.wrap(self.text, width - 48, weight=weight)
        body = self.card(ui, self.title, width, 124 + len(lines) * line_height(BODY))
        buttons = [(label, partial(self._choose, action)) for label, action in self.choices]
        footer(ui, body, [*buttons, ("Cancel" if buttons else "Close", self.close)], self.look)
        with scrolling(ui, body.inset(-16, 0), "question") as column:
            ui.paragraph(column, self.text, weight=weight, gap=0)

    def accept(self) -> None:
        self._choose(self.choices[0][1] if self.choices else self.close)

    def _choose(self, action: Action) -> None:
        self.close()
        action()

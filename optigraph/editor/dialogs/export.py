"""Choosing what kind of picture to export."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from optigraph.drawing.theme import THEMES
from optigraph.editor.dialogs.frame import Modal, footer
from optigraph.editor.state.desk import Dialog
from optigraph.editor.widgets.controls import ROW, checkbox, labelled, segmented
from optigraph.editor.widgets.text_field import text_field
from optigraph.editor.widgets.ui import Ui

_KINDS = {
    "svg": ("SVG", "A vector picture for the web, slides and drawing programs."),
    "png": ("PNG", "A picture in pixels. The scale multiplies its size."),
    "tikz": ("TikZ", "A picture for LaTeX, to put in lecture notes."),
    "gif": ("GIF", "An animation of the run so far, or else of a run from here. A 3D graph turns around."),
}


@dataclass(frozen=True)
class PictureChoice:
    format: str = "svg"
    scale: float = 2.0
    theme: str = "light"
    forces: bool = False
    labels: bool = True


class Export(Modal):
    def __init__(
        self, stack: list[Dialog], choice: PictureChoice, chosen: Callable[[PictureChoice], object]
    ) -> None:
        super().__init__(stack)
        self.choice, self.chosen = choice, chosen
        self.scale = f"{choice.scale:g}"

    def draw(self, ui: Ui) -> None:
        body, choice = self.card(ui, "Export a picture", 440, 336), self.choice
        footer(ui, body, [("Export…", self.accept if self._scale() else None), ("Cancel", self.close)])
        labels = {kind: label for kind, (label, _) in _KINDS.items()}
        segmented(
            ui,
            labelled(ui, body, "Format"),
            "format",
            labels,
            choice.format,
            lambda kind: self._set(format=kind),
            "The kind of file",
        )
        about = body.cut_top(44)
        about.cut_left(84)
        ui.paragraph(about, _KINDS[choice.format][1], ui.theme.muted)
        themes = {name: name.title() for name in THEMES}
        segmented(
            ui,
            labelled(ui, body, "Theme"),
            "theme",
            themes,
            choice.theme,
            lambda name: self._set(theme=name),
            "The picture's colours",
        )
        checkbox(
            ui,
            labelled(ui, body, "Show"),
            "labels",
            "Labels",
            choice.labels,
            lambda: self._set(labels=not choice.labels),
            "Write the labels",
        )
        checkbox(
            ui,
            labelled(ui, body, ""),
            "forces",
            "Force arrows",
            choice.forces,
            lambda: self._set(forces=not choice.forces),
            "Draw the forces on every vertex",
        )
        if choice.format == "png":
            row = labelled(ui, body, "Scale")
            text_field(
                ui,
                row.cut_left(3 * ROW, 8),
                "scale",
                self.scale,
                self._set_scale,
                "Any positive number",
                live=True,
            )
            ui.text(row, "" if self._scale() else "Type a positive number.", ui.theme.danger)

    def accept(self) -> None:
        if scale := self._scale():
            self.close()
            self.chosen(replace(self.choice, scale=scale))

    def _scale(self) -> float | None:
        try:
            scale = float(self.scale.replace(",", ".")) if self.choice.format == "png" else 1.0
        except ValueError:
            return None
        return scale if 0 < scale < float("inf") else None

    def _set(self, **changes: Any) -> None:
        self.choice = replace(self.choice, **changes)

    def _set_scale(self, text: str) -> None:
        self.scale = text

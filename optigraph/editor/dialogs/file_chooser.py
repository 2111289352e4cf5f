"""Choosing a file to open, or a name to save under."""

import os
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from optigraph.editor.dialogs.frame import Modal, footer
from optigraph.editor.dialogs.question import Question
from optigraph.editor.state.desk import Dialog
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import ROW, button
from optigraph.editor.widgets.keys import Pointer
from optigraph.editor.widgets.menu import dropdown
from optigraph.editor.widgets.painter import SMALL, blend
from optigraph.editor.widgets.scrolling import scrolling
from optigraph.editor.widgets.text_field import text_field
from optigraph.editor.widgets.ui import Region, Ui


class FileChooser(Modal):
    """To save, give `kinds`: a label for each extension that can be written."""

    def __init__(
        self,
        stack: list[Dialog],
        title: str,
        folder: Path,
        chosen: Callable[[Path], object],
        name: str = "",
        kinds: Mapping[str, str] | None = None,
        writable: Callable[[Path], object] = lambda _: True,
    ) -> None:
        super().__init__(stack)
        self.title, self.chosen, self.name, self.kinds = title, chosen, name, kinds
        self.folder, self.problem, self.writable = folder, "", writable
        self.entries: list[tuple[bool, str]] = []  # Whether it is a file, and its name.
        self._enter(folder)

    def draw(self, ui: Ui) -> None:
        body = self.card(ui, self.title, 640, 520)
        note = footer(ui, body, [("Save" if self.kinds else "Open", self.accept), ("Cancel", self.close)])
        ui.caption(note, self.problem, ui.theme.danger, SMALL)
        self.draw_options(ui, body)
        top, bottom = body.cut_top(32, 8), body.cut_bottom(32, 8)
        up = partial(self._enter, self.folder.parent) if self.folder.parent != self.folder else None
        button(ui, top.cut_left(32, 8), "parent folder", "", up, "The folder above", "up")
        home = partial(self._enter, Path(os.path.expanduser("~")))  # noqa: PTH111 (Path.home can raise)
        button(ui, top.cut_right(64, 8), "home folder", "Home", home, "Your home folder")
        ui.text(top, ui.ending(str(self.folder), top.w), ui.theme.muted)

        if self.kinds and len(self.kinds) > 1:
            kind = Path(self.name).suffix.lower()
            kind = kind if kind in self.kinds else next(iter(self.kinds))
            dropdown(
                ui, bottom.cut_right(190, 8), "file kind", self.kinds, kind, self._set_kind, "The format"
            )
        if ui.typing is not None and ui.typing.text != self.name:
            ui.typing = None  # A click has changed the name.
        text_field(
            ui,
            bottom,
            "file name",
            self.name,
            self._set_name,
            "",
            "A name, or a whole path",
            live=True,
            focus=True,
        )

        ui.fill(body, ui.theme.canvas, 6, ui.theme.border)
        with scrolling(ui, body.inset(1, 4), f"files in {self.folder}", padding=4) as column:
            for is_file, name in self.entries:
                row = column.cut_top(ROW)
                if row.overlap(body).h:
                    self._draw_entry(ui, row, is_file, name)
        if not self.entries:
            ui.text(body, "This folder is empty.", ui.theme.muted, align=0.5)

    def draw_options(self, ui: Ui, body: Box) -> None:
        """A subclass may cut a row of options from the bottom."""

    def accept(self) -> None:
        name = self.name.strip()
        if not name:
            self.problem = "Type a name, or pick a file."
            return
        try:
            self._accept(self.folder / Path(name).expanduser())
        except (OSError, ValueError, RuntimeError) as error:
            self.problem = getattr(error, "strerror", None) or "That cannot be the name of a file."

    def _accept(self, path: Path) -> None:
        if path.is_dir():
            self.name = ""
            return self._enter(path.resolve())
        if self.kinds and not path.suffix:
            path = path.with_name(path.name + next(iter(self.kinds)))
        if not (path.parent if self.kinds else path).exists():
            self.problem = (
                f"There is no {'folder ' + str(path.parent) if self.kinds else 'file ' + path.name}."
            )
        elif not self.writable(path):
            self.problem = f"{path.suffix} is not a format that this can write."
        elif self.kinds and path.exists():
            text = f"{path.name} exists already. Replacing it cannot be undone."
            choices = [("Replace", partial(self._finish, path))]
            Question(self.stack, "Replace the file?", text, choices, "danger")
        else:
            self._finish(path)
        return None

    def _finish(self, path: Path) -> None:
        self.close()
        self.chosen(path)

    def _draw_entry(self, ui: Ui, row: Box, is_file: bool, name: str) -> None:
        def press(pointer: Pointer) -> None:
            if is_file and pointer.double and self.name == name:
                self.accept()

        pick = partial(self._set_name, name) if is_file else partial(self._enter, self.folder / name)
        hovered = ui.add(Region(f"file:{name}", row, click=pick, press=press))
        if hovered or name == self.name:
            ui.fill(row, blend(ui.theme.canvas, ui.theme.accent, 0.18 if name == self.name else 0.07), 5)
        inner = row.inset(8, 0)
        ui.icon(
            "file" if is_file else "folder",
            inner.cut_left(16, 8),
            ui.theme.muted if is_file else ui.theme.accent,
        )
        ui.text(inner, name)

    def _enter(self, folder: Path) -> None:
        try:
            with os.scandir(folder) as listing:
                found = [(not entry.is_dir(), entry.name) for entry in listing if entry.name[0] != "."]
        except OSError as error:
            self.problem = f"{folder.name}: {error.strerror}"
            return
        self.folder, self.problem = folder, ""
        self.entries = sorted(found, key=lambda entry: (entry[0], entry[1].casefold()))

    def _set_name(self, name: str) -> None:
        self.name, self.problem = name, ""

    def _set_kind(self, extension: str) -> None:
        self.name = (self.name.removesuffix(Path(self.name).suffix) or "graph") + extension

"""Choosing a graph file to open, with options for what the file leaves open."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from optigraph.editor.dialogs.file_chooser import FileChooser
from optigraph.editor.state.desk import Dialog
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import ROW
from optigraph.editor.widgets.menu import dropdown
from optigraph.editor.widgets.ui import Ui
from optigraph.formats.edge_list.separator import WORDS

_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp1253", "gbk", "shift_jis", "euc-kr")
_OPTIONS: dict[str, dict[Any, str]] = {
    "separator": {name: name.title() for name in WORDS},
    "header": {True: "Has a header", False: "No header"},
    "directed": {True: "Directed", False: "Undirected"},
    "encoding": {name: name for name in _ENCODINGS},
}


class GraphChooser(FileChooser):
    def __init__(self, stack: list[Dialog], folder: Path, chosen: Callable[..., object]) -> None:
        self.options: dict[str, Any] = dict.fromkeys(_OPTIONS)
        super().__init__(stack, "Open a graph", folder, lambda path: chosen(path, **self.options))

    def draw_options(self, ui: Ui, body: Box) -> None:
        cells = body.cut_bottom(ROW, 8).columns(len(_OPTIONS), 8)
        for (name, choices), cell in zip(_OPTIONS.items(), cells, strict=True):
            labels = {None: f"{name.title()}: auto", **choices}
            choose = partial(self.options.__setitem__, name)
            dropdown(ui, cell, name, labels, self.options[name], choose, "Overrule what the file suggests")

"""Choosing a kind of graph to generate, and its size."""

from collections.abc import Callable
from functools import partial

from optigraph.editor.dialogs.frame import Modal, footer
from optigraph.editor.dialogs.thumbnail import Thumbnail, tile
from optigraph.editor.state.desk import Dialog
from optigraph.editor.widgets.controls import labelled
from optigraph.editor.widgets.menu import Item, item_row
from optigraph.editor.widgets.painter import SMALL
from optigraph.editor.widgets.text_field import text_field
from optigraph.editor.widgets.ui import Ui
from optigraph.errors import OptigraphError
from optigraph.graph.generators import GENERATORS, generate


class Generate(Modal):
    def __init__(self, stack: list[Dialog], chosen: Callable[[str, list[int]], object]) -> None:
        super().__init__(stack)
        self.chosen, self.thumbnail = chosen, Thumbnail()
        self.sizes: list[str] = []
        self._pick("grid")

    def draw(self, ui: Ui) -> None:
        body = self.card(ui, "Generate a graph", 640, 488)
        note = footer(ui, body, [("Generate", self.accept), ("Cancel", self.close)])
        ui.caption(note, self.problem, ui.theme.danger, SMALL)
        kinds = body.cut_left(168, 16)
        for kind, row in zip(GENERATORS, kinds.grid(1, len(GENERATORS)), strict=True):
            item = Item(kind, kind.replace("-", " ").capitalize(), partial(self._pick, kind))
            item_row(ui, row, item, item.action, highlighted=kind == self.generator.name)
        ui.paragraph(body, self.generator.summary, ui.theme.muted)
        for place, size in enumerate(self.generator.sizes):
            row = labelled(ui, body, size.name.capitalize())
            tip, change = f"From {size.low:,} to {size.high:,}", partial(self.sizes.__setitem__, place)
            text_field(ui, row.cut_left(120), f"size:{size.name}", self.sizes[place], change, tip, live=True)
        body.cut_top(4)
        self.thumbnail.draw(ui, tile(ui, body, "example", None, "An example of this kind"), self.example)

    def accept(self) -> None:
        try:
            texts = zip(self.generator.sizes, self.sizes, strict=True)
            sizes = [
                size.parse(self.generator.name, int(text) if text.isdecimal() else text)
                for size, text in texts
            ]
        except OptigraphError as error:
            self.problem = str(error)
            return
        self.close()
        self.chosen(self.generator.name, sizes)

    def _pick(self, kind: str) -> None:
        self.generator, self.example, self.problem = GENERATORS[kind], generate(kind), ""
        self.sizes = [str(size.default) for size in self.generator.sizes]

"""The gestures and keys, on one card."""

from collections.abc import Sequence

from optigraph.editor.dialogs.frame import Modal
from optigraph.editor.state.desk import Dialog
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import heading
from optigraph.editor.widgets.keys import spelled
from optigraph.editor.widgets.painter import SMALL
from optigraph.editor.widgets.scrolling import scrolling
from optigraph.editor.widgets.ui import Ui

Entries = Sequence[tuple[str, str]]

_BUILDING = (
    ("Double-click the canvas", "Add a vertex"),
    ("Double-click a vertex", "Rename it"),
    ("Shift-drag from a vertex", "Add an edge"),
    ("… onto empty canvas", "Add a vertex too"),
    ("… out and back again", "Add a loop"),
    ("Drag a vertex", "Move the selection"),
    ("Drag the canvas", "Select in a box"),
    ("Shift-click", "Select one more"),
    ("Right-click", "Commands for the selection"),
    ("Drop a file on the window", "Open it"),
    ("Paste an edge list", "Add it to the graph"),
)
_NAMED = {".": "Full stop"}  # On its own it is a speck.
_LOOKING = (
    ("Wheel", "Zoom at the cursor"),
    ("Middle- or right-drag", "Pan"),
    ("Drag the canvas in 3D", "Orbit; with Shift, select"),
    ("Tab, then Enter or arrows", "Work any control"),
    ("Shift + arrow keys", "Move the selection"),
)


class Help(Modal):
    def __init__(self, stack: list[Dialog], keys: Entries) -> None:
        super().__init__(stack)
        self.keys = keys

    def draw(self, ui: Ui) -> None:
        body = self.card(ui, "How to use Optigraph", 960, 576, light=True)
        ui.text(
            body.cut_bottom(24, 4),
            spelled("Ctrl+K finds every command. New here? Try the Lessons tab, under the canvas."),
            ui.theme.muted,
        )
        with scrolling(ui, body.inset(-16, 0), "help") as column:
            mouse = column.cut_left(0.42 * column.w, 24)
            first, second = column.columns(2, 24)
            half = (len(self.keys) + 1) // 2
            _table(ui, mouse, "Building", _BUILDING, 0.51)
            mouse.cut_top(18)  # With the heading, two whole rows.
            _table(ui, mouse, "Looking", _LOOKING, 0.51)
            _table(ui, first, "Keys", self.keys[:half], 0.4)
            _table(ui, second, "", self.keys[half:], 0.24)
            column.y = max(mouse.y, first.y)


def _table(ui: Ui, column: Box, title: str, entries: Entries, share: float) -> None:
    heading(ui, column, title, 4)
    for gesture, effect in entries:
        row = column.cut_top(23)
        ui.text(row.cut_left(share * row.w), _NAMED.get(gesture, gesture), size=SMALL, weight="bold")
        ui.text(row, effect, size=SMALL)

"""An area whose content may be taller than it is."""

from collections.abc import Iterator
from contextlib import contextmanager

from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.keys import Pointer
from optigraph.editor.widgets.painter import blend
from optigraph.editor.widgets.ui import Region, Ui


@contextmanager
def scrolling(ui: Ui, box: Box, name: str, padding: float = 16, reveal: str | None = None) -> Iterator[Box]:
    """Yield a column to cut rows from. The region named `reveal`, or the focused one, is kept in view."""
    offset = ui.scrolls.get(name, (0.0, 0.0))[0]

    def scroll_to(wanted: float) -> None:
        height = ui.scrolls[name][1]
        ui.scrolls[name] = max(0.0, min(wanted, height - box.h)), height

    first = len(ui.regions)
    ui.add(Region(name, box, wheel=lambda _, turns: scroll_to(ui.scrolls[name][0] - 48 * turns)))
    column = Box(box.x + padding, box.y - offset, box.w - 2 * padding, 1e9)
    with ui.clipped(box):
        yield column
    height = column.y - (box.y - offset)
    ui.scrolls[name] = offset, height
    scroll_to(offset)
    for region in ui.regions[first + 1 :]:
        if region.name == (ui.focused or reveal):
            scroll_to(offset + min(region.box.y - box.y, max(0, region.box.bottom - box.bottom + 4)))
    ui.unsettled |= abs(ui.scrolls[name][0] - offset) > 0.5

    if height > box.h + 1:
        bar = Box(box.right - 12, box.y, 12, box.h)

        def drag(pointer: Pointer) -> None:
            scroll_to((pointer.at[1] - box.y) / box.h * height - box.h / 2)

        def page(direction: int) -> None:
            scroll_to(ui.scrolls[name][0] + 0.8 * direction * box.h)

        hovered = ui.add(Region(f"{name} bar", bar, press=drag, drag=drag, page=page))
        size = max(24.0, box.h * box.h / height)
        thumb = Box(bar.x + 4, box.y + (box.h - size) * offset / (height - box.h), 5, size)
        ui.fill(thumb.inset(0, 2), blend(ui.theme.border, ui.theme.muted, 0.9 if hovered else 0.35), 2.5)

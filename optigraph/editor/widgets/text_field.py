"""A one-line field. It draws with the canvas's fonts, so any script shows, and nothing is read as markup."""

from bisect import bisect_left
from collections.abc import Callable

from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.keys import Pointer
from optigraph.editor.widgets.painter import blend
from optigraph.editor.widgets.text_entry import Typing
from optigraph.editor.widgets.ui import Region, Ui


def text_field(
    ui: Ui,
    box: Box,
    name: str,
    value: str,
    commit: Callable[[str], object],
    tip: str = "",
    placeholder: str = "",
    *,
    live: bool = False,
    focus: bool = False,
    quiet: bool = False,
) -> None:
    """`live` commits each change; `focus` starts typing; a `quiet` field looks like a label until used."""
    inner, theme = box.inset(4 if quiet else 8, 0), ui.theme

    def begin() -> None:
        ui.typing, ui.focused = Typing(name, value, commit, passes_keys=live), None

    def put_caret(pointer: Pointer, extend: bool) -> None:
        if (typing := ui.typing) is not None and typing.name == name:
            x, text = pointer.at[0] - inner.x + typing.scroll, _shown(typing.text)
            typing.move(bisect_left(range(len(text)), x - 3, key=lambda end: ui.width(text[:end])), extend)

    active = ui.typing is not None and ui.typing.name == name
    if not active and (ui.focused == name or (focus and ui.typing is None and ui.focused is None)):
        begin()
        active = True
    region = Region(name, box, "" if active else tip, click=lambda: None)
    region.press = lambda pointer: (
        put_caret(pointer, pointer.shift) if active and not pointer.double else begin()
    )
    region.drag = (lambda pointer: put_caret(pointer, True)) if active else None
    hovered = ui.add(region)

    if not active or ui.typing is None:
        if hovered or not quiet:
            ui.fill(box, theme.canvas, 6, theme.muted if hovered else theme.border)
        ui.text(inner, _shown(value) or placeholder, theme.text if value else theme.muted, align=float(quiet))
        return
    typing, text = ui.typing, _shown(ui.typing.text)
    ui.fill(box, theme.canvas, 6, theme.accent)
    caret = ui.width(text[: typing.caret])
    typing.scroll = min(max(typing.scroll, caret - inner.w + 1), caret)
    left, line = inner.x - typing.scroll, inner.centred(inner.w, 18)
    with ui.clipped(inner.inset(-1, 0)):
        start, end = (ui.width(text[:place]) for place in typing.span)
        ui.fill(Box(left + start, line.y, end - start, line.h), blend(theme.canvas, theme.accent, 0.3))
        ui.text(Box(left, line.y, 1e5, line.h), text or placeholder, theme.text if text else theme.muted)
        ui.fill(Box(left + caret, line.y, 1, line.h), theme.text)


def _shown(text: str) -> str:
    return text.replace("\n", "¶")

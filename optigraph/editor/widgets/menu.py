"""Menus that open over everything else, and the drop-down that opens one."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import ROW, Value
from optigraph.editor.widgets.painter import SMALL, blend
from optigraph.editor.widgets.scrolling import scrolling
from optigraph.editor.widgets.ui import Action, Region, Ui

_DIVIDER = 9
_SHORT_NOTE = 24


@dataclass(frozen=True)
class Item:
    name: str
    label: str
    action: Action | None  # None: disabled.
    note: str = ""  # On the right: a key, or a few words.
    checked: bool = False


def open_menu(ui: Ui, anchor: Box, items: Sequence[Item | None]) -> None:
    """None among the items is a dividing line."""
    ui.scrolls.pop("menu", None)
    ui.popup = partial(_draw_menu, anchor, items)


def item_row(ui: Ui, row: Box, item: Item, action: Action | None, highlighted: bool = False) -> None:
    theme = ui.theme
    hovered = ui.add(Region(f"item:{item.name}", row, click=action))
    if action is not None and (hovered or highlighted):
        ui.fill(row, blend(theme.panel, theme.accent, 0.18) if highlighted else theme.hover, 5)
    inner = row.inset(6, 0)
    mark = inner.cut_left(16, 4)
    if item.checked:
        ui.icon("check", mark, theme.accent, 12)
    ink = theme.text if action is not None else blend(theme.muted, theme.panel, 0.3)
    ui.text(inner.cut_left(min(inner.w, _label_width(ui, item)), 16), item.label, ink)
    ui.text(inner, item.note, theme.muted, SMALL, align=len(item.note) <= _SHORT_NOTE)


def dropdown(
    ui: Ui,
    box: Box,
    name: str,
    options: Mapping[Value, str],
    current: Value,
    choose: Callable[[Value], object],
    tip: str = "",
    note: Callable[[Value], str] = lambda _: "",
) -> None:
    def drop() -> None:
        entries = options.items()
        open_menu(
            ui,
            box,
            [Item(str(key), text, partial(choose, key), note(key), key == current) for key, text in entries],
        )

    hovered = ui.add(Region(name, box, tip, click=drop))
    ui.fill(box, ui.theme.hover if hovered else ui.theme.raised, 6)
    inner = box.inset(8, 0)
    ui.icon("down", inner.cut_right(12, 2), ui.theme.muted, 14)
    ui.text(inner, options.get(current, str(current)))


def _label_width(ui: Ui, item: Item) -> float:
    """Sentences line up in a column after their labels; keys stand at the right."""
    return max(ui.width(item.label), 88 if len(item.note) > _SHORT_NOTE else 0)


def _draw_menu(anchor: Box, items: Sequence[Item | None], ui: Ui) -> None:
    def close(then: Action | None = None) -> None:
        ui.popup = ui.focused = None
        if then is not None:
            then()

    widths = (_label_width(ui, item) + ui.width(item.note, SMALL) + 64 for item in items if item)
    w = min(max(anchor.w, *widths), ui.window.w - 16)
    h: float = sum(ROW if item else _DIVIDER for item in items) + 8
    below, above = ui.window.h - anchor.bottom - 12, anchor.y - 12
    h = min(h, max(below, above))
    top = anchor.bottom + 4 if h <= below else anchor.y - 4 - h
    box = Box(anchor.x, top, w, h).kept_inside(ui.window.inset(8))
    ui.layer("outside the menu", close)
    face = max(ui.theme.canvas, ui.theme.raised)  # The lighter, to stand out from the panel beneath.
    ui.fill(box, face, 8, blend(ui.theme.border, ui.theme.muted, 0.3))
    with scrolling(ui, box.inset(0, 4), "menu", padding=4) as column:
        for item in items:
            if item is None:
                ui.fill(column.cut_top(_DIVIDER).inset(4, 4), ui.theme.border)
            else:
                item_row(ui, column.cut_top(ROW), item, item.action and partial(close, item.action))

"""Buttons, choices, switches, sliders and headings."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Literal, TypeVar

from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.keys import Pointer
from optigraph.editor.widgets.painter import SMALL, TINY, blend
from optigraph.editor.widgets.ui import Action, Region, Ui
from optigraph.graph.colors import RGB

Value = TypeVar("Value")
Look = Literal["plain", "raised", "light", "accent", "danger", "chosen"]

ROW = 28
_ICON = 16


def button_width(ui: Ui, label: str, icon: str | None = None) -> float:
    return ui.width(label) + 20 + (_ICON + 6 if icon else 0) if label else 32


def button(
    ui: Ui,
    box: Box,
    name: str,
    label: str,
    action: Action | None,
    tip: str = "",
    icon: str | None = None,
    look: Look = "raised",
) -> None:
    """A button with no action is disabled."""
    theme = ui.theme
    hovered = ui.add(Region(name, box, tip, click=action)) and action is not None
    face, ink = {
        "plain": (theme.hover if hovered else None, theme.text),
        "raised": (theme.hover if hovered else theme.raised, theme.text),
        "light": (theme.hover if hovered else theme.canvas, theme.text),
        "accent": (blend(theme.accent, theme.text, 0.15 * hovered), theme.on_accent),
        "danger": (blend(theme.danger, theme.text, 0.15 * hovered), theme.on_accent),
        "chosen": (blend(theme.panel, theme.accent, 0.18), theme.accent),
    }[look]
    if action is None:
        face, ink = None if look == "plain" else theme.raised, blend(theme.muted, theme.panel, 0.4)
    if face is not None:
        ui.fill(box, face, 6, theme.border if look == "accent" and action is None else None)
    content = box.centred(min(box.w - 6, button_width(ui, label, icon) - 20) if label else _ICON, box.h)
    if icon:
        ui.icon(icon, content.cut_left(_ICON, 6), ink)
    ui.text(content, label, ink)


def segmented(
    ui: Ui,
    box: Box,
    name: str,
    options: Mapping[Value, str],
    current: Value,
    choose: Callable[[Value], object],
    tip: str = "",
) -> None:
    """One choice among a few, all on show."""
    theme = ui.theme
    ui.fill(box, theme.raised, 6)
    row = box.inset(2)
    spare = (row.w - sum(ui.width(label, SMALL) for label in options.values())) / len(options)
    for value, label in options.items():
        cell = row.cut_left(ui.width(label, SMALL) + spare)
        hovered = ui.add(Region(f"{name}:{value}", cell, tip, click=partial(choose, value)))
        if value == current or hovered:
            ui.fill(cell, theme.accent if value == current else theme.hover, 5)
        ui.text(cell, label, theme.on_accent if value == current else theme.text, SMALL, align=0.5)


def tabs(
    ui: Ui,
    row: Box,
    name: str,
    options: Mapping[str, str],
    current: str | None,
    choose: Callable[[str], object],
) -> None:
    """`options` gives each tab's tooltip. The tabs are cut from the left of the row."""
    spare = min(24.0, (row.w - sum(ui.width(key.title()) for key in options)) / len(options))
    for key, tip in options.items():
        cell = row.cut_left(ui.width(key.title()) + spare)
        hovered = ui.add(Region(f"{name}:{key}", cell, tip, click=partial(choose, key)))
        color = ui.theme.accent if key == current else ui.theme.text if hovered else ui.theme.muted
        ui.text(cell, key.title(), color, align=0.5)
        if key == current:
            ui.fill(Box(cell.x + 4, cell.bottom - 2, cell.w - 8, 2), ui.theme.accent)


def checkbox(ui: Ui, box: Box, name: str, label: str, on: bool, toggle: Action, tip: str = "") -> None:
    theme = ui.theme
    hovered = ui.add(Region(name, box, tip, click=toggle))
    row = box.inset(0)
    mark = row.cut_left(16, 8).centred(16, 16)
    ui.fill(mark, theme.accent if on else theme.canvas, 4, theme.accent if on or hovered else theme.muted)
    if on:
        ui.icon("check", mark, theme.on_accent, 12)
    ui.text(row, label)


def slider(
    ui: Ui,
    box: Box,
    name: str,
    share: float,
    change: Callable[[float], object] | None,
    tip: str = "",
    notch: float = 0.025,
) -> None:
    """`share` runs from 0 to 1, and a key moves it by `notch`. With no `change` it is disabled."""
    theme, track = ui.theme, box.inset(8, 0).centred(box.w - 16, 4)
    region = Region(name, box, tip)
    if change is not None:

        def follow(pointer: Pointer) -> None:
            change(_clamped((pointer.at[0] - track.x) / max(track.w, 1)))

        region.press = region.drag = follow
        region.nudge = lambda direction: change(_clamped(share + direction * notch))
    hovered = ui.add(region)
    ui.fill(track, theme.hover, 2)
    if change is not None:
        filled = Box(track.x, track.y, track.w * _clamped(share), track.h)
        ui.fill(filled, theme.accent, 2)
        ui.circle((filled.right, track.centre[1]), 7 if hovered else 6, theme.accent)


def divider(ui: Ui, box: Box) -> None:
    ui.fill(box.centred(1, 20), ui.theme.border)


def heading(ui: Ui, column: Box, title: str, space: float = 8) -> None:
    column.cut_top(space)
    ui.text(column.cut_top(20, 4), title.upper(), ui.theme.muted, TINY, "bold")


def labelled(ui: Ui, column: Box, label: str, width: float = 84, color: RGB | None = None) -> Box:
    """Cut a row from the column, write its label, and return the room that is left for a control."""
    row = column.cut_top(ROW, 4)
    ui.caption(row.cut_left(width), label, color)
    return row


def _clamped(share: float) -> float:
    return min(max(share, 0.0), 1.0)

"""What floats over the canvas: the legend, hints, the selection's buttons, progress and messages."""

import time
from functools import partial

from optigraph.editor.canvas import legend
from optigraph.editor.panels.buttons import command_button
from optigraph.editor.state.analysis import MOST_ARROWS
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.jobs import Job
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import button, button_width
from optigraph.editor.widgets.painter import BODY, SMALL, TITLE, line_height
from optigraph.editor.widgets.ui import Region, Ui
from optigraph.graph.colors import RGB

_HINTS = {
    "select": "Double-click to add a vertex. Shift-drag from one to add an edge.",
    "vertex": "Click to add a free vertex.",
    "fixed": "Click to add a fixed vertex.",
    "edge": "Drag from one vertex to another, or click one and then the other.",
}
_SELECTION_BUTTONS = (
    ("fix", "Fix", None),
    ("connect", "", "edge"),
    ("rename", "", "rename"),
    ("delete", "", "delete"),
)
_GROUP_BUTTONS = (("rotate-right", "", "rotate"), ("mirror", "", "mirror"))
_PATIENCE = 0.25  # Seconds before a job shows its progress.


def draw(ui: Ui, desk: Desk, canvas: Box) -> None:
    with ui.clipped(canvas):
        if not desk.graph.ids and not desk.jobs.exclusive:
            _draw_welcome(ui, desk, canvas)
        area = canvas.inset(8)
        legend.draw(ui, desk, area)
        bottom = area.inset(0).cut_bottom(32)
        zoom = _plate(ui, bottom.cut_right(96, 8), "zoom buttons")
        for name, icon in (("zoom-out", "remove"), ("zoom-in", "add"), ("fit", "fit")):
            command_button(ui, desk, zoom.cut_left(zoom.h + 2.66), name, "", icon, "plain")
        ui.text(bottom.inset(4, 0), _hint(desk), ui.theme.muted, SMALL)

        if desk.recovery.orphans and not desk.jobs.exclusive:
            _draw_recovery_offer(ui, desk, area)
        if desk.selection and not desk.jobs.exclusive:
            _draw_selection_bar(ui, desk, area.inset(0))
        area.w = bottom.w  # Messages pile up beside the zoom buttons, where they hide least.
        for job in desk.jobs.running:
            _draw_progress(ui, area, job)
        _draw_notices(ui, desk, area)


def _hint(desk: Desk) -> str:
    if desk.view.drawer or desk.lesson or desk.notices.shown or desk.jobs.exclusive:
        return ""
    if not 0 < len(desk.graph.ids) <= MOST_ARROWS:
        return ""
    orbiting = desk.graph.dim == 3 and desk.view.tool == "select"
    return "Drag the canvas to orbit." if orbiting else _HINTS[desk.view.tool]


def _plate(ui: Ui, box: Box, name: str, border: RGB | None = None) -> Box:
    ui.add(Region(name, box))
    ui.fill(box, ui.theme.panel, 8, border or ui.theme.border)
    return box.inset(2)


def _draw_welcome(ui: Ui, desk: Desk, canvas: Box) -> None:
    """Only text, since the middle of the canvas is where the first vertex will go."""
    column = canvas.centred(min(420, canvas.w - 32), 96)
    ui.paragraph(column, "Double-click anywhere to add a vertex", None, TITLE, "bold", align=0.5)
    more = (
        "Shift-drag from it to add an edge, then press Run. "
        "Or pick a scene, drop a graph file here, or paste an edge list."
    )
    ui.paragraph(
        column, more if desk.view.tool == "select" else _HINTS[desk.view.tool], ui.theme.muted, align=0.5
    )


def _draw_selection_bar(ui: Ui, desk: Desk, area: Box) -> None:
    count = len(desk.selection.vertices)
    buttons = (
        (*_SELECTION_BUTTONS, *(_GROUP_BUTTONS if count > 1 else ())) if count else _SELECTION_BUTTONS[-1:]
    )
    widths = [44 if label else 32 for _, label, _ in buttons]
    bar = _plate(ui, area.cut_top(32).cut_right(sum(widths) + 4), "selection bar")
    for (name, label, icon), width in zip(buttons, widths, strict=True):
        command_button(ui, desk, bar.cut_left(width), name, label, icon, "plain")


def _draw_recovery_offer(ui: Ui, desk: Desk, area: Box) -> None:
    orphan = desk.recovery.orphans[0]
    row = _plate(ui, area.cut_top(48, 8).centred(min(620, area.w), 48), "recovery", ui.theme.accent).inset(6)
    command_button(ui, desk, row.cut_right(32, 4), "postpone", "", "close", "plain")
    command_button(ui, desk, row.cut_right(80, 8), "restore", "Restore", look="accent")
    command_button(ui, desk, row.cut_right(80, 8), "discard", "Discard…")
    ui.caption(row.inset(6, 0), f"Unsaved work from {orphan.when}: {orphan.subject}")


def _draw_progress(ui: Ui, area: Box, job: Job) -> None:
    elapsed, ui.animating = time.monotonic() - job.began, True
    if elapsed < _PATIENCE:
        return
    row = _plate(ui, area.cut_bottom(48, 8).cut_left(min(420, area.w)), job.title).inset(6)
    tip = "Stop, and leave the graph as it is (Esc)" if job.exclusive else "Stop"
    button(ui, row.cut_right(button_width(ui, "Cancel"), 8), "cancel job", "Cancel", job.scope.cancel, tip)
    row = row.inset(6, 0)
    track = row.cut_bottom(4, 4)
    ui.fill(track, ui.theme.hover, 2)
    ui.fill(
        Box(track.x + 0.7 * track.w * abs(elapsed % 2 - 1), track.y, 0.3 * track.w, 4), ui.theme.accent, 2
    )
    detail = job.detail or (f"{elapsed:.0f} s" if elapsed > 2 else "")
    ui.text(row.cut_right(ui.width(detail, SMALL), 8), detail, ui.theme.muted, SMALL)
    ui.text(row, f"{job.title}…")


def _draw_notices(ui: Ui, desk: Desk, area: Box) -> None:
    room = min(720, area.w) - 58
    for notice in reversed(desk.notices.shown):
        lines = ui.wrap(notice.text, room)[:8]
        w, h = max(map(ui.width, lines)) + 58, len(lines) * line_height(BODY) + 16
        box = area.cut_bottom(h, 8).cut_left(w)
        ui.fill(box, ui.theme.panel, 8, ui.theme.danger if notice.is_error else ui.theme.border)
        close = box.cut_right(34).cut_top(35).centred(26, 26)
        button(
            ui,
            close,
            f"dismiss:{notice.text}",
            "",
            partial(desk.notices.dismiss, notice),
            "Dismiss",
            "close",
            "plain",
        )
        column = box.inset(11, 8)
        for line in lines:
            ui.text(column.cut_top(line_height(BODY)), line)

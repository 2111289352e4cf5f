"""The lines of real source at which the inspected task is waiting; or the cycle, in a deadlock."""

from pathlib import Path
from textwrap import dedent

from optigraph.actors import waits
from optigraph.actors.channels import SEQUENCER, STEPPER
from optigraph.actors.monitor import ENDED, Monitor, TaskRecord
from optigraph.editor.panels.buttons import command_button
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.painter import BODY, SMALL, TINY, blend, line_height
from optigraph.editor.widgets.ui import Ui

_LINE = 16


def record_for(monitor: Monitor, name: str) -> TaskRecord:
    """While a step is under way, the sequencer's doings are those of its stepping task."""
    stepper = monitor.tasks.get(STEPPER)
    if name in (SEQUENCER, STEPPER):
        name = STEPPER if stepper is not None and stepper.activity not in ENDED else SEQUENCER
    return monitor.tasks.get(name) or TaskRecord(name, activity="idle")


def pick_task(desk: Desk, record: TaskRecord) -> None:
    """Inspect a task, select its vertex, and let it go next if it is ready."""
    desk.inspected_task = record.name if record.vertex is None else None
    if record.vertex is not None:
        desk.selection.set([record.vertex])
    desk.playback.release(record.name)


def inspected(desk: Desk) -> TaskRecord:
    monitor, vertex = desk.playback.monitor, desk.selection.focus
    if desk.inspected_task is None and vertex is not None and desk.playback.step_fits_graph:
        return monitor.tasks.get(f"vertex {desk.graph.ids[vertex]}") or record_for(monitor, SEQUENCER)
    return record_for(monitor, desk.inspected_task or SEQUENCER)


def spoken(name: str) -> str:
    return SEQUENCER if name == STEPPER else name


def draw(ui: Ui, desk: Desk, box: Box) -> None:
    theme, monitor = ui.theme, desk.playback.monitor
    if cycle := waits.deadlock_cycle(monitor):
        return _draw_deadlock(ui, desk, box, cycle)
    record = inspected(desk)
    line = waits.waiting_line(record)
    ui.fill(box, theme.canvas, 8, theme.border)
    inner = box.inset(8, 4)
    about = inner.cut_left(132, 8)
    ui.text(about.cut_top(_LINE), spoken(record.name), size=SMALL, weight="bold")
    if line is not None:
        ui.text(about.cut_bottom(_LINE), f"{Path(line.path).name}:{line.number}", theme.muted, TINY)
    with ui.clipped(about):
        ui.paragraph(about, waits.describe(monitor, record), theme.muted, TINY)
    if line is not None:
        _draw_lines(ui, inner, line)
    elif record.activity in ENDED:
        ui.text(inner, "This task has ended.", theme.muted, SMALL)
    else:
        ui.text(inner, "Take a step to see where this task waits.", theme.muted, SMALL)
    return None


def _draw_lines(ui: Ui, box: Box, line: waits.SourceLine) -> None:
    """With as many of its neighbours as there is room for; or alone and wrapped, if any is too long."""
    theme, room = ui.theme, box.w - 8
    numbers, texts = zip(*line.with_context(max(1, int(box.h // _LINE))), strict=True)
    rows = list(zip(numbers, dedent("\n".join(texts)).split("\n"), strict=True))
    if any(ui.width(text, TINY, "mono") > room for _, text in rows):
        rows = [(line.number, part) for part in ui.wrap(dict(rows)[line.number].strip(), room, TINY, "mono")]
    column = box.centred(box.w, _LINE * len(rows))
    for number, text in rows:
        row, here = column.cut_top(_LINE), number == line.number
        if here:
            ui.fill(row, blend(theme.canvas, theme.accent, 0.16), 3)
        ui.text(row.inset(4, 0), text, theme.text if here else theme.muted, TINY, "mono")


def _draw_deadlock(ui: Ui, desk: Desk, box: Box, cycle: list[str]) -> None:
    ui.fill(box, blend(ui.theme.canvas, ui.theme.danger, 0.08), 8, ui.theme.danger)
    inner = box.inset(12, 4)
    command_button(ui, desk, inner.cut_right(88, 12).centred(88, 32), "recover", "Recover", look="accent")
    why = "The sequencer waits for the task to end. The task waits for the sequencer to make room in answers."
    size = BODY if inner.h >= 18 + 2 * line_height(BODY) else SMALL
    lines = inner.centred(inner.w, 18 + line_height(size) * len(ui.wrap(why, inner.w, size)))
    ui.text(lines.cut_top(18), "Deadlock: " + " → ".join(map(spoken, cycle)), ui.theme.danger, weight="bold")
    ui.paragraph(lines, why, size=size)

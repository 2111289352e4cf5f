"""The live diagram: the tasks, their channels, how full each is, and who is blocked on what."""

import math
import time
from collections import Counter
from functools import partial
from typing import Any

from optigraph.actors import waits
from optigraph.actors.channels import ANSWERS, EDITOR, REPLY, SEQUENCER, SERVER, STEPPER, Channel
from optigraph.actors.monitor import Monitor, TaskRecord, is_worker
from optigraph.drawing.theme import Theme
from optigraph.editor.panels.task_source import inspected, pick_task, record_for
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box, Point
from optigraph.editor.widgets.painter import SMALL, TINY
from optigraph.editor.widgets.ui import Region, Ui
from optigraph.graph.colors import RGB

_TRAVEL = 0.3  # Seconds for which a message that was just sent is shown on its way.
_MOST_TASKS = 600
_STATES = {
    "held": "ready",
    "running": "running",
    "receiving": "waiting",
    "sending": "blocked",
    "joining": "blocked",
    "sleeping": "slow",
}


def draw(ui: Ui, desk: Desk, box: Box) -> None:
    monitor, wiring = desk.playback.monitor, desk.link.wiring
    cycle, unit = waits.deadlock_cycle(monitor), min(max(box.w / 690, 0.75), 1.4)
    editor = box.cut_left(56 * max(unit, 1), 80 * unit)
    actors, crew = box.cut_left(160 * unit, 112 * unit), box
    height = min(56, 0.36 * box.h)
    server, sequencer = actors.cut_top(height), actors.cut_bottom(height)
    _draw_actor(ui, desk, editor, "Editor", TaskRecord(EDITOR), cycle)
    _draw_actor(ui, desk, server, "Graphics server", record_for(monitor, SERVER), cycle)
    _draw_actor(ui, desk, sequencer, "Sequencer", record_for(monitor, SEQUENCER), cycle)
    _draw_crew(ui, desk, crew, cycle)

    def wire(
        name: str, sender: str, start: Point, end: Point, channel: Channel[Any] | None, above: bool
    ) -> None:
        color = ui.theme.danger if cycle and name in (ANSWERS, "spawns") else ui.theme.muted
        ui.arrow(start, end, color, 2 if color == ui.theme.danger else 1)
        _draw_traveller(ui, monitor, name, sender, start, end)
        left, width = min(start[0], end[0]), abs(end[0] - start[0])
        label = "waits for" if cycle and name == "spawns" else name
        if channel is not None:
            label += _draw_buffer(ui, monitor, Box(left + 10, start[1] - 5, width - 20, 10), channel)
        ui.text(Box(left, start[1] - (21 if above else -5), width, 15), label, color, TINY, align=0.5)

    answers = monitor.answers
    if answers is None or desk.link.status.state == "paused":  # Each step makes its own: show the next one's.
        answers = Channel(wiring, ANSWERS, STEPPER, desk.playback.arrangement.capacity)
    for actor, inward, outward, replies, back in (
        (server, wiring.requests, wiring.display, (wiring.requests, "requests"), REPLY),
        (sequencer, wiring.commands, wiring.status, (answers, ANSWERS), "spawns"),
    ):
        upper, lower = actor.centre[1] - 8, actor.centre[1] + 8
        wire(inward.name, EDITOR, (editor.right + 2, upper), (actor.x - 2, upper), inward, True)
        wire(outward.name, "", (actor.x - 2, lower), (editor.right + 2, lower), outward, False)
        wire(replies[1], "vertex", (crew.x - 2, upper), (actor.right + 2, upper), replies[0], True)
        wire(back, "vertex", (actor.right + 2, lower), (crew.x - 2, lower), None, False)
    x, middle = actors.centre[0], Box(actors.x, server.bottom, actors.w / 2 - 16, sequencer.y - server.bottom)
    for name, start, end in (
        ("requests", (x - 8, sequencer.y - 2), (x - 8, server.bottom + 2)),
        (REPLY, (x + 8, server.bottom + 2), (x + 8, sequencer.y - 2)),
    ):
        ui.arrow(start, end, ui.theme.muted)
        _draw_traveller(ui, monitor, name, STEPPER, start, end)
    ui.text(middle, "requests", ui.theme.muted, TINY, align=1)
    ui.text(Box(x + 16, middle.y, middle.w, middle.h), REPLY, ui.theme.muted, TINY)


def _state_colors(theme: Theme) -> dict[str, tuple[RGB, RGB, RGB | None]]:
    """The face, the ink and the rim for each state of a task."""
    return {
        "ready": (theme.accent, theme.on_accent, None),
        "running": (theme.vertex, theme.canvas, None),
        "waiting": (theme.canvas, theme.text, theme.accent),
        "blocked": (theme.danger, theme.canvas, None),
        "slow": (theme.other, theme.canvas, None),
        "done": (theme.hover, theme.text, None),
        "cancelled": (theme.canvas, theme.muted, theme.edge),
        "failed": (theme.danger, theme.canvas, None),
    }


def _state(record: TaskRecord, ready: set[str]) -> str:
    if record.activity == "held" and record.name not in ready:
        return "waiting"
    return _STATES.get(record.activity, record.activity)


def _draw_actor(ui: Ui, desk: Desk, box: Box, title: str, record: TaskRecord, cycle: list[str]) -> None:
    theme, monitor = ui.theme, desk.playback.monitor
    ready = _state(record, set(monitor.ready())) == "ready"
    doing = "" if record.name == EDITOR else waits.describe(monitor, record)
    if doing:
        tip = "Click to let it go next" if ready else "Click to see where it waits"
        ui.add(Region(f"task:{title.lower()}", box, tip, click=partial(pick_task, desk, record)))
    border = (
        theme.danger if record.name in cycle else theme.text if record is inspected(desk) else theme.border
    )
    ui.fill(box, theme.accent if ready else theme.canvas, 8, border, 1 if border == theme.border else 2)
    lines = box.centred(box.w - 8, 36 if doing else 18)
    ui.text(lines.cut_top(18), title, theme.on_accent if ready else theme.text, weight="bold", align=0.5)
    ui.text(lines, doing, theme.on_accent if ready else theme.muted, TINY, align=0.5)


def _draw_crew(ui: Ui, desk: Desk, box: Box, cycle: list[str]) -> None:
    theme, monitor = ui.theme, desk.playback.monitor
    ui.fill(box, theme.canvas, 8, theme.danger if cycle else theme.border, 2 if cycle else 1)
    area, ready, colors = box.inset(8, 4), set(monitor.ready()), _state_colors(theme)
    workers = monitor.workers() if desk.playback.step_fits_graph else []
    header = area.cut_top(20, 2)
    if not workers or header.w > 320:
        title = "Block tasks" if workers and workers[0].vertex is None else "Vertex tasks"
        ui.text(header.cut_left(ui.width(title, weight="bold"), 16), title, weight="bold")
    if not workers:
        ui.paragraph(area, "The sequencer spawns them at each step.", theme.muted, SMALL)
        return
    for state, count in Counter(_state(record, ready) for record in workers).most_common():
        text = f"{count} {state}"
        if ui.width(text, TINY) + 14 <= header.w:
            face, _, rim = colors[state]
            ui.fill(header.cut_left(10, 4).centred(10, 10), face, 3, rim, 1.5)
            ui.text(header.cut_left(ui.width(text, TINY), 10), text, theme.text, TINY)

    workers = workers[:_MOST_TASKS]
    slots = max(len(workers), min(len(desk.graph.ids), _MOST_TASKS) if workers[0].vertex is not None else 0)
    columns = max(
        range(1, slots + 1), key=lambda count: min(area.w / count, area.h / math.ceil(slots / count))
    )
    side = min(area.w / columns, area.h / math.ceil(slots / columns), 44)
    columns, chosen = max(columns, int(area.w // side)), set(desk.selection.vertices)
    for place, record in enumerate(workers):
        row, column = divmod(
            place if record.vertex is None or record.vertex >= slots else record.vertex, columns
        )
        cell = Box(area.x + column * side, area.y + row * side, side, side).inset(1.5 if side > 22 else 0.75)
        tip = f"{record.name}: {waits.describe(monitor, record)}"
        if ui.add(Region(f"task:{record.name}", cell, tip, click=partial(pick_task, desk, record))):
            desk.pointed_at = record.vertex
        face, ink, rim = colors[_state(record, ready)]
        ui.fill(cell, face, min(5, side / 5), rim, 1.5)
        if record.vertex is not None and (record.vertex in chosen or record.vertex == desk.hovered_vertex):
            ui.outline(cell.inset(-1.5), theme.text, min(6, side / 5), 1.5)
        label = record.name.split()[-1] if record.vertex is None else desk.graph.labels[record.vertex]
        if side >= 14:
            short = label[-2:] if label[-1:].isdigit() else label[:2]  # Numbered names differ at the end.
            size = min(12, side * 0.52)
            ui.text(
                cell.inset(-1, 0), label if ui.width(label, size) <= side - 1 else short, ink, size, align=0.5
            )


def _draw_buffer(ui: Ui, monitor: Monitor, box: Box, channel: Channel[Any]) -> str:
    """A slot for each message that the channel can hold. Returns how full it is, in words."""
    numbers = channel.receiver.statistics()
    used, capacity = numbers.current_buffer_used, int(numbers.max_buffer_size)
    blocked = numbers.tasks_waiting_send
    pitch = math.floor(min(10.0, box.w / max(capacity, 1)) * ui.scale) / ui.scale
    slots = box.centred(pitch * capacity, box.h)
    ui.fill(slots, ui.theme.panel)
    queue = [type(message).__name__ for message, _ in monitor.in_flight.get(channel, ())][:used]
    tip = f"{channel.name} holds {used} of {capacity}" + (f": {', '.join(queue)}" if queue else "")
    ui.add(
        Region(f"channel:{channel.name}", box, tip + (f". {blocked} more wait to send." if blocked else ""))
    )
    for slot in range(capacity):
        full = ui.theme.danger if blocked else ui.theme.accent
        cell = slots.cut_left(pitch - 1, 1)
        ui.fill(cell, full if slot < used else ui.theme.canvas, 0, full if slot < used else ui.theme.edge)
    return f" +{blocked} blocked" if blocked and box.w > 70 else ""


def _draw_traveller(ui: Ui, monitor: Monitor, channel: str, party: str, start: Point, end: Point) -> None:
    """A dot for each message that has just been sent this way, to or from this party."""
    now = time.perf_counter()
    for back in range(1, min(len(monitor.events), 60) + 1):
        event = monitor.events[-back]
        if (share := (now - event.time) / _TRAVEL) >= 1:
            break
        way = "spawns" if event.kind == "spawn" else event.channel if event.kind == "send" else ""
        ends = ("vertex" if is_worker(name) else name for name in (event.task, event.peer))
        if way == channel and (not party or party in ends):
            ui.animating = True
            ui.circle(
                (start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share),
                3.5,
                ui.theme.accent,
            )

"""The bar along the bottom: run and step, the timeline, the speed, and what the actors are doing."""

import math

from optigraph.actors.waits import deadlock_cycle
from optigraph.editor.commands.table import COMMANDS
from optigraph.editor.panels.buttons import command_button
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.playback import SPEEDS, STEP_SIZES
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import button, divider, slider
from optigraph.editor.widgets.menu import dropdown
from optigraph.editor.widgets.painter import SMALL
from optigraph.editor.widgets.ui import Ui
from optigraph.editor.wording import counted

_ABOUT_SIZES = {
    "round": "Each press moves every vertex once.",
    "vertex": "Each press sees one vertex task through.",
    "message": "Each press lets one task send or receive.",
}


def draw(ui: Ui, desk: Desk, box: Box, status_width: float) -> None:
    ui.fill(box, ui.theme.panel)
    ui.fill(box.cut_top(1), ui.theme.border)
    playback, timeline = desk.playback, desk.link.snapshot.timeline
    _draw_status(ui, desk, box.cut_right(status_width).inset(16, 5))

    row = box.inset(8, 8)
    command_button(ui, desk, row.cut_left(32, 2), "reset", "", "reset", "plain")
    command_button(ui, desk, row.cut_left(32, 4), "back", "", "back", "plain")
    label, run = "Pause" if playback.playing else "Run", COMMANDS["run"]
    button(ui, row.cut_left(84, 4), "run", label, run.action(desk), run.tip, label.lower(), "accent")
    command_button(ui, desk, row.cut_left(32, 4), "step", "", "forward", "plain")
    sizes = {size: size.title() for size in STEP_SIZES}
    tip = "The size of a step: a whole round, one vertex or one message"
    cell = row.cut_left(92, 8).inset(0, 2)
    dropdown(ui, cell, "step-size", sizes, playback.size, playback.set_size, tip, _ABOUT_SIZES.__getitem__)

    speed = "max" if math.isinf(playback.speed) else f"{playback.speed:g}/s"
    ui.text(row.cut_right(36, 4), speed, size=SMALL)
    top = len(SPEEDS) - 1

    def set_speed(share: float) -> None:
        playback.speed = SPEEDS[round(share * top)]

    slider(
        ui,
        row.cut_right(80),
        "run-speed",
        SPEEDS.index(playback.speed) / top,
        set_speed,
        "Steps per second (Up, Down)",
        1 / top,
    )
    if row.w > 200:
        ui.text(row.cut_right(36, 4), "Speed", ui.theme.muted, SMALL, align=1)
    divider(ui, row.cut_right(13))

    def scrub(share: float) -> None:
        playback.seek(round(share * timeline.last))

    last, tip = max(timeline.last, 1), "The timeline: drag to go back and forth (Left, Right)"
    slider(ui, row, "timeline", timeline.place / last, scrub if timeline.last else None, tip, 1 / last)


def _draw_status(ui: Ui, desk: Desk, box: Box) -> None:
    status, run, theme = desk.link.status, desk.graph.scene.progress, ui.theme
    if status.state == "preparing" and desk.link.waited > 0.3:
        state, color = "Compiling and preparing…", theme.accent
    elif desk.playback.monitor.faults.deadlock and deadlock_cycle(desk.playback.monitor):
        state, color = "Deadlocked", theme.danger
    elif desk.playback.mid_step and not desk.playback.playing:
        state, color = "Held inside the step", theme.accent
    elif run.settled:
        state, color = "Settled", theme.success
    elif desk.playback.playing or status.state != "paused":
        state, color = "Running", theme.accent
    else:
        state, color = "Paused", theme.muted
    ui.animating |= status.state == "preparing"

    top, bottom = box.grid(1, 2)
    ui.circle(top.cut_left(8, 6).centre, 4, color)
    ui.text(top.cut_right(ui.width(f"step {run.step:,}"), 8), f"step {run.step:,}")
    ui.text(top, state, weight="bold")
    count = len(desk.graph.ids)
    if not (run.step and status.tasks) or (run.memory is None and status.state == "paused"):
        detail = f"{counted(count, 'vertex', 'vertices')}, {counted(len(desk.graph.edges), 'edge', 'edges')}"
    else:
        seconds = f"{run.seconds * 1000:.0f} ms" if run.seconds < 1 else f"{run.seconds:.1f} s"
        ui.text(
            bottom.cut_right(ui.width(f"{seconds} work", SMALL), 8), f"{seconds} work", theme.muted, SMALL
        )
        grouping = "one per move" if run.flight else "one per vertex" if status.per_vertex else "in blocks"
        detail = f"{counted(status.tasks, 'task', 'tasks')}, {grouping}"
    ui.text(bottom, detail, theme.muted, SMALL)

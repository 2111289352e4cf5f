"""The schedule, and the experiments."""

from functools import partial

from optigraph.actors.messages import Grouping
from optigraph.editor.commands import experiments
from optigraph.editor.panels.buttons import command_row
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import ROW, heading, labelled, segmented, slider
from optigraph.editor.widgets.painter import SMALL
from optigraph.editor.widgets.text_field import text_field
from optigraph.editor.widgets.ui import Ui
from optigraph.editor.wording import schedule_label
from optigraph.graph.scene import SCHEDULES

_ABOUT = {
    "lockstep": "All tasks read one snapshot and meet at a barrier. Any order gives the same picture.",
    "in-turn": "Each task sees the moves before it, so the order matters. The seed sets the order.",
    "free-running": "No barrier: a vertex may move on stale positions. The seed sets the race.",
}
_GROUPINGS: dict[Grouping, str] = {"auto": "auto", "per-vertex": "per vertex", "blocks": "blocks"}
_LARGEST_CAPACITY = 16


def draw(ui: Ui, desk: Desk, column: Box) -> None:
    playback, schedule = desk.playback, experiments.schedule_of(desk)
    names = {name: schedule_label(name) for name in SCHEDULES}
    choose = partial(experiments.choose_schedule, desk)
    segmented(
        ui, column.cut_top(ROW, 4), "schedule", names, schedule, choose, "When each task reads and writes"
    )
    ui.paragraph(column, _ABOUT[schedule], ui.theme.muted, SMALL)
    command_row(ui, desk, column, {"schedules": "Compare schedules…"})
    seed, reseed = str(desk.graph.scene.seed), partial(experiments.choose_seed, desk)
    text_field(ui, labelled(ui, column, "Seed"), "seed", seed, reseed, "The same seed replays the same run")
    group = partial(experiments.choose_grouping, desk)
    tip = "One task for each vertex, or for each block of them"
    segmented(
        ui, labelled(ui, column, "Tasks"), "grouping", _GROUPINGS, playback.arrangement.grouping, group, tip
    )

    heading(ui, column, "Experiments")
    row, capacity = labelled(ui, column, "Capacity"), playback.arrangement.capacity
    ui.text(row.cut_right(32).inset(4, 0), str(capacity), align=1)

    def resize(share: float) -> None:
        playback.arrange(capacity=round(share * _LARGEST_CAPACITY))

    tip = "How many answers the channel to the sequencer holds, from the next step on"
    slider(ui, row, "capacity", capacity / _LARGEST_CAPACITY, resize, tip, 1 / _LARGEST_CAPACITY)
    command_row(ui, desk, column, {"slow": "Slow one vertex", "fail": "Make one fail"})
    command_row(ui, desk, column, {"deadlock": "Cause a deadlock", "trace": "Save a trace…"})

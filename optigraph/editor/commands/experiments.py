"""Experiments on the real tasks."""

from functools import partial

from optigraph.actors.messages import Grouping
from optigraph.actors.preparation import PER_VERTEX_LIMIT
from optigraph.algorithms import staging
from optigraph.algorithms.run import algorithm_of
from optigraph.editor.commands.laying_out import adopt_drawing
from optigraph.editor.dialogs.races.schedules import ScheduleRace
from optigraph.editor.state.desk import Desk
from optigraph.graph.scene import Schedule

# Past this, a task for each vertex would take seconds over every step.
MOST_EXPERIMENTAL = 2000


def small_enough(desk: Desk) -> bool:
    return 0 < len(desk.graph.ids) <= MOST_EXPERIMENTAL


def schedule_of(desk: Desk) -> Schedule:
    return desk.graph.scene.schedule or algorithm_of(desk.graph).schedule


def choose_schedule(desk: Desk, schedule: Schedule) -> None:
    own = schedule == algorithm_of(desk.graph).schedule
    if not own and len(desk.graph.ids) > MOST_EXPERIMENTAL:
        desk.notices.warn(
            f"Other schedules need a task per vertex, so they stop at {MOST_EXPERIMENTAL:,} vertices."
        )
    elif schedule != schedule_of(desk):
        desk.link.edit(partial(staging.with_scene, schedule=None if own else schedule))


def choose_grouping(desk: Desk, grouping: Grouping) -> None:
    if grouping == "per-vertex" and len(desk.graph.ids) > MOST_EXPERIMENTAL:
        desk.notices.warn(f"In the window, a task per vertex stops at {MOST_EXPERIMENTAL:,} vertices.")
    else:
        desk.playback.arrange(grouping=grouping)


def choose_seed(desk: Desk, text: str) -> None:
    if text.strip().isdecimal() and len(text) < 16:
        desk.link.edit(partial(staging.with_seed, seed=int(text)))
    else:
        desk.notices.warn(f"The seed must be a whole number of up to 15 digits, not '{text}'.")


def compare_schedules(desk: Desk) -> None:
    desk.playback.pause()
    ScheduleRace(desk, partial(adopt_drawing, desk))
    if desk.lesson is not None:
        desk.lesson.room.comparisons += 1


def toggle_slow_vertex(desk: Desk) -> None:
    slow = _subject(desk) if desk.playback.arrangement.slow is None else None
    desk.playback.arrange(slow=slow)


def fail_a_vertex(desk: Desk) -> None:
    desk.playback.pause()
    desk.playback.monitor.faults.failing = _subject(desk)
    desk.playback.provoke()


def cause_deadlock(desk: Desk) -> None:
    """Make the sequencer wait for its tasks before it reads their answers, which do not all fit."""
    playback = desk.playback
    playback.pause()
    _subject(desk)
    at_once = len(desk.graph.ids) if schedule_of(desk) == "lockstep" else 1
    if playback.arrangement.capacity >= at_once:
        playback.arrange(capacity=at_once // 2)
    playback.monitor.faults.deadlock = True
    playback.provoke()


def recover(desk: Desk) -> None:
    desk.playback.monitor.faults.end_deadlock()


def _subject(desk: Desk) -> int:
    """The vertex to experiment on. It gets a task of its own, and the tasks come into view."""
    desk.view.drawer = "sequence" if desk.view.drawer == "sequence" else "tasks"
    if not desk.link.status.per_vertex or len(desk.graph.ids) > PER_VERTEX_LIMIT:
        desk.playback.arrange(grouping="per-vertex")
    if desk.selection.focus is None:
        desk.selection.set([len(desk.graph.ids) // 2])
    return desk.selection.vertices[-1]

"""The current step as a sequence chart: a lane for each task, and time running to the right."""

from functools import partial

from optigraph.actors.channels import SERVER, STEPPER
from optigraph.actors.monitor import ENDED, Event, TaskRecord
from optigraph.editor.panels.task_source import inspected, pick_task, spoken
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.painter import TINY, blend
from optigraph.editor.widgets.ui import Region, Ui
from optigraph.graph.colors import RGB

_LOWEST_LANE, _WIDEST_TICK = 12.5, 14
_MOST_EVENTS = 600


def draw(ui: Ui, desk: Desk, box: Box) -> None:
    theme, monitor = ui.theme, desk.playback.monitor
    workers = monitor.workers() if desk.playback.step_fits_graph else []
    if not workers and not desk.playback.mid_step:
        ui.text(box, "Take a step to see its messages.", theme.muted, align=0.5)
        return
    colors = {"RetrievePositions": theme.success, "Positions": theme.other, "Moved": theme.accent}
    header = box.cut_top(16, 6)
    shown = _window_of(ui, desk, box, header, workers)
    _draw_legend(ui, header, colors)

    records = [TaskRecord(SERVER), *shown, TaskRecord(STEPPER)]
    lanes = dict(zip((record.name for record in records), box.grid(1, len(records)), strict=True))
    chosen = inspected(desk).name
    for record in records:
        lane = lanes[record.name]
        if ui.add(Region(f"lane:{record.name}", lane.inset(0), click=partial(pick_task, desk, record))):
            desk.pointed_at = record.vertex
        if record.name == chosen and record in shown:
            ui.fill(lane, blend(theme.panel, theme.accent, 0.14), 3)
        title = spoken(record.name) if record.vertex is None else f"vertex {desk.graph.labels[record.vertex]}"
        ui.text(lane.cut_left(88, 4), title, theme.muted if record in shown else theme.text, TINY, align=1)
        lane.cut_left(8)

    events = [
        event for event in monitor.step_events if event.task in lanes and (event.peer or event.task) in lanes
    ]
    # In turn, each task has an Offer of its own, and those of tasks out of view would bury the rest.
    events = [e for e in events if e.kind != "spawn" and (e.message != "Offer" or len(shown) == len(workers))]
    _draw_events(ui, events[-_MOST_EVENTS:], lanes, colors)


def _draw_legend(ui: Ui, row: Box, colors: dict[str, RGB]) -> None:
    """As many entries as fit."""
    theme = ui.theme
    entries = [(name, "arrow", color) for name, color in colors.items()]
    entries += [("blocked", "block", theme.danger), ("others", "arrow", theme.muted)]
    entries += [("in flight", "flight", theme.muted), ("ended early", "cross", theme.muted)]
    for name, glyph, color in entries:
        if ui.width(name, TINY) + 18 > row.w:
            return
        x, y = row.cut_left(14, 4).centre
        if glyph == "arrow":
            ui.arrow((x - 7, y), (x + 7, y), color, 1, 5)
        else:
            _draw_glyph(ui, glyph, x + 3, y, color)
        ui.text(row.cut_left(ui.width(name, TINY), 10), name, size=TINY)


def _draw_glyph(ui: Ui, glyph: str, x: float, y: float, color: RGB) -> None:
    match glyph:
        case "flight":
            ui.circle((x, y), 2, color)
            ui.circle((x, y), 4, color, 1)
        case "block":
            ui.fill(Box(x - 2, y - 4, 4, 8), color, 1)
        case "cross":
            ui.icon("close", Box(x - 6, y - 6, 12, 12), color, 12)


def _window_of(ui: Ui, desk: Desk, box: Box, header: Box, workers: list[TaskRecord]) -> list[TaskRecord]:
    """As many lanes as stay legible. The wheel, or selecting a vertex, moves among the rest."""
    room, view = max(1, int(box.h / _LOWEST_LANE) - 2), desk.view
    if len(workers) <= room:
        return workers
    workers = sorted(workers, key=lambda record: record.vertex or 0)
    if desk.selection.focus != view.followed_vertex:
        view.followed_vertex = focus = desk.selection.focus
        place = next(
            (place for place, record in enumerate(workers) if record.vertex == focus), view.first_lane
        )
        if not view.first_lane <= place < view.first_lane + room:
            view.first_lane = place - room // 2
    first = view.first_lane = min(max(view.first_lane, 0), len(workers) - room)
    ui.add(
        Region(
            "lanes",
            box.inset(0),
            wheel=lambda _, turns: setattr(view, "first_lane", first - round(3 * turns)),
        )
    )
    note = f"tasks {first + 1} to {first + room} of {len(workers)}: scroll for more"
    ui.text(header.cut_right(ui.width(note, TINY), 12), note, ui.theme.muted, TINY)
    return workers[first : first + room]


def _draw_events(ui: Ui, events: list[Event], lanes: dict[str, Box], colors: dict[str, RGB]) -> None:
    theme, track = ui.theme, lanes[SERVER]
    tick = min(_WIDEST_TICK, (track.w - 8) / max(len(events), 1))
    places = [
        (track.x + tick * (index + 0.5), lanes[event.task].centre[1]) for index, event in enumerate(events)
    ]
    ends = {event.task: (x, event.kind) for event, (x, _) in zip(events, places, strict=True)}
    for name, lane in lanes.items():
        x, how = ends.get(name, (0, ""))
        over = how in ENDED and name != STEPPER
        ui.fill(Box(lane.x, lane.centre[1] - 0.5, (x if over else lane.right) - lane.x, 1), theme.border)

    received = {
        event.link: place for event, place in zip(events, places, strict=True) if event.kind == "receive"
    }
    for event, (x, y) in zip(events, places, strict=True):
        color = colors.get(event.message, theme.muted)
        if event.kind == "send" and event.link in received:
            ui.circle((x, y), 2, color)
            ui.arrow((x, y), received[event.link], color, 1, 5)
        elif event.kind == "send":
            _draw_glyph(ui, "flight", x, y, color)
        elif event.kind == "block":
            _draw_glyph(ui, "block", x, y, theme.danger)
        elif event.kind in ("cancelled", "failed"):
            _draw_glyph(ui, "cross", x, y, theme.danger if event.kind == "failed" else theme.muted)

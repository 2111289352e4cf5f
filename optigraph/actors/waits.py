"""Who waits for whom, and at which line of source: read from the monitor and from the tasks' own frames."""

import linecache
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from optigraph.actors.channels import ANSWERS, REPLY, SERVER
from optigraph.actors.monitor import Monitor, TaskRecord

_ACTOR_FILES = {"graphics_server.py", "sequencer.py", "crew.py", "vertex_task.py"}


@dataclass(frozen=True)
class SourceLine:
    path: str
    number: int

    def with_context(self, lines: int) -> list[tuple[int, str]]:
        first = max(1, self.number - lines // 2)
        return [
            (number, linecache.getline(self.path, number).rstrip()) for number in range(first, first + lines)
        ]


def waiting_line(record: TaskRecord) -> SourceLine | None:
    """The innermost line of the actors' source at which the task is suspended."""
    frames = record.task.iter_await_frames() if record.task else ()
    lines = [SourceLine(frame.f_code.co_filename, number) for frame, number in frames]
    return next((line for line in reversed(lines) if Path(line.path).name in _ACTOR_FILES), None)


def waits_for(monitor: Monitor) -> dict[str, list[str]]:
    """For each blocked task, the tasks that must act before it can go on."""
    waits = {}
    for record in monitor.tasks.values():
        if record.activity == "joining":
            waits[record.name] = [worker.name for worker in monitor.workers(alive=True)]
        elif record.activity == "sending" and record.channel is not None:
            waits[record.name] = [record.channel.reader]
        elif record.activity == "receiving" and record.channel is not None and record.channel.name == REPLY:
            waits[record.name] = [SERVER]
    return waits


def deadlock_cycle(monitor: Monitor) -> list[str]:
    """Tasks that each wait for the next, the last being the first again; empty if there are none."""
    try:
        TopologicalSorter(waits_for(monitor)).prepare()
    except CycleError as error:
        return list(reversed(error.args[1]))
    return []


def blocked_senders(monitor: Monitor) -> list[TaskRecord]:
    """The vertex tasks that back-pressure holds: they have an answer, and the channel has no room."""
    blocked = (record for record in monitor.workers() if record.activity == "sending")
    return [record for record in blocked if record.channel is not None and record.channel.name == ANSWERS]


def describe(monitor: Monitor, record: TaskRecord) -> str:
    """What a task is doing, in words."""
    channel, message = record.channel.name if record.channel else "", type(record.message).__name__
    if record.activity == "held" and record.message is not None:
        return f"next: send {message}"
    if record.activity == "held" and record.name in monitor.ready():
        return "next: take an answer"
    if record.activity in ("held", "receiving") and channel == ANSWERS:
        missing = sum(worker.answer is None for worker in monitor.workers(alive=True))
        return f"barrier: {missing} to come"
    return {
        "receiving": "waiting for a reply" if channel == REPLY else f"waiting on {channel}",
        "sending": f"blocked: {channel} is full",
        "joining": "waiting for its tasks",
        "sleeping": "being slow",
    }.get(record.activity, record.activity)

"""A monitor's events as Chrome trace JSON, which Perfetto opens: a track per task, an arrow per message."""

import json
from collections.abc import Iterable
from typing import Any

from optigraph.actors.channels import EDITOR, SEQUENCER, SERVER, STEPPER
from optigraph.actors.monitor import ENDED, Event

_MARK = 0.2  # Microseconds: arrows attach to slices, so each send and receive is a thin one.


def chrome_trace(log: Iterable[Event]) -> bytes:
    events = list(log)
    tracks = {name: track for track, name in enumerate((EDITOR, SERVER, SEQUENCER, STEPPER), 1)}
    delivered = {e.link for e in events if e.kind == "send"} & {e.link for e in events if e.kind == "receive"}
    born: dict[str, dict[str, Any]] = {}
    entries: list[dict[str, Any]] = []
    now = 0.0
    for event in events:
        now = max(now + 2 * _MARK, (event.time - events[0].time) * 1e6)
        at = {"pid": 1, "tid": tracks.setdefault(event.task, len(tracks) + 1), "ts": round(now, 3)}
        if event.kind == "spawn":
            if event.task not in born:
                born[event.task] = at | {"ph": "X", "cat": "task", "name": event.task}
                entries.append(born[event.task])
        elif event.kind in ENDED:
            if life := born.pop(event.task, None):
                life.update(dur=round(now - life["ts"], 3), args={"ended": event.kind})
        else:
            details = {"channel": event.channel, "from" if event.kind == "receive" else "to": event.peer}
            name = f"{event.kind} {event.message}"
            entries.append(at | {"ph": "X", "cat": "channel", "name": name, "dur": _MARK, "args": details})
            if event.link in delivered:
                end = {"ph": "s"} if event.kind == "send" else {"ph": "f", "bp": "e"}
                entries.append(at | end | {"cat": "message", "name": event.message, "id": event.link})
    for life in born.values():
        life["dur"] = round(now + 2 * _MARK - life["ts"], 3)

    names: list[dict[str, Any]] = [
        {"ph": "M", "pid": 1, "name": "process_name", "args": {"name": "optigraph"}}
    ]
    for name, track in tracks.items():
        about = {"ph": "M", "pid": 1, "tid": track}
        names.append(about | {"name": "thread_name", "args": {"name": name}})
        names.append(about | {"name": "thread_sort_index", "args": {"sort_index": track}})
    return json.dumps({"traceEvents": names + entries, "displayTimeUnit": "ms"}).encode()

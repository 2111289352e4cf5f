"""Running and stepping, by a whole round, one vertex or one message."""

import random
from collections import deque
from dataclasses import replace
from typing import Any

from optigraph.actors.channels import STEPPER
from optigraph.actors.history import same_vertices
from optigraph.actors.messages import Arrange, Moved, Pause, Run, Seek, Step, Store
from optigraph.actors.monitor import Monitor
from optigraph.editor.state.link import Link
from optigraph.editor.state.view import View

STEP_SIZES = ("round", "vertex", "message")
SPEEDS = (0.5, 1, 2, 4, 8, 15, 30, 60, 120, float("inf"))  # Steps of the chosen size in a second.
_LONGEST_ROUND = 4.0


class Playback:
    def __init__(self, link: Link, view: View, monitor: Monitor | None) -> None:
        self._link, self._view = link, view
        self._always_monitored = monitor is not None
        self.monitor = monitor or Monitor(events=deque(maxlen=100_000))
        self.arrangement = Arrange()
        self.size = "round"
        self.speed: float = 30
        self.playing = False
        self.released = 0  # How many times the learner has let a task go on.
        self._next_tick = 0.0
        self._failures = 0
        self._chance = random.Random(0)

    @property
    def mid_step(self) -> bool:
        """A step is under way that is held at the gate."""
        return self.monitor.gate.closed and self._link.status.state != "paused"

    @property
    def pace(self) -> float:
        if self._view.animation == "off" or self.size != "round":
            return 0.0
        if self._view.animation == "vertex":
            return min(len(self._link.graph.ids) / self.speed, _LONGEST_ROUND)
        return 1 / self.speed

    @property
    def step_fits_graph(self) -> bool:
        """Whether the monitor's tasks are about the vertices that the graph now has."""
        subject = self.monitor.subject
        return subject is not None and same_vertices(subject, self._link.graph)

    def answers_so_far(self) -> list[Moved]:
        """What single vertices have answered in a step that is held."""
        records = self.monitor.workers() if self.mid_step and self.step_fits_graph else []
        return [record.answer for record in records if record.answer and record.vertex is not None]

    def forget_step(self) -> None:
        """The vertices have changed, so an experiment on one of them is over."""
        self.monitor.faults.failing = None
        if self.arrangement.slow is not None:
            self.arrange(slow=None)

    def toggle(self) -> None:
        if self.playing and self.size == "round":
            self.pause()
        elif self.playing:
            self.playing = False  # The step stays where it is, held at the gate.
        else:
            self.playing = True
            if self.size == "round":
                self.monitor.gate.open()
                self._send_arrangement()
                self._link.to_sequencer(Run())

    def pause(self) -> None:
        """Stop, and drop the step that is under way."""
        self.playing = False
        self.monitor.faults.deadlock = False
        self._link.to_sequencer(Pause())

    def forward(self) -> None:
        timeline = self._link.snapshot.timeline
        if self.playing:
            self.toggle()
        elif self.size != "round":
            self._advance(next(iter(self.monitor.ready()), None))  # The one that has waited longest.
            self.released += 1
        elif 0 <= timeline.place < timeline.last:
            self.seek(timeline.place + 1)
        else:
            self._send_arrangement()
            self._link.to_sequencer(Step())

    def back(self) -> None:
        place = self._link.snapshot.timeline.place
        if place > 0 and not self.mid_step:
            self.seek(place - 1)
        else:
            self.pause()

    def seek(self, place: int) -> None:
        self.pause()
        self._link.to_server(Seek(place))

    def release(self, task: str) -> None:
        """The learner picks the task that goes next."""
        if task in self.monitor.ready():
            self.monitor.gate.release(task)
            self.released += 1

    def set_size(self, size: str) -> None:
        if self.playing and self.size == "round":
            self.pause()
        if size != self.size:
            self.speed = {"round": 30, "vertex": 2, "message": 8}[size]
        self.size, self.playing = size, False
        if size == "round":
            self.monitor.gate.open()

    def change_speed(self, notches: int) -> None:
        self.speed = SPEEDS[min(max(SPEEDS.index(self.speed) + notches, 0), len(SPEEDS) - 1)]

    def provoke(self) -> None:
        """Begin a step for a fault to act on: all at once, or else in slow motion."""
        self._attach_monitor()
        if self.size == "round":
            self._link.to_sequencer(Step())
        else:
            self.playing = True

    def arrange(self, **changes: Any) -> None:
        self.arrangement = replace(self.arrangement, **changes)
        self._link.to_sequencer(self.arrangement)

    def calm(self) -> None:
        """End every experiment."""
        self.pause()
        self.set_size("round")
        self.monitor.faults.failing = None
        self.arrange(slow=None, capacity=Arrange().capacity, grouping="auto")
        self.monitor.forget_step()

    def tick(self, now: float) -> None:
        """Once a frame: keep the actors' arrangement current, and drive slow motion."""
        link, monitor = self._link, self.monitor
        self._send_arrangement()
        if link.failures != self._failures:
            self._failures, self.playing = link.failures, False
        # Free-running, slowness is part of the timetable: a real sleep would hold up everyone.
        monitor.faults.slow = None if link.graph.scene.schedule == "free-running" else self.arrangement.slow
        if (
            self.size == "vertex"
            and STEPPER in monitor.gate.held
            and isinstance(monitor.tasks[STEPPER].message, Store)
        ):
            monitor.gate.release(STEPPER)  # The last vertex has answered, so the step ends with it.
        if self.playing and self.size != "round" and now >= self._next_tick:
            self._next_tick = now + 1 / self.speed
            ready = monitor.ready()
            self._advance(self._chance.choice(ready) if ready else None)
        self._attach_monitor()

    def _advance(self, task: str | None) -> None:
        gate = self.monitor.gate
        if not self.mid_step:
            gate.close()
            self._attach_monitor()
            self._link.to_sequencer(Step())
        if self.size == "vertex":
            gate.pass_one_vertex()
        elif task is not None:
            gate.close()
            gate.release(task)

    def _send_arrangement(self) -> None:
        if self.arrangement.pace != self.pace:
            self.arrange(pace=self.pace)

    def _attach_monitor(self) -> None:
        """Only while somebody looks or meddles, so that it costs nothing otherwise."""
        faults = self.monitor.faults
        meddling = (
            self.monitor.gate.closed or faults.deadlock or (faults.slow, faults.failing) != (None, None)
        )
        needed = self._always_monitored or meddling or self._view.drawer in ("tasks", "sequence")
        if needed and self._link.wiring.monitor is None:
            self.arrange()  # The monitor sees where the actors wait only once they have heard something.
        if needed:
            self.monitor.notice_endings()
        self._link.wiring.monitor = self.monitor if needed else None

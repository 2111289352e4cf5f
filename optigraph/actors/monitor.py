"""A tap on every channel. It records what the real tasks do, for the task views and for traces.

The actors know nothing of it. Through it a learner can also hold tasks at a gate and inject faults.
"""

import inspect
import time
from collections import deque
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from itertools import count
from typing import Any, Literal

import trio

from optigraph.actors.channels import ANSWERS, EDITOR, REPLY, SEQUENCER, SERVER, STEPPER, Channel
from optigraph.actors.faults import Faults
from optigraph.actors.gate import Gate
from optigraph.actors.messages import Moved, Retrieve, RetrievePositions, Snapshot
from optigraph.graph.graph import Graph

Activity = Literal[
    "idle", "running", "held", "sending", "receiving", "sleeping", "joining", "done", "cancelled", "failed"
]
ENDED = ("done", "cancelled", "failed")


@dataclass(frozen=True, slots=True)
class Event:
    kind: str  # spawn, send, block, receive, or how a task ended.
    task: str
    time: float
    channel: str = ""
    message: str = ""
    peer: str = ""  # The task at the message's other end.
    link: int = 0  # The same on a message's send and its receive.


@dataclass(slots=True)
class TaskRecord:
    name: str
    vertex: int | None = None
    activity: Activity = "running"
    channel: Channel[Any] | None = None
    message: Any = None  # What it is about to send, or blocked sending.
    task: trio.lowlevel.Task | None = None
    answer: Moved | None = None


@dataclass(slots=True)
class Monitor:
    events: deque[Event] = field(default_factory=lambda: deque(maxlen=400_000))
    step_events: deque[Event] = field(default_factory=lambda: deque(maxlen=20_000))
    tasks: dict[str, TaskRecord] = field(default_factory=dict)
    gate: Gate = field(default_factory=Gate)
    faults: Faults = field(default_factory=Faults)
    subject: Graph | None = None  # The graph that the current step began with.
    changes: int = 0  # Grows with everything that happens.
    answers: Channel[Moved] | None = None
    # Sent and not yet received, by channel: each message with its send event.
    in_flight: dict[Channel[Any], list[tuple[Any, Event]]] = field(default_factory=dict)
    _links: "count[int]" = field(default_factory=lambda: count(1))

    def spawned(self, name: str, task: Callable[..., Awaitable[None]], args: Any) -> Callable[[], Any]:
        vertex = int(args[0].vertices[0]) if name.startswith("vertex ") else None
        record = self.tasks[name] = TaskRecord(name, vertex)
        self._log("spawn", name, peer=self._current().name)

        async def watched() -> None:
            record.task, ending = trio.lowlevel.current_task(), "failed"
            try:
                await task(*args)
                ending = "done"
            except trio.Cancelled:
                ending = "cancelled"
                raise
            finally:
                record.activity, record.task = ending, None  # type: ignore[assignment]
                self._log(ending, name)
                self.faults.notice_ending()

        return watched

    async def send(self, channel: Channel[Any], message: Any) -> None:
        me = self._current()
        me.channel, me.message = channel, message
        if isinstance(message, Retrieve) and me.name == STEPPER and not message.unsettled:
            self.forget_step()
        if isinstance(message, Moved) and me.vertex is not None and me.vertex == self.faults.slow:
            me.activity = "sleeping"
            await self.faults.delay()
        if me.name in (EDITOR, SEQUENCER):
            self.gate.release(SERVER)  # The user never waits for the learner's gate.
        elif channel.reader != EDITOR and not (me.name == SERVER and self._user_is_waiting(channel)):
            await self._hold(me)
        if isinstance(message, RetrievePositions):
            self.faults.maybe_fail(me.name, me.vertex)

        entry = self._sent(me.name, channel, message)
        try:
            await trio.lowlevel.checkpoint_if_cancelled()
            try:
                channel.sender.send_nowait(message)
            except trio.WouldBlock:
                me.activity = "sending"
                self._log("block", me.name, channel.name, entry.message, channel.reader)
                await channel.sender.send(message)
        except trio.Cancelled:
            self._take(channel, message)
            raise
        me.activity, me.answer = "running", message if isinstance(message, Moved) else me.answer
        await trio.lowlevel.cancel_shielded_checkpoint()

    async def receive(self, channel: Channel[Any]) -> Any:
        me = self._current()
        me.channel, me.message = channel, None
        self._forget_missed(channel)
        if channel.name == ANSWERS:
            self.answers = channel
            if self.faults.deadlock:
                me.activity = "joining"
                await self.faults.join_first(lambda: bool(self.workers(alive=True)))
            await self._hold(me)
        me.activity = "receiving"
        message = await channel.receiver.receive()
        me.activity = "running"

        if isinstance(message, Snapshot) and me.name == STEPPER:
            if self.workers():  # A settled run has been woken.
                self.forget_step(keep=1)
            self.subject = message.graph
        sent = self._take(channel, message)
        peer, link = (sent.task, sent.link) if sent else ("", 0)
        self._log("receive", me.name, channel.name, type(message).__name__, peer, link)
        if isinstance(message, Moved):
            self.gate.notice_answer()
        return message

    def published(self, channel: Channel[Any], message: Any) -> None:
        self.in_flight.pop(channel, None)
        self._sent(self._current().name, channel, message)

    def notice_endings(self) -> None:
        """A task that was spawned before the monitor was attached does not report that it has ended."""
        for record in self.tasks.values():
            if record.task is not None and inspect.getcoroutinestate(record.task.coro) == inspect.CORO_CLOSED:
                record.activity, record.task, self.changes = "done", None, self.changes + 1

    def workers(self, alive: bool = False) -> list[TaskRecord]:
        """The vertex or block tasks of the current step."""
        records = (record for record in self.tasks.values() if is_worker(record.name))
        return [record for record in records if not (alive and record.activity in ENDED)]

    def ready(self) -> list[str]:
        """The tasks at the gate that have something to do."""
        waiting = bool(self.in_flight.get(self.answers)) if self.answers else False
        return [name for name in self.gate.held if waiting or self.tasks[name].message is not None]

    async def _hold(self, me: TaskRecord) -> None:
        me.activity, self.changes = "held", self.changes + 1
        await self.gate.wait(me.name, is_worker(me.name))

    def _user_is_waiting(self, channel: Channel[Any]) -> bool:
        queue = self.in_flight.get(channel.wiring.requests, ())
        return any(event.task in (EDITOR, SEQUENCER) for _, event in queue)

    def forget_step(self, keep: int = 0) -> None:
        """Forget the last step's tasks and events, but for the `keep` latest."""
        recent = list(self.step_events)[-keep:] if keep else []
        self.step_events.clear()
        self.step_events.extend(recent)
        self.tasks = {name: record for name, record in self.tasks.items() if not is_worker(name)}
        # Replies to cancelled tasks, and the answers of a dropped step, will never be read.
        lasting = (item for item in self.in_flight.items() if item[0].name not in (ANSWERS, REPLY))
        replies = (item for item in self.in_flight.items() if item[0].reader in (EDITOR, STEPPER))
        self.in_flight = dict(lasting) | {channel: sent for channel, sent in replies if channel.name == REPLY}
        self.answers = None

    def _sent(self, sender: str, channel: Channel[Any], message: Any) -> Event:
        event = self._log(
            "send", sender, channel.name, type(message).__name__, channel.reader, next(self._links)
        )
        self.in_flight.setdefault(channel, []).append((message, event))
        return event

    def _forget_missed(self, channel: Channel[Any]) -> None:
        """Drop the messages that were received while the monitor was not attached."""
        if queue := self.in_flight.get(channel):
            numbers = channel.receiver.statistics()
            del queue[: max(0, len(queue) - numbers.current_buffer_used - numbers.tasks_waiting_send)]

    def _take(self, channel: Channel[Any], message: Any) -> Event | None:
        queue = self.in_flight.get(channel, [])
        place = next((place for place, (sent, _) in enumerate(queue) if sent is message), None)
        event = None if place is None else queue.pop(place)[1]
        if not queue:
            self.in_flight.pop(channel, None)
        return event

    def _current(self) -> TaskRecord:
        task = trio.lowlevel.current_task()
        name = task.name if task.name in (SERVER, SEQUENCER, STEPPER) or is_worker(task.name) else EDITOR
        record = self.tasks.get(name) or self.tasks.setdefault(name, TaskRecord(name))
        record.task = task
        return record

    def _log(
        self, kind: str, task: str, channel: str = "", message: str = "", peer: str = "", link: int = 0
    ) -> Event:
        event = Event(kind, task, time.perf_counter(), channel, message, peer, link)
        self.changes += 1
        self.events.append(event)
        self.step_events.append(event)
        return event


def is_worker(name: str) -> bool:
    return name.startswith(("vertex ", "block "))

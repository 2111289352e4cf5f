"""The bounded channels between the tasks. A monitor, while one is attached, sees all that passes."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import trio

from optigraph.actors.messages import Command, Request, Snapshot, Status

if TYPE_CHECKING:
    from optigraph.actors.monitor import Monitor

Message = TypeVar("Message")

EDITOR, SERVER, SEQUENCER = "editor", "graphics server", "sequencer"
STEPPER = "sequencer: steps"  # The sequencer's child, so that the sequencer itself can always hear Pause.
ANSWERS, REPLY = "answers", "reply"


class Channel(Generic[Message]):
    """Both ends of a trio memory channel, with a name and the name of the one task that reads it."""

    __slots__ = ("name", "reader", "receiver", "sender", "wiring")

    def __init__(self, wiring: "Wiring", name: str, reader: str, capacity: int) -> None:
        self.wiring, self.name, self.reader = wiring, name, reader
        ends: tuple[trio.MemorySendChannel[Message], trio.MemoryReceiveChannel[Message]]
        ends = trio.open_memory_channel(capacity)
        self.sender, self.receiver = ends

    def send(self, message: Message) -> Awaitable[None]:
        monitor = self.wiring.monitor
        return self.sender.send(message) if monitor is None else monitor.send(self, message)

    def receive(self) -> Awaitable[Message]:
        monitor = self.wiring.monitor
        return self.receiver.receive() if monitor is None else monitor.receive(self)

    def publish(self, message: Message) -> None:
        """Send without ever waiting: an older message that nobody has read makes way."""
        with suppress(trio.WouldBlock):
            self.receiver.receive_nowait()
        if self.wiring.monitor is not None:
            self.wiring.monitor.published(self, message)
        self.sender.send_nowait(message)


class Reply(Channel[Message]):
    """A channel for one answer. It has room for it, so the server never waits, even for a cancelled task."""

    __slots__ = ()

    async def send(self, message: Message) -> None:
        if self.wiring.monitor is None:
            self.sender.send_nowait(message)
        else:
            await super().send(message)


class Wiring:
    """The lasting channels of one group of actors."""

    def __init__(self, monitor: "Monitor | None" = None) -> None:
        self.monitor = monitor
        self.requests: Channel[Request] = Channel(self, "requests", SERVER, 8)
        self.commands: Channel[Command] = Channel(self, "commands", SEQUENCER, 8)
        self.display: Channel[Snapshot] = Channel(self, "display", EDITOR, 1)
        self.status: Channel[Status] = Channel(self, "status", EDITOR, 1)

    def reply_to(self, reader: str) -> Channel[Any]:
        return Reply(self, REPLY, reader, 1)

    def spawn(
        self, nursery: trio.Nursery, name: str, task: Callable[..., Awaitable[None]], *args: Any
    ) -> None:
        if self.monitor is None:
            nursery.start_soon(task, *args, name=name)
        else:
            nursery.start_soon(self.monitor.spawned(name, task, args), name=name)

"""The editor's ends of the channels: messages out, the newest snapshot and status in."""

import time
from collections import deque
from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any

from optigraph.actors.channels import EDITOR, Channel, Wiring
from optigraph.actors.engine import latest
from optigraph.actors.messages import Command, Edit, Recall, Request, Snapshot, Status
from optigraph.editor.state.notices import Notices
from optigraph.errors import OptigraphError
from optigraph.graph.graph import Graph


class Link:
    def __init__(self, wiring: Wiring, snapshot: Snapshot, notices: Notices) -> None:
        self.wiring, self.snapshot, self._notices = wiring, snapshot, notices
        self.status = Status()
        self.failures = 0
        self._status_time = 0.0
        self._outbox: deque[tuple[Channel[Any], Request | Command]] = deque()

    @property
    def graph(self) -> Graph:
        return self.snapshot.graph

    @property
    def waited(self) -> float:
        """Seconds since the status last changed."""
        return time.monotonic() - self._status_time

    def to_server(self, request: Request) -> None:
        self._outbox.append((self.wiring.requests, request))

    def to_sequencer(self, command: Command) -> None:
        self._outbox.append((self.wiring.commands, command))

    def edit(
        self,
        change: Callable[[Graph], Graph],
        gesture: Hashable | None = None,
        held: tuple[int, ...] | None = None,
    ) -> None:
        def explained(graph: Graph) -> Graph:
            try:
                return change(graph)
            except OptigraphError as refusal:
                self._notices.warn(refusal)
                raise

        self.to_server(Edit(explained, gesture, held, made_for=self.graph))

    async def exchange(self) -> bool:
        """Send what is waiting, take what has come, and say whether anything has changed."""
        before = self.snapshot, self.status
        if _has_message(self.wiring.status):
            self._take(await self.wiring.status.receive())
        if _has_message(self.wiring.display):
            self.snapshot = await self.wiring.display.receive()
        # Last, so that what a job posts meanwhile is sent too.
        while self._outbox:
            channel, message = self._outbox.popleft()
            await channel.send(message)
            # Two actors have no common order, and the next input must act on the result of this one.
            self.snapshot = await latest(self.wiring)
            if _has_message(self.wiring.status):
                self._take(self.wiring.status.receiver.receive_nowait())
        return self.snapshot is not before[0] or self.status is not before[1]

    async def recall(self, count: int) -> tuple[Graph, ...]:
        reply: Channel[tuple[Graph, ...]] = self.wiring.reply_to(EDITOR)
        await self.wiring.requests.send(Recall(count, reply))
        return await reply.receive()

    def _take(self, status: Status) -> None:
        self.status, self._status_time = replace(status, failure=None), time.monotonic()
        if (failure := status.failure) is not None:
            self.failures += 1
            cause = (
                str(failure)
                if isinstance(failure, OptigraphError)
                else f"{type(failure).__name__}: {failure}"
            )
            self._notices.warn(f"The step was dropped: {cause}")


def _has_message(channel: Channel[Any]) -> bool:
    return channel.receiver.statistics().current_buffer_used > 0

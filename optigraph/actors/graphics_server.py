"""The graphics server alone owns the graph and its history. It stores, retrieves and displays."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from optigraph.actors.channels import Channel, Wiring
from optigraph.actors.history import History, same_vertices
from optigraph.actors.messages import (
    Edit,
    Load,
    Offer,
    Positions,
    Recall,
    Redo,
    Reset,
    Retrieve,
    RetrievePositions,
    Seek,
    Snapshot,
    Store,
    Undo,
)
from optigraph.errors import OptigraphError
from optigraph.graph.arrays import Indices, frozen
from optigraph.graph.graph import Graph


class GraphicsServer:
    def __init__(self, wiring: Wiring, history: History) -> None:
        self.wiring = wiring
        self.history = history
        self.revision = 0
        self.last_upset = 0  # The latest revision that was more than a drag.
        self.held: tuple[int, ...] = ()
        self.offered: Positions  # Set by the Offer that opens each step.
        self.sleeper: Channel[Snapshot] | None = None  # A settled run, waiting for an edit.
        self.display()

    async def serve(self) -> None:
        while True:
            match await self.wiring.requests.receive():
                case RetrievePositions(reply):
                    await reply.send(self.offered)
                case Offer(positions):
                    self.offered = positions
                case Store(base, graph, order, run):
                    self.store(base, graph, order, run)
                case Retrieve(reply, unsettled=True) if self.settled:
                    self.sleeper = reply
                case Retrieve(reply):
                    await reply.send(self.snapshot)
                case Recall(count, reply):
                    await reply.send(self.history.recent(count))
                case Edit() as edit:
                    self.apply(edit)
                    await self.user_acted(edit.held)
                case Load(graph):
                    self.history = History(graph, self.history.budget)
                    await self.user_acted()
                case Undo():
                    self.history.undo()
                    await self.user_acted()
                case Redo():
                    self.history.redo()
                    await self.user_acted()
                case Seek(place):
                    self.history.seek(place)
                    await self.user_acted()
                case Reset():
                    self.history.reset()
                    await self.user_acted()

    def apply(self, edit: Edit) -> None:
        """A run that replays the past may have changed the graph under the edit, which is then dropped."""
        graph = self.history.graph
        if edit.made_for is None or same_vertices(edit.made_for, graph):
            with suppress(OptigraphError):
                self.history.add_edit(edit.change(graph), edit.gesture)

    def store(self, base: Snapshot, stepped: Graph, order: Indices, run: int) -> None:
        """The user wins: a step that an edit overtook is dropped, or moves only what a drag left alone."""
        if base.revision < self.last_upset:
            return
        now = self.history.graph
        if now is not base.graph or (self.snapshot.pinned != base.pinned).any():
            stay = self.snapshot.pinned | (now.positions != base.graph.positions).any(axis=1)
            stepped = now.replace(
                positions=np.where(stay[:, None], now.positions, stepped.positions),
                scene=replace(now.scene, progress=stepped.scene.progress.woken()),
            )
        self.history.add_step(stepped, run)
        self.display(order)

    async def user_acted(self, held: tuple[int, ...] | None = None) -> None:
        self.revision += 1
        self.held = held or ()
        if held is None:
            self.last_upset = self.revision
        self.display()
        if self.sleeper is not None and not self.settled:
            sleeper, self.sleeper = self.sleeper, None
            await sleeper.send(self.snapshot)

    def display(self, order: Indices | None = None) -> None:
        graph = self.history.graph
        pinned = graph.fixed.copy()
        pinned[[vertex for vertex in self.held if vertex < len(pinned)]] = True  # A replay may remove one.
        self.snapshot = Snapshot(graph, self.revision, frozen(pinned), self.history.timeline, order)
        self.wiring.display.publish(self.snapshot)

    @property
    def settled(self) -> bool:
        return self.history.graph.scene.progress.settled

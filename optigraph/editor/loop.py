"""The editor's task. Input becomes messages, snapshots become pictures, and in between it sleeps."""

import time

import pygame
import trio

from optigraph.actors.history import same_vertices
from optigraph.actors.messages import Snapshot
from optigraph.editor.canvas.overlays import TRAIL_STEPS
from optigraph.editor.canvas.panel import CanvasPanel
from optigraph.editor.input import Input
from optigraph.editor.panels.energy_plots import PLOTTED_STEPS
from optigraph.editor.screen import draw_window
from optigraph.editor.state.derived import Identity
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.viewport import GLIDE
from optigraph.editor.window import Window
from optigraph.graph.graph import Graph

_FRAME = 1 / 60
_IDLE_FRAME, _IDLE_AFTER = 1 / 25, 2.0
_LEAST_SHARE_FOR_ACTORS = 0.25  # Of a frame's drawing time, however slow the frame was.
_AIMED = (pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP, pygame.MOUSEWHEEL, pygame.KEYDOWN, pygame.TEXTINPUT)


class Loop:
    def __init__(self, desk: Desk, window: Window) -> None:
        self.desk, self.window = desk, window
        self.input, self.canvas = Input(desk), CanvasPanel(desk)
        self.stale = True  # The picture, and with it the controls' regions, is out of date.
        self._seen = desk.link.snapshot
        self._recalled: object = None
        self._signs: object = None

    async def run(self) -> None:
        desk = self.desk
        due = last_change = trio.current_time()
        while not desk.closing or any(job.vital for job in desk.jobs.running):
            began = trio.current_time()
            if await self.frame(pygame.event.get()):
                last_change = began
            now = trio.current_time()
            pause = _FRAME if now - last_change < _IDLE_AFTER else _IDLE_FRAME
            due = max(due + pause, now + _LEAST_SHARE_FOR_ACTORS * (now - began))
            await trio.sleep_until(due)

    async def frame(self, events: list[pygame.Event]) -> bool:
        """Handle the events and, if anything has changed, show it. Says whether it did."""
        desk = self.desk
        await self._catch_up()  # A job may have changed the graph that these events are about to act on.
        for event, following in zip(events, [*events[1:], None], strict=False):
            if event.type == pygame.MOUSEMOTION and self._superseded(following):
                continue
            if self.stale and event.type in _AIMED:
                self._draw()  # A click is aimed at what the last event did, even within one frame.
            self.input.handle(event)
            await self._catch_up()
            self.stale |= event.type != pygame.MOUSEMOTION

        now = time.monotonic()
        desk.playback.tick(now)
        await self._catch_up()
        self.stale |= desk.viewport.moving or desk.notices.expire()
        desk.viewport.tick(now)
        self._follow_lesson()
        await self._recall()
        monitor = desk.link.wiring.monitor
        signs = (
            desk.jobs.finished,
            len(desk.jobs.running),
            desk.playback.playing,
            desk.ui.tooltip_due(now),
            monitor and monitor.changes,
        )
        if not (events or self.stale or desk.ui.animating or signs != self._signs):
            return False
        self._signs = signs
        self._draw()
        self.window.show(f"{desk.title} - Optigraph")
        return True

    def _superseded(self, following: pygame.Event | None) -> bool:
        """Only a stroke that may become a loop needs every point of its path."""
        return following is not None and following.type == pygame.MOUSEMOTION and not self.canvas.tracing

    def _draw(self) -> None:
        self.input.pixels_per_point = self.window.pixels_per_point
        for _ in range(3):
            draw_window(self.desk, self.canvas, self.window.surface, self.window.density, time.monotonic())
            if not self.desk.ui.unsettled or len(self.desk.graph.edges) > 2000:
                break
        self.stale = self.desk.ui.unsettled

    async def _catch_up(self) -> None:
        """Exchange messages with the actors, and bring all that refers to the graph in line with it."""
        desk = self.desk
        self.stale |= await desk.link.exchange()
        if desk.ui.grabbed is None:
            self.canvas.abandon_gesture()
        before, self._seen = self._seen, desk.link.snapshot
        snapshot = self._seen
        reshaped = not same_vertices(before.graph, snapshot.graph)
        if reshaped:
            self.canvas.abandon_gesture()
            desk.pointed_at = None
            if not desk.dialogs:
                desk.ui.typing = desk.ui.popup = None
            desk.playback.forget_step()
        if snapshot.timeline.branches > before.timeline.branches:
            desk.notices.say("The history branches here. Undo brings your later edits back to the timeline.")
        desk.selection.follow(snapshot.graph)
        desk.analysis.follow(snapshot.graph)
        # A replay may pass an edit, which changes the vertices under the same revision.
        self._move_to(snapshot, before.graph, stepped=snapshot.revision == before.revision and not reshaped)

    def _move_to(self, snapshot: Snapshot, before: Graph, stepped: bool) -> None:
        """Have the picture follow the snapshot, as the Animation setting asks."""
        desk, graph = self.desk, snapshot.graph
        animation, playing = desk.view.animation, desk.playback.playing
        if animation == "off" and stepped and playing and not graph.scene.progress.settled:
            return
        by_hand = desk.ui.grabbed is not None and (self.canvas.gesture or not stepped)
        if animation == "off" or by_hand:
            seconds = 0.0
        elif stepped and (playing or animation == "vertex"):
            seconds = desk.playback.pace
        else:
            seconds = GLIDE
        moved = desk.viewport.show(snapshot, time.monotonic(), seconds, one_by_one=animation == "vertex")
        if moved and self.canvas.gesture is None and graph.ids is before.ids:
            desk.viewport.keep_in_view(graph.positions)

    async def _recall(self) -> None:
        desk = self.desk
        count = PLOTTED_STEPS if desk.view.drawer == "energy" else TRAIL_STEPS if desk.view.trails else 0
        if self._recalled != (wanted := (count, Identity(desk.graph) if count else None)):
            self._recalled = wanted
            desk.analysis.recent = await desk.link.recall(count) if count else ()

    def _follow_lesson(self) -> None:
        desk, lesson = self.desk, self.desk.lesson
        if lesson is None:
            return
        self.stale |= lesson.notice()
        if lesson.finished:
            desk.preferences.note_finished(lesson.lesson.title)

"""Works the editor as a user does: by real pygame events, aimed at what is drawn."""

from contextlib import asynccontextmanager

import pygame
import trio

from optigraph.editor.loop import Loop
from optigraph.editor.session import Session, open_desk
from optigraph.editor.state import derived, opened
from optigraph.editor.state.document import Document
from optigraph.editor.state.recovery import Recovery
from optigraph.editor.window import Window

MODS = {"ctrl": pygame.KMOD_LCTRL, "shift": pygame.KMOD_LSHIFT, "alt": pygame.KMOD_LALT}
PATIENCE = 90  # Seconds. Long enough to compile on a busy machine; only a hang reaches it.


@asynccontextmanager
async def editor(source=None, size=(1024, 640), scale=1.0, **session):
    """`source` is a Graph, a file, a scene's name, or None for an empty canvas."""

    def first():
        if source is None:
            return opened.blank()
        if hasattr(source, "ids"):
            return opened.from_graph(source, "Test")
        return opened.from_argument(str(source), {})

    window = Window(size, scale)
    window.native.size = round(size[0] * scale), round(size[1] * scale)
    pygame.event.clear()
    try:
        async with open_desk(Session(first, **session)) as desk:
            user = User(Loop(desk, window))
            await user.rest()
            yield user
    finally:
        window.close()


def leave_recovery(graph, title="Crashed"):
    """As a window does that is killed with unsaved work."""
    (crashed := Recovery()).write(graph, Document(title, saved=None))
    crashed.close(keep_file=True)


class User:
    def __init__(self, loop):
        self.loop, self.desk, self.ui = loop, loop.desk, loop.desk.ui
        self.events = 0

    @property
    def graph(self):
        return self.desk.graph

    @property
    def surface(self):
        return self.loop.window.surface

    @property
    def notices(self):
        return " ".join(notice.text for notice in self.desk.notices.shown)

    async def frame(self):
        events = pygame.event.get()
        self.events += len(events)
        drawn = await self.loop.frame(events)
        await trio.sleep(0.001)
        return drawn

    async def until(self, holds):
        with trio.fail_after(PATIENCE):
            await self.frame()
            while not holds():
                await trio.sleep(0.01)
                await self.frame()
        await self.frame()

    async def rest(self):
        """Wait until no job is at work and nothing glides."""
        jobs, viewport = self.desk.jobs, self.desk.viewport

        def deriving():
            return any(task.name == derived.TASK_NAME for task in jobs.nursery.child_tasks)

        await self.until(lambda: not (jobs.running or deriving() or viewport.moving))

    async def send(self, kind, **details):
        pygame.event.post(pygame.Event(kind, **details))
        await self.frame()

    def where(self, target):
        """The pixel of a control's name, a vertex's index or a point in interface units."""
        if isinstance(target, str):
            region = self.ui.find(target)
            assert region is not None, f"no {target!r} among {[region.name for region in self.ui.regions]}"
            assert region.visible.h > 0, f"{target!r} is scrolled out of view"
            target = region.visible.centre
        elif isinstance(target, int):
            target = self.desk.viewport.on_screen(self.desk.viewport.shown[[target]])[0]
        return round(target[0] * self.ui.scale), round(target[1] * self.ui.scale)

    async def hover(self, target):
        await self.send(pygame.MOUSEMOTION, pos=self.where(target), rel=(0, 0), buttons=(0, 0, 0))

    async def press(self, target, button=1, clicks=1):
        await self.send(pygame.MOUSEBUTTONDOWN, pos=self.where(target), button=button, clicks=clicks)

    async def release(self, target, button=1):
        await self.send(pygame.MOUSEBUTTONUP, pos=self.where(target), button=button)

    async def click(self, target, button=1, times=1):
        pos = self.where(target)
        for clicks in range(1, times + 1):
            pygame.event.post(pygame.Event(pygame.MOUSEBUTTONDOWN, pos=pos, button=button, clicks=clicks))
            await self.send(pygame.MOUSEBUTTONUP, pos=pos, button=button)

    async def drag(self, start, *path, button=1, shift=False):
        if shift:
            await self.send(pygame.KEYDOWN, key=pygame.K_LSHIFT, mod=MODS["shift"])
        await self.press(start, button)
        for point in path:
            await self.hover(point)
        await self.release(path[-1], button)
        if shift:
            await self.send(pygame.KEYUP, key=pygame.K_LSHIFT, mod=0)

    async def slide(self, name, share):
        box = self.ui.find(name).box
        await self.drag(name, (box.x + 8 + share * (box.w - 16), box.centre[1]))

    async def keys(self, *chords):
        for chord in chords:
            *mods, name = chord.split("+")
            code = pygame.key.key_code(name)
            pygame.event.post(pygame.Event(pygame.KEYDOWN, key=code, mod=sum(MODS[mod] for mod in mods)))
            await self.send(pygame.KEYUP, key=code, mod=0)

    async def type(self, text):
        await self.send(pygame.TEXTINPUT, text=text)

    async def fill(self, field, text):
        if self.ui.typing is None or self.ui.typing.name != field:
            await self.click(field)
        await self.keys("ctrl+a")
        await self.type(text)
        await self.keys("return")

    async def command(self, words):
        await self.keys("ctrl+k")
        await self.type(words)
        await self.keys("return")

    async def step(self):
        before = self.graph
        await self.keys("right")
        await self.until(lambda: self.graph is not before and self.desk.link.status.state == "paused")

    async def run_until_settled(self):
        await self.slide("run-speed", 1)
        if not self.desk.playback.playing:
            await self.click("run")
        await self.until(lambda: self.graph.scene.progress.settled)
        await self.rest()

"""A seeded random user. For a long run: python -m tests.editor.monkey EVENTS [SEED]"""

import os
import random
import sys
import tempfile
import time

import numpy as np
import pygame
import trio

from optigraph.editor.commands.table import BY_KEY
from optigraph.editor.dialogs.file_chooser import FileChooser
from optigraph.graph.edits import subgraph
from optigraph.graph.generators import generate
from tests.editor.driver import editor, leave_recovery

TEXTS = [
    "",
    "0",
    "3",
    "12",
    "-1",
    "1e400",
    "nan",
    "0,5",
    "1 1",
    "1, 2, 3",
    "tomato",
    "<b>&",
    "東京\u200b",
    "\n",
    "'",
    "²",
]
CHORDS = [chord.lower().replace("esc", "escape").replace("enter", "return") for chord in BY_KEY]
CHORDS += ["tab", "shift+tab", "return", "escape", "escape", "backspace", "end", "page up", "page down"]
# These would leave the scratch folder.
OUT_OF_BOUNDS = ("parent folder", "home folder")


async def act(user, chance):
    def anywhere():
        return chance.uniform(-5, user.ui.window.w + 5), chance.uniform(-5, user.ui.window.h + 5)

    def somewhere():
        controls = [region for region in user.ui.regions if user.ui.find(region.name) is region]
        box = chance.choice(controls).visible
        point = box.x + chance.random() * box.w, box.y + chance.random() * box.h
        vertex = chance.randrange(len(user.graph.ids)) if user.graph.ids else anywhere()
        target = chance.choices([point, vertex, anywhere()], [6, 2, 1])[0]
        at = np.divide(user.where(target), user.ui.scale)
        barred = any(
            (region := user.ui.find(name)) and region.box.inset(-2).contains(at) for name in OUT_OF_BOUNDS
        )
        return (0, 0) if barred else tuple(at)

    if user.ui.focused in OUT_OF_BOUNDS:
        user.ui.focused = None
    kinds = {
        "click": 40,
        "key": 25,
        "drag": 10,
        "type": 8,
        "hover": 5,
        "wheel": 4,
        "press": 2,
        "release": 3,
        "resize": 1,
    }
    match chance.choices(list(kinds), list(kinds.values()))[0]:
        case "click":
            await user.click(
                somewhere(), chance.choices([1, 2, 3], [20, 1, 2])[0], chance.choice([1, 1, 1, 2])
            )
        case "key":
            await user.keys(chance.choice(CHORDS))
        case "drag":
            await user.drag(somewhere(), anywhere(), somewhere(), shift=chance.random() < 0.4)
        case "type":
            choosing = user.desk.dialogs and isinstance(user.desk.dialogs[-1], FileChooser)
            await user.type(chance.choice(["a", "b.gml", "c.csv"] if choosing else TEXTS))
            if chance.random() < 0.7:
                await user.keys("return")
        case "hover":
            await user.hover(somewhere())
        case "wheel":
            await user.send(pygame.MOUSEWHEEL, x=0, y=chance.randint(-9, 9))
        case "press":
            await user.press(somewhere())
        case "release":
            await user.release(somewhere())
        case "resize":
            user.loop.window.native.size = chance.randint(1024, 1500), chance.randint(640, 900)
            await user.send(pygame.WINDOWSIZECHANGED)


async def rampage(count, seed, report=lambda events: None):
    """Returns the names of the controls and dialogs that came into view. Call it in a scratch folder."""
    chance, seen = random.Random(seed), set()
    for _ in range(3):  # So that the offer of recovered work is there to click on.
        leave_recovery(generate("cycle"))
    async with editor("lopsided-tree") as user:
        while user.events < count:
            await act(user, chance)
            seen.update(region.name for region in user.ui.regions)
            seen.update(f"dialog:{type(dialog).__name__}" for dialog in user.desk.dialogs)
            if len(user.graph.ids) + len(user.graph.edges) > 1500:
                user.desk.link.edit(lambda graph: subgraph(graph, range(12)))
                await user.frame()
            for job in user.desk.jobs.running:
                if chance.random() < 0.02:
                    job.scope.cancel()
            assert np.isfinite(user.graph.positions).all()
            report(user.events)
    return seen


def progress(every=2000):
    started, told = time.monotonic(), 0

    def report(events):
        nonlocal told
        if events >= told + every:
            told += every
            print(f"{told:,} events in {time.monotonic() - started:.0f} s", file=sys.stderr, flush=True)

    return report


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ.update(SDL_VIDEODRIVER="dummy", OPTIGRAPH_HOME=f"{folder}/.home")
        controls = trio.run(rampage, int(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0, progress())
        print(f"{int(sys.argv[1]):,} random events on {len(controls):,} controls raised no exception")
        print(*sorted(name for name in controls if name.startswith("dialog:")))

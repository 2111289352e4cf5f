"""Screenshots of every panel, dialog and lesson, to look at.

python -m tests.editor.tour FOLDER WIDTH HEIGHT THEME [SCALE] [projector]
"""

import os
import sys
import tempfile
from functools import partial
from itertools import count
from pathlib import Path

import pygame
import trio

from optigraph.algorithms.catalogue import algorithm_names
from optigraph.editor.widgets.ui import TOOLTIP_DELAY
from optigraph.formats.scenes import LESSONS_FOLDER
from tests.editor.driver import editor, leave_recovery
from tests.editor.test_lessons import DEEDS, play

DIALOGS = ("scenes", "open", "save as", "export", "generate", "run an action", "help")
REPORTING_ACTION = "measure"
RACES = ("cost-chosen", "compare algorithms", "compare schedules")


async def panels(user, shoot):
    await shoot("first-start")
    await user.click(2)
    await user.keys("a", "g", "e", "ctrl+2")
    for _ in range(4):
        await user.step()
    await shoot("forces")
    await user.keys("a", "g", "t")
    await user.step()
    await shoot("tasks")
    await user.keys("shift+t", "ctrl+4")
    await shoot("sequence-style")
    await user.keys("l", "ctrl+5", "x", "s")
    await shoot("lessons-quality")
    await user.keys("l", "x", "s", "ctrl+1", "n")
    for menu in ("menu:file", "menu:edit", "menu:view", "menu:start", "step-size", "algorithm", "palette"):
        await user.click(menu)
        await shoot(menu.replace(":", "-"))
        await user.keys("escape")
    await user.click(2, button=3)
    await shoot("context-menu")
    await user.keys("escape", "f2")
    await shoot("rename")
    await user.keys("escape")
    await user.hover("untangle")
    await trio.sleep(TOOLTIP_DELAY)
    await shoot("tooltip")
    await user.hover((0, 0))


async def styles(user, shoot):
    await user.keys("ctrl+4", "ctrl+a")
    await user.command("edges between")
    await shoot("style-edges")
    await user.click(0)
    await user.keys("z")
    await user.fill("color", "plaid")
    await shoot("style-3d-error")
    await user.keys("ctrl+z", "escape", "ctrl+1")
    user.desk.notices.shown.clear()


async def algorithms(user, shoot):
    for name in algorithm_names()[1:]:
        await user.command(f"algorithm: {name}")
        await shoot(f"algorithm-{name}")
    await user.command("algorithm: springs")


async def questions(user, shoot):
    await user.keys("ctrl+n")
    await shoot("unsaved")
    await user.keys("escape", "ctrl+shift+s")
    await user.fill("file name", "tree.mtx")
    await shoot("lossy-format")
    await user.click("Save anyway")
    await user.rest()
    await user.keys("ctrl+shift+s")
    await user.fill("file name", "tree.mtx")
    await shoot("replace")
    await user.keys("escape")
    await user.fill("file name", "tree.json")
    await user.rest()
    Path("tree.json").write_text("")
    await user.keys("ctrl+s")
    await shoot("changed-on-disk")
    await user.keys("escape", "ctrl+e")
    await user.click("format:png")
    await shoot("export-png")
    await user.keys("escape", "ctrl+r")
    await user.click(f"item:{REPORTING_ACTION}")
    await user.keys("return")
    await shoot("action-report")
    await user.keys("escape")
    user.desk.notices.shown.clear()


async def mishaps(user, shoot):
    """On an empty canvas, with the recovery file of another window waiting."""
    await shoot("empty-with-recovery")
    await user.click("discard")
    await shoot("discard-recovery")
    await user.click("Discard")
    await user.send(pygame.DROPFILE, file="tree.json")
    await shoot("bad-file")
    job = user.desk.jobs.start_async("Opening a big file", trio.sleep_forever, print, exclusive=True)
    await trio.sleep(0.5)
    await user.frame()
    await shoot("progress", at_rest=False)
    job.scope.cancel()


async def dialogs(user, shoot):
    for name in (*DIALOGS, *RACES):
        await user.command(name)
        if name in RACES:
            await user.until(lambda: user.desk.dialogs[-1].race.over)
        await shoot(name.replace(" ", "-"))
        await user.keys("escape")


PARTS = (panels, dialogs, styles, algorithms, questions)


async def tour(folder, size, theme, scale, projector):
    numbers = count()

    async def shoot(name, at_rest=True):
        if at_rest:
            await user.rest()
        pygame.image.save(user.surface, folder / f"{next(numbers):03}-{name}.png")

    async with editor("lopsided-tree", size, scale, theme=theme) as user:
        await user.keys(*"p" * projector)
        for part in PARTS:
            await part(user, shoot)
    leave_recovery(user.graph, user.desk.document.title)
    async with editor(None, size, scale, theme=theme) as user:
        await user.keys(*"p" * projector)
        await mishaps(user, shoot)
    for name in DEEDS:
        async with editor(LESSONS_FOLDER / f"{name}.json", size, scale, theme=theme) as user:
            await user.keys(*"p" * projector)
            await play(user, name, look=partial(shoot, f"lesson-{name}"))


if __name__ == "__main__":
    target, width, height, theme, *more = sys.argv[1:]
    folder = Path(target).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        os.environ.update(SDL_VIDEODRIVER="dummy", OPTIGRAPH_HOME=f"{scratch}/.home")
        scale = float(more[0]) if more else 1
        trio.run(tour, folder, (int(width), int(height)), theme, scale, len(more) > 1)

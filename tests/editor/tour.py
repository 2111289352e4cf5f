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

from optigraph.formats.scenes import LESSONS_FOLDER
from tests.editor.driver import editor
from tests.editor.test_lessons import DEEDS, play

DIALOGS = ("scenes", "open", "save as", "export", "generate", "run an action", "help", "new graph")
RACES = ("cost-chosen", "compare algorithms", "compare schedules")


async def panels(user, shoot):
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
    for menu in ("menu:file", "menu:view", "algorithm", "palette"):
        await user.click(menu)
        await shoot(menu.replace(":", "-"))
        await user.keys("escape")


async def dialogs(user, shoot):
    for name in (*DIALOGS, *RACES):
        await user.command(name)
        if name in RACES:
            await user.until(lambda: user.desk.dialogs[-1].race.over)
        await shoot(name.replace(" ", "-"))
        await user.keys("escape")


async def tour(folder, size, theme, scale, projector):
    numbers = count()

    async def shoot(name):
        await user.rest()
        pygame.image.save(user.surface, folder / f"{next(numbers):03}-{name}.png")

    async with editor("lopsided-tree", size, scale, theme=theme) as user:
        await user.keys(*"p" * projector)
        await panels(user, shoot)
        await dialogs(user, shoot)
    for name in DEEDS:
        async with editor(LESSONS_FOLDER / f"{name}.json", size, scale, theme=theme) as user:
            await user.keys(*"p" * projector)
            await play(user, name, look=partial(shoot, f"lesson-{name}"))


if __name__ == "__main__":
    target, width, height, theme, *more = sys.argv[1:]
    Path(target).mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(SDL_VIDEODRIVER="dummy", OPTIGRAPH_HOME=home)
        trio.run(
            tour, Path(target), (int(width), int(height)), theme, float(more[0]) if more else 1, len(more) > 1
        )

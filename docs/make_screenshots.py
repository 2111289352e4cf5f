"""Make the manual's screenshots from the running editor, and the README's animation.

From the top of the checkout, with a display: python -m docs.make_screenshots
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pygame
import trio
from PIL import Image

from optigraph.drawing.canvas import warm_up
from optigraph.formats.scenes import LESSONS_FOLDER
from tests.editor.driver import User, editor

IMAGES = Path(__file__).parent / "images"
SIZE = (1200, 720)


async def shoot(user: User, name: str) -> None:
    await user.hover((-1, -1))
    await user.rest()
    await user.until(lambda: not user.ui.animating)
    picture = Image.frombytes("RGB", user.surface.size, pygame.image.tobytes(user.surface, "RGB"))
    picture.save(IMAGES / f"{name}.png", optimize=True)


async def main() -> None:
    warm_up()
    async with editor("lopsided-tree", SIZE) as user:
        await user.click(2)
        await user.keys("a", "t", "ctrl+2")
        await user.step()
        await user.step()
        await user.command("step by: message")
        while len(user.desk.playback.monitor.workers(alive=True)) != 10:
            await user.keys("right")
        await user.click(9)
        await shoot(user, "editor")
    async with editor(LESSONS_FOLDER / "04-orthogonal-springs.json", SIZE) as user:
        for target in (1, "continue", "choice:3", "continue", "attraction:orthogonal"):
            await user.rest()
            await user.click(target)
        await shoot(user, "lesson")
    async with editor("lopsided-tree", SIZE, theme="dark") as user:
        await user.keys("t")
        await user.click("deadlock")
        await user.until(lambda: user.ui.find("recover"))
        await shoot(user, "deadlock")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["OPTIGRAPH_HOME"] = home
        trio.run(main)
    command = ["layout", "tangled-grid", "-o", str(IMAGES / "run.gif"), "--no-labels", "--scale", "0.6"]
    subprocess.run([sys.executable, "-m", "optigraph", *command], check=True)

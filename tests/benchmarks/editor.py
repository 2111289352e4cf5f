"""The whole window's frames, paused and during a run; and its memory over a long run.

python -m tests.benchmarks.editor [FILE...] [--algorithm NAME] [--soak MINUTES]
"""

import argparse
import os
import tempfile
import time
from pathlib import Path

import numpy as np
import pygame
import trio

import optigraph
from optigraph.drawing.canvas import warm_up
from optigraph.graph.generators import generate
from tests.editor.driver import editor

SECONDS = 8


async def frames(user, restless):
    """The seconds that each frame took, and the rate, under the editor's own loop."""
    frame, times = user.loop.frame, []

    async def timed_frame(events):
        restless()
        user.loop.stale, began = True, time.perf_counter()
        await frame(events)
        times.append(time.perf_counter() - began)
        return True

    user.loop.frame = timed_frame
    with trio.move_on_after(SECONDS):
        await user.loop.run()
    user.loop.frame = frame
    return np.array(times) * 1000, len(times) / SECONDS


def plain_loop(user):
    lines = user.desk.viewport.canvas.screen[user.graph.edges].tolist()
    began = time.perf_counter()
    for start, end in lines:
        pygame.draw.aaline(user.surface, "grey", start, end)
    return (time.perf_counter() - began) * 1000


def keep_running(user):
    if user.graph.scene.progress.settled:
        user.desk.link.edit(lambda graph: graph.replace(positions=graph.positions * 1.2))


async def measure(name, graph, algorithm):
    # From a file, so that autosave is at work too.
    optigraph.write(optigraph.layout(graph), path := Path(os.environ["OPTIGRAPH_HOME"], "graph.json"))
    async with editor(path, size=(1280, 800)) as user:
        await user.command(f"algorithm: {algorithm}")
        await user.step()
        await user.rest()
        await user.until(user.desk.recovery.path.exists)
        viewport = user.desk.viewport
        # The camera moves, so that nothing is drawn from a cache.
        paused, _ = await frames(user, lambda: viewport.steer(viewport.camera.panned(0.01, 0)))
        plain = min(plain_loop(user) for _ in range(5))
        await user.keys("home", "space")
        running, rate = await frames(user, lambda: keep_running(user))
    redraw, slowest = np.median(paused), np.percentile(running, 99)
    print(f"{name}: {len(graph.edges):,} edges, {algorithm}")
    print(f"  paused redraw {redraw:.1f} ms, {redraw / plain:.2f} x a plain aaline loop ({plain:.1f} ms)")
    print(f"  running {rate:.0f} frames/s, median {np.median(running):.1f} ms")
    print(f"  99th percentile {slowest:.1f} ms, {slowest / redraw:.2f} x a paused redraw")


async def soak(minutes):
    async with editor(generate("grid", [40, 40]), size=(1280, 800)) as user:
        await user.slide("run-speed", 1)
        await user.keys("space", "e", "w")
        for minute in range(1, minutes + 1):
            for _ in range(60 // SECONDS + 1):
                await frames(user, lambda: keep_running(user))
            resident = int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
            print(
                f"minute {minute}: step {user.graph.scene.progress.step:,}, {resident / 2**20:.0f} MB",
                flush=True,
            )


async def main(options):
    warm_up()
    if options.soak:
        return await soak(options.soak)
    graphs = {Path(file).name: optigraph.read(file) for file in options.files}
    generated = {"grid 50": generate("grid", [50, 50]), "triangular 100": generate("triangular", [100])}
    for name, graph in (graphs or generated).items():
        await measure(name, graph, options.algorithm)
    return None


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*")
    parser.add_argument("--algorithm", default="springs")
    parser.add_argument("--soak", type=int, metavar="MINUTES")
    with tempfile.TemporaryDirectory() as home:
        os.environ["OPTIGRAPH_HOME"] = home
        if not os.environ.get("DISPLAY"):
            os.environ["SDL_VIDEODRIVER"] = "dummy"
        trio.run(main, parser.parse_args())

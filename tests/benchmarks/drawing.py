"""How long a frame takes, beside a plain loop of pygame.draw.aaline over the same edges.

    python tests/benchmarks/drawing.py [FILE...]

A file without positions is laid out first. Times are CPU milliseconds on a 1280 by 800 surface, with
labels on and the background's fill included, while every vertex moves a little in every frame.
"""

import argparse
import time

import numpy as np

import optigraph
from optigraph.drawing.camera import Camera
from optigraph.drawing.canvas import Canvas, warm_up
from optigraph.drawing.theme import LIGHT
from optigraph.export import picture_bytes
from optigraph.graph.placement import typical_length

SIZE = (1280, 800)


def mesh(side):
    """A triangulated square, as finite elements make."""
    cells = np.arange(side * side).reshape(side, side)
    pairs = [(cells[:, :-1], cells[:, 1:]), (cells[:-1], cells[1:]), (cells[:-1, :-1], cells[1:, 1:])]
    edges = np.concatenate([np.stack((a.ravel(), b.ravel()), axis=1) for a, b in pairs])
    return optigraph.Graph.from_edges(edges).replace(positions=80.0 * np.argwhere(cells >= 0))


def tangled(graph):
    return graph.replace(positions=np.random.default_rng(0).permutation(graph.positions))


def rolled(graph):
    x, y = graph.positions.T
    radius = np.ptp(x) / 6
    return graph.replace(positions=np.stack((radius * np.cos(x / radius), y, radius * np.sin(x / radius)), 1))


def milliseconds(action, repeats):
    times = []
    for repeat in range(repeats):
        start = time.process_time()
        action(repeat)
        times.append(1000 * (time.process_time() - start))
    return np.array(times)


def report(name, graph, magnification=1):
    import pygame

    surface, canvas = pygame.Surface(SIZE, depth=32), Canvas()
    camera = Camera().fitted(graph.positions, SIZE).zoomed(magnification, (640, 400), SIZE)
    shake = 0.02 * typical_length(graph.positions, graph.edges)
    noise = np.random.default_rng(0).normal(scale=shake, size=(4, *graph.positions.shape))
    steps = [graph.replace(positions=graph.positions + offsets) for offsets in noise]

    def frame(shown):
        surface.fill(LIGHT.canvas)
        canvas.draw(surface, shown, camera, LIGHT)

    def plain_loop(_):
        surface.fill(LIGHT.canvas)
        for start, end in lines:
            pygame.draw.aaline(surface, LIGHT.edge, start, end)

    frame(graph)
    every = len(graph.edges) // 50_000 + 1  # The plain loop takes seconds on more: time a share of it.
    lines = canvas.screen[graph.edges[::every]].tolist()
    # The three take turns, so that whatever else the machine does slows them alike.
    rounds = [
        (
            milliseconds(lambda repeat: frame(steps[repeat % len(steps)]), 20),
            milliseconds(lambda _: frame(graph), 5),
            milliseconds(plain_loop, 1),
        )
        for _ in range(5)
    ]
    running, paused, loop = (np.concatenate(times) for times in zip(*rounds, strict=True))
    paused, loop = np.median(paused), every * np.median(loop)
    pick = np.median(milliseconds(lambda repeat: canvas.vertex_at((600 + repeat, 400)), 20))
    svg = milliseconds(lambda _: picture_bytes(graph, "svg"), 1)[0]
    typical, worst = np.percentile(running, (50, 99))
    print(
        f"{name:26}{len(graph.edges):8}{typical:8.1f}{loop:8.1f}{typical / loop:8.2f}"
        f"{worst / paused:12.2f}{pick:7.2f}{svg:7.0f}"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*")
    files = parser.parse_args().files
    warm_up()
    print(
        f"{'graph':26}{'edges':>8}{'frame':>8}{'aaline':>8}{'ratio':>8}{'p99/paused':>12}{'pick':>7}{'svg':>7}"
    )
    for file in files:
        graph = optigraph.read(file)
        report(file[-25:], graph if graph.has_positions else optigraph.layout(graph))
    if not files:
        report("mesh of 400", mesh(20))
        report("mesh of 1,700", mesh(41))
        report("mesh of 1,700, zoomed", mesh(41), magnification=3)
        report("mesh of 1,700, tangled", tangled(mesh(41)))
        report("mesh of 1,700, directed", mesh(41).replace(directed=True), magnification=2)
        report("mesh of 1,700, in 3D", rolled(mesh(41)))
        report("mesh of 10,000", mesh(100))
        report("mesh of 10,000, in 3D", rolled(mesh(100)))
        report("mesh of 100,000", mesh(317))
        report("mesh of 100,000, tangled", tangled(mesh(317)))


if __name__ == "__main__":
    main()

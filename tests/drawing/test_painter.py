import math
import subprocess
import sys
from pathlib import Path

import numpy as np
import pygame
import pytest
from hypothesis import given
from hypothesis import strategies as st

from optigraph.drawing.inks import BLACK, ink
from optigraph.drawing.painter import paint, warm_up
from optigraph.drawing.picture import Kind, Picture, figures

PAPER = (255, 255, 255)
ROOT = Path(__file__).parents[2]


def painted(layer, surface=None):
    warm_up()
    surface = surface or pygame.Surface((100, 100), depth=32)
    surface.fill(PAPER)
    paint(surface, Picture(surface.size, PAPER, (layer,)))
    return pygame.surfarray.array3d(surface)


def ink_spent(layer):
    return (1 - painted(layer)[..., 0] / 255).sum()


@pytest.mark.parametrize("width", [0.5, 1, 1.6, 6])
@pytest.mark.parametrize("angle", np.linspace(0, 2 * math.pi, 11))
def test_a_line_is_equally_dark_at_any_angle(width, angle):
    half = 40 * np.array([math.cos(angle), math.sin(angle)])
    line = figures(Kind.LINE, [[50.3 - half, 50.3 + half]], stroke=BLACK, width=width)
    assert ink_spent(line) == pytest.approx(80 * width + math.pi * width**2 / 4, rel=0.04)


@pytest.mark.parametrize(
    ("kind", "points", "area"),
    [
        (Kind.ELLIPSE, [(50.2, 50), (10, 10)], 100 * math.pi),
        (Kind.ELLIPSE, [(50, 50), (45, 12)], 540 * math.pi),
        (Kind.BOX, [(50, 50.5), (30, 10), (5, 5)], 1200 - 100 + 25 * math.pi),
        (Kind.POLYGON, [(10, 10), (90, 20), (30, 80), (30, 80)], 2700),
        (Kind.POLYGON, [(30, 80), (90, 20), (10, 10)], 2700),
        (Kind.ELLIPSE, [(50, 50), (1e9, 1e9)], 100 * 100),
    ],
)
def test_a_figure_covers_its_area(kind, points, area):
    assert ink_spent(figures(kind, [points], fill=BLACK)) == pytest.approx(area, rel=0.01)


coordinates = st.floats(-30, 60) | st.floats(-1e12, 1e12) | st.sampled_from([math.nan, math.inf, -math.inf])


@given(st.lists(st.tuples(coordinates, coordinates), min_size=4, max_size=4), st.sampled_from([0.3, 2, 50]))
def test_nothing_is_painted_outside_a_subsurface(points, width):
    whole = pygame.Surface((60, 60), depth=32)
    for kind in Kind:
        painted(
            figures(kind, [points], fill=BLACK, stroke=BLACK, width=width), whole.subsurface(10, 20, 30, 25)
        )
    outside = pygame.surfarray.array3d(whole)
    whole.fill((0, 0, 0), (10, 20, 30, 25))
    assert outside.any()
    assert not pygame.surfarray.array3d(whole).any()


def test_the_clip_is_respected_and_moves_nothing():
    disc = figures(Kind.ELLIPSE, [[(50, 50), (20, 20)]], fill=BLACK)
    clipped = pygame.Surface((100, 100), depth=32)
    clipped.fill((9, 9, 9))
    clipped.set_clip(45, 40, 50, 50)
    pixels = painted(disc, clipped)
    assert (pixels[45:95, 40:90] == painted(disc)[45:95, 40:90]).all()
    assert (pixels[:45] == 9).all()


@pytest.mark.parametrize(
    "options",
    [{"depth": 24}, {"flags": pygame.SRCALPHA}, {"depth": 32, "masks": (0xFF, 0xFF00, 0xFF0000, 0)}],
)
def test_any_pixel_format_gets_the_right_colour(options):
    surface = pygame.Surface((20, 20), **options)
    painted(figures(Kind.ELLIPSE, [[(10, 10), (8, 8)]], fill=ink((200, 100, 7))), surface)
    assert surface.get_at((10, 10)) == (200, 100, 7, 255)


def test_before_warming_up_the_canvas_draws_without_numba():
    script = """
import sys, pygame
from tests.drawing.stage import *
shapes = ("cube", "sphere", "diamond", "box")
graph = grid(2, directed=True, vertex_attributes={"shape": shapes, "color": ("red",) * 4})
surface = pygame.Surface(SIZE, depth=32)
Canvas().draw(surface, graph.replace(edges=[*graph.edges, (0, 0)]), FACING, LIGHT, BARE)
assert surface.get_at((240, 190)) == (255, 0, 0) and "numba" not in sys.modules
"""
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=ROOT)
    assert result.returncode == 0, result.stderr

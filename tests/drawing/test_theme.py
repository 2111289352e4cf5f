from itertools import combinations

import numpy as np
import pytest

from optigraph.drawing.theme import THEMES

# Machado, Oliveira and Fernandes's simulations of full red and green blindness, in linear light.
EYES = (
    np.eye(3),
    np.array([[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]]),
    np.array([[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]]),
)
pytestmark = pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)


def linear(color):
    return (np.array(color) / 255) ** 2.2


def contrast(first, second):
    dark, light = sorted(linear(color) @ (0.2126, 0.7152, 0.0722) + 0.05 for color in (first, second))
    return light / dark


def test_text_and_marks_stand_out(theme):
    for ground in (theme.canvas, theme.panel, theme.raised):
        assert min(contrast(theme.text, ground), contrast(theme.muted, ground)) >= 4.5
    assert contrast(theme.on_accent, theme.accent) >= 4.5
    for mark in (theme.vertex, theme.fixed, theme.attraction, theme.repulsion, theme.net, theme.other):
        assert contrast(mark, theme.canvas) >= 3


def test_colour_blind_eyes_tell_the_forces_apart(theme):
    for eye in EYES:
        seen = [
            np.clip(eye @ linear(color), 0, 1) ** (1 / 2.2)
            for color in (theme.attraction, theme.repulsion, theme.net)
        ]
        assert min(np.linalg.norm(first - second) for first, second in combinations(seen, 2)) > 0.25

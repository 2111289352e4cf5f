from concurrent.futures import ThreadPoolExecutor

import pygame
import pytest
from hypothesis import given
from hypothesis import strategies as st

from optigraph.drawing import text
from tests.drawing.stage import SCRIPTS

INK = (0, 0, 0)


def pixels(line, size=20, weight="regular"):
    return pygame.image.tobytes(text.render(line, size, INK, weight), "RGBA")


@pytest.mark.parametrize("weight", ["regular", "bold", "mono"])
@pytest.mark.parametrize("word", [*SCRIPTS, "→∑≤"])
def test_letters_of_any_script_are_not_boxes(word, weight):
    box = pixels("\U0001f9ff", weight=weight)
    assert len({box, *(pixels(letter, weight=weight) for letter in word)}) == len(word) + 1


@given(
    st.text(st.characters(), max_size=12) | st.sampled_from(["\0", "\u200b", "\ud800", "\u0301", "x" * 10**6])
)
def test_any_text_makes_one_line_of_the_promised_size(line):
    assert text.render(line, 14, INK).size == (text.width(line, 14), text.height(14))


def test_fallback_letters_leave_the_baseline_alone():
    alone, mixed = text.render("H", 30, INK), text.render("H한", 30, INK)
    assert mixed.subsurface(alone.get_rect()).get_bounding_rect() == alone.get_bounding_rect()


def test_source_code_keeps_its_signs_apart():
    assert (
        text.render("!=", 20, INK, "mono")
        .subsurface(text.render("!", 20, INK, "mono").get_rect())
        .get_bounding_rect()
        == text.render("!", 20, INK, "mono").get_bounding_rect()
    )


def test_text_outlives_pygame_being_shut_down():
    text.render("before 漢", 17, INK)
    pygame.font.quit()
    pygame.freetype.quit()
    assert text.render("after 字", 17, INK).get_bounding_rect().width > 30


def test_threads_may_render_at_once():
    lines = [f"{number} 語" for number in range(200)]
    with ThreadPoolExecutor(4) as pool:
        widths = list(pool.map(lambda line: text.render(line, 9 + len(line), INK).width, lines))
    assert widths == [text.width(line, 9 + len(line)) for line in lines]

import pytest
from hypothesis import given
from hypothesis import strategies as st

from optigraph.graph.colors import color_names, hex_color, parse_color


@pytest.mark.parametrize(
    ("written", "color"),
    [
        ("#a312ff", (163, 18, 255)),
        ("#A1F", (170, 17, 255)),
        ("#a312ff80", (163, 18, 255)),
        ("123,0,12", (123, 0, 12)),
        ("rgb(123, 0, 12)", (123, 0, 12)),
        ([123, 0, 12], (123, 0, 12)),
        ("Dark Olive Green", (85, 107, 47)),
        ("gray50", (127, 127, 127)),
    ],
)
def test_every_way_of_writing_a_colour_is_read(written, color):
    assert parse_color(written) == color


@pytest.mark.parametrize("written", ["", "#12", "#12345", "256,0,0", "1,2", "balck", None, 7, {}, "١,٢,٣"])
def test_what_is_no_colour_gives_none(written):
    assert parse_color(written) is None


@given(st.tuples(*[st.integers(0, 255)] * 3))
def test_a_hex_colour_reads_back(color):
    assert parse_color(hex_color(color)) == color


def test_every_listed_name_parses():
    assert len(color_names()) > 600
    assert all(parse_color(name.upper()) == color for name, color in color_names().items())

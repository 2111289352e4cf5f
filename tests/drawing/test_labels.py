from itertools import combinations

import numpy as np
import pytest

from optigraph.drawing import text
from optigraph.drawing.camera import Camera
from optigraph.drawing.composer import Composer
from optigraph.drawing.marks import Marks
from tests.drawing.stage import drawn, graph_at, grid, texts


def crowd(seed, count=50):
    positions = np.random.default_rng(seed).uniform(-130, 130, (count, 2))
    edges = [(0, vertex) for vertex in range(1, count, 5)]
    return graph_at(positions, edges, labels=tuple(f"vertex {number}" for number in range(count)))


def box_of(line):
    width = text.width(line.text, line.size)
    left = line.x - line.anchor * width
    return np.array([[left, line.y - line.size / 2], [left + width, line.y + line.size / 2]])


@pytest.mark.parametrize("seed", range(5))
def test_labels_are_clear_of_each_other_and_of_vertices(seed):
    graph = crowd(seed)
    boxes, (canvas, _) = [box_of(line) for line in texts(graph)], drawn(graph)
    assert 15 < len(boxes) < 50
    for first, second in combinations(boxes, 2):
        assert (first[1] <= second[0]).any() or (second[1] <= first[0]).any()
    for box in boxes:
        assert (np.hypot(*(np.clip(canvas.screen, *box) - canvas.screen).T) >= canvas.radii).all()


def test_the_best_connected_vertex_gets_the_only_place():
    positions = [(0, 0)] * 12
    graph = graph_at(positions, [(7, 1), (7, 2)], labels=tuple(f"vertex {number}" for number in range(12)))
    shown = [line.text for line in texts(graph)]
    assert shown[:3] == ["vertex 7", "vertex 1", "vertex 2"]
    assert len(shown) < 12


def test_a_hidden_label_shows_on_zooming_in_or_under_the_pointer():
    graph = grid(31, spacing=8)
    assert not texts(graph)
    assert "480" in [line.text for line in texts(graph, camera=Camera(zoom=8))]
    assert [line.text for line in texts(graph, Marks(hovered=480))] == ["480"]


def test_short_labels_sit_inside_and_long_ones_away_from_the_edges():
    short, long = texts(graph_at([(-100, 0), (0, 0)], [(0, 1)], labels=("7", "Valjean")))
    assert (short.x, short.y) == (100, 150)
    assert box_of(long)[0, 0] > 211


def test_a_box_holds_all_the_lines_of_its_label():
    box = {"width": (120,), "height": (40,)}
    first, second = texts(graph_at([(0, 0)], labels=("two lines\r\nin one box",), vertex_attributes=box))
    assert (first.text, second.text) == ("two lines", "in one box")
    assert (box_of(first)[0] > (140, 130)).all() and (box_of(second)[1] < (260, 170)).all()


def test_edges_and_loops_are_labelled():
    graph = graph_at([(-100, 0), (100, 0)], [(0, 1), (1, 1)], edge_attributes={"label": ("across", 2.5)})
    places = {line.text: (line.x, line.y) for line in texts(graph)}
    assert places["across"] == pytest.approx((200, 150), abs=15)
    assert places["2.5"] == pytest.approx((330, 150), abs=30)


def test_labels_stay_put_while_the_drawing_trembles():
    graph, composer = crowd(0), Composer()
    frames = []
    for shake in np.random.default_rng(0).uniform(-0.1, 0.1, (30, 50, 2)):
        shown = texts(graph.replace(positions=graph.positions + shake), composer=composer)
        frames.append({(line.text, line.anchor) for line in shown})
    assert all(frame == frames[-1] for frame in frames[15:])

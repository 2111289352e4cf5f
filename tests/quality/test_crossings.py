from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from optigraph.graph.generators import generate
from optigraph.quality import crossings
from optigraph.quality.crossings import count_crossings, crossing_points

TWO_EDGES = np.array([[0, 1], [2, 3]])


def brute_force(points, pairs):
    """In whole numbers, so with no rounding."""

    def side(a, b, c):
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    segments = [(points[source], points[target]) for source, target in pairs]
    return sum(
        side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0
        for (a, b), (c, d) in combinations(segments, 2)
    )


@given(
    st.lists(st.tuples(st.integers(-4, 4), st.integers(-4, 4)), min_size=12, max_size=12),
    st.lists(st.tuples(st.integers(0, 11), st.integers(0, 11)), max_size=40),
    st.sampled_from([0, 0.3, 2]),
    st.sampled_from([1, 1e-200, 1e200]),
)
def test_the_count_is_that_of_brute_force_at_any_angle_and_scale(points, pairs, angle, scale):
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    positions, edges = np.array(points) @ turn * scale, np.array(pairs, dtype=np.int64).reshape(-1, 2)
    expected = brute_force(points, pairs)
    assert count_crossings(positions, edges) == len(crossing_points(positions, edges, 1000)) == expected


@pytest.mark.parametrize(
    "other",
    [[(2, 0), (2, 3)], [(1, 0), (6, 0)], [(4, 0), (5, 5)], [(2, 0), (2, 0)]],
    ids=["touching", "collinear", "end to end", "no length"],
)
def test_edges_that_only_meet_do_not_cross(other):
    assert count_crossings(np.array([(0.0, 0), (4, 0), *other]), TWO_EDGES) == 0


def test_any_four_vertices_on_a_circle_give_one_crossing_however_the_work_is_cut(monkeypatch):
    monkeypatch.setattr(crossings, "_TESTS_PER_CALL", 50)
    graph = generate("complete", [12])
    assert count_crossings(graph.positions, graph.edges) == 495
    assert len(crossing_points(graph.positions, graph.edges, 1000)) == 495
    assert crossing_points(graph.positions, graph.edges, 70).shape == (70, 2)


@pytest.mark.parametrize("axes", [[0, 1], [1, 0]])
def test_a_crossing_is_marked_where_the_edges_meet(axes):
    positions = np.array([(0.0, 10), (400, 10), (100, 0), (140, 40)])[:, axes]
    assert crossing_points(positions, TWO_EDGES, 5)[0] == pytest.approx(np.array([110, 10])[axes])

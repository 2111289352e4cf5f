from itertools import combinations, pairwise

import numpy as np
import pytest

from optigraph.graph.edits import add_vertex, merge, set_fixed
from optigraph.graph.generators import generate
from optigraph.graph.graph import Graph
from tests.algorithms.drawings import lengths, scattered
from tests.algorithms.springs.trials import L, moments, prepared, settled

RING = settled(generate("cycle", [10]))


def ring_and_triangle(distance):
    triangle = generate("cycle", [3])
    return merge(RING, triangle.replace(positions=triangle.positions + np.array([distance * L, 0])))


def gaps(graph):
    components = graph.topology.components
    parts = [graph.positions[components == each] for each in set(components)]
    boxes = [(part.min(axis=0), part.max(axis=0)) for part in parts]
    return np.array([max(*(a - d), *(c - b)) for (a, b), (c, d) in combinations(boxes, 2)]) / L


@pytest.mark.parametrize("distance", [0, 1.5, 40])
def test_components_end_side_by_side_in_their_own_shapes_and_the_small_one_makes_way(distance):
    laid = settled(ring_and_triangle(distance))
    assert 1 < gaps(laid)[0] < 3
    assert laid.positions[:10] == pytest.approx(RING.positions, abs=0.01 * L)
    assert lengths(laid)[-3:] == pytest.approx(L, rel=0.001)


def test_components_drift_and_do_not_jump():
    steps = pairwise(moments(*prepared(ring_and_triangle(0))))
    assert max(np.abs(after.positions - before.positions).max() for before, after in steps) < 0.3 * L


def test_a_component_with_a_fixed_vertex_is_the_one_that_stays():
    graph = set_fixed(ring_and_triangle(20), [10], True)
    laid = settled(graph)
    assert laid.positions[10:] == pytest.approx(graph.positions[10:], abs=L)
    assert gaps(laid)[0] < 3


def test_nothing_drifts_while_the_mouse_holds_a_vertex():
    springs, moment = prepared(ring_and_triangle(20))
    *_, last = moments(springs, moment.replace(pinned=np.arange(13) == 10))
    assert last.positions == pytest.approx(moment.positions, abs=L)


@pytest.mark.parametrize("place", [(0, 0), (5 * L, 0)], ids=["inside", "beside"])
def test_a_vertex_added_in_a_run_stays_where_it_was_put(place):
    assert tuple(settled(add_vertex(RING, place), woken=True).positions[-1]) == place


def test_a_vertex_added_on_top_of_another_moves_off():
    assert gaps(settled(add_vertex(RING, RING.positions[3]), woken=True))[0] > 1


@pytest.mark.parametrize("count", [30, 150])
def test_a_heap_of_components_spreads_into_a_compact_block(count):
    laid = settled(scattered(Graph.from_edges([(2 * each, 2 * each + 1) for each in range(count)])))
    assert gaps(laid).min() > 1
    assert np.ptp(laid.positions, axis=0).max() < 3.5 * np.sqrt(count) * L

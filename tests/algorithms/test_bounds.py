import numpy as np
import pytest

import optigraph
from optigraph import Graph, OptigraphError
from optigraph.algorithms.catalogue import algorithm_names
from optigraph.algorithms.inspection import force_totals
from optigraph.algorithms.parameters import LENGTH
from optigraph.algorithms.staging import with_algorithm
from tests.algorithms.drawings import lengths, scattered

L = LENGTH.default
KITE = scattered(Graph.from_edges([(0, 1), (1, 2), (2, 3), (3, 0), (2, 4), (3, 4), (5, 6)], n=8))
FIRST_TWO = np.arange(8) < 2

pytestmark = pytest.mark.filterwarnings("error")
every_algorithm = pytest.mark.parametrize("name", algorithm_names())


def magnified(size):
    return KITE.replace(positions=KITE.positions / 150 * size)


@every_algorithm
@pytest.mark.parametrize(("size", "dim"), [(1e50, 2), (1e200, 3), (1.7e308, 2)])
def test_a_vast_drawing_is_scaled_down(name, size, dim):
    laid = optigraph.layout(magnified(size), name, start="keep", dim=dim)
    assert 0.7 * L < lengths(laid).mean() < 1.5 * L


@every_algorithm
def test_a_far_vertex_joins_a_drawing_with_fixed_ones(name):
    positions = KITE.positions.copy()
    positions[4] = 1e200
    laid = optigraph.layout(KITE.replace(positions=positions, fixed=FIRST_TWO), name, start="keep", steps=5)
    assert np.array_equal(laid.positions[:2], positions[:2])
    assert np.abs(laid.positions).max() < 20 * L


@every_algorithm
@pytest.mark.parametrize("fixed", [[], [5, 6]])
def test_a_drawing_that_is_almost_a_point_opens(name, fixed):
    graph = magnified(1e-40).replace(fixed=np.isin(np.arange(8), fixed))
    laid = optigraph.layout(graph, name, start="keep", steps=20)
    assert 0.1 * L < np.ptp(laid.positions[:5]) < 20 * L


@pytest.mark.parametrize("start", ["auto", "keep", "random"])
@pytest.mark.parametrize("size", [1e200, 1.7e308])
def test_a_far_fixed_vertex_is_refused_by_name(start, size):
    with pytest.raises(OptigraphError, match=r"vertex '0' is held .* from the origin"):
        optigraph.layout(magnified(size).replace(fixed=FIRST_TWO), start=start, dim=3)


def test_a_far_line_is_refused():
    graph = KITE.replace(vertex_attributes={"on_line": (None, [0, 1e200, 1, 0], *[None] * 6)})
    with pytest.raises(OptigraphError, match=r"vertex '1' is held 1e\+200 from the origin"):
        optigraph.layout(graph)


def test_an_unfinished_run_that_was_magnified_begins_anew():
    part = optigraph.layout(KITE, "springs", steps=3)
    laid = optigraph.layout(part.replace(positions=part.positions * 1e200))
    assert 0.7 * L < lengths(laid).mean() < 1.5 * L


@every_algorithm
def test_a_vast_drawing_has_finite_arrows(name):
    assert np.isfinite(force_totals(with_algorithm(magnified(1e200), name))["net"]).all()


@pytest.mark.parametrize("size", [1e200, 1.7e308])
def test_a_vast_drawing_measures_as_it_does_small(size):
    assert optigraph.measure(magnified(size)).cost == pytest.approx(optigraph.measure(KITE).cost)

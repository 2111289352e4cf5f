import numpy as np
import pytest

import optigraph
from optigraph.algorithms import run, staging
from optigraph.graph.generators import generate
from optigraph.quality.crossings import count_crossings
from tests.algorithms.drawings import lengths, nearest_pair, radii


@pytest.mark.parametrize(
    ("kind", "sizes"),
    [("binary-tree", [6]), ("random-tree", [80]), ("star", [40]), ("triangular", [9]), ("hexagonal", [5, 6])],
)
def test_simple_planar_graphs_have_no_crossings_and_room_for_each_vertex(kind, sizes):
    laid = optigraph.layout(generate(kind, sizes), "auto", length=50)
    assert optigraph.measure(laid).crossings == 0
    assert lengths(laid).mean() == pytest.approx(50)
    assert nearest_pair(laid.positions) > 10


@pytest.mark.parametrize(("kind", "size"), [("cycle", 20), ("complete", 5)])
def test_regular_graphs_stay_symmetric(kind, size):
    assert np.ptp(radii(optigraph.layout(generate(kind, [size]), "auto").positions)) < 2


def test_a_grid_is_square_to_the_page():
    laid = optigraph.layout(generate("grid", [7, 7]), "auto")
    offsets = np.abs(laid.positions[laid.edges[:, 0]] - laid.positions[laid.edges[:, 1]])
    assert (offsets.min(axis=1) < 0.1 * offsets.max(axis=1)).all()


def test_uncrossing_removes_crossings_by_the_moves_that_its_arrows_show():
    graph = staging.with_algorithm(generate("random", [70, 140]), "auto")
    algorithm = run.prepare(graph)
    moment = run.moment_of(algorithm, graph, graph.fixed)
    while algorithm.stage(moment).kind != "uncross":
        moment = run.foresee(algorithm, moment)
    before, survey, following = moment.positions, algorithm.survey(moment), run.foresee(algorithm, moment)
    for vertex in algorithm.order(moment):
        total = sum(force.vectors.sum(axis=0) for force in algorithm.forces(moment, survey, vertex))
        assert total == pytest.approx(following.positions[vertex] - before[vertex], abs=1e-2)
    while not moment.settled:
        moment = run.foresee(algorithm, moment)
    pairs = graph.topology.pairs
    assert count_crossings(moment.positions, pairs) < 0.9 * count_crossings(before, pairs)


@pytest.mark.parametrize(
    ("file", "stress", "crossings"),
    [
        ("karate.gml", 0.0976, 78),
        ("dwt_1005.mtx", 0.0298, 7035),
        ("netscience.gml", 0.1299, 5886),
        ("3elt.mtx", 0.0569, 6079),
        ("power.gml", 0.0959, 3060),
    ],
)
def test_it_beats_sfdp_on_both_stress_and_crossings(corpus, file, stress, crossings):
    quality = optigraph.measure(optigraph.layout(optigraph.read(corpus / "layout" / file), "auto"))
    assert quality.stress < stress
    assert quality.crossings < crossings

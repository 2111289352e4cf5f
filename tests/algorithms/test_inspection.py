import numpy as np
import pytest

import optigraph
from optigraph.algorithms import inspection, staging
from optigraph.algorithms.catalogue import algorithm_names
from optigraph.graph.graph import Graph


def test_the_net_arrow_is_the_sum_of_the_others_and_the_first_step_follows_it():
    tree = optigraph.read("lopsided-tree")
    totals = inspection.force_totals(tree)
    net = totals.pop("net")
    assert np.allclose(sum(totals.values()), net)
    moves = optigraph.layout(tree, steps=1).positions - tree.positions
    cosines = (moves * net).sum(axis=1) / np.linalg.norm(moves, axis=1) / np.linalg.norm(net, axis=1)
    assert cosines == pytest.approx(1, abs=1e-5)


def test_the_curves_are_the_laws_of_the_springs():
    graph = staging.with_parameters(optigraph.read("cube"), {"length": 50, "ratio": 0.5})
    curves = inspection.force_by_distance(graph, np.array([25.0, 50.0, 100.0]))
    assert curves["attraction"] == pytest.approx([-25, 0, 50])
    assert curves["repulsion"] == pytest.approx([-100, -25, -6.25], rel=1e-3)


@pytest.mark.parametrize("name", algorithm_names())
def test_every_algorithm_can_be_inspected_before_it_has_begun(name):
    graph = staging.with_algorithm(optigraph.read("lopsided-tree"), name)
    assert np.abs(inspection.force_totals(graph)["net"]).max() > 0
    curves = inspection.force_by_distance(graph, np.array([30.0, 200.0]))
    assert np.isfinite(list(curves.values())).all()
    assert inspection.force_totals(staging.with_algorithm(Graph.from_edges([]), name)) == {}

import numpy as np
import pytest

import optigraph
from optigraph import Graph, OptigraphError
from optigraph.graph.generators import generate
from tests.algorithms.drawings import lengths, nearest_pair

TRIANGLE = Graph.from_edges([(0, 1), (0, 2), (1, 2)])


def weighted(graph, *weights):
    return graph.replace(edge_attributes={"weight": weights})


@pytest.mark.parametrize(
    ("meaning", "weights", "wanted"),
    [
        ("ignore", (3, 4, 5), (40, 40, 40)),
        ("length", (3, "4", 5.0), (30, 40, 50)),
        ("length", (0.75, None, 1.25), (30, 40, 50)),
        ("strength", (20, 15, 12), (30, 40, 50)),
    ],
)
def test_weights_set_edge_lengths_on_request(meaning, weights, wanted):
    laid = optigraph.layout(weighted(TRIANGLE, *weights), "stress", weights=meaning, length=40)
    assert lengths(laid) == pytest.approx(wanted, rel=0.01)


def test_the_shortest_of_parallel_edges_counts_and_loops_do_not():
    graph = weighted(Graph.from_edges([(0, 1), (1, 0), (1, 2), (2, 2)]), 9, 1, 3, -1)
    assert lengths(optigraph.layout(graph, "stress", weights="length")) == pytest.approx([40, 120], rel=0.01)


def test_weights_shape_a_big_graph_too():
    grid = generate("grid", [46, 46])
    across = np.abs(grid.edges[:, 0] - grid.edges[:, 1]) == 1
    laid = optigraph.layout(weighted(grid, *np.where(across, 3, 1).tolist()), "stress", weights="length")
    spans = np.ptp(laid.positions, axis=0)
    assert 2 < spans.max() / spans.min() < 3.5


@pytest.mark.parametrize("bad", [0, -1, "heavy", float("nan"), [1]])
def test_a_bad_weight_is_named(bad):
    with pytest.raises(OptigraphError, match="between '0' and '2'"):
        optigraph.layout(weighted(TRIANGLE, 1, bad, 1), "stress", weights="length")


def test_leaves_of_one_hub_stay_apart_in_a_big_graph():
    hubs = 700
    leaves = [(hub, hubs + 3 * hub + leaf) for hub in range(hubs) for leaf in range(3)]
    laid = optigraph.layout(Graph.from_edges([(hub, hub + 1) for hub in range(hubs - 1)] + leaves), "stress")
    assert min(map(nearest_pair, laid.positions[hubs:].reshape(hubs, 3, 2))) > 10


@pytest.mark.parametrize(
    ("file", "full_sgd"), [("karate.gml", 0.0694), ("1138_bus.mtx", 0.0616), ("3elt.mtx", 0.0384)]
)
def test_stress_is_within_three_percent_of_s_gd2(corpus, file, full_sgd):
    laid = optigraph.layout(optigraph.read(corpus / "layout" / file), "stress")
    assert optigraph.measure(laid).stress < 1.03 * full_sgd

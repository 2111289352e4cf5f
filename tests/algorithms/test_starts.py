import networkx as nx
import numpy as np
import pytest
import scipy.linalg

import optigraph
from optigraph import Graph
from optigraph.algorithms import starts
from optigraph.algorithms.starts import spectral
from optigraph.algorithms.starts.insert import insertion_order
from optigraph.graph.generators import generate
from tests.algorithms.drawings import lengths, nearest_pair, radii, scattered

FOREST = Graph.from_edges([(0, 1), (0, 2), (0, 3), (3, 4), (5, 6)], n=9)


def started(graph, start, dim=2, seed=0):
    return optigraph.layout(graph, "fr", seed, start, steps=0, dim=dim, length=50)


@pytest.mark.parametrize("start", starts.PLACEMENTS)
class TestEveryPlacement:
    @pytest.mark.parametrize("dim", [2, 3])
    @pytest.mark.parametrize("graph", [FOREST, *(Graph.from_edges([], n=n) for n in range(3))])
    def test_vertices_are_apart_and_the_seed_repeats(self, start, graph, dim):
        positions = started(graph, start, dim).positions
        assert positions.shape == (len(graph.ids), dim)
        assert nearest_pair(positions) > 0
        assert np.array_equal(positions, started(graph, start, dim).positions)

    def test_fixed_vertices_stay(self, start):
        graph = scattered(FOREST).replace(fixed=np.arange(9) < 2)
        assert np.array_equal(started(graph, start).positions[:2], graph.positions[:2])


def test_keep_changes_nothing():
    graph = scattered(FOREST)
    assert np.array_equal(started(graph, "keep").positions, graph.positions)


def test_cost_chosen_ends_on_the_cheapest_of_ten_random_starts():
    graph = generate("petersen")
    chosen = optigraph.layout(graph, "fr", 0, "cost-chosen", steps=10)
    costs = [optigraph.measure(optigraph.layout(graph, "fr", seed, "random", 10)).cost for seed in range(10)]
    assert optigraph.measure(chosen).cost == min(costs) < max(costs)


def test_the_circle_draws_a_cycle_as_a_regular_polygon():
    laid = started(generate("cycle", [9]), "circle")
    assert lengths(laid) == pytest.approx(50)
    assert np.ptp(radii(laid.positions)) < 1e-9


@pytest.mark.parametrize("normalised", [True, False])
@pytest.mark.parametrize("solver", ["dense", "factorised", "iterative"])
def test_spectral_coordinates_are_the_lowest_eigenvectors(solver, normalised, monkeypatch):
    monkeypatch.setattr(spectral, "_DENSE_UP_TO", 100 if solver == "dense" else 0)
    monkeypatch.setattr(spectral, "_WIDEST_TO_FACTORISE", 0 if solver == "iterative" else 100)
    graph = generate("grid", [7, 9])
    laplacian = nx.laplacian_matrix(nx.Graph(graph.edges.tolist()), range(63)).toarray()
    expected = scipy.linalg.eigh(laplacian, np.diag(laplacian.diagonal()) if normalised else None)[1]
    positions = spectral.place(graph, 0, 50, normalised)
    for axis in (0, 1):
        assert abs(np.corrcoef(positions[:, axis], expected[:, axis + 1])[0, 1]) > 0.9999


@pytest.mark.parametrize("count", [12, 400])
def test_spectral_finds_both_vectors_of_a_double_eigenvalue(count):
    laid = started(generate("cycle", [count]), "spectral")
    assert lengths(laid) == pytest.approx(50, rel=0.01)


def test_spectral_spreads_a_star_although_any_drawing_of_it_is_a_solution():
    laid = started(generate("star", [13]), "spectral")
    assert lengths(laid) == pytest.approx(50, rel=0.2)
    assert nearest_pair(laid.positions) > 5


@pytest.mark.parametrize("seed", range(5))
def test_insertion_begins_at_the_centre_and_takes_the_best_connected_next(seed):
    network = nx.connected_watts_strogatz_graph(30, 4, 0.1, seed=seed)
    order = insertion_order(Graph.from_edges(network.edges).topology).tolist()
    assert sorted(order) == list(range(30))
    assert order[0] in nx.center(network)
    for turn in range(1, 30):
        placed_neighbours = [len(set(network[vertex]) & set(order[:turn])) for vertex in order[turn:]]
        assert placed_neighbours[0] == max(placed_neighbours)


def test_insertion_alone_gives_a_tree_its_shape():
    tree = generate("binary-tree", [5])
    inserted, random = (optigraph.measure(started(tree, start)) for start in ("insert", "random"))
    assert inserted.stress < random.stress / 2
    assert inserted.crossings < 3

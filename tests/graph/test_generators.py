from collections import Counter

import networkx as nx
import numpy as np
import pytest

from optigraph.errors import UsageError
from optigraph.graph.generators import GENERATORS, generate
from optigraph.graph.placement import NATURAL_LENGTH
from optigraph.quality.measures import measure


def network(graph):
    made = nx.empty_graph(len(graph.ids), nx.MultiGraph)
    made.add_edges_from(graph.edges.tolist())
    return made


@pytest.mark.parametrize(
    ("kind", "sizes", "expected"),
    [
        ("complete", [7], nx.complete_graph(7)),
        ("grid", [3, 4], nx.grid_2d_graph(3, 4)),
        ("grid", [5], nx.grid_2d_graph(5, 5)),
        ("hexagonal", [1], nx.cycle_graph(6)),
        ("hexagonal", [2, 3], nx.hexagonal_lattice_graph(3, 2)),
        ("hexagonal", [3], nx.hexagonal_lattice_graph(3, 3)),
        ("triangular", [2], nx.diamond_graph()),
        ("triangular", [4, 3], nx.triangular_lattice_graph(3, 4)),
        ("binary-tree", [4], nx.balanced_tree(2, 3)),
        ("hypercube", [4], nx.hypercube_graph(4)),
        ("cycle", [9], nx.cycle_graph(9)),
        ("path", [6], nx.path_graph(6)),
        ("star", [6], nx.star_graph(5)),
        ("random", [6, 15], nx.complete_graph(6)),
        ("Petersen", [], nx.petersen_graph()),
    ],
)
def test_a_kind_is_the_graph_that_networkx_knows(kind, sizes, expected):
    assert nx.is_isomorphic(network(generate(kind, sizes)), nx.MultiGraph(expected))


@pytest.mark.parametrize("kind", GENERATORS)
def test_default_and_smallest_sizes_give_simple_graphs_with_no_two_vertices_together(kind):
    for sizes in ([], [size.low for size in GENERATORS[kind].sizes]):
        graph = generate(kind, sizes)
        assert len(graph.topology.pairs) == len(graph.edges)
        assert len(np.unique(graph.positions.round(), axis=0)) == len(graph.ids) > 0


@pytest.mark.parametrize("kind", ["grid", "hexagonal", "triangular", "cycle", "path"])
def test_lattices_come_with_edges_of_the_natural_length_and_no_crossings(kind):
    graph = generate(kind)
    ends = graph.positions[graph.edges]
    assert np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1) == pytest.approx(NATURAL_LENGTH)
    assert measure(graph).crossings == 0


def test_a_buckyball_has_twelve_pentagons_and_twenty_hexagons():
    ball = nx.Graph(network(generate("buckyball")))
    assert {degree for _, degree in ball.degree} == {3}
    assert Counter(map(len, nx.simple_cycles(ball, 6))) == {5: 12, 6: 20}


@pytest.mark.parametrize("kind", ["random", "random-tree"])
def test_the_seed_decides_a_random_graph(kind):
    assert generate(kind, [30], seed=-1) == generate(kind, [30], seed=-1) != generate(kind, [30], seed=2)
    assert not generate(kind).has_positions


def test_a_random_graph_has_the_edges_asked_for():
    assert len(generate("random", [1000, 2500]).topology.pairs) == 2500
    assert len(generate("random", [2]).edges) == 1


def test_every_labelled_tree_is_about_as_likely():
    trees = Counter(generate("random-tree", [4], seed).topology.pairs.tobytes() for seed in range(1600))
    assert len(trees) == 4**2
    assert 65 < min(trees.values()) <= max(trees.values()) < 135
    assert nx.is_tree(network(generate("random-tree", [200])))


@pytest.mark.parametrize(
    ("kind", "sizes", "message"),
    [
        ("gird", [], "Did you mean 'grid'"),
        ("grid", [0], "rows must be a whole number from 1"),
        ("grid", [2.5], "rows must be a whole number"),
        ("grid", [10**6, 10**6], "at most 1,000,000"),
        ("hexagonal", [10**5], "at most 1,000,000"),
        ("complete", [10**5], "to 3,162"),
        ("hypercube", [64], "to 19"),
        ("random", [4, 7], "room for 6 edges"),
        ("path", [3, 4], "takes only vertices"),
        ("petersen", [3], "takes no size"),
    ],
)
def test_a_wrong_request_is_refused_with_its_cause(kind, sizes, message):
    with pytest.raises(UsageError, match=message):
        generate(kind, sizes)

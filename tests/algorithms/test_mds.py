import pytest

import optigraph
from optigraph import Graph
from optigraph.algorithms.staging import with_dimension
from optigraph.algorithms.starts.mds import place
from optigraph.graph.generators import generate
from tests.algorithms.drawings import lengths, nearest_pair


@pytest.mark.parametrize("sizes", [[6, 9], [30, 50]])
def test_a_grid_is_recognisable_at_once(sizes):
    grid = generate("grid", sizes)
    assert optigraph.measure(grid.replace(positions=place(grid, 0, 80.0))).stress < 0.04


@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize(
    ("kind", "sizes"), [("star", [300]), ("complete", [9]), ("path", [2]), ("random", [500, 300])]
)
def test_edges_have_the_length_and_no_vertices_coincide(kind, sizes, dim):
    graph = with_dimension(generate(kind, sizes), dim)
    placed = graph.replace(positions=place(graph, 0, 30.0))
    assert placed.dim == dim
    assert lengths(placed).mean() == pytest.approx(30)
    assert nearest_pair(placed.positions) > 0


@pytest.mark.parametrize("count", [0, 1, 4])
def test_a_graph_without_edges(count):
    positions = place(Graph.from_edges([], n=count), 0, 80.0)
    assert positions.shape == (count, 2)
    assert nearest_pair(positions) > 79

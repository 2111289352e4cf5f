import numpy as np
import pytest

from optigraph.algorithms.distances import all_hops
from optigraph.algorithms.scalable.pivots import Pivots
from optigraph.graph.generators import generate


@pytest.mark.parametrize("edge_count", [0, 150, 330, 2000])
@pytest.mark.parametrize(("most", "edge_length"), [(5, None), (70, None), (400, None), (20, 2.5)])
def test_the_table_holds_each_vertexs_distances_to_its_own_pivots(edge_count, most, edge_length):
    topology = generate("random", [400, edge_count]).topology
    lengths = edge_length and np.full(len(topology.neighbours), edge_length)
    pivots, hops = Pivots(topology, most, 0, lengths), all_hops(topology)
    for chore in reversed(pivots.chores()):
        chore()
    for vertex, component in enumerate(topology.components):
        own = pivots.firsts[component] + np.arange(pivots.counts[component])
        found = pivots.table[pivots.rows[vertex] :][: len(own)]
        assert np.array_equal(found, (edge_length or 1) * hops[vertex, pivots.vertices[own]])
        assert (pivots.followers[own] + 1).sum() == pivots.sizes[component]
    assert len(set(pivots.vertices)) == len(pivots.vertices)


def test_pivots_spread_over_the_graph():
    topology = generate("grid", [30, 30]).topology
    assert all_hops(topology)[:, Pivots(topology, 36, 0).vertices].min(axis=1).max() <= 10

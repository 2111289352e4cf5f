from itertools import pairwise

import numpy as np

from optigraph.algorithms.scalable.coarsening import SMALL_ENOUGH, hierarchy
from optigraph.graph.generators import generate


def levels_of(graph, anchored=()):
    topology, count = graph.topology, len(graph.ids)
    flags = np.isin(np.arange(count), anchored)
    return hierarchy(topology, np.ones(len(topology.neighbours)), np.ones(count), flags, 0)


def test_each_level_is_the_quotient_of_the_graph():
    graph = generate("random", [2000, 2500])
    levels = levels_of(graph)
    assert np.bincount(levels[-1].components).max() <= SMALL_ENOUGH
    for finer, level in pairwise(levels):
        assert np.bincount(level.components).max() <= np.bincount(finer.components).max() / 2
        assert np.array_equal(level.clusters[level.leaders], np.arange(len(level.leaders)))
        assert np.array_equal(level.components[level.clusters], graph.topology.components)
        assert np.array_equal(level.sizes, np.bincount(level.clusters))
        between = [(a, b) for a, b in level.clusters[graph.edges].tolist() if a != b]
        arcs = set(zip(level.sources().tolist(), level.neighbours.tolist(), strict=True))
        assert arcs == {*between, *((b, a) for a, b in between)}
        assert level.weights.sum() == 2 * len(between)


def test_anchored_vertices_lead_their_clusters():
    assert all({0, 899} <= set(level.leaders) for level in levels_of(generate("grid", [30, 30]), [0, 899]))


def test_a_star_is_not_collapsed():
    assert len(levels_of(generate("star", [1000]))) == 1

import numpy as np
import pytest

import optigraph
from optigraph.algorithms import run, staging
from optigraph.graph.generators import generate


def test_coarse_levels_move_few_vertices_and_the_last_moves_all():
    graph = staging.with_algorithm(generate("grid", [130, 130]), "multilevel")
    algorithm = run.prepare(graph)
    moment, counts = run.moment_of(algorithm, graph, graph.fixed), []
    while len(order := algorithm.order(moment)) < len(graph.ids):
        counts.append(len(order))
        moment = run.foresee(algorithm, moment)
    assert counts == sorted(counts)
    assert counts[0] <= 200
    assert np.array_equal(np.sort(order), algorithm.everyone)


@pytest.mark.parametrize(("file", "sfdp"), [("1138_bus.mtx", 494), ("3elt.mtx", 6079), ("power.gml", 3060)])
def test_it_has_fewer_crossings_than_sfdp(corpus, file, sfdp):
    laid = optigraph.layout(optigraph.read(corpus / "layout" / file), "multilevel")
    assert optigraph.measure(laid).crossings < sfdp

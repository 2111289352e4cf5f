import pickle

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from optigraph import Graph, OptigraphError
from optigraph.graph import edits
from optigraph.graph.constraints import LINE, PLANE, constraints_of
from optigraph.graph.placement import fill_gaps

edge_lists = st.lists(st.tuples(st.integers(0, 14), st.integers(0, 14)), max_size=30)


def test_from_edges_numbers_the_vertices_and_keeps_loops_and_parallel_edges():
    graph = Graph.from_edges([(0, 2), (2, 0), (1, 1)], n=4)
    assert graph.ids == graph.labels == ("0", "1", "2", "3")
    assert graph.edges.tolist() == [[0, 2], [2, 0], [1, 1]]
    assert Graph.from_edges([]).edges.shape == (0, 2)


@pytest.mark.parametrize(
    ("pairs", "n"), [([(0, 5)], 3), ([(-1, 0)], None), ([("a", "b")], None), ([(0, 1, 2)], None), ([], 10**9)]
)
def test_from_edges_refuses_what_is_not_a_graph(pairs, n):
    with pytest.raises(OptigraphError):
        Graph.from_edges(pairs, n)


def test_a_graph_shares_nothing_that_can_change_with_its_maker():
    positions = np.zeros((2, 2))
    graph = Graph.from_edges([(0, 1)]).replace(positions=positions)
    positions[0] = 9
    assert not graph.positions.any()
    assert not any(array.flags.writeable for array in (graph.positions, graph.edges, graph.fixed))
    assert pickle.loads(pickle.dumps(graph)) == graph


def test_a_position_that_is_not_finite_is_refused_by_name():
    with pytest.raises(OptigraphError, match="vertex '1'"):
        Graph.from_edges([(0, 1)]).replace(positions=[(0, 0), (np.nan, 0)])


@given(edge_lists)
def test_the_topology_is_the_simple_undirected_graph(pairs):
    topology, oracle = Graph.from_edges(pairs, 15).topology, nx.empty_graph(15)
    oracle.add_edges_from((a, b) for a, b in pairs if a != b)
    assert [topology.neighbours_of(vertex).tolist() for vertex in oracle] == [
        sorted(oracle[v]) for v in oracle
    ]
    parts = [np.flatnonzero(topology.components == part).tolist() for part in range(topology.component_count)]
    assert parts == sorted(map(sorted, nx.connected_components(oracle)))


@given(edge_lists, st.sets(st.integers(0, 14)))
def test_removing_vertices_keeps_the_other_edges_with_their_attributes(pairs, gone):
    graph = edits.set_edge_attribute(Graph.from_edges(pairs, 15), "ends", dict(enumerate(map(list, pairs))))
    rest = edits.remove(graph, gone)
    expected = [list(pair) for pair in pairs if not gone & set(pair)]
    assert [[int(rest.ids[end]) for end in edge] for edge in rest.edges] == expected
    assert list(rest.edge_attributes.get("ends", ())) == expected


def test_merging_gives_taken_ids_new_ones_and_pads_attributes():
    part = edits.set_vertex_attribute(edits.rename(Graph.from_edges([(0, 1)]), 0, "hub"), "color", {1: "red"})
    both = edits.merge(Graph.from_edges([(0, 1)]), part)
    assert (both.ids, both.labels) == (("0", "1", "2", "3"), ("0", "1", "hub", "3"))
    assert both.edges.tolist() == [[0, 1], [2, 3]]
    assert both.vertex_attributes == {"color": (None, None, None, "red")}


def test_a_constraint_projects_onto_its_line_or_plane():
    graph = Graph.from_edges([], 3).replace(
        positions=np.full((3, 3), 4.0),
        vertex_attributes={LINE: ("0,0,0,1,0,0", None, None), PLANE: (None, [0, 0, 1, 0, 0, 5], None)},
    )
    assert constraints_of(graph).project(graph.positions).tolist() == [[4, 0, 0], [4, 4, 1], [4, 4, 4]]


@pytest.mark.parametrize("value", ["north", [1, 2, 3], [0, 0, 0, 0], 7])
def test_a_bad_constraint_names_its_vertex(value):
    with pytest.raises(OptigraphError, match="on_line of vertex '0'"):
        constraints_of(Graph.from_edges([], 1).replace(vertex_attributes={LINE: (value,)}))


def test_filling_gaps_moves_no_placed_vertex_and_puts_no_two_together():
    known = np.array([True, True, False, False, False])
    positions = np.array([(0, 0), (10, 0), *[(np.nan, np.nan)] * 3])
    filled = fill_gaps(positions, known, np.array([(0, 1), (1, 2), (1, 3)]))
    assert filled[:2].tolist() == [[0, 0], [10, 0]]
    assert len(np.unique(filled.round(), axis=0)) == 5
    assert np.abs(filled).max() < 40


def test_constraints_turn_with_their_vertices():
    graph = Graph.from_edges([], 2).replace(
        positions=[(0, 0), (4, 0)], vertex_attributes={LINE: (None, [4, 0, 1, 0])}
    )
    turned = edits.transform(graph, [0, 1], np.array([[0.0, -1], [1, 0]]))
    assert turned.positions.tolist() == [[2, -2], [2, 2]]
    assert turned.vertex_attributes[LINE] == (None, [2, 2, 0, 0, 1, 0])

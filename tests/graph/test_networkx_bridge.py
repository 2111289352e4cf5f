import json

import networkx as nx
import numpy as np
import pytest

from optigraph.errors import OptigraphError
from optigraph.graph.graph import Graph


def test_any_hashable_nodes_stay_distinct_and_in_order():
    nodes = [1, "1", "1_2", (0, 1), "(0, 1)", frozenset(), 2.5]
    graph = Graph.from_networkx(nx.path_graph(nodes))
    assert len(set(graph.ids)) == len(nodes)
    assert graph.labels == tuple(map(str, nodes))
    assert graph.edges.tolist() == [[vertex, vertex + 1] for vertex in range(len(nodes) - 1)]
    assert not graph.has_positions


def test_positions_are_kept_and_the_gaps_filled():
    network = nx.path_graph(3)
    network.nodes[0].update(pos=np.array([0.0, 0.0]), fixed=True)
    network.nodes[1].update(x=3, y=np.float32(4))
    graph = Graph.from_networkx(network)
    assert graph.positions[:2].tolist() == [[0, 0], [3, 4]]
    assert graph.positions[2].tolist() not in ([0, 0], [3, 4])
    assert (graph.fixed.tolist(), graph.vertex_attributes) == ([True, False, False], {})
    assert "pos" in network.nodes[0]


def test_attributes_become_what_a_file_can_hold():
    network = nx.Graph(name="n")
    network.add_edge("a", "b", weight=np.int64(2), seen={1}, when=range(2))
    columns = json.loads(json.dumps(Graph.from_networkx(network).edge_attributes))
    assert columns == {"weight": [2], "seen": [[1]], "when": ["range(0, 2)"]}


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_there_and_back(kind):
    network = kind(name="n")
    network.add_node("a", label="A", pos=(1.0, 2.0, 3.0), fixed=True, color="red")
    network.add_node("b", label="b", pos=(0.0, 0.0, 0.0))
    network.add_edges_from([("a", "b", {"weight": 2}), ("a", "b", {"key": "k"}), ("b", "b", {})])
    back = Graph.from_networkx(network).to_networkx()
    assert type(back) is kind
    assert nx.utils.graphs_equal(back, network)


def test_an_empty_network_is_an_empty_graph():
    assert len(Graph.from_networkx(nx.Graph()).to_networkx()) == 0


def test_faults():
    with pytest.raises(OptigraphError, match="not a list"):
        Graph.from_networkx([(0, 1)])
    network = nx.Graph()
    network.add_node("a", pos=(np.nan, 0))
    with pytest.raises(OptigraphError, match=r"node 'a' .* not a finite number"):
        Graph.from_networkx(network)


def test_a_scene_that_networkx_has_read_keeps_its_algorithm():
    network = nx.path_graph(2)
    network.graph["optigraph"] = {"version": 1, "algorithm": "kk"}
    graph = Graph.from_networkx(network)
    assert (graph.scene.algorithm, dict(graph.attributes)) == ("kk", {})

"""Other programs read what we write, and we read what they write."""

import json
import shutil
import subprocess
from collections import Counter

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
from hypothesis import assume, example, given, settings

from optigraph.formats.files import read_graph, serialise, write_graph
from optigraph.graph.graph import Graph
from tests.formats.graphs import AWKWARD_TEXTS, graphs, named_edges, read, rich_graph

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning", "ignore::UserWarning")
needs_graphviz = pytest.mark.skipif(not shutil.which("neato"), reason="Graphviz is not installed")

NETWORKX_READERS = {
    "gml": lambda path: nx.read_gml(path, label="id"),
    "graphml": nx.read_graphml,
    "gexf": nx.read_gexf,
    "pajek": nx.read_pajek,
    "json": lambda path: nx.node_link_graph(json.loads(path.read_bytes()), edges="edges"),
    "d3": lambda path: nx.node_link_graph(json.loads(path.read_bytes()), edges="links"),
}
IGRAPH_READERS = {
    "gml": igraph.Graph.Read_GML,
    "graphml": igraph.Graph.Read_GraphML,
    "pajek": igraph.Graph.Read_Pajek,
}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("peers") / "graph"


def tally(pairs, directed):
    return Counter(tuple(pair) if directed else tuple(sorted(pair)) for pair in pairs)


def graphviz(graph, *command):
    done = subprocess.run(command, input=serialise(graph, "dot").data, capture_output=True, check=True)
    return json.loads(done.stdout, strict=False)


@pytest.mark.parametrize("format", NETWORKX_READERS)
@given(graph=graphs())
@example(graph=rich_graph())
def test_networkx_finds_the_same_vertices_and_edges(format, path, graph):
    write_graph(graph, path, format)
    network = NETWORKX_READERS[format](path)
    number = {node: vertex for vertex, node in enumerate(network)}
    assert (len(network), network.is_directed()) == (len(graph.ids), graph.directed)
    pairs = [(number[source], number[target]) for source, target in network.edges()]
    assert tally(pairs, graph.directed) == tally(graph.edges.tolist(), graph.directed)


@pytest.mark.parametrize("format", IGRAPH_READERS)
@given(graph=graphs())
@example(graph=rich_graph())
def test_igraph_finds_the_same_vertices_and_edges(format, path, graph):
    assume("" not in graph.ids or format != "graphml")  # igraph has no empty id.
    write_graph(graph, path, format)
    network = IGRAPH_READERS[format](str(path))
    assert (network.vcount(), network.is_directed()) == (len(graph.ids), graph.directed)
    assert tally(network.get_edgelist(), graph.directed) == tally(graph.edges.tolist(), graph.directed)


@pytest.mark.parametrize("format", ["gml", "graphml", "gexf"])
def test_networkx_finds_the_same_labels(format, path):
    write_graph(rich_graph(), path, format)
    assert (
        tuple(label for _, label in NETWORKX_READERS[format](path).nodes(data="label")) == rich_graph().labels
    )


def test_both_read_a_plain_edge_list(path):
    graph = Graph.from_edges([(0, 1), (1, 2), (2, 2)]).replace(edge_attributes={"weight": (1.5, 2, 3)})
    write_graph(graph, path, "edgelist")
    assert list(nx.read_weighted_edgelist(path).edges(data="weight")) == [
        ("0", "1", 1.5),
        ("1", "2", 2),
        ("2", "2", 3),
    ]
    assert igraph.Graph.Read_Ncol(str(path)).es["weight"] == [1.5, 2, 3]


@pytest.mark.parametrize("directed", [False, True])
def test_scipy_reads_the_adjacency_matrix(directed, tmp_path):
    graph = Graph.from_edges([(0, 1), (2, 1)], 4).replace(
        directed=directed, edge_attributes={"weight": (0.5, 2)}
    )
    write_graph(graph, tmp_path / "graph.mtx")
    expected = np.zeros((4, 4))
    expected[0, 1], expected[2, 1] = 0.5, 2
    assert (
        scipy.io.mmread(tmp_path / "graph.mtx").toarray() == (expected if directed else expected + expected.T)
    ).all()


@pytest.mark.parametrize(
    "write",
    [
        nx.write_gml,
        nx.write_graphml,
        nx.write_gexf,
        nx.write_pajek,
        nx.write_edgelist,
        nx.write_weighted_edgelist,
        lambda network, path: nx.write_edgelist(network, path, delimiter=","),
        lambda network, path: path.write_text(json.dumps(nx.node_link_data(network, edges="links"))),
        lambda network, path: path.write_text(json.dumps(nx.cytoscape_data(network))),
        lambda network, path: igraph.Graph.from_networkx(network, vertex_attr_hashable="name").write_gml(
            str(path)
        ),
        lambda network, path: igraph.Graph.from_networkx(network, vertex_attr_hashable="name").write_graphml(
            str(path)
        ),
        lambda network, path: igraph.Graph.from_networkx(network, vertex_attr_hashable="name").write_dot(
            str(path)
        ),
        lambda network, path: igraph.Graph.from_networkx(network, vertex_attr_hashable="name").write_pajek(
            str(path)
        ),
    ],
)
def test_we_read_what_they_write(write, path):
    network = nx.les_miserables_graph()
    write(network, path)
    graph = read_graph(path).graph
    ours = zip(graph.edges.tolist(), graph.edge_attributes["weight"], strict=True)
    assert {frozenset((graph.labels[a], graph.labels[b])): weight for (a, b), weight in ours} == {
        frozenset((a, b)): weight for a, b, weight in network.edges(data="weight")
    }
    assert not graph.has_positions


@needs_graphviz
@settings(max_examples=15)
@given(graph=graphs())
def test_graphviz_finds_the_same_vertices_and_edges(graph):
    found = graphviz(graph, "dot", "-Tdot_json")
    assert len(found.get("objects", [])) == len(graph.ids)
    pairs = [(edge["tail"], edge["head"]) for edge in found.get("edges", [])]
    assert tally(pairs, graph.directed) == tally(graph.edges.tolist(), graph.directed)


@needs_graphviz
def test_neato_draws_at_our_positions_with_y_turned_upward():
    graph = rich_graph().replace(attributes={"overlap": "scale"})
    drawn = [node["pos"].split(",") for node in graphviz(graph, "neato", "-n", "-Tjson")["objects"]]
    assert np.array(drawn, float) * (1, -1) == pytest.approx(graph.positions, abs=0.01)


@needs_graphviz
@pytest.mark.parametrize("shape", ["box", "record"])
def test_graphviz_shows_a_label_as_it_is(shape):
    labels = ['<b>&"\\%_{', "=1+1", "C:\\", "\\N", "&amp;", "{a|b}", "two\nlines"]
    graph = Graph.from_edges([], len(labels)).replace(
        labels=labels, vertex_attributes={"shape": (shape,) * len(labels)}
    )
    shown = [
        [op["text"] for op in node["_ldraw_"] if op["op"] == "T"]
        for node in graphviz(graph, "dot", "-Tjson")["objects"]
    ]
    assert shown == [label.split("\n") for label in labels]


@needs_graphviz
def test_text_of_any_length_and_kind_passes_through_graphviz():
    labels = [*AWKWARD_TEXTS, "é\\" * 9000]
    data = serialise(Graph.from_edges([], len(labels)).replace(labels=labels), "dot").data
    done = subprocess.run(["neato", "-Tcanon"], input=data, capture_output=True, check=True)
    assert read(done.stdout).labels == tuple(labels)


@needs_graphviz
def test_a_drawing_by_dot_opens_the_right_way_up():
    done = subprocess.run(
        ["dot", "-Txdot"], input=b"digraph { top -> bottom }", capture_output=True, check=True
    )
    graph = read(done.stdout)
    assert named_edges(graph) == [("top", "bottom")]
    assert graph.positions[0, 1] < graph.positions[1, 1]
    assert graph.vertex_attributes["height"] == (36, 36)

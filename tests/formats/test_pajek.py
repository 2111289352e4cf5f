import pytest

from optigraph.errors import OptigraphError
from tests.formats.graphs import read


@pytest.mark.parametrize(
    "text, edges, directed",
    [
        ("*Vertices 3\n*Arcs\n*Edges\n1 2\n3 3", [[0, 1], [2, 2]], False),
        ("*Vertices 3\n*Arcs\n1 2\n*Edges\n", [[0, 1]], True),
        ('*vertices 3\n*arcs :1 "likes"\n1 2\n*arcs :2 "knows"\n1 2', [[0, 1], [0, 1]], True),
        ("*Vertices 3\n*Arcslist\n1 2 3\n2", [[0, 1], [0, 2]], True),
        ("*Vertices 2\n*Matrix\n0 1\n0 0", [[0, 1]], True),
        ("*Vertices 3 1\n*Matrix\n0 1", [[0, 2]], False),
    ],
)
def test_sections(text, edges, directed):
    graph = read(text)
    assert (graph.edges.tolist(), graph.directed) == (edges, directed)


def test_vertices_and_edges_keep_their_parameters():
    graph = read(
        """% a remark
        *Network Sample
        *Vertices 2
          2 "x y" 0.1 0.2 0.5 box ic Red x_fact 2 [1-5]
          1 "x y" 0 0 0.5
        *Edges
          1 2 1,5 c RGBFF0000 w 2 l "the one"
        *Partition side
        *Vertices 2
          7
          8"""
    )
    assert (graph.labels, graph.positions.tolist()) == (("x y", "x y"), [[0, 0], [0.1, 0.2]])
    second = {name: column[1] for name, column in graph.vertex_attributes.items()}
    assert second == {"shape": "box", "color": "Red", "x_fact": 2, "interval": "[1-5]", "side": 8}
    assert graph.edge_attributes == {
        "weight": (1.5,),
        "color": ("#ff0000",),
        "size": (2,),
        "label": ("the one",),
    }
    assert graph.attributes == {"name": "Sample"}


@pytest.mark.parametrize(
    "text, message",
    [
        ("*Vertices 2\n*Edges\n1 3", "line 3: expected a vertex number from 1 to 2"),
        ("*Vertices 2\n*Edges\n0 1", "line 3: expected a vertex number"),
        ("*Vertices 2\n*Edges\n1", "line 3: an edge needs two"),
        ('*Vertices 2\n1 "a\n', "line 2: a quote is never closed"),
        ("*Vertices 2\n1 a\n1 b", "line 3: vertex 1 is described twice"),
        ("*Vertices 1\n1 a nan 0", "line 2: .*not a finite number"),
        ("*Vertices 2\n*Matrix\n0 1 0", "ends after 3 of 4"),
        ("*Vertices many", "line 1: .*number of vertices"),
        ("*Edges\n1 2", "line 1: '.Vertices' must come before"),
    ],
)
def test_faults(text, message):
    with pytest.raises(OptigraphError, match=message):
        read(text, "graph.net")


def test_a_line_may_name_its_own_relation():
    graph = read("*Vertices 3\n*Arcs\n2: 1 2 1.5\n1: 2 3\n", "a.net")
    assert graph.edges.tolist() == [[0, 1], [1, 2]]
    assert graph.edge_attributes == {"relation": ("2", "1"), "weight": (1.5, None)}

import pytest

from optigraph.errors import OptigraphError
from optigraph.formats.files import serialise
from tests.formats.graphs import loaded, named_edges, read, round_trip


def test_edges_may_come_first_and_ids_may_be_any_scalar():
    graph = read('# a remark\ngraph[edge[source "a" target 1.0]node[id "a"]node[id 1]directed 1]')
    assert (named_edges(graph), graph.directed) == ([("a", "1")], True)


def test_equal_and_missing_labels_stay_separate_vertices():
    graph = read(
        'graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] node [ id 3 ] node [ id 4 name "n" ] ]'
    )
    assert graph.labels == ("x", "x", "3", "n")


@pytest.mark.parametrize(
    "written, label",
    [
        ('"caf&eacute; &#955; &amp;lt; R&D"', "café λ &lt; R&D"),
        ('"two\nlines # ] ["', "two\nlines # ] ["),
        ('"C:\\"', "C:\\"),
        ('"say \\"hi\\" now"', 'say "hi" now'),
        ("12", "12"),
    ],
)
def test_labels(written, label):
    assert read(f"graph [ node [ id 0 label {written} ] ]").labels == (label,)


@pytest.mark.parametrize(
    "creator, y", [("yFiles", 20), ("Cytoscape", 20), ("Gephi", -20), ("LEDA GraphWin", -20)]
)
def test_each_program_opens_the_right_way_up(creator, y):
    graph = read(f'Creator "{creator}" graph [ node [ id 0 graphics [ x 10 y 20 z 0.0 ] ] ]')
    assert graph.positions.tolist() == round_trip(graph, "gml").positions.tolist() == [[10, y]]


def test_graphics_become_attributes_and_unknown_entries_survive():
    graph = read(
        """graph [ node [ id 0 tag 1 tag 2 LabelGraphics [ text "A" fontSize 9 ]
                          graphics [ x 0 y 0 w 30 h 20 type "oval" fill "#FFCC00" outline "#000000" ] ]
                   edge [ source 0 target 0 value 2.5 graphics [ width 2 fill "#FF0000" ] ] ]"""
    )
    assert graph.labels == ("A",)
    assert {name: column[0] for name, column in graph.vertex_attributes.items()} == {
        **{"width": 30, "height": 20, "shape": "oval", "color": "#FFCC00", "tag": [1, 2]},
        **{"graphics": {"outline": "#000000"}, "LabelGraphics": {"fontSize": 9}},
    }
    assert graph.edge_attributes == {"value": (2.5,), "weight": (2.5,), "size": (2,), "color": ("#FF0000",)}
    assert round_trip(graph, "gml") == graph


def test_what_was_not_read_is_told_on_opening_and_again_on_saving():
    found = loaded(
        "graph [ node [ id 0 ] edge [ source 0 target 0 graphics [ Line [ point [ x 1 y 1 ] ] ] ] ]"
    )
    assert found.notes == ("Left out on reading: edge bends.",)
    assert serialise(found.graph, "gml").notes == ("Not kept from the original file: edge bends.",)


@pytest.mark.parametrize(
    "text, message",
    [
        ("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3: two vertices have the id '1'"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 target 9 ] ]", "line 3: .*unknown vertex '9'"),
        ('graph [\nnode [ label "a" ] ]', "line 2: a node has no 'id'"),
        ("graph [\nnode [ id 1\nnode [ id 2 ] ] ]", "line 2: .*closed"),
        ("graph [\nnode [ id 1 ]\nnode [ id 2", "line 3: the file ends before"),
        ('graph [\nnode [ id 1 label "a ] ]', "line 2: .*no closing quote"),
        ("graph [\nnode [ id ] ]", "line 2: the key 'id' has no value"),
        ("graph [ ]\n]", "line 2: this ']' closes nothing"),
        ("graph [\nnode [ id 1 graphics [ x NAN y 0 ] ] ]", "line 2: .*not a finite number"),
        ("graph [\nnode [ id 1 graphics [ x 1e999 y 0 ] ] ]", "line 2: .*not a finite number"),
        ("hello world", "line 1: this is not GML"),
    ],
)
def test_faults(text, message):
    with pytest.raises(OptigraphError, match=message):
        read(text, "graph.gml")

"""An attribute survives reading and writing, or a note names it."""

import pytest

from optigraph.formats.files import parse_graph, serialise
from optigraph.formats.table import format_names
from optigraph.graph.graph import Graph
from tests.formats.graphs import loaded, read, round_trip

IDS = ("1", "2", "3")
PATH = Graph.from_edges([(1, 0), (2, 1)]).replace(ids=IDS, labels=IDS)
DRAWN = PATH.replace(positions=[(0, 1), (2, 3), (5, 4)], fixed=[True, True, False])

PLAIN_VALUES = ["", " a ", "007", "1", "1,5", "true", "NA", "[1]", 0, 2**53 + 1, 1.5, True]
NESTED_VALUES = [[], [1], [[1]], [None], ["_networkx_list_start", 1], {}, {"a": None}, {"a": {"b": [1]}}]
# Names to which one format or another gives a meaning.
MEANINGFUL_NAMES = [
    *("id", "key", "label", "name", "x", "z", "fx", "fixed", "pos", "pin", "xyz", "textId", "source", "from"),
    *("color", "fillcolor", "outline", "size", "penwidth", "width", "weight", "value", "w", "c", "ic"),
    *("type", "directed", "graphics", "Node", "creator", "notranslate", "description"),
    *("optigraph", "optigraph_unread"),
]
CASES = [
    *(("kind", (value, other)) for value in PLAIN_VALUES + NESTED_VALUES for other in (None, 1, "u")),
    *((name, (value, value)) for name in MEANINGFUL_NAMES for value in ("", "1", 1, "#f00", {"x": 1})),
    *((name, ("u", None)) for name in ("", " ", "a b", "a=b", "é", "1", "a\nb", "a\\")),
    ("id", ("0", "1")),
    ("id", ("_1", "_2")),
    ("id", (None, "0")),
    ("color", ("#ff000000", None)),
    ("size", (2**53 + 1, None)),
    ("creator", ("Gephi", None)),
]


def is_same(before, after):
    """Equal, where a truth is no number."""
    if isinstance(before, tuple) and isinstance(after, tuple):
        return all(map(is_same, before, after))
    return before == after and isinstance(before, bool) == isinstance(after, bool)


@pytest.mark.parametrize("format", format_names())
@pytest.mark.parametrize("owner", ["vertex_attributes", "edge_attributes", "attributes"])
@pytest.mark.parametrize("graph", [PATH, DRAWN], ids=["not drawn", "drawn"])
def test_an_attribute_comes_back_or_is_named(format, owner, graph):
    bare = round_trip(graph, format)
    silent = []
    for name, pair in CASES:
        value = {"vertex_attributes": (*pair, pair[0]), "edge_attributes": pair, "attributes": pair[0]}[owner]
        written = serialise(graph.replace(**{owner: {name: value}}), format)
        back = parse_graph(written.data, "graph", format).graph
        is_whole = is_same(value, getattr(back, owner).get(name))
        is_named = any(repr(name) in note for note in written.notes)
        if not (is_whole or is_named) or back.positions.tolist() != bare.positions.tolist():
            silent.append((name, value))
    assert silent == []


@pytest.mark.parametrize("format", format_names())
def test_a_graph_attribute_without_a_value_is_kept_or_named(format):
    written = serialise(PATH.replace(attributes={"owner": None}), format)
    assert "owner" in read(written.data).attributes or "'owner'" in written.notes[0]


def test_attributes_called_fx_and_fy_do_not_move_a_fixed_vertex():
    pushed = DRAWN.replace(vertex_attributes={"fx": (7, 7, 7), "fy": (8, 8, 8)})
    assert round_trip(pushed, "json").positions.tolist() == DRAWN.positions.tolist()


def test_gexf_keeps_edge_ids_that_count_and_those_beside_a_new_edge():
    edges = "".join(f'<edge {name} source="a" target="a"/>' for name in ('id="0"', 'id="1"', ""))
    graph = read(f'<gexf><graph><nodes><node id="a"/></nodes><edges>{edges}</edges></graph></gexf>')
    assert graph.edge_attributes == {"id": ("0", "1", None)}
    assert b'<edge id="1" ' in serialise(graph, "gexf").data
    assert round_trip(graph, "gexf") == graph


def test_in_dot_an_empty_value_is_kept_unless_it_takes_a_default_back():
    graph = read('graph { node [color=red]; edge [kind=""]; a [color="" remark=""]; a -- b [remark=""] }')
    assert graph.vertex_attributes == {"remark": ("", None), "color": (None, "red")}
    assert graph.edge_attributes == {"remark": ("",)}


@pytest.mark.parametrize(
    "text",
    [
        "graph FIRST { name=SECOND }",
        "graph { a [fillcolor=red color=FIRST outline=SECOND] }",
        "graph { subgraph clusterFIRST { a [cluster=SECOND] } }",
        'graph [ node [ id 1 color "FIRST" graphics [ fill "SECOND" ] ] ]',
        '<graphml><graph id="FIRST"><node id="a" kind="SECOND"/></graph></graphml>',
        '<graphml><graph><desc>FIRST</desc><data key="description">SECOND</data></graph></graphml>',
        """<graphml><graph><node id="a"/>
           <edge id="FIRST" source="a" target="a"><data key="id">SECOND</data></edge></graph></graphml>""",
        '<gexf><meta><rights>FIRST</rights></meta><graph start="SECOND"/></gexf>',
        '<gexf><graph><nodes><node id="FIRST"><shape uri="SECOND"/></node></nodes></graph></gexf>',
        "*Description FIRST\nSECOND\n*Vertices 1",
        "*Vertices 1\n*Vector\n*Vertices 1\nFIRST\n*Vector\n*Vertices 1\nSECOND",
    ],
)
@pytest.mark.parametrize("format", ["json", "gml"])
def test_no_value_of_a_file_is_overwritten_or_skipped(text, format):
    graph = read(text, "graph.net" if text.startswith("*") else "graph")
    saved = serialise(graph, format).data.decode()
    assert "FIRST" in saved and "SECOND" in saved


@pytest.mark.parametrize(
    "text, part",
    [
        ('<graphml><data key="a">b</data><graph/></graphml>', "outside the <graph>"),
        (
            '<graphml><graph><node id="a"><graph><desc>b</desc></graph></node></graph></graphml>',
            "nested graphs",
        ),
        ('<graphml><graph><node id="a"><locator/></node></graph></graphml>', "'locator'"),
        ('<gexf><graph><nodes><node id="a"><glow/></node></nodes></graph></gexf>', "'glow'"),
        (
            '<gexf><graph><attributes class="graph"><attribute id="0"/></attributes></graph></gexf>',
            "the graph",
        ),
    ],
)
def test_a_part_that_is_not_read_is_named_on_opening_and_on_saving(text, part):
    found = loaded(text)
    assert part in found.notes[0]
    assert part in serialise(found.graph, "gml").notes[0]

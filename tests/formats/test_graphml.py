import pytest

from optigraph.errors import OptigraphError
from tests.formats.graphs import loaded, named_edges, read, rich_graph, round_trip


def graphml(body, keys="", direction="undirected"):
    return f'<graphml>{keys}<graph edgedefault="{direction}">{body}</graph></graphml>'


def test_keys_give_types_and_defaults():
    keys = """<key id="a" for="node" attr.name="age" attr.type="int"><default>1</default></key>
              <key id="b" attr.name="seen" attr.type="boolean"/>"""
    graph = read(
        graphml('<node id="x"><data key="a"> 5 </data><data key="b">True</data></node><node id="y"/>', keys)
    )
    assert graph.vertex_attributes == {"age": (5, 1), "seen": (True, None)}


def test_a_yed_box_becomes_a_centre_and_a_group_is_a_vertex():
    found = loaded(
        graphml(
            """<node id="g"><graph><node id="a"><data key="d"><y:ShapeNode>
                 <y:Geometry x="10" y="20" width="30" height="40"/><y:Fill color="#FFCC00"/>
                 <y:NodeLabel>Ann<y:LabelModel/></y:NodeLabel><y:Shape type="ellipse"/>
               </y:ShapeNode></data></node></graph></node><edge source="a" target="g"/>"""
        )
    )
    graph = found.graph
    assert (graph.labels, named_edges(graph), graph.positions[1].tolist()) == (
        ("g", "Ann"),
        [("a", "g")],
        [25, 40],
    )
    attributes = {name: column[1] for name, column in graph.vertex_attributes.items()}
    assert attributes == {"width": 30, "height": 40, "color": "#FFCC00", "shape": "ellipse", "parent": "g"}
    assert any("styling" in note for note in found.notes)


def test_gephi_opens_the_right_way_up_and_in_colour():
    values = {"x": 1, "y": 2, "r": 255, "g": 0, "b": 16}
    keys = "".join(f'<key id="{key}" attr.name="{key}" attr.type="int" for="node"/>' for key in values)
    data = "".join(f'<data key="{key}">{value}</data>' for key, value in values.items())
    graph = read(graphml(f'<node id="a">{data}</node>', keys))
    assert (graph.positions.tolist(), graph.vertex_attributes) == ([[1, -2]], {"color": ("#ff0010",)})


def test_edges_can_overrule_the_default_direction():
    edge = '<edge source="a" target="a" directed="true"/>'
    assert read(graphml(f'<node id="a"/>{edge}')).directed
    assert "mixes" in loaded(graphml(f'<node id="a"/>{edge}<edge source="a" target="a"/>')).notes[0]


def test_lists_and_objects_come_back():
    graph = rich_graph().replace(vertex_attributes={"on_line": ([0, 0, 1, 0.5], None, {"a": []}, "text")})
    assert round_trip(graph, "graphml") == graph


@pytest.mark.parametrize(
    "text, message",
    [
        (graphml('\n<node id="a"/>\n<node id="a"/>'), "line 3: two vertices"),
        ("\n" + graphml('\n<edge source="a" target="b"/>'), "line 3: .*unknown vertex 'a'"),
        (graphml("\n<node/>"), "line 2: this <node> has no 'id'"),
        (graphml('\n<node id="a"><data key="x">INF</data><data key="y">0</data></node>'), "line 2: .*finite"),
        (graphml('\n<node id="a">'), "line 2: not valid XML"),
        ("<graphml>\n<graph>", "line 2: .*ends too early"),
        ("<graphml/>", "no <graph>"),
        ('<graphml><a><graph><node id="a"/></graph></a></graphml>', "no <graph>"),
        ("<svg/>", "expected <graphml>"),
    ],
)
def test_faults(text, message):
    with pytest.raises(OptigraphError, match=message):
        read(text, "graph.graphml")


def test_a_key_may_stand_inside_the_graph():
    key = '<key id="k" for="node" attr.name="label"/>'
    text = f'<graphml><graph>{key}<node id="a"><data key="k">Ann</data></node></graph></graphml>'
    assert read(text, "a.graphml").labels == ("Ann",)

from optigraph.formats.files import serialise
from tests.formats.graphs import loaded, read, rich_graph


def gexf(nodes, edges="", attributes=""):
    declared = f'<attributes class="node">{attributes}</attributes>'
    return f"<gexf><graph>{declared}<nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"


def test_the_drawing_opens_the_right_way_up_with_its_look():
    node = """<node id="a" label="Ann"><viz:position x="0" y="5" z="0"/><viz:size value="3"/>
              <viz:color r="255" g="0" b="16" a="0.5"/><viz:shape value="square"/></node>"""
    graph = read(gexf(node, '<edge source="a" target="a" weight="2"><viz:thickness value="4"/></edge>'))
    assert (graph.labels, graph.positions.tolist(), graph.directed) == (("Ann",), [[0, -5]], False)
    assert graph.vertex_attributes == {"size": (3,), "color": ("#ff001080",), "shape": ("square",)}
    assert graph.edge_attributes == {"weight": (2,), "size": (4,)}
    assert read(serialise(graph, "gexf").data) == graph


def test_attributes_have_titles_types_and_defaults():
    declared = """<attribute id="0" title="tags" type="liststring"><default>a|b</default></attribute>
                  <attribute id="1" title="sizes" type="listdouble"/>"""
    node = '<node id="a"><attvalues><attvalue for="1" value="[1, 2.5]"/></attvalues></node>'
    assert read(gexf(node, "", declared)).vertex_attributes == {"tags": (["a", "b"],), "sizes": ([1, 2.5],)}


def test_nested_nodes_are_vertices_with_a_parent():
    graph = read(gexf('<node id="a"><nodes><node id="b"/></nodes></node><node id="c" pid="b"/>'))
    assert (graph.ids, graph.vertex_attributes) == (("a", "b", "c"), {"parent": (None, "a", "b")})


def test_a_changing_attribute_has_its_last_value_and_a_note():
    found = loaded(
        gexf(
            '<node id="a"><attvalue for="p" value="x" end="1"/><attvalue for="p" value="y" start="1"/></node>'
        )
    )
    assert found.graph.vertex_attributes == {"p": ("y",)}
    assert "changes over time" in found.notes[0]


def test_only_the_scene_is_lost():
    assert serialise(rich_graph(), "gexf").notes == ("GEXF cannot hold the scene's algorithm and settings.",)

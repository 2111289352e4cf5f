import json
from pathlib import Path

import pytest

from optigraph.errors import OptigraphError
from optigraph.formats.files import read_graph, serialise
from optigraph.graph.constraints import constraints_of
from tests.formats.graphs import loaded, named_edges, read, rich_graph, round_trip

VERSION_1 = Path(__file__).parent / "samples" / "scene-version-1.json"


def test_a_version_1_scene_opens_whole():
    graph = read_graph(VERSION_1).graph
    assert (graph.ids, graph.labels, graph.directed) == (
        ("a", "b", "c"),
        ("Anchor", "b", "Ωμέγα\nline two"),
        True,
    )
    assert graph.edges.tolist() == [[0, 1], [0, 1], [1, 2], [2, 2]]
    assert graph.positions.tolist() == [[0, 0, 0], [90.5, 0.30000000000000004, 0], [-1e-07, 80, 12]]
    assert graph.fixed.tolist() == [True, False, False]
    assert constraints_of(graph).vertices.tolist() == [1, 2]
    styles = [graph.vertex_attributes[name][0] for name in ("color", "size", "shape", "weight")]
    assert styles == ["#a312ff", 0.5, "box", 2]
    assert [graph.edge_attributes[name][0] for name in ("id", "label", "weight", "color", "size")] == [
        "e1",
        "first",
        1.5,
        "red",
        3,
    ]
    assert (graph.attributes["name"], graph.attributes["description"]) == (
        "Sample",
        "Everything that version 1 holds.",
    )
    scene, run = graph.scene, graph.scene.progress
    assert (scene.algorithm, scene.seed, scene.schedule) == ("springs", 7, "in-turn")
    assert scene.parameters == {"length": 80, "attraction": "orthogonal"}
    assert (run.step, run.age, run.shared, run.memory.tolist()) == (
        41,
        12,
        {"heat": 0.25},
        [[0, 0], [0.5, -1], [2, 3]],
    )


def test_a_load_and_a_save_keep_every_entry_known_or_not():
    saved = serialise(read_graph(VERSION_1).graph, "json")
    assert (json.loads(saved.data), saved.notes) == (json.loads(VERSION_1.read_bytes()), ())


def test_a_flat_3d_scene_stays_3d():
    flat = rich_graph().replace(positions=[(vertex, 0, 0) for vertex in range(4)])
    assert round_trip(flat, "json").dim == 3


def test_only_nodes_and_edges_are_required():
    graph = read('{"nodes": [{"id": "a"}, {"id": "b"}], "edges": [{"source": "a", "target": "b"}]}')
    assert (named_edges(graph), graph.directed, graph.has_positions) == ([("a", "b")], False, False)


def test_zero_is_a_position_and_only_the_others_are_placed():
    found = loaded('{"nodes": [{"id": 1, "x": 0, "y": 0}, {"id": 2}], "links": [{"source": 1, "target": 2}]}')
    assert found.graph.positions[0].tolist() == [0, 0] != found.graph.positions[1].tolist()
    assert "1 of 2 vertices had no position" in found.notes[0]


@pytest.mark.parametrize(
    "document",
    [
        {"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]},
        {"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "b", "target": "a"}]},
        {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]},
        {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"id": "b"}, "target": {"id": "a"}}]},
        {"nodes": [{"id": 1, "label": "a"}, {"id": 0, "label": "b"}], "links": [{"source": 0, "target": 1}]},
        {
            "nodes": [{"id": 1, "label": "a"}, {"id": "1", "label": "b"}],
            "edges": [{"source": "1", "target": 1}],
        },
        {
            "nodes": [{"id": [0, 0], "label": "a"}, {"id": [0, 1], "label": "b"}],
            "edges": [{"source": [0, 1], "target": [0, 0]}],
        },
        {"nodes": [{"key": "a"}, {"key": "b"}], "edges": [{"source": "b", "target": "a"}]},
        {"nodes": ["a", "b"], "edges": [["b", "a"]]},
        {"nodes": [{"id": "a"}, {"id": "b"}], "edges": [{"from": "b", "to": "a"}]},
        {"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"source": "b", "target": "a"}]}},
    ],
)
def test_each_style_finds_its_ends(document):
    graph = read(json.dumps(document))
    assert (graph.labels, graph.edges.tolist()) == (("a", "b"), [[1, 0]])


def test_graphology_gives_direction_keys_and_attributes():
    document = {
        "options": {"type": "mixed"},
        "nodes": [{"key": "a", "attributes": {"x": 1, "y": 2, "label": "A", "id": "mine"}}],
        "edges": [
            {"key": "e", "source": "a", "target": "a", "undirected": True, "attributes": {"weight": 2}}
        ],
    }
    graph = read(json.dumps(document))
    assert (graph.labels, graph.positions.tolist(), graph.directed) == (("A",), [[1, 2]], False)
    assert (graph.vertex_attributes, graph.edge_attributes) == (
        {"id": ("mine",)},
        {"id": ("e",), "weight": (2,)},
    )


def test_d3_pins_are_fixed_vertices():
    graph = read('{"nodes": [{"id": "a", "fx": 3, "fy": 4}], "links": []}')
    assert (graph.positions.tolist(), graph.fixed.tolist()) == ([[3, 4]], [True])
    assert json.loads(serialise(graph, "d3").data)["nodes"][0]["fx"] == 3


def test_what_we_write_is_strict_json():
    graph = read('{"nodes": [{"id": "a", "p": NaN, "q": [Infinity]}], "edges": []}')
    assert json.loads(serialise(graph, "json").data)["nodes"] == [{"id": "a", "q": ["Infinity"]}]


@pytest.mark.parametrize(
    "text, message",
    [
        ('{"nodes": [\n{"id": "a"},\n{"id": "a"}], "edges": []}', "line 3: two vertices have the id 'a'"),
        (
            '{"nodes": [{"id": "a"}],\n"edges": [\n\n{"source": "a", "target": "z"}]}',
            "line 4: .*unknown vertex 'z'",
        ),
        ('{"nodes": [\n{"id": "a", "x": NaN, "y": 0}], "edges": []}', "line 2: .*not a finite number"),
        ('{"nodes": [\n{"id": "a", "x": 1e999, "y": 0}], "edges": []}', "line 2: .*not a finite number"),
        ('{"nodes": [\n{"id": "a"}\n{"id": "b"}]}', "line 3: not valid JSON"),
        ('{"nodes": [\n', "ends too early"),
        ('{"nodes": [1], "nodes": [2], "edges": []}', "two different values for 'nodes'"),
        ('{"nodes": [{"id": 1}], "arcs": [[1, 1]]}', "no list called 'edges' or 'links'"),
        ('{"nodes": 3, "edges": []}', "must be lists"),
        ("[1, 2]", "not a node-link graph"),
        ('{"graph": {"optigraph": {"version": 2}}, "nodes": [], "edges": []}', "version 2.*Upgrade"),
        ('{"graph": {"optigraph": {"version": 2}}, "vertices": {}}', "version 2.*Upgrade"),
    ],
)
def test_faults(text, message):
    with pytest.raises(OptigraphError, match=message):
        read(text, "graph.json")

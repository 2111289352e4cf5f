"""What every format promises."""

import codecs
import contextlib

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from optigraph.errors import OptigraphError
from optigraph.formats.files import parse_graph, read_graph, serialise, write_graph
from optigraph.formats.table import format_named, format_names
from optigraph.graph.graph import Graph
from tests.formats.graphs import AWKWARD_TEXTS, graphs, named_edges, rich_graph, round_trip

EDGE_LISTS = ("edgelist", "csv", "tsv")
FULL = ("json", "d3", "graphology", "gml", "graphml", "gexf", "dot", "pajek")
# Defaults that these formats have no way to leave unsaid.
SPELT_OUT = {"pajek": {"shape": "ellipse"}, "gem": {"shape": "sphere", "color": "white"}}
every_format = pytest.mark.parametrize("format", format_names())


def facts(graph, format):
    """All that the graph says, by id, since some formats reorder vertices."""
    vertices = {
        name: {key: column[vertex] for key, column in graph.vertex_attributes.items()}
        | {"the label": graph.labels[vertex], "is fixed": graph.fixed[vertex]}
        | {"is at": graph.positions[vertex].tolist() if graph.has_positions else None}
        for vertex, name in enumerate(graph.ids)
    }
    for vertex in vertices.values():
        vertex |= {key: None for key, value in SPELT_OUT.get(format, {}).items() if vertex.get(key) == value}
    known = {
        name: {key: value for key, value in row.items() if value is not None}
        for name, row in vertices.items()
    }
    ends = [ends if graph.directed else sorted(ends) for ends in named_edges(graph)]
    return known, ends, graph.directed, graph.edge_attributes, graph.attributes, graph.scene.to_json()


@every_format
@given(graph=graphs())
@example(graph=rich_graph())
@example(graph=Graph.from_edges([]))
def test_a_graph_comes_back_whole_unless_a_note_says_otherwise(format, graph):
    written = serialise(graph, format)
    back = parse_graph(written.data, "graph", format).graph
    assert written.notes or facts(back, format) == facts(graph, format)


@pytest.mark.parametrize("format", FULL)
@given(graph=graphs())
def test_ids_labels_edges_and_exact_positions_always_come_back(format, graph):
    back = round_trip(graph, format)
    assert (back.ids, back.labels, back.directed) == (graph.ids, graph.labels, graph.directed)
    assert back.edges.tolist() == graph.edges.tolist()
    assert back.fixed.tolist() == graph.fixed.tolist()
    assert back.has_positions == graph.has_positions
    assert back.positions.tolist() == graph.positions.tolist()


@pytest.mark.parametrize("format", EDGE_LISTS)
@given(graph=graphs())
def test_an_edge_list_always_gives_its_edges_back(format, graph):
    assert named_edges(round_trip(graph, format)) == named_edges(graph)


@pytest.mark.parametrize("format", EDGE_LISTS)
@pytest.mark.parametrize(
    "names",
    [("Source", "Target"), ("source", "target"), ("V1", "V2"), ("a", "->"), ("a->b", "1"), ("a", "--b")],
)
def test_an_edge_that_looks_like_a_header_comes_back(format, names):
    graph = Graph.from_edges([(0, 1), (1, 0)]).replace(
        ids=names, labels=names, edge_attributes={"weight": (1, 2)}
    )
    assert round_trip(graph, format) == graph


@pytest.mark.parametrize("format", FULL + EDGE_LISTS)
def test_awkward_text_stays_text(format):
    count = len(AWKWARD_TEXTS)
    ring = Graph.from_edges([(vertex, (vertex + 1) % count) for vertex in range(count)])
    back = round_trip(ring.replace(ids=AWKWARD_TEXTS, labels=AWKWARD_TEXTS), format)
    assert back.ids == back.labels == tuple(AWKWARD_TEXTS)


@pytest.mark.parametrize("format", FULL + EDGE_LISTS)
def test_control_characters_never_merge_vertices(format):
    names = ["a\x00", "a\x01", "a\r", "a\x1b", "a\ud800", "a"]
    graph = Graph.from_edges([(0, 1), (2, 3), (4, 5)]).replace(ids=names, labels=names)
    assert len(set(round_trip(graph, format).ids)) == len(names)


@pytest.mark.parametrize("format", ["json", "d3", "graphology", "gml", "graphml", "dot"])
def test_a_format_that_loses_nothing_says_nothing(format):
    assert serialise(rich_graph(), format).notes == ()
    assert round_trip(rich_graph(), format) == rich_graph()


@pytest.mark.parametrize("format", [*EDGE_LISTS, "mtx"])
def test_what_is_dropped_is_named(format):
    said = " ".join(serialise(rich_graph(), format).notes)
    assert all(word in said for word in ("labels", "positions", "fixed flags", "'color'", "algorithm"))


@every_format
def test_stand_in_positions_are_not_written(format):
    assert not round_trip(Graph.from_edges([(0, 1), (1, 2)]), format).has_positions


@every_format
@pytest.mark.parametrize("name", ["graph", "graph.txt", "graph.GML", "graph.json"])
def test_the_content_decides_when_the_extension_is_missing_or_wrong(format, name, tmp_path):
    graph = Graph.from_edges([(0, 1), (1, 2), (2, 0)])
    write_graph(graph, tmp_path / name, format)
    found = read_graph(tmp_path / name)
    assert format_named(found.format).module == format_named(format).module
    assert (len(found.graph.ids), len(found.graph.edges)) == (3, 3)


@every_format
@pytest.mark.parametrize(
    "resave",
    [
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.encode("cp1252"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: f"\n\n{text}\n\n".encode(),
    ],
    ids=["bom", "utf-16", "utf-16 unmarked", "windows-1252", "crlf", "cr", "blank lines"],
)
def test_a_file_as_people_save_it_gives_the_same_graph(format, resave):
    names = ("café", "Zürich", "5 €")
    graph = Graph.from_edges([(0, 1), (1, 2)]).replace(ids=names, labels=names)
    text = serialise(graph, format).data.decode()
    assert parse_graph(resave(text), "graph").graph == parse_graph(text, "graph").graph


_SPLINTERS = st.sampled_from(
    [b"", *b'" [ ] { } < > \\ & , ; : * # - = 0 9 . e nan 1e999 null -1 \xff'.split(), b"\n", b"9" * 5000]
)


@every_format
@given(
    damage=st.lists(
        st.tuples(st.floats(0, 1), st.sampled_from([0, 1, 3, 20, 10_000]), _SPLINTERS), min_size=1, max_size=3
    )
)
def test_a_damaged_file_is_read_or_refused_and_nothing_else(format, damage):
    data = serialise(rich_graph(), format).data
    for where, length, splinter in damage:
        start = int(where * len(data))
        data = data[:start] + splinter + data[start + length :]
    with contextlib.suppress(OptigraphError):
        graph = parse_graph(data, "graph", format).graph
        assert len(set(graph.ids)) == len(graph.ids)
        assert serialise(graph, format).data

import shutil
import subprocess
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from optigraph import Graph, OptigraphError
from optigraph.formats.files import parse_graph, serialise
from optigraph.graph.scene import Progress, Scene

TAGGED = ("gdc", "lazy", "glay")
SAMPLES = {
    "gdc": """# Two stations.
vtx "P", "weight=2.5", "size=0.3", "color=12,0,200", "xyz=[3, 1.5, 12]", ...;
vtx 'Q', "color=#a1f",
    "xyz=[0,0,0]", "lines={red => [1, 2]}";
edge "rail", "size=2", "from=Q", "to=P";
""",
    "lazy": """# Two stations.
vtx P weight=2.5 size=0.3 color=12,0,200 xyz=3,1.5,12 ...;
vtx Q color=#a1f  # Pink.
    xyz=0,0,0 lines="{red => [1, 2]}";
edge rail size=2 from=Q to=P
""",
    "glay": """%edge = (
  'rail' => { 'size' => '2', 'to' => 'P', 'from' => 'Q' },
  ...
);
%Glay::Data::vtx = (
  'P' => { 'weight' => '2.5', size => 0.3, 'color' => '12,0,200', 'gone' => undef,
           'neighbour' => { 'Q' => 'rail' }, 'xyz' => [ '3', '1.5', 12 ], },
  "Q" => { 'color' => '#a1f', 'xyz' => [0, 0, 0], 'lines' => { 'red' => [1, 2] } },
);
""",
    "gem": "3 2 n\n1 quader red\n2 sphere light blue\n3 cone pink\n1 3\n2 3\n",
}


def read(text, format=None):
    return parse_graph(text, "file", format).graph


@pytest.mark.parametrize("format", TAGGED)
def test_the_tagged_formats_spell_one_graph(format):
    graph = read(SAMPLES[format], format)
    assert graph.ids == ("P", "Q") and graph.edges.tolist() == [[1, 0]] and not graph.directed
    assert graph.positions.tolist() == [[3, 1.5, 12], [0, 0, 0]]
    assert graph.edge_attributes == {"id": ("rail",), "size": (2,)}
    assert graph.vertex_attributes == {
        "weight": (2.5, None),
        "size": (0.3, None),
        "color": ("12,0,200", "#a1f"),
        "lines": (None, {"red": [1, 2]}),
    }


@pytest.mark.parametrize("format", SAMPLES)
def test_each_is_recognised_by_its_content(format):
    assert parse_graph(SAMPLES[format], "file").format == format


@pytest.mark.parametrize("text", ["1 2 n\n2 3 y\n", "vtx edge\nedge node\n"])
def test_edge_lists_are_not_mistaken_for_them(text):
    assert parse_graph(text, "file").format not in SAMPLES


def test_gem_has_styles_and_a_direction():
    graph = read(SAMPLES["gem"])
    assert graph.ids == ("1", "2", "3") and graph.edges.tolist() == [[0, 2], [1, 2]]
    assert graph.vertex_attributes["color"] == ("red", "light blue", "pink") and not graph.has_positions
    directed = read(SAMPLES["gem"].replace(" n", " y").replace("light ", ""))
    assert directed.directed and not graph.directed
    written = serialise(directed, "gem")
    assert read(written.data) == directed and written.notes == ()


def test_gem_says_what_it_drops():
    assert "from 1), positions, the vertex attributes" in serialise(read(SAMPLES["gdc"]), "gem").notes[0]


def test_a_second_statement_adjusts_the_first():
    graph = read("edge e from=a to=b; vtx a size=1 color=red; vtx a size=2; edge e to=a;")
    assert graph.vertex_attributes == {"size": (2,), "color": ("red",)} and graph.edges.tolist() == [[0, 0]]


def test_vertices_and_edges_that_are_only_mentioned_are_reported():
    loaded = parse_graph(
        "%edge = (e => {from => 'a', to => 'b'}); %vtx = (c => {neighbour => {a => 'f'}});", "g"
    )
    assert loaded.graph.ids == ("c", "a", "b") and len(loaded.graph.edges) == 1
    assert "'a' and 'b'" in loaded.notes[0] and "neighbour" in loaded.notes[1]


def test_dumpers_escapes_and_shared_data_are_understood():
    graph = read(
        r"""%vtx = ("\x{3b1}\351" => {xyz => [1, 2, 3]}, 'it\'s' => {xyz => $vtx{"\x{3b1}\351"}{'xyz'}});"""
    )
    assert graph.ids == ("αé", "it's") and graph.positions.tolist() == [[1, 2, 3]] * 2


@pytest.mark.parametrize(
    ("format", "text", "expected"),
    [
        ("gdc", 'vtx "a";\nsystem "touch ran";', "Perl code is never run"),
        ("gdc", 'vtx "a"\nvtx "b";', "expected ',' or ';'"),
        ("gdc", 'vtx "a";\nvtx "b, "c=d";', "expected"),
        ("gdc", 'vtx "a";\nvtx "b", "red";', "tag=value"),
        ("gdc", 'vtx "a";\nedge "e", "from=a";', "needs a 'to' tag"),
        ("lazy", "vtx a;\nvtx b\nvtx c;", "is a ';' missing"),
        ("lazy", "vtx a;\nvtx b xyz=1,nan,3;", "not a finite number"),
        ("lazy", "vtx a;\nvtx b xyz=1,2,3,4;", "three numbers"),
        ("lazy", 'vtx a;\nvtx "b;', "never closed"),
        ("lazy", "vtx a;\nnode b;", "expected 'vtx' or 'edge'"),
        ("glay", "%vtx = (\n'a' => {size => `touch ran`});", "never run as Perl"),
        ("glay", "%vtx = ();\nunlink 'file';", "never run as Perl"),
        ("glay", "%vtx = (\n'a' => {\n", "the end of the file"),
        ("glay", "%vtx = (\n'a' => 3);", "hash of tags"),
        ("glay", "%vtx = (\n'a' => {xyz => [1e999, 0, 0]});", "not a finite number"),
        ("glay", "%vtx = (a =>\n" + "[" * 5000, "nesting"),
        ("glay", "$a = [[1]];\n$b = [$a, $a];", "expected a value"),
        ("gem", "2 1 n\n1 cube red\n", "vertex 2 of 2"),
        ("gem", "0 1 n\n1 2\n", "unknown vertex"),
        ("gem", "0 0 n\n1 2\n", "follows the last"),
        ("gem", "\n1000000000 0 n\n", "limit"),
    ],
)
def test_a_bad_file_is_refused_at_its_line(format, text, expected):
    with pytest.raises(OptigraphError, match=expected) as refusal:
        read(text, format)
    assert refusal.value.line == 2


def test_code_inside_a_value_stays_text():
    assert read('vtx "a", "size=[system(\'x\')]", "b=@{[ 1 ]}";').vertex_attributes == {
        "size": ("[system('x')]",),
        "b": ("@{[ 1 ]}",),
    }


def test_native_keeps_an_unfinished_run():
    progress = Progress(7, 3, np.array([[0.1], [1e-30]]), {"heat": 0.5}, begun=True)
    graph = read(SAMPLES["gdc"]).replace(
        scene=Scene("j", {"length": 2.5}, 4, None, progress), attributes={"a": [1]}
    )
    written = serialise(graph, "glay")
    assert read(written.data) == graph and written.notes == ()
    assert "algorithm" in serialise(graph.replace(scene=replace(graph.scene, seed=0)), "gdc").notes[0]


texts = st.text(
    st.sampled_from("\"'\\$@#;,=[]{}._1 \n\r\tx") | st.characters(exclude_categories=["Cs"]), max_size=5
)
numbers = st.integers(-9, 9) | st.floats(allow_nan=False, allow_infinity=False)
values = st.none() | st.booleans() | numbers | texts.map("x".__add__) | st.lists(numbers | texts, max_size=2)


@st.composite
def graphs(draw):
    ids = draw(st.lists(texts, unique=True, min_size=1, max_size=4))
    edges = draw(st.lists(st.tuples(*[st.integers(0, len(ids) - 1)] * 2), max_size=4))

    def column(strategy, count=len(ids)):  # noqa: B008
        return tuple(draw(st.lists(strategy, min_size=count, max_size=count)))

    def columns(**named):
        return {name: values for name, values in named.items() if any(value is not None for value in values)}

    return Graph(
        ids,
        column(texts),
        np.array(edges, int),
        np.array(column(st.tuples(st.floats(-1e9, 1e9), st.floats(-1e9, 1e9), st.floats(1, 9))))[
            :, : draw(st.integers(2, 3))
        ],
        np.array(column(st.booleans())),
        directed=draw(st.booleans()),
        vertex_attributes=columns(**{"a tag": column(values)}),
        edge_attributes=columns(id=column(st.none() | texts, len(edges)), note=column(values, len(edges))),
    )


@pytest.mark.parametrize("format", TAGGED)
@given(graph=graphs())
def test_a_written_graph_is_read_back_equal(format, graph):
    written = serialise(graph, format)
    assert read(written.data) == graph and written.notes == ()


@pytest.mark.parametrize("format", SAMPLES)
@given(start=st.floats(0, 1), length=st.integers(0, 12), patch=texts)
def test_damage_gives_a_graph_or_our_own_error(format, start, length, patch):
    text = SAMPLES[format]
    cut = int(start * len(text))
    try:
        assert isinstance(read(text[:cut] + patch + text[cut + length :], format), Graph)
    except OptigraphError as error:
        assert error.file == "file"


@pytest.mark.skipif(not shutil.which("perl"), reason="needs Perl, to stand in for Glay")
def test_perl_reads_our_native_file_and_we_read_its_dump():
    graph = read(SAMPLES["gdc"]).replace(labels=("two\nlines: $x @{[ die ]}", "it's \\"))
    script = r"""local $/; eval <STDIN>; die $@ if $@; $Data::Dumper::Sortkeys = 1;
        print Data::Dumper->Dump([\%vtx, \%edge], [qw(*vtx *edge)])"""
    done = subprocess.run(
        ["perl", "-MData::Dumper", "-e", script],
        input=serialise(graph, "glay").data,
        capture_output=True,
        check=False,
    )
    if b"Data/Dumper.pm" in done.stderr:
        pytest.skip("this Perl lacks Data::Dumper")
    assert read(done.stdout) == graph

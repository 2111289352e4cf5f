import io
import json
import sys
from collections import deque
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from optigraph import Graph, read
from optigraph.actors.monitor import Monitor
from optigraph.cli.film import Film
from optigraph.graph.scene import Progress, Scene
from tests.cli.shell import files_here, save

SPRINGS = "--algorithm springs"


def test_generate_writes_the_format_of_the_extension(optigraph):
    assert optigraph("generate grid 3 4 -o g.GML").code == 0
    assert Path("g.GML").read_text().count("node [") == 12


@pytest.mark.parametrize(
    "line",
    ["grid -o - 2 3", "-o - grid 2 3", "grid 2 --seed 1 3 -o-", "grid -o - 2 -- 3", "grid 2 3 -o - --"],
)
def test_arguments_may_stand_before_between_or_after_flags(optigraph, line):
    assert len(optigraph(f"generate {line}").graph.ids) == 6


def test_after_two_dashes_a_file_may_be_named_like_a_flag(optigraph):
    assert optigraph("convert cube --to gml -- -x").code == 0
    assert json.loads(optigraph("info --json -- -x").out)["vertices"] == 8


def test_a_dump_with_an_unknown_extension_says_that_it_is_native(optigraph):
    outcome = optigraph("run -i cube -d cube.svgg")
    assert outcome.code == 0 and "native" in outcome.err and "mean 'svg'" in outcome.err
    assert optigraph("run -i cube -d plain -d cube.out native").err == ""


def test_every_start_is_described(optigraph):
    assert all(len(line.split()) > 1 for line in optigraph("list starts").out.splitlines())


def test_a_seed_repeats_a_random_graph(optigraph):
    first, again, other = (optigraph(f"generate random 9 12 -o - --seed {seed}").out for seed in (1, 1, 2))
    assert first == again != other


def test_info_counts_and_measures_only_a_drawing(optigraph):
    facts = json.loads(optigraph("info - --json --directed", stdin="a b\nb c\nx y\n").out)
    assert facts == {"vertices": 5, "edges": 3, "directed": True, "components": 2}
    optigraph("generate grid 3 -o g.json")
    assert json.loads(optigraph("info g.json --json").out)["quality"]["crossings"] == 0
    assert optigraph("info g.json").out.split()[:4] == ["vertices:", "9", "edges:", "12"]


def test_convert_keeps_positions_and_keeps_notes_off_standard_output(optigraph):
    optigraph("generate cycle 5 -o ring.json")
    assert np.array_equal(
        optigraph("convert ring.json - --to gml").graph.positions, read("ring.json").positions
    )
    outcome = optigraph("convert ring.json - --to csv")
    assert "positions" in outcome.err and "positions" not in outcome.out


def test_reader_options_reach_the_reader(optigraph):
    Path("g.dat").write_bytes("from|to\nŁ|b\n".encode("cp1250"))
    graph = optigraph("convert g.dat - --from csv --encoding cp1250 --separator '|' --no-header").graph
    assert graph.ids == ("from", "to", "Ł", "b")


def test_layout_obeys_its_flags(optigraph):
    line = f"layout - -o - {SPRINGS} --set length=30 --set repulsion=off --start random"
    graph = optigraph(line, stdin="a b\n").graph
    assert np.linalg.norm(graph.positions[0] - graph.positions[1]) == pytest.approx(30, rel=0.02)
    first, other = (optigraph(f"{line} --steps 0 --seed {n}", stdin="a b\n").graph for n in (1, 2))
    assert not np.array_equal(first.positions, other.positions)
    assert optigraph(f"{line} --steps 0 --dim 3", stdin="a b\n").graph.dim == 3


def test_a_scene_is_laid_out_by_its_own_algorithm(optigraph):
    assert optigraph("layout lopsided-tree -o - --steps 2").graph.scene.algorithm == "springs"


def test_picture_options_reach_the_picture(optigraph):
    optigraph("generate path 3 -o p.json")
    small, big = (
        Image.open(io.BytesIO(optigraph(f"convert p.json - --to png --scale {x}").data)) for x in (1, 2)
    )
    assert big.width == pytest.approx(2 * small.width, abs=2)
    plain = optigraph("convert p.json - --to svg").out
    assert "<text" in plain and "<text" not in optigraph("convert p.json - --to svg --no-labels").out
    assert optigraph("convert p.json - --to svg --theme dark").out != plain


def test_a_picture_of_a_graph_without_positions_is_laid_out_first(optigraph):
    save(
        "g.json",
        '{"graph": {"optigraph": {"algorithm": "springs"}}, "nodes": [{"id": 1}, {"id": 2}], '
        '"edges": [{"source": 1, "target": 2}]}',
    )
    assert optigraph("convert g.json - --to svg").out == optigraph("layout g.json -o - --to svg").out != ""


def test_a_gif_shows_the_run(optigraph):
    assert optigraph("layout lopsided-tree -o run.gif --steps 12").code == 0
    with Image.open("run.gif") as film:
        assert film.n_frames > 5


def test_a_gif_of_a_drawing_in_space_is_a_turntable(optigraph):
    assert optigraph("layout buckyball -o turn.gif --steps 0 --scale 0.2").code == 0
    with Image.open("turn.gif") as film:
        assert film.n_frames > 5


def test_a_long_run_is_filmed_in_few_frames_from_start_to_end():
    film, graph = Film(), Graph.from_edges([], 1)
    for step in range(3000):
        graph = graph.replace(positions=[[step, 0]], scene=Scene(progress=Progress(step)))
        film.record(graph)
    steps = [frame[0, 0] for frame in film.frames_up_to(graph)]
    assert (steps[0], steps[-1]) == (0, 2999) and len(steps) <= 401 and max(np.diff(steps)) <= 16


def test_a_trace_of_a_small_graph_has_a_track_for_each_vertex(optigraph):
    assert optigraph(f"layout - -o g.json {SPRINGS} --steps 2 --trace t.json", stdin="a b\nb c\n").code == 0
    events = json.loads(Path("t.json").read_text())["traceEvents"]
    tracks = {event["args"]["name"] for event in events if event["name"] == "thread_name"}
    assert {"vertex a", "vertex b", "vertex c"} <= tracks


def test_a_trace_says_when_its_start_was_cut(optigraph, monkeypatch):
    monkeypatch.setattr("optigraph.cli.tracing.Monitor", lambda: Monitor(events=deque(maxlen=50)))
    assert "cut" in optigraph(f"layout - -o g.json {SPRINGS} --steps 5 --trace t.json", stdin="a b\n").err


def test_the_progress_bar_shows_only_on_a_terminal(optigraph, monkeypatch):
    line = f"layout - -o g.json {SPRINGS} --steps 3"
    assert "step" not in optigraph(line, stdin="a b\n").err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "of at most 3" in optigraph(line, stdin="a b\n").err


@pytest.mark.parametrize(
    ("topic", "expected"),
    [
        ("", "spectral-cost"),
        ("algorithms", "multilevel"),
        ("springs", "length=80"),
        ("scenes", "lopsided-tree"),
        ("generators", "grid [ROWS] [COLUMNS]"),
        ("formats", ".graphml"),
        ("starts", "cost-chosen"),
        ("actions", "keep_biggest_component"),
    ],
)
def test_list_shows_what_can_be_named(optigraph, topic, expected):
    assert expected in optigraph(f"list {topic}").out


def test_without_a_command_the_editor_opens(optigraph, window):
    assert (
        optigraph("").code
        == optigraph("new.gml --theme DARK --ui-scale 2 --history-mb 64 --directed").code
        == 0
    )
    assert window == [
        (None, {"trace": None, "theme": None, "scale": None, "history_mb": 256}),
        ("new.gml", {"trace": None, "theme": "dark", "scale": 2, "history_mb": 64, "directed": True}),
    ]
    assert files_here() == []


def test_a_file_may_be_named_like_a_mistyped_command(optigraph, window):
    save("layot", "a b\n")
    assert optigraph("layot").code == optigraph("mygraph").code == 0
    assert [source for source, _ in window] == ["layot", "mygraph"]

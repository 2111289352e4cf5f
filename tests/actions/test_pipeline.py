from pathlib import Path

import pytest

from optigraph import read
from tests.cli.shell import files_here, save

NET = """
vtx a color=green weight=2.7; vtx b; vtx c; vtx x; vtx y;
edge e1 from=a to=b; edge e2 from=b to=c; edge e3 from=c to=a; edge e4 from=x to=y;
"""


def test_steps_run_in_order_and_go_on_with_the_edited_graph(optigraph, window):
    save("net.lazy", NET)
    save("J.pars", "steps = 5\n")
    outcome = optigraph(
        "run -i net.lazy -p J.pars -a keep_biggest_component -a layout J -a sizes 0.2 0.1 -d out.glay "
        "-a visual -d after.json"
    )
    assert outcome.code == 0, outcome.err
    dumped = read("out.glay")
    assert dumped.ids == ("a", "b", "c") and dumped.dim == 3 and dumped.scene.progress.step == 5
    assert dumped.vertex_attributes["size"] == (0.2,) * 3 and dumped.edge_attributes["size"] == (0.1,) * 3
    assert window == [dumped]
    assert read("after.json").labels[0] == "edited"


@pytest.mark.parametrize(
    "reading", ["-i filename", "-i filename lazy", "-i -", "-i-", "-a input filename lazy"]
)
@pytest.mark.parametrize("writing", ["-d-", "-d -", "-a dump - native"])
def test_glays_ways_to_name_input_and_output(optigraph, reading, writing):
    save("filename", NET)
    outcome = optigraph(f"run {reading} {writing}", stdin=NET)
    assert outcome.out.startswith("%edge = (") and outcome.graph.ids == ("a", "b", "c", "x", "y")


def test_a_dump_has_the_format_given_else_its_extensions_else_native(optigraph):
    assert optigraph("run -a generate path -d newfile gdc -d g.lazy -d plain -d g.odd -d g.svg").code == 0
    starts = [Path(name).read_text()[:5] for name in ("newfile", "g.lazy", "plain", "g.odd")]
    assert starts == ['vtx "', "vtx 0", "%edge", "%edge"] and "<svg" in Path("g.svg").read_text()
    assert optigraph("run -d- gdc").out.startswith("#")


def test_a_later_step_reads_what_an_earlier_one_dumped(optigraph):
    assert len(optigraph("run -a generate path 3 -d g -a generate path 9 -i g -d-").graph.ids) == 3
    assert files_here() == ["g"]


@pytest.mark.parametrize(("words", "dim"), [("J", 3), ("jx", 3), ("Gem", 3), ("j dim=2", 2), ("springs", 2)])
def test_glays_algorithms_work_in_three_dimensions(optigraph, words, dim):
    graph = optigraph(f"run -a generate petersen -a layout {words} steps=0 -d-").graph
    assert graph.has_positions and graph.dim == dim


def test_a_failing_pipeline_leaves_every_output_as_it_was(optigraph):
    old = save("out.glay", "as it was")
    assert optigraph("run -a generate path -d out.glay -d new.gdc -i missing.gml").code == 1
    assert old.read_text() == "as it was" and files_here() == ["out.glay"]


def test_what_was_dumped_before_the_editor_outlives_it(optigraph, window):
    assert optigraph("run -a generate path -d before.gdc -a visual -d after.gdc -i missing.gml").code == 1
    assert files_here() == ["before.gdc"]


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        ("-a sizs 1", "mean 'sizes'"),
        ("-a sizes", "takes VERTEX [EDGE]"),
        ("-d a gdcc", "mean 'gdc'"),
        ("-d a b c", "FILE"),
    ],
)
def test_a_slip_in_a_late_step_stops_the_first_one(optigraph, steps, expected):
    outcome = optigraph(f"run -a hello {steps}")
    assert (outcome.code, outcome.out) == (2, "") and expected in outcome.err


def test_parameters_apply_to_the_layouts_after_them(optigraph):
    save("p", "# A comment.\n\nlength = 30\n$repulsion = 'off';  # As Perl had it.\nsteps=1\n")
    save("q", "length = 40")

    def parameters(steps):
        return optigraph(f"run -a generate path 2 {steps} -d-").graph.scene.parameters

    assert parameters("-p p -a layout springs") == {"length": 30, "repulsion": "off"}
    assert parameters("-a layout springs steps=1 -p p") == {}
    assert parameters("-p p -p q -a layout springs")["length"] == 40
    assert parameters("-p p -a layout springs length=50")["length"] == 50


def test_another_algorithms_parameter_is_passed_over_with_a_note(optigraph):
    save("p", "attraction = off\nsteps = 0")
    outcome = optigraph("run -a generate path -p p -a layout kk")
    assert outcome.code == 0 and "kk has no 'attraction'" in outcome.err


@pytest.mark.parametrize(
    ("line", "steps", "expected"),
    [
        ("lenght = 3", "-a layout springs", "mean 'length'"),
        ("lenght = 3", "", "mean 'length'"),
        ("length = -3", "-a layout springs", "length must be"),
        ("dim = 5", "-a layout springs", "2 or 3"),
        ("start = radnom", "-a layout springs", "mean 'random'"),
        ("algorithm = sprngs", "-a layout", "mean 'springs'"),
        ("$length = `touch ran`;", "", "name = value"),
    ],
)
def test_a_bad_parameter_is_bad_input_at_its_line(optigraph, line, steps, expected):
    save("J.pars", f"seed = 1\n{line}\n")
    outcome = optigraph(f"run -a generate path -p J.pars {steps} -d out.glay")
    assert outcome.code == 1 and "J.pars, line 2" in outcome.err and expected in outcome.err
    assert files_here() == ["J.pars"]

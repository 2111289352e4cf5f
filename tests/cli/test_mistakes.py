from pathlib import Path

import pytest

from optigraph import __version__
from optigraph.cli.arguments import COMMANDS
from tests.cli.shell import files_here, save


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_each_help_has_an_example(optigraph, command):
    outcome = optigraph(f"{command} --help")
    assert outcome.code == 0
    assert f"optigraph {command}" in outcome.out.partition("examples:")[2]


def test_the_version_is_printed(optigraph):
    assert optigraph("--version").out == optigraph("version").out == f"optigraph {__version__}\n"


@pytest.mark.parametrize(
    ("line", "code", "expected"),
    [
        ("layuot cube -o x.svg", 2, "mean 'layout'"),
        ("rnu", 2, "mean 'run'"),
        ("frobnicate cube", 2, "unknown command"),
        ("buckybal", 2, "mean 'buckyball'"),
        ("--theme dark buckybal", 2, "mean 'buckyball'"),
        ("--theme dark layout cube -o x.svg", 2, "the command comes first"),
        ("--theme dark layout", 2, "the command comes first"),
        ("edit cube", 2, "needs no command: optigraph cube"),
        ("mygraph --them dark", 2, "mean '--theme'"),
        ("convert cube -o x.svg", 2, "'-o'. Usage: optigraph convert IN OUT"),
        ("layout cube x.svg", 2, "Usage: optigraph layout IN -o OUT"),
        ("info ''", 2, "name is empty"),
        ("info buckybal", 1, "scene 'buckyball'"),
        ("layout cube -o x.json --algoritm fr", 2, "mean '--algorithm'"),
        ("layout cube --ouput x.json", 2, "mean '--output'"),
        ("layout cube -o x.json -steps 3", 2, "mean '--steps'"),
        ("layout cube -o x.json --algorithm sprngs", 2, "mean 'springs'"),
        ("layout cube -o x.json --algorithm springs --set lenght=3", 2, "mean 'length'"),
        ("layout cube -o x.json --set length=long", 2, "length must be a number"),
        ("layout cube -o x.json --set length", 2, "KEY=VALUE"),
        ("layout cube -o x.json --start radnom", 2, "mean 'random'"),
        ("layout cube -o x.json --tasks block", 2, "mean 'blocks'"),
        ("layout cube -o x.json --steps -1", 2, "0 or more"),
        ("layout cube -o x.json --dim 4", 2, "--dim"),
        ("layout cube", 2, "-o"),
        ("convert cube x.png --scale nan", 2, "above 0"),
        ("convert cube x --to grahpml", 2, "mean 'graphml'"),
        ("convert cube x.svgg", 2, "mean 'svg'"),
        ("convert cube x", 2, "--to"),
        ("convert cube x.gml --from gexff", 2, "mean 'gexf'"),
        ("info cube --encoding utf-9", 2, "unknown encoding"),
        ("info cube --directed --undirected", 2, "not allowed"),
        ("generate gird -o x.json", 2, "mean 'grid'"),
        ("generate grid 0 -o x.json", 2, "rows must be"),
        ("generate grid many -o x.json", 2, "whole number"),
        ("list sceens", 2, "mean 'scenes'"),
        ("run", 2, "at least one"),
        ("info missing.gml", 1, "missing.gml: no such file"),
        ("run -a missing.py", 1, "missing.py: there is no such action file"),
        ("convert cube x.svg --scale 1e308", 2, "smaller scale"),
        ("info .", 1, "folder"),
        ("info -", 1, "standard input: the file is empty"),
        ("convert cube nowhere/x.gml", 1, "folder does not exist"),
        ("layout cube -o x.json --trace nowhere/t.json", 1, "folder does not exist"),
        ("layout cube -o x.json --load missing.py", 1, "missing.py: no such file"),
    ],
)
def test_a_mistake_is_named_and_writes_nothing(optigraph, window, line, code, expected):
    outcome = optigraph(line)
    assert (outcome.code, outcome.out) == (code, "")
    assert expected in outcome.err
    assert files_here() == window == []


@pytest.mark.parametrize(
    "settings", ['{"algorithm": "sprngs"}', '{"algorithm": "springs", "parameters": {"length": -1}}']
)
def test_a_bad_setting_inside_a_file_is_bad_input(optigraph, settings):
    save("g.json", f'{{"graph": {{"optigraph": {settings}}}, "nodes": [{{"id": 1}}], "edges": []}}')
    for line in ("layout g.json -o x.json", "run -i g.json -a layout", "convert g.json x.svg"):
        assert optigraph(line).code == 1
    assert "g.json" in optigraph("layout g.json -o x.json").err


def test_an_unwritable_output_is_refused_before_the_layout(optigraph, monkeypatch):
    monkeypatch.setattr("optigraph.actions.laying_out.laid_out", lambda *_: pytest.fail("laid out"))
    Path("taken.svg").mkdir()
    assert "it is a folder" in optigraph("layout cube -o taken.svg").err
    assert "it is a folder" in optigraph("run -i cube -a layout -d taken.svg").err


@pytest.mark.parametrize(
    ("error", "code", "expected"),
    [
        (MemoryError(), 1, "not enough memory"),
        (ZeroDivisionError("oops"), 1, "unexpected ZeroDivisionError: oops"),
        (KeyboardInterrupt(), 130, "interrupted"),
    ],
)
def test_whatever_goes_wrong_is_told_and_undone(optigraph, monkeypatch, error, code, expected):
    def fail(*_):
        raise error

    monkeypatch.setattr("optigraph.actions.builtin.reports.hello", fail)
    old = save("old.gml", "as it was")
    outcome = optigraph("run -a generate path -d old.gml -d new.gml -d old.gml -a hello")
    assert outcome.code == code and expected in outcome.err
    assert old.read_text() == "as it was" and files_here() == ["old.gml"]

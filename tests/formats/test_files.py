import subprocess
import sys

import pytest

from optigraph.errors import OptigraphError, UsageError
from optigraph.formats.files import read_graph, write_graph
from optigraph.formats.table import FORMATS, format_for_path, format_named
from tests.formats.graphs import loaded, rich_graph


def test_formats_are_found_by_name_alias_or_extension_in_any_case():
    assert [format_named(name).name for name in ("GML", "gv", ".NET", "txt")] == [
        "gml",
        "dot",
        "pajek",
        "edgelist",
    ]
    assert [format_for_path(path) for path in ("a.b.GraphML", "a.svg", "gml")] == ["graphml", None, None]
    extensions = [extension for format in FORMATS for extension in format.extensions]
    assert len(set(extensions)) == len(extensions)


def test_a_wrong_name_is_a_usage_error_with_a_suggestion(tmp_path):
    with pytest.raises(UsageError, match="Did you mean 'graphml'"):
        loaded("a b", format="grapml")
    with pytest.raises(UsageError, match="Did you mean 'separator'"):
        loaded("a b", seperator=",")
    with pytest.raises(UsageError, match="names no graph format"):
        write_graph(rich_graph(), tmp_path / "graph.xyz")


def test_a_misleading_extension_is_told_and_a_named_format_is_obeyed():
    assert loaded("graph { a }", "a.gml").notes == ("The name says GML, but the content was read as DOT.",)
    with pytest.raises(OptigraphError, match=r"a\.dot, line 1"):
        loaded("graph { a }", "a.dot", format="gml")


@pytest.mark.parametrize(
    "extension", [".json", ".gml", ".graphml", ".gexf", ".dot", ".net", ".mtx", ".csv", ""]
)
@pytest.mark.parametrize(
    "text", ["", " \n", "Dear reader,\nthis is only a letter to you.\nYours\n", "<html><p>404</p></html>"]
)
def test_what_is_no_graph_is_refused_whatever_it_is_called(extension, text):
    with pytest.raises(OptigraphError, match=f"^file{extension}"):
        loaded(text, f"file{extension}")


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    with pytest.raises(OptigraphError, match=r"absent\.gml: no such file"):
        read_graph(tmp_path / "absent.gml")
    with pytest.raises(OptigraphError, match=tmp_path.name):
        read_graph(tmp_path)


def test_reading_one_format_imports_nothing_heavy(tmp_path):
    write_graph(rich_graph(), tmp_path / "graph.mtx")
    program = "import sys, optigraph.formats.files as f; f.read_graph(sys.argv[1]); print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", program, tmp_path / "graph.mtx"], capture_output=True, text=True, check=True
    )
    assert not {"pyexpat", "scipy", "numba", "pygame", "networkx"} & set(done.stdout.split())

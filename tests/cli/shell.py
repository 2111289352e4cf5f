"""Running the command in this process, in a folder of its own."""

import io
import sys
from dataclasses import dataclass
from pathlib import Path
from shlex import split

import pytest

from optigraph.cli import main
from optigraph.formats.files import parse_graph


@dataclass
class Outcome:
    code: int
    data: bytes
    err: str

    @property
    def out(self):
        return self.data.decode()

    @property
    def graph(self):
        assert self.code == 0, self.err
        return parse_graph(self.data, "output").graph


@pytest.fixture
def optigraph(tmp_path, monkeypatch, capsysbinary):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("OPTIGRAPH_ACTION_PATH", raising=False)
    monkeypatch.delenv("OPTIGRAPH_DEBUG", raising=False)
    monkeypatch.setattr("optigraph.algorithms.catalogue._added", {})

    def run(line, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        code = main(split(line))
        out, err = capsysbinary.readouterr()
        assert b"Traceback" not in err
        return Outcome(code, out, err.decode())

    return run


@pytest.fixture
def window(monkeypatch):
    """Stands in for the editor: it records what it was given, and renames the first vertex."""
    calls = []

    def edit(graph):
        calls.append(graph)
        return graph.replace(labels=("edited", *graph.labels[1:]))

    monkeypatch.setattr("optigraph.editor.edit", edit, raising=False)
    monkeypatch.setattr(
        "optigraph.editor.open_editor",
        lambda source, **options: calls.append((source, options)),
        raising=False,
    )
    return calls


def save(name, text):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def files_here():
    return sorted(path.name for path in Path().iterdir())

"""The manual's examples run, and its links lead somewhere.

A page's `python` and `sh` blocks run in order in one empty folder, and its Python blocks share their names.
A block with `title="name.ext"` is written to that file instead.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

ROOT = Path(__file__).resolve().parent.parent
PAGES = sorted((ROOT / "docs").glob("*.md"))
BLOCK = re.compile(
    r"^[ ]*(?P<fence>`{3,})(?P<language>\w*)(?P<rest>.*)\n(?P<body>(?s:.*?))^[ ]*(?P=fence)$", re.M
)
LINK = re.compile(r"""\]\(<?([^)\s>]+)|\b(?:src|href)="([^"]+)"|^\[[^\]]+\]:\s+(\S+)""", re.M)


@pytest.fixture
def readers_folder(tmp_path, monkeypatch):
    """An empty folder, and a PATH in which `optigraph` and `python` are the ones under test."""
    commands, folder = tmp_path / "bin", tmp_path / "work"
    commands.mkdir()
    folder.mkdir()
    for name, arguments in (("optigraph", "-m optigraph"), ("python", "")):
        (commands / name).write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} {arguments} "$@"\n')
        (commands / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(commands), prepend=os.pathsep)
    monkeypatch.delenv("OPTIGRAPH_ACTION_PATH", raising=False)
    monkeypatch.setattr("optigraph.algorithms.catalogue._added", {})
    monkeypatch.syspath_prepend(folder)
    monkeypatch.chdir(folder)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run(page, readers_folder):
    text, names = page.read_text(encoding="utf-8"), {"__name__": "__main__"}
    for block in BLOCK.finditer(text):
        line, body = text.count("\n", 0, block.start("body")), textwrap.dedent(block["body"])
        if title := re.search(r'title="([^"]+)"', block["rest"]):
            Path(title[1]).parent.mkdir(parents=True, exist_ok=True)
            Path(title[1]).write_text(body, encoding="utf-8")
        elif block["language"] == "python":
            exec(compile("\n" * line + body, page, "exec"), names)
        elif block["language"] == "sh":
            run_in_shell(body, f"{page.name}, line {line}")


def run_in_shell(script, place):
    for tool in ("bash", *re.findall(r"(?:^|\| )(neato|sfdp|dot) ", script, re.M)):
        if not shutil.which(tool):
            pytest.skip(f"{place} needs {tool}")
    shell = ["bash", "-e", "-o", "pipefail", "-c", script]
    done = subprocess.run(shell, stdin=subprocess.DEVNULL, capture_output=True, timeout=600, check=False)
    assert done.returncode == 0, f"{place}:\n{script}\n{done.stderr.decode(errors='replace')}"


@pytest.mark.parametrize("page", [ROOT / "README.md", *PAGES], ids=lambda page: page.name)
def test_relative_links_and_images_exist(page):
    links = [urlsplit("".join(found)) for found in LINK.findall(re.sub(r"`[^`\n]*`", "", prose(page)))]
    assert [link.geturl() for link in links if not link.scheme and not leads_somewhere(link, page)] == []


def leads_somewhere(link, page):
    target = page.parent / unquote(link.path) if link.path else page
    if not (target.is_file() and target.suffix == ".md" and link.fragment):
        return target.exists()
    headings = re.findall(r"^#+ +(.*)", prose(target), re.M)
    return link.fragment in {re.sub(r"[^\w -]", "", it.strip().lower()).replace(" ", "-") for it in headings}


def prose(page):
    return BLOCK.sub("", page.read_text(encoding="utf-8"))

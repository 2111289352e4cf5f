"""Glay's gdc format: `vtx "V1", "color=green";` and `edge "E1", "from=V1", "to=V2";`."""

import re

from optigraph.formats.builder import GraphBuilder
from optigraph.formats.glay.definitions import COMMENTS, read_definitions, write_definitions
from optigraph.formats.glay.perl_tokens import quoted
from optigraph.formats.glay.statements import statements
from optigraph.formats.glay.tags import DEFINITIONS
from optigraph.formats.options import ReadOptions
from optigraph.formats.writing import Written
from optigraph.graph.graph import Graph

# A lazy file may quote a name too, but no comma follows it.
_OPENING = re.compile(rf"""{COMMENTS}(?:vtx|edge)\s*\(?\s*(?:"(?:[^"\\]|\\.)*+"|'[^']*+')\s*[,;)]""", re.I)
_LAZY_TAG = re.compile(r"""^(?:vtx|edge)\s+(?:"[^"\n]*"|[^\s"',(]+)\s+[^\s"',=]+=""", re.MULTILINE)


def recognises(head: str) -> bool:
    return bool(_OPENING.match(head)) and not _LAZY_TAG.search(head)


def read(text: str, options: ReadOptions) -> GraphBuilder:
    return read_definitions(text, statements(text, DEFINITIONS))


def write(graph: Graph) -> Written:
    return write_definitions(graph, "GDC", _statement)


def _statement(verb: str, name: str, tags: dict[str, str]) -> str:
    words = [name, *(f"{tag}={text}" for tag, text in tags.items())]
    return f"{verb} {', '.join(map(quoted, words))};"

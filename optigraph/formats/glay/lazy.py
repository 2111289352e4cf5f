"""Glay's lazy format, which is gdc without the punctuation: `vtx V1 color=green xyz=3,1.6,12;`.

Glay's has no way to write a space. Here any part of a word may be in double quotes: `label="New York"`.
"""

import re
from collections.abc import Iterator

from optigraph.errors import OptigraphError
from optigraph.formats.builder import GraphBuilder
from optigraph.formats.glay.definitions import COMMENTS, read_definitions, write_definitions
from optigraph.formats.glay.perl_tokens import DOUBLE_QUOTED, quoted, unquoted
from optigraph.formats.glay.statements import ELLIPSIS, Statement
from optigraph.formats.glay.tags import DEFINITIONS
from optigraph.formats.lines import Place
from optigraph.formats.options import ReadOptions
from optigraph.formats.values import shown
from optigraph.formats.writing import Written
from optigraph.graph.graph import Graph

_QUOTED = re.compile(DOUBLE_QUOTED, re.DOTALL)
# A # starts a comment only at the start of a word, so `color=#a1f` is safe.
_WORD = re.compile(rf"""#[^\n]*+|;|(?:[^\s;"]++|{DOUBLE_QUOTED})++|\"""", re.DOTALL)
_OPENING = re.compile(
    rf"""{COMMENTS}(?:vtx|edge)\s+(?:{DOUBLE_QUOTED}|[^\s;",]++)\s*+(?:;|[^\s;,=]+=)""", re.I
)
_NEEDS_QUOTES = re.compile(r"""[\s;"]|^#|^$|^\.\.\.$""")


def recognises(head: str) -> bool:
    return bool(_OPENING.match(head))


def read(text: str, options: ReadOptions) -> GraphBuilder:
    return read_definitions(text, _statements(text))


def write(graph: Graph) -> Written:
    return write_definitions(graph, "Lazy", _statement)


def _statements(text: str) -> Iterator[Statement]:
    place = Place(text)
    statement = None
    for match in _WORD.finditer(text):
        word = match[0]
        if word == ";":
            if statement is not None:
                yield statement
            statement = None
        elif word == '"':
            raise OptigraphError("a quotation mark is never closed", line=place.move_to(match.start()))
        elif statement is None and word[0] != "#":
            statement = Statement(place.move_to(match.start()), word.lower(), [])
            if statement.verb not in DEFINITIONS:
                raise OptigraphError(f"expected 'vtx' or 'edge', but found {shown(word)}", line=place.line)
        elif statement is not None and word[0] != "#" and word != ELLIPSIS:
            statement.words.append(_QUOTED.sub(lambda part: unquoted(part[0]), word) if '"' in word else word)
    if statement is not None:
        yield statement


def _statement(verb: str, name: str, tags: dict[str, str]) -> str:
    if "xyz" in tags and verb == "vtx":
        tags["xyz"] = tags["xyz"].strip("[]").replace(" ", "")
    words = [f"{_word(tag)}={text if _is_plain('=' + text) else quoted(text)}" for tag, text in tags.items()]
    return " ".join([verb, _word(name), *words]) + ";"


def _word(text: str) -> str:
    return text if _is_plain(text) and "," not in text else quoted(text)


def _is_plain(text: str) -> bool:
    return text.isprintable() and not _NEEDS_QUOTES.search(text)

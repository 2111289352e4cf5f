"""What gdc and lazy share: a file of `vtx` and `edge` statements, however they are punctuated."""

import re
from collections.abc import Callable, Iterable

from optigraph.formats.builder import GraphBuilder
from optigraph.formats.glay.perl_data import literal
from optigraph.formats.glay.statements import Statement
from optigraph.formats.glay.tags import Tags, TagTables, tables_of, tag_value
from optigraph.formats.writing import Losses, Written
from optigraph.graph.graph import Graph

COMMENTS = r"(?:\s|#[^\n]*+)*+"
# Glay's graphs have no direction, so ours is a comment, which Glay skips.
_DIRECTED = "# optigraph: directed"


def read_definitions(text: str, statements: Iterable[Statement]) -> GraphBuilder:
    tables = TagTables()
    for statement in statements:
        tables.define(statement)
    builder = tables.builder()
    builder.directed = bool(re.search(f"^{_DIRECTED}", text, re.MULTILINE))
    return builder


def write_definitions(graph: Graph, title: str, spell: Callable[[str, str, dict[str, str]], str]) -> Written:
    """`spell` makes one statement from its verb, its name and the text of its tags."""
    losses = Losses(graph, title)
    losses.drop_graph_data()
    tables = tables_of(graph, losses)
    lines = [_DIRECTED] if graph.directed else []
    for verb, table in (("vtx", tables.vtx), ("edge", tables.edge)):
        lines += [spell(verb, name, _texts(tags, losses)) for name, tags in table.items()]
    return losses.written("\n".join(lines or ["# An empty graph."]) + "\n")


def _texts(tags: Tags, losses: Losses) -> dict[str, str]:
    texts = {name: value if isinstance(value, str) else literal(value) for name, value in tags.items()}
    for name, text in texts.items():
        if isinstance(tag_value(name, text), str) != isinstance(tags[name], str):
            losses.retyped(name)
    return texts

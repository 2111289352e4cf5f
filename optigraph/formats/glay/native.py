"""Glay's native format: the variables `%vtx` and `%edge`, as Perl's Data::Dumper prints them.

Glay keeps any further variable that it finds. Ours are `$directed` and `%graph`, which holds the scene.
"""

import re
from typing import Any

from optigraph.errors import OptigraphError
from optigraph.formats.builder import SCENE_ENTRY, GraphBuilder
from optigraph.formats.glay.definitions import COMMENTS
from optigraph.formats.glay.perl_data import DataParser, entries
from optigraph.formats.glay.perl_tokens import Tokens
from optigraph.formats.glay.tags import DEFINITIONS, Tags, TagTables, scalar_value, tables_of
from optigraph.formats.options import ReadOptions
from optigraph.formats.values import as_flag, shown
from optigraph.formats.writing import Losses, Written
from optigraph.graph.graph import Graph
from optigraph.graph.scene import Scene

_OPENING = re.compile(rf"\A{COMMENTS}[$@]\w+\s*=|^[ \t]*%(?:\w+::)*(?:vtx|edge|graph)\s*=\s*\(", re.MULTILINE)


def recognises(head: str) -> bool:
    return bool(_OPENING.search(head))


def read(text: str, options: ReadOptions) -> GraphBuilder:
    parser = DataParser(Tokens(text))
    variables = parser.assignments()
    if not variables.keys() & DEFINITIONS:
        raise OptigraphError("the file sets neither %vtx nor %edge", line=1)
    vertices, edges = (_table(name, variables.pop(name, {}), parser) for name in DEFINITIONS)
    builder = TagTables(vertices, edges, parser.lines).builder()
    builder.directed = bool(as_flag(variables.pop("directed", None)))
    own = variables.pop("graph") if isinstance(variables.get("graph"), dict) else {}
    builder.attributes = variables | own
    builder.scene_line = parser.lines.get(("graph", SCENE_ENTRY))
    mentioned = (
        tags["neighbour"].values() for tags in vertices.values() if isinstance(tags.get("neighbour"), dict)
    )
    if any(str(name) not in edges for names in mentioned for name in names):
        builder.note("Some 'neighbour' tags name edges that %edge lacks; only those in %edge were read.")
    return builder


def write(graph: Graph) -> Written:
    losses = Losses(graph.replace(scene=Scene()), "Glay")  # The scene is kept whole, run and all.
    tables = tables_of(graph, losses)
    for tags in (*tables.vtx.values(), *tables.edge.values()):
        for name, value in tags.items():
            if isinstance(value, str) and scalar_value(name, value) != value:
                losses.retyped(name)
    tables.add_neighbours()
    variables: dict[str, Any] = {"edge": tables.edge, "vtx": tables.vtx}
    attributes = losses.graph_attributes()
    if (scene := graph.scene.to_json()) != Scene().to_json():
        attributes[SCENE_ENTRY] = scene
    if attributes:
        variables["graph"] = attributes
    parts = [f"%{name} = ({entries(table, '')});\n" for name, table in variables.items()]
    return losses.written("".join(parts) + "$directed = 1;\n" * graph.directed)


def _table(name: str, table: Any, parser: DataParser) -> dict[str, Tags]:
    if not isinstance(table, dict):
        raise OptigraphError(f"'{name}' must be a hash: %{name} = ( ... );", line=parser.variable_lines[name])
    for key, tags in table.items():
        if not isinstance(tags, dict):
            raise OptigraphError(
                f"{shown(key)} in %{name} must be a hash of tags", line=parser.lines.get((name, key))
            )
        tags.update({tag: scalar_value(tag, value) for tag, value in tags.items() if isinstance(value, str)})
    return table

"""A graph as Glay sees it: two tables, `vtx` and `edge`, that give each name its tags.

All three tagged formats are spellings of these tables, and actions edit them.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from optigraph.errors import OptigraphError
from optigraph.formats.attributes import points, rows
from optigraph.formats.builder import GraphBuilder
from optigraph.formats.edge_ids import is_stand_in, with_stand_ins
from optigraph.formats.glay.perl_data import structure
from optigraph.formats.glay.statements import Statement
from optigraph.formats.limits import check_counts
from optigraph.formats.lines import Place
from optigraph.formats.values import as_flag, as_text, bare_value, listed, number_or_text, shown
from optigraph.formats.writing import Losses
from optigraph.graph.graph import Graph

Tags = dict[str, Any]
DEFINITIONS = ("vtx", "edge")
ENDS = ("from", "to")
VERTEX_FIELDS = ("label", "xyz", "fixed", "neighbour")
_ALWAYS_TEXT = frozenset(("label", "id", "color", "shape", *ENDS))


@dataclass
class TagTables:
    vtx: dict[str, Tags] = field(default_factory=dict)
    edge: dict[str, Tags] = field(default_factory=dict)
    lines: dict[tuple[str, str], int] = field(default_factory=dict)  # By table and name, for messages.

    def define(self, statement: Statement) -> None:
        """Obey `vtx NAME TAG=VALUE...` or `edge ...`: make the entry if it is new, and set its tags."""
        line, verb, words = statement
        if not words:
            raise OptigraphError(f"'{verb}' needs a name", line=line)
        tags = (self.vtx if verb == "vtx" else self.edge).setdefault(words[0], {})
        self.lines[verb, words[0]] = line
        check_counts(len(self.vtx), len(self.edge), line)
        for word in words[1:]:
            name, equals, text = word.partition("=")
            if not equals or not (name := name.strip()):
                hint = "; is a ';' missing before it?" if word in DEFINITIONS else ""
                raise OptigraphError(f"expected tag=value, but found {shown(word)}{hint}", line=line)
            tags[name] = tag_value(name, text)

    def add_neighbours(self) -> None:
        """Give each vertex Glay's `neighbour` tag: for each adjacent vertex, an edge that leads there."""
        for tags in self.vtx.values():
            tags["neighbour"] = {}
        for name, tags in self.edge.items():
            self.vtx[tags["from"]]["neighbour"].setdefault(tags["to"], name)
            self.vtx[tags["to"]]["neighbour"].setdefault(tags["from"], name)

    def builder(self) -> GraphBuilder:
        builder = GraphBuilder()
        with Place() as place:
            for name, tags in self.vtx.items():
                place.line = self.lines.get(("vtx", name), 0)
                _add_vertex(builder, name, dict(tags))
            for name, tags in self.edge.items():
                place.line = self.lines.get(("edge", name), 0)
                _add_edge(builder, name, dict(tags))
        if undeclared := [shown(name) for name in builder.ids[len(self.vtx) :]]:
            builder.note(f"Vertices that only edges name were added: {listed(undeclared)}.")
        return builder


def tables_of(graph: Graph, losses: Losses) -> TagTables:
    tables = TagTables()
    own = rows(as_tags(graph.vertex_attributes, VERTEX_FIELDS, losses), len(graph.ids))
    for name, label, point, fixed, tags in zip(
        graph.ids, graph.labels, points(graph), graph.fixed.tolist(), own, strict=True
    ):
        fields = {"label": label} if label != name else {}
        tables.vtx[name] = fields | tags | ({"fixed": True} if fixed else {})
        if point:
            tables.vtx[name]["xyz"] = [*point, 0.0][:3]
    own = rows(as_tags(graph.edge_attributes, ENDS, losses), len(graph.edges))
    for name, (source, target), tags in zip(names_of_edges(graph), graph.edges.tolist(), own, strict=True):
        if tags.get("id") == name and not is_stand_in(name):
            del tags["id"]
        tables.edge[name] = {"from": graph.ids[source], "to": graph.ids[target], **tags}
    return tables


def names_of_edges(graph: Graph) -> list[str]:
    return with_stand_ins(graph.edge_attributes.get("id", (None,) * len(graph.edges)))


def tag_value(name: str, text: str) -> Any:
    """What the text after `name=` stands for."""
    if name in _ALWAYS_TEXT:
        return text
    if text[:1] in ("[", "{"):
        return structure(text)
    return bare_value(text)


def scalar_value(name: str, text: str) -> Any:
    """Perl does not tell numbers from text, so what looks like a number is one."""
    return text if name in _ALWAYS_TEXT else number_or_text(text)


def as_tags(attributes: Mapping[str, Any], reserved: Collection[str], losses: Losses) -> dict[str, Any]:
    """Attributes under names that `tag=value` can spell, and that mean nothing else."""
    return losses.renamed(attributes, reserved, lambda name: name.replace("=", "_").strip() or "_")


def _add_vertex(builder: GraphBuilder, name: str, tags: Tags) -> None:
    label, point, fixed, _ = (tags.pop(tag, None) for tag in VERTEX_FIELDS)
    if isinstance(point, str):
        point = point.strip("[]() ").replace(",", " ").split()
    if point is not None and not (isinstance(point, list) and len(point) in (2, 3)):
        raise OptigraphError(f"the xyz of vertex {shown(name)} must be three numbers, not {shown(point)}")
    if fixed is not None and as_flag(fixed) is None:
        tags["fixed"] = fixed
    builder.add_vertex(name, None if label is None else as_text(label), point, bool(as_flag(fixed)), tags)
    if point is not None and len(point) == 3 and float(str(point[2]).replace(",", ".")):
        builder.is_3d = True


def _add_edge(builder: GraphBuilder, name: str, tags: Tags) -> None:
    for end in ENDS:
        if not isinstance(tags.get(end), str | int | float):
            raise OptigraphError(f"edge {shown(name)} needs a '{end}' tag that names a vertex")
    source, target = (builder.vertex(as_text(tags.pop(end))) for end in ENDS)
    builder.add_edge(source, target, tags if is_stand_in(name) else {"id": name} | tags)

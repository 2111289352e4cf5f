"""The format of the original GEM program: a header `6 12 n`, vertices `1 quader red`, and edges `1 5`."""

import re
from collections.abc import Iterator
from typing import Any

from optigraph.errors import OptigraphError
from optigraph.formats.attributes import rows
from optigraph.formats.builder import GraphBuilder
from optigraph.formats.limits import check_counts
from optigraph.formats.lines import Place, numbered_lines
from optigraph.formats.options import ReadOptions
from optigraph.formats.values import as_text, shown
from optigraph.formats.writing import Losses, Written
from optigraph.graph.graph import Graph

_HEADER = re.compile(r"([0-9]{1,18})\s+([0-9]{1,18})\s+([nyNY])")
_VERTEX = re.compile(r"([0-9]{1,18})(?:\s+([^\s0-9]\S*)(?:\s+(.+))?)?")
_EDGE = re.compile(r"([0-9]{1,18})\s+([0-9]{1,18})")
_STYLES = {"shape": "sphere", "color": "white"}  # The format has no way to leave one out.


def recognises(head: str) -> bool:
    """The header alone could be an edge with a label, so the first vertex must fit too."""
    lines = _lines(head, Place())
    header = _HEADER.fullmatch(next(lines, ""))
    return bool(header and (not int(header[1]) or _VERTEX.fullmatch(next(lines, ""))))


def read(text: str, options: ReadOptions) -> GraphBuilder:
    builder = GraphBuilder()
    with Place() as place:
        lines = _lines(text, place)
        vertices, edges, direction = _next(lines, _HEADER, "a header such as '6 12 n'")
        check_counts(int(vertices), int(edges))
        builder.directed = direction in "yY"
        for count in range(1, int(vertices) + 1):
            index, *styles = _next(lines, _VERTEX, f"vertex {count} of {vertices}, such as '1 quader red'")
            builder.add_vertex(str(int(index)), attributes=dict(zip(_STYLES, styles, strict=True)))
        for count in range(1, int(edges) + 1):
            source, target = _next(lines, _EDGE, f"edge {count} of {edges}, such as '1 5'")
            builder.connect(str(int(source)), str(int(target)), line=place.line)
        if (extra := next(lines, None)) is not None:
            raise OptigraphError(f"the header promises {edges} edges, but {shown(extra)} follows the last")
    return builder


def write(graph: Graph) -> Written:
    others = {name: column for name, column in graph.vertex_attributes.items() if name not in _STYLES}
    losses, count = Losses(graph.replace(vertex_attributes=others), "GEM"), len(graph.ids)
    losses.drop_ids()
    losses.drop_vertex_data()
    losses.drop_attributes("edge", graph.edge_attributes)
    losses.drop_graph_data()
    for name, default in _STYLES.items():
        if None in graph.vertex_attributes.get(name, ()):
            losses.note(f"Vertices without a {shown(name)} were given {shown(default)}.")
    lines = [f"{count} {len(graph.edges)} {'y' if graph.directed else 'n'}"]
    for index, tags in enumerate(rows(graph.vertex_attributes, count), 1):
        lines.append(f"{index} {_style(tags, 'shape', losses)} {_style(tags, 'color', losses)}")
    lines += [f"{source} {target}" for source, target in (graph.edges + 1).tolist()]
    return losses.written("\n".join(lines) + "\n")


def _style(tags: dict[str, Any], name: str, losses: Losses) -> str:
    if name not in tags:
        return _STYLES[name]
    word = "".join(as_text(tags[name]).split())
    fits = word and word.isprintable() and not (name == "shape" and word[0].isdecimal())
    losses.drop(f"some values of {shown(name)} as they were written", not fits or word != tags[name])
    return word if fits else _STYLES[name]


def _lines(text: str, place: Place) -> Iterator[str]:
    for number, line in numbered_lines(text):
        if (line := line.strip()) and not line.startswith("#"):
            place.line = number
            yield line


def _next(lines: Iterator[str], shape: re.Pattern[str], wanted: str) -> tuple[str, ...]:
    line = next(lines, None)
    if line is None or not (match := shape.fullmatch(line)):
        found = "the end of the file" if line is None else shown(line)
        raise OptigraphError(f"expected {wanted}, but found {found}")
    return match.groups()

"""Reading DOT."""

import colorsys
import re
from collections.abc import Iterator
from itertools import product
from typing import Any

from optigraph.errors import OptigraphError
from optigraph.formats.builder import SCENE_ENTRY, TEXT_ID, GraphBuilder
from optigraph.formats.dot.grammar import Attributes, Described, Document
from optigraph.formats.dot.labels import RECORD_SHAPES, has_structure, label_text, value_text
from optigraph.formats.dot.tokens import GAP, Bare
from optigraph.formats.limits import check_cells
from optigraph.formats.lines import Place
from optigraph.formats.options import ReadOptions
from optigraph.formats.values import as_flag, as_number, bare_value, is_number, shown, unused
from optigraph.graph.colors import hex_color

POINTS_PER_INCH = 72
# What Graphviz adds when it lays a graph out. It would be wrong once a vertex has moved.
COMPUTED = frozenset(
    {"pos", "bb", "lp", "xlp", "head_lp", "tail_lp", "lwidth", "lheight", "rects", "xdotversion"}
    | {"_draw_", "_ldraw_", "_hdraw_", "_tdraw_", "_hldraw_", "_tldraw_"}
)
ABOUT_THE_FILE = ("charset", "notranslate")
COLORS = ("color", "fillcolor")
NUMERIC = ("weight", "penwidth", "width", "height", "size")
_START = re.compile(
    rf'(?i){GAP}(?:strict\b{GAP})?(?:di)?graph\b{GAP}(?:[\w.-]++|"(?:[^"\\]|\\.)*+")?{GAP}\{{'
)


def recognises(head: str) -> bool:
    return bool(_START.match(head))


def read(text: str, options: ReadOptions) -> GraphBuilder:
    document = Document(text)
    builder = GraphBuilder()
    builder.directed, builder.y_grows_upward = document.directed, True
    _read_graph(document, builder)
    with Place() as place:
        check_cells(
            len(document.nodes), max((len(node.defaults) for node in document.nodes.values()), default=0)
        )
        for name, node in document.nodes.items():
            place.line = node.line
            _read_node(str(name), _with_defaults(node.own, node.defaults), document, builder)
        for tail, head, edge in _edges(document):
            place.line = edge.line
            attributes = _with_defaults(edge.own, edge.defaults)
            record = attributes and _edge_record(tail, head, attributes, document, builder)
            builder.add_edge(builder.index[tail], builder.index[head], record)
    return builder


def _read_graph(document: Document, builder: GraphBuilder) -> None:
    builder.attributes = _record(document.attributes, {"G": document.name}, builder)
    builder.scene_line = document.attribute_lines.get(SCENE_ENTRY)
    for name in ABOUT_THE_FILE:
        builder.attributes.pop(name, None)
    if document.name and builder.attributes.get("name") != document.name:
        builder.attributes[unused("name", builder.attributes)] = str(document.name)
    if document.has_subgraph_attributes:
        builder.leave_unread("the frames and ranks of subgraphs")
    if document.has_more_graphs:
        builder.leave_unread("the graphs after the first")


def _read_node(name: str, attributes: Attributes, document: Document, builder: GraphBuilder) -> None:
    vertex = builder.add_vertex(name)
    if attributes.get("label") == "\\N":
        del attributes["label"]
    record = _record(attributes, {"N": name, "G": document.name}, builder)
    if TEXT_ID in record:
        builder.rename(vertex, str(record.pop(TEXT_ID)))
    if "label" in record:
        builder.labels[vertex] = record.pop("label")
    elif isinstance(record.get("name"), str) and record["name"]:
        # igraph numbers its nodes, and names them here.
        builder.labels[vertex] = record["name"]
    if position := attributes.get("pos", "").strip():
        coordinates = position.removesuffix("!").split(",")
        if len(coordinates) not in (2, 3):
            raise OptigraphError(f'the pos of {shown(name)} must be like "10,20", not {shown(position)}')
        builder.place(vertex, coordinates)
    if as_flag(record.pop("pin", False)) or position.endswith("!"):
        builder.fixed.add(vertex)
    for side in ("width", "height"):
        if is_number(record.get(side)):
            record[side] = float(f"{record[side] * float(POINTS_PER_INCH):.14g}")
    if record.get("fillcolor"):
        if "color" in record:
            record[unused("outline", record)] = record["color"]
        record["color"] = record.pop("fillcolor")
    if name in document.clusters and record.get("cluster") != document.clusters[name]:
        record[unused("cluster", record)] = document.clusters[name]
    builder.vertex_columns.put(vertex, record)


def _with_defaults(own: Attributes, defaults: Attributes) -> Attributes:
    """An empty value takes a default back. Where there is none to take back, it is a value."""
    if not defaults:
        return own
    merged = defaults | own
    return {name: value for name, value in merged.items() if value or name == "label" or name not in defaults}


def _edges(document: Document) -> Iterator[tuple[str, str, Described]]:
    """Each edge once. In a strict graph, or with the same `key`, a repeated edge only adds attributes."""
    edges: dict[Any, tuple[str, str, Described]] = {}
    may_repeat = document.strict or any("key" in described.own for _, _, described in document.bundles)
    for tails, heads, described in document.bundles:
        check_cells(len(tails) * len(heads), len(described.defaults) + len(described.own))
        for tail, head in product(tails, heads):
            ports = {"tailport": tails[tail], "headport": heads[head]}
            own = {name: port for name, port in ports.items() if port} | described.own
            edge = tail, head, Described(described.defaults, own, described.line)
            if not may_repeat:
                yield edge
            elif (earlier := edges.setdefault(_identity(tail, head, described, document), edge)) is not edge:
                earlier[2].own.update(own)
    yield from edges.values()


def _identity(tail: str, head: str, described: Described, document: Document) -> Any:
    """What two statements share if they mean the same edge."""
    ends = (tail, head) if document.directed else frozenset((tail, head))
    return ends if document.strict else (ends, described.own.get("key", object()))


def _edge_record(
    tail: str, head: str, attributes: Attributes, document: Document, builder: GraphBuilder
) -> dict[str, Any]:
    names = {
        "T": tail,
        "H": head,
        "E": f"{tail}{'->' if document.directed else '--'}{head}",
        "G": document.name,
    }
    record = _record(attributes, names, builder)
    if "pos" in attributes:
        builder.leave_unread("edge curves")
    if "penwidth" in record and "size" not in record:
        record["size"] = record.pop("penwidth")
    return record


def _record(attributes: Attributes, names: dict[str, str], builder: GraphBuilder) -> dict[str, Any]:
    record: dict[str, Any] = {}
    for name, value in attributes.items():
        if name == "label":
            is_record = "N" in names and attributes.get("shape") in RECORD_SHAPES
            record[name] = label_text(value, names, is_record)
            if has_structure(value, is_record):
                builder.leave_unread("the layout of record and HTML labels (their text is kept)")
        elif name not in COMPUTED:
            record[name] = _value(name, value)
    return record


def _value(name: str, text: str) -> Any:
    """DOT has no types. A bare number or truth is taken as one, and anything quoted as text."""
    if name in NUMERIC and (number := as_number(text)) is not None:
        return number
    if name in COLORS:
        return _from_hsv(text) or value_text(text)
    if isinstance(text, Bare):
        return bare_value(str(text))
    return value_text(text)


def _from_hsv(text: str) -> str | None:
    """Graphviz alone spells a colour as hue, saturation and value, each from 0 to 1."""
    parts = [as_number(part) for part in text.replace(",", " ").split()]
    fractions = [part for part in parts if part is not None and 0 <= part <= 1]
    if not len(parts) == len(fractions) == 3:
        return None
    red, green, blue = (round(255 * channel) for channel in colorsys.hsv_to_rgb(*fractions))
    return hex_color((red, green, blue))

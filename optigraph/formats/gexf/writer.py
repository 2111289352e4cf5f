"""Writing GEXF 1.2, the version that most programs read."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from optigraph.formats.attributes import fixed_field, misleading_key, points, rows, vertex_field_names
from optigraph.formats.edge_ids import take_edge_ids, with_stand_ins
from optigraph.formats.gexf.reader import META
from optigraph.formats.values import fits_a_float
from optigraph.formats.writing import Losses, Written
from optigraph.formats.xml_writing import DECLARATION, escaped, escaped_ids, type_of
from optigraph.graph.colors import parse_color
from optigraph.graph.graph import Graph

_ROOT = (
    '<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">'
)
_OPACITY = re.compile(r"#[0-9a-fA-F]{6}([0-9a-fA-F]{2})")
_SHAPES = {"node": ("disc", "square", "triangle", "diamond"), "edge": ("solid", "dotted", "dashed", "double")}


def write(graph: Graph) -> Written:
    losses = Losses(graph, "GEXF")
    meta = losses.drop_graph_data(kept=("name", "timestamp", "description", "keywords"))
    fields = "".join(
        f' {key}="{escaped(meta.pop(key), losses)}"' for key in ("name", "timestamp") if key in meta
    )
    lines = [DECLARATION, _ROOT, "  <meta>", "    <creator>Optigraph</creator>"]
    lines += (f"    <{tag}>{escaped(meta[key], losses)}</{tag}>" for tag, key in META.items() if key in meta)
    kind = "directed" if graph.directed else "undirected"
    lines += ("  </meta>", f'  <graph defaultedgetype="{kind}" mode="static"{fields}>')

    own = losses.renamed(graph.vertex_attributes, vertex_field_names(graph))
    nodes = _Elements("node", fixed_field(graph) | own, losses)
    edge_columns = losses.with_text_labels(losses.renamed(graph.edge_attributes, misleading_key(graph)))
    # GEXF demands an id of every edge.
    edge_ids = with_stand_ins(take_edge_ids(edge_columns, allow_gaps=True) or [None] * len(graph.edges))
    edges = _Elements("edge", edge_columns, losses)
    lines += (*nodes.declarations(), *edges.declarations(), "    <nodes>")

    ids = escaped_ids(graph.ids, losses)
    placed = zip(ids, graph.labels, points(graph, y_grows_upward=True), nodes.parts(len(ids)), strict=True)
    for identity, label, point, (_, inside) in placed:
        if point:
            inside += '<viz:position x="{}" y="{}" z="{}"/>'.format(*point, 0.0)
        lines.append(f'      <node id="{identity}" label="{escaped(label, losses)}">{inside}</node>')
    lines += ("    </nodes>", "    <edges>")
    for identity, (source, target), (fields, inside) in zip(
        escaped_ids(edge_ids, losses), graph.edges.tolist(), edges.parts(len(graph.edges)), strict=True
    ):
        ends = f'id="{identity}" source="{ids[source]}" target="{ids[target]}"'
        lines.append(f"      <edge {ends}{fields}>{inside}</edge>")
    return losses.written("\n".join((*lines, "    </edges>", "  </graph>", "</gexf>\n")))


class _Elements:
    """Sorts the columns of nodes or of edges: those that GEXF has words for, and those to be declared."""

    def __init__(self, tag: str, columns: dict[str, Any], losses: Losses) -> None:
        self._tag = tag
        self._losses = losses
        fits: dict[str, Callable[[Any], Any]] = {
            "color": _is_visible_color,
            "size": fits_a_float,
            "shape": lambda shape: shape in _SHAPES[tag],
        }
        if tag == "edge":
            fits |= {"weight": fits_a_float, "label": lambda label: isinstance(label, str)}
        self._native = {
            name: columns.pop(name)
            for name, fit in fits.items()
            if name in columns and all(value is None or fit(value) for value in columns[name])
        }
        self._declared = columns

    def declarations(self) -> Iterator[str]:
        if self._declared:
            yield f'    <attributes class="{self._tag}" mode="static">'
            for number, (name, column) in enumerate(self._declared.items()):
                title, kind = escaped(name, self._losses), type_of(name, column, self._losses)
                yield f'      <attribute id="{number}" title="{title}" type="{kind}"/>'
            yield "    </attributes>"

    def parts(self, count: int) -> Iterator[tuple[str, str]]:
        """For each element, what goes in its opening tag and what goes inside it."""
        numbered = {str(number): column for number, column in enumerate(self._declared.values())}
        for native, declared in zip(rows(self._native, count), rows(numbered, count), strict=True):
            values = "".join(
                f'<attvalue for="{number}" value="{escaped(value, self._losses)}"/>'
                for number, value in declared.items()
            )
            fields = "".join(
                f' {name}="{escaped(native[name], self._losses)}"'
                for name in ("label", "weight")
                if name in native
            )
            yield fields, (values and f"<attvalues>{values}</attvalues>") + "".join(self._look(native))

    def _look(self, native: dict[str, Any]) -> Iterator[str]:
        spelling = self._losses.portable_color(native.get("color"))
        if color := parse_color(spelling):
            opacity = _OPACITY.fullmatch(spelling)
            alpha = f' a="{int(opacity[1], 16) / 255:.3f}"' if opacity else ""
            yield '<viz:color r="{}" g="{}" b="{}"{}/>'.format(*color, alpha)
        if "size" in native:
            yield f'<viz:{"size" if self._tag == "node" else "thickness"} value="{native["size"]}"/>'
        if "shape" in native:
            yield f'<viz:shape value="{native["shape"]}"/>'


def _is_visible_color(color: Any) -> bool:
    """An opacity of zero is read as none given."""
    opacity = _OPACITY.fullmatch(str(color))
    return parse_color(color) is not None and not (opacity and opacity[1] == "00")

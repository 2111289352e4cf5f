"""Reading GEXF."""

import re
from typing import Any

from optigraph.errors import OptigraphError
from optigraph.formats import xml_reading
from optigraph.formats.builder import GraphBuilder
from optigraph.formats.edge_ids import is_stand_in
from optigraph.formats.limits import check_counts
from optigraph.formats.options import ReadOptions
from optigraph.formats.values import as_number, as_text, overlaid, shown
from optigraph.formats.xml_reading import Element, typed
from optigraph.graph.colors import hex_color

META = {"title": "name", "description": "description", "keywords": "keywords"}
_ABOUT_THE_FILE = ("defaultedgetype", "mode", "idtype", "type", "timeformat", "timerepresentation")
_LIST_ITEM = re.compile(r""""((?:[^"\\]|\\.)*+)"|'((?:[^'\\]|\\.)*+)'|([^,|;\s][^,|;]*+)""", re.DOTALL)
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t"}


def recognises(head: str) -> bool:
    return xml_reading.starts_with_root(head, "gexf")


def read(text: str, options: ReadOptions) -> GraphBuilder:
    reader = _Reader()
    opened = {"gexf/graph": reader.open_graph, "graph/nodes": _check_claim, "graph/edges": _check_claim}
    closed = {
        "gexf/meta": reader.take_meta,
        "attributes/attribute": reader.take_attribute,
        "nodes/node": reader.take_node,
        "edges/edge": reader.take_edge,
        "/gexf": reader.finish,
    }
    xml_reading.parse(text, "gexf", opened | {"nodes/node": reader.open_node}, closed)
    return reader.builder


def _check_claim(element: Element) -> None:
    count = int(as_number(element.attributes.get("count", "")) or 0)
    check_counts(*((count, 0) if element.tag == "nodes" else (0, count)))


class _Reader:
    def __init__(self) -> None:
        self.builder = GraphBuilder()
        self.builder.y_grows_upward = True
        self._declared: dict[tuple[str, str], tuple[str, str]] = {}  # Class and id to title and type.
        self._defaults: dict[str, dict[str, Any]] = {"node": {}, "edge": {}}
        self._directions: set[bool] = set()

    def take_meta(self, meta: Element) -> None:
        self.builder.attributes |= {
            META.get(part.tag, part.tag): part.text for part in meta.children if part.tag != "creator"
        }

    def open_graph(self, graph: Element) -> None:
        self.builder.directed = graph.attributes.get("defaultedgetype", "").lower() == "directed"
        self.builder.attributes |= {
            name: value for name, value in graph.attributes.items() if name not in _ABOUT_THE_FILE
        }

    def take_attribute(self, attribute: Element) -> None:
        owner = (attribute.parent or attribute).attributes.get("class", "node")
        identity = attribute.required("id")
        title, kind = (
            attribute.attributes.get("title", identity),
            attribute.attributes.get("type", "").lower(),
        )
        self._declared[owner, identity] = title, kind
        if (default := attribute.find("default")) and owner in self._defaults:
            self._defaults[owner][title] = _value(default.text, kind)

    def open_node(self, node: Element) -> None:
        """A parent is numbered here, ahead of the nodes inside it."""
        self.builder.add_vertex(node.required("id"))

    def take_node(self, node: Element) -> None:
        vertex = self.builder.index[node.attributes.pop("id")]
        if "pid" in node.attributes:
            node.attributes["parent"] = node.attributes.pop("pid")
        elif node.parent and (group := node.parent.parent) and group.tag == "node":
            node.attributes["parent"] = group.attributes["id"]
        record = self._record(node)
        if position := node.find("position"):
            self.builder.place(vertex, [position.attributes.get(axis, 0) for axis in "xyz"])
        self.builder.describe(vertex, record)

    def take_edge(self, edge: Element) -> None:
        source, target = edge.required("source"), edge.required("target")
        del edge.attributes["source"], edge.attributes["target"]
        kind = edge.attributes.pop("type", None)
        self._directions.add(self.builder.directed if kind is None else kind.lower() == "directed")
        if is_stand_in(edge.attributes.get("id", "")):
            del edge.attributes["id"]
        record = self._record(edge)
        if record.get("label") is not None:
            record["label"] = as_text(record["label"])
        self.builder.connect(source, target, record, edge.line)

    def finish(self, root: Element) -> None:
        if root.find("graph") is None:
            raise OptigraphError("this GEXF has no <graph>")
        if any(owner not in self._defaults for owner, _ in self._declared):
            self.builder.leave_unread("the attributes declared for the graph")
        self.builder.set_directions(self._directions)

    def _record(self, element: Element) -> dict[str, Any]:
        record = self._defaults[element.tag] | self._values(element)
        given: dict[str, Any] = dict(element.attributes)
        if "weight" in given:
            given["weight"] = typed(given["weight"], "double")
        for child in element.children:
            if child.tag in ("size", "thickness"):
                given["size"] = typed(child.attributes.get("value", ""), "double")
            elif child.tag == "shape":
                given |= {"shape": child.attributes.get("value"), "image": child.attributes.get("uri")}
            elif child.tag == "color":
                given["color"] = _color(child.attributes)
            elif child.tag in ("spells", "slices"):
                self.builder.leave_unread("the times at which vertices and edges exist")
            elif child.tag == "parents":
                given["parents"] = [parent.attributes.get("for") for parent in child.children]
            elif child.tag not in ("attvalues", "attvalue", "position", "nodes", "edges"):
                self.builder.leave_unread(f"the {shown(child.tag)} elements")
        return overlaid(record, {name: value for name, value in given.items() if value is not None})

    def _values(self, element: Element) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for entry in element.find_all("attvalue"):
            identity = entry.attributes.get("for") or entry.required("id")
            undeclared = identity, "double" if identity == "weight" else "string"
            title, kind = self._declared.get((element.tag, identity), undeclared)
            if title in values or entry.attributes.keys() & {"start", "end", "timestamp"}:
                self.builder.leave_unread("changes over time (each attribute has its last value)")
            values[title] = _value(entry.attributes.get("value", ""), kind)
        return values


def _value(text: str, kind: str) -> Any:
    if not kind.startswith("list"):
        return typed(text, kind)
    if not text.startswith("["):  # Before version 1.3.
        return text.split("|") if text else []
    items = [
        bare.strip() or re.sub(r"\\(.)", lambda escape: _CONTROLS.get(escape[1], escape[1]), double or single)
        for double, single, bare in _LIST_ITEM.findall(text[1:].removesuffix("]"))
    ]
    return [typed(item, kind.removeprefix("list")) for item in items]


def _color(fields: dict[str, str]) -> str | None:
    if "hex" in fields:
        return fields["hex"]
    red, green, blue = (min(max(int(as_number(fields.get(channel, "")) or 0), 0), 255) for channel in "rgb")
    opacity = as_number(fields.get("a", ""))
    alpha = f"{round(opacity * 255):02x}" if opacity and 0 < opacity < 1 else ""
    return hex_color((red, green, blue)) + alpha

"""Reading GraphML."""

import re
from dataclasses import dataclass
from typing import Any

from optigraph.errors import OptigraphError
from optigraph.formats import xml_reading
from optigraph.formats.builder import SCENE_ENTRY, GraphBuilder
from optigraph.formats.graphml import yed
from optigraph.formats.limits import check_counts
from optigraph.formats.node_link.syntax import parse as parse_json
from optigraph.formats.options import ReadOptions
from optigraph.formats.values import as_flag, as_number, as_text, overlaid, shown, unused
from optigraph.formats.xml_reading import Element
from optigraph.graph.colors import hex_color

# The description of a key whose values are lists or objects, for which GraphML has no type.
JSON_VALUES = "JSON"
# XML attributes that say how the file is built. Any other is kept as an attribute.
_STRUCTURAL = re.compile(r"(?:id|source|target|directed|edgedefault)$|parse\.|yfiles\.|xmlns")


@dataclass(frozen=True, slots=True)
class _Key:
    name: str
    kind: str = "string"

    def value(self, text: str) -> Any:
        if self.kind != JSON_VALUES:
            return xml_reading.typed(text, self.kind)
        try:
            return parse_json(text)
        except OptigraphError:
            return text


def recognises(head: str) -> bool:
    return xml_reading.starts_with_root(head, "graphml")


def read(text: str, options: ReadOptions) -> GraphBuilder:
    reader = _Reader()
    opened = {f"{parent}/graph": reader.open_graph for parent in ("graphml", "node", "edge")}
    closed = {
        "graphml/key": reader.take_key,
        "graph/key": reader.take_key,
        "graph/node": reader.take_node,
        "graph/edge": reader.take_edge,
        "graph/hyperedge": lambda _: reader.builder.leave_unread("hyperedges"),
        "graphml/graph": reader.take_graph,
        "node/graph": reader.take_nested_graph,
        "edge/graph": reader.take_nested_graph,
        "/graphml": reader.finish,
    }
    xml_reading.parse(text, "graphml", opened | {"graph/node": reader.open_node}, closed)
    return reader.builder


class _Reader:
    def __init__(self) -> None:
        self.builder = GraphBuilder()
        self._keys: dict[tuple[str, str], _Key] = {}  # By what the key is for, and its id.
        self._defaults: dict[str, dict[str, Any]] = {"graph": {}, "node": {}, "edge": {}}
        self._directions: set[bool] = set()
        self._graphs = 0
        self._is_gephi = False

    def take_key(self, element: Element) -> None:
        fields = element.attributes
        identity = element.required("id")
        description = element.find("desc")
        is_json = description is not None and description.text == JSON_VALUES
        kind = JSON_VALUES if is_json else fields.get("attr.type", "string").lower()
        key = _Key("label" if identity == "edgelabel" else fields.get("attr.name", identity), kind)
        default = element.find("default")
        for domain, defaults in self._defaults.items():
            if fields.get("for", "all") in (domain, "all"):
                self._keys[domain, identity] = key
                if default and default.text and not default.children:
                    defaults[key.name] = key.value(default.text)
        self._keys.setdefault(("all", identity), key)

    def open_graph(self, graph: Element) -> None:
        if graph.parent is None or graph.parent.tag != "graphml":
            return
        self._graphs += 1
        if self._graphs > 1:
            self.builder.leave_unread("the graphs after the first")
            return
        self.builder.directed = _is_directed(graph)
        check_counts(
            *(int(as_number(graph.attributes.get(f"parse.{part}", "")) or 0) for part in ("nodes", "edges"))
        )
        # Gephi signs no GraphML file, but only it gives its keys these ids.
        names = {identity for _, identity in self._keys}
        self._is_gephi = self.builder.y_grows_upward = "edgelabel" in names or names >= {"r", "g", "b"}

    def open_node(self, node: Element) -> None:
        """A group is numbered here, ahead of the nodes inside it."""
        if self._graphs == 1:
            self.builder.add_vertex(node.required("id"))

    def take_node(self, node: Element) -> None:
        if self._graphs != 1:
            return
        record = self._record(node)
        if node.parent and (group := node.parent.parent) and group.tag == "node":
            record.setdefault("parent", group.attributes.get("id"))
        self.builder.describe(self.builder.index[node.attributes["id"]], record)

    def take_edge(self, edge: Element) -> None:
        if self._graphs != 1:
            return
        record = self._record(edge)
        if "id" in edge.attributes:
            name = "id" if record.get("id") in (None, edge.attributes["id"]) else unused("id", record)
            record[name] = edge.attributes["id"]
        if record.get("label") is not None:
            record["label"] = as_text(record["label"])
        directed = as_flag(edge.attributes["directed"]) if "directed" in edge.attributes else None
        self._directions.add(_is_directed(edge.parent or edge) if directed is None else directed)
        self.builder.connect(edge.required("source"), edge.required("target"), record, edge.line)

    def take_graph(self, graph: Element) -> None:
        if self._graphs == 1:
            self.builder.attributes = self._record(graph)
            if graph.attributes.get("id", "G") != "G":  # What most programs call a graph without a name.
                self.builder.attributes.setdefault("name", graph.attributes["id"])

    def take_nested_graph(self, graph: Element) -> None:
        if any(child.tag in ("data", "desc") for child in graph.children):
            self.builder.leave_unread("the attributes of nested graphs")

    def finish(self, root: Element) -> None:
        if not self._graphs:
            raise OptigraphError("this GraphML has no <graph>")
        # yEd ends each file with a list of pictures, which is usually empty.
        about_the_file = (child for child in root.children if child.tag in ("data", "desc"))
        if any(
            child.text.strip() or any(part.children for part in child.children) for child in about_the_file
        ):
            self.builder.leave_unread("the data outside the <graph>")
        self.builder.set_directions(self._directions)

    def _record(self, element: Element) -> dict[str, Any]:
        record: dict[str, Any] = self._defaults[element.tag] | {
            name: value for name, value in element.attributes.items() if not _STRUCTURAL.match(name)
        }
        look: dict[str, Any] = {}
        description = None
        for child in element.children:
            if child.tag == "desc":
                description = child.text
            elif child.tag == "port":
                self.builder.leave_unread("ports")
            elif child.tag == "data" and child.children:
                look |= yed.look_of(child) if element.tag != "graph" else {}
                self.builder.leave_unread("yEd's finer styling, such as fonts, borders and edge bends")
            elif child.tag == "data":
                identity = child.required("key")
                key = self._keys.get((element.tag, identity)) or self._keys.get(
                    ("all", identity), _Key(identity)
                )
                record[key.name] = key.value(child.text)
                if key.name == SCENE_ENTRY and element.tag == "graph":
                    self.builder.scene_line = child.line
            else:
                self.builder.leave_unread(f"the {shown(child.tag)} elements")
        if description is not None and record.get("description") != description:
            record[unused("description", record)] = description
        channels = (record.get(channel) for channel in "rgb")
        if self._is_gephi and all(type(value) is int and 0 <= value < 256 for value in channels):
            look["color"] = hex_color((record.pop("r"), record.pop("g"), record.pop("b")))
        return overlaid(record, look)


def _is_directed(graph: Element) -> bool:
    return graph.attributes.get("edgedefault", "").lower() == "directed"

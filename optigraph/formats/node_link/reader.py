"""Reading node-link JSON."""

import re
from collections.abc import Callable
from typing import Any

from optigraph.errors import OptigraphError
from optigraph.formats.builder import SCENE_ENTRY, GraphBuilder
from optigraph.formats.limits import check_counts
from optigraph.formats.node_link.syntax import line_of, parse
from optigraph.formats.options import ReadOptions
from optigraph.formats.values import as_flag, as_text, is_number, overlaid, shown, unused
from optigraph.graph.scene import Scene

# The graph attribute that carries a file's unknown top-level entries to the next save.
TOP_LEVEL = "optigraph_top_level"
_END_NAMES = (("source", "target"), ("from", "to"))


def recognises(head: str) -> bool:
    return bool(re.match(r'\s*(\{\s*["}]|\[\s*[\[{])', head))


def read(text: str, options: ReadOptions) -> GraphBuilder:
    document, reader = parse(text), _Reader()
    try:
        reader.read(document)
    except OptigraphError as error:
        error.line = error.line or line_of(text, reader.path)
        raise
    return reader.builder


class _Reader:
    def __init__(self) -> None:
        self.builder = GraphBuilder()
        self.path: list[str | int] = []  # From the top of the document to the item being read.
        self._vertices: dict[Any, int] = {}  # By the id as JSON has it, so that 1 and "1" stay apart.
        self._directions: set[bool] = set()
        self._is_scene = False
        self._wrapper: str | None = None
        self._by_position = False

    def read(self, document: Any) -> None:
        top = self._unwrap(document)
        edges_key = next((key for key in ("edges", "links") if top.get(key)), "edges")
        nodes, edges = top.pop("nodes"), top.pop(edges_key, None)
        if edges is None and top.pop("links", None) is None:
            if any(isinstance(value, list) and value for value in top.values()):
                raise self._fault("nodes", "the JSON has 'nodes', but no list called 'edges' or 'links'")
            edges = []
        if isinstance(nodes, dict):  # Keyed by id, as in the JSON Graph Format.
            nodes = [{"id": key, **node} if isinstance(node, dict) else None for key, node in nodes.items()]
        if not isinstance(nodes, list) or not isinstance(edges, list | None):
            culprit = edges_key if isinstance(nodes, list) else "nodes"
            raise self._fault(culprit, f"'nodes' and '{edges_key}' must be lists")
        edges = edges or []
        check_counts(len(nodes), len(edges))
        if nodes and all(isinstance(node, dict) and "id" not in node for node in nodes):
            self._wrapper = "attributes" if all("key" in node for node in nodes) else None
        self._read_graph_data(top, len(nodes))
        self._each("nodes", nodes, self._read_node)
        self._by_position = self._ends_are_positions(edges)
        self._each(edges_key, edges, self._read_edge)
        self.builder.set_directions(self._directions)

    def _unwrap(self, document: Any) -> dict[str, Any]:
        """The object that has the nodes: the document, or its `graph` or (from Cytoscape) `elements`."""
        if isinstance(document, dict):
            if isinstance(document.get("graph"), dict) and "nodes" not in document:
                # A scene of a newer version may be built otherwise, and is to be refused for its version.
                self._scene("graph", document["graph"].get(SCENE_ENTRY, {}), 0)
            if "nodes" in document:
                return document
            for key in ("graph", "elements"):
                if isinstance(document.get(key), dict) and "nodes" in document[key]:
                    self.path.append(key)
                    return document.pop(key) | document
        raise OptigraphError("this JSON is not a node-link graph: an object with 'nodes' and 'edges'", line=1)

    def _fault(self, key: str, cause: str) -> OptigraphError:
        self.path.append(key)
        return OptigraphError(cause)

    def _scene(self, owner: str, entry: Any, vertex_count: int) -> Scene:
        self.path += [owner, SCENE_ENTRY]
        scene = Scene.from_json(entry, vertex_count)
        del self.path[-2:]
        return scene

    def _each(self, key: str, items: list[Any], read_item: Callable[[Any], None]) -> None:
        self.path += [key, 0]
        for self.path[-1], item in enumerate(items):
            read_item(item)
        del self.path[-2:]

    def _read_graph_data(self, top: dict[str, Any], vertex_count: int) -> None:
        builder = self.builder
        options = top.get("options")
        if isinstance(options, dict) and options.get("type") in ("directed", "undirected", "mixed"):
            kind = top.pop("options")["type"]
            top.setdefault("directed", kind != "undirected")
            self._wrapper = "attributes"
        directed = top.pop("directed", None)
        if directed is not None and as_flag(directed) is None:
            raise self._fault("directed", f"'directed' must be true or false, not {shown(directed)}")
        builder.directed = bool(as_flag(directed))
        top.pop("multigraph", None)
        if top.get("graph") == []:  # How networkx 1 wrote that there are no attributes.
            del top["graph"]
        key = self._wrapper or "graph"
        builder.attributes = top.pop(key) if isinstance(top.get(key), dict) else {}
        if SCENE_ENTRY in builder.attributes:
            # At once, so that a file from a newer version is refused for that and nothing else.
            builder.scene = self._scene(key, builder.attributes.pop(SCENE_ENTRY), vertex_count)
            self._is_scene = True
        elif self._wrapper and str(builder.attributes.get("creator")).startswith("Gephi"):
            builder.y_grows_upward = True
            del builder.attributes["creator"]
        if top := {key: value for key, value in top.items() if key != "links" or value}:
            builder.attributes[TOP_LEVEL] = top

    def _read_node(self, node: Any) -> None:
        builder = self.builder
        if node is None or isinstance(node, list):
            raise OptigraphError('a node must be an object, such as {"id": "a"}')
        record = node if isinstance(node, dict) else {"id": node}
        if self._wrapper:
            identity = record.pop("key", None)
            record = _opened(record, self._wrapper)
        else:
            if "id" not in record:
                record = _opened(_opened(record, "data"), "position")
            identity = record.pop("id", None)
        if identity is None:
            if self._is_scene:
                raise OptigraphError("a node has no 'id'")
            # d3's older examples: links give a node's name, or its position in the list.
            name = record.get("name")
            identity = name if isinstance(name, str) and name not in self._vertices else len(builder.ids)
        if _hashable(identity) in self._vertices:
            raise OptigraphError(f"two vertices have the id {shown(identity)}")
        vertex = builder.add_vertex(unused(as_text(identity), builder.index))
        self._vertices[_hashable(identity)] = vertex
        if not self._is_scene or record.get("fixed") is True:
            _take_pin(record)
        if not self._is_scene:
            _take_pos(record)
        elif record.get("z") is not None and record.get("x") is not None:
            builder.is_3d = True
        builder.describe(vertex, record, name_is_label=not self._is_scene)

    def _ends_are_positions(self, edges: list[Any]) -> bool:
        """Whether edges count along the list of nodes, as in d3 before version 4 and networkx 1."""
        ends = [edge.get(end) for edge in edges if isinstance(edge, dict) for end in _END_NAMES[0]]
        count = len(self.builder.ids)
        if self._is_scene or not all(type(end) is int and 0 <= end < count for end in ends):
            return False
        if all(end in self._vertices or str(end) in self.builder.index for end in ends):
            return False
        if any(name.isdigit() and name != str(row) for row, name in enumerate(self.builder.ids)):
            self.builder.note("Some edges name no id, so all were read as positions in the list of nodes.")
        return True

    def _read_edge(self, edge: Any) -> None:
        if isinstance(edge, list) and len(edge) in (2, 3):
            edge = dict(zip(("source", "target", "weight"), edge, strict=False))
        if not isinstance(edge, dict):
            raise OptigraphError("an edge must be an object with a 'source' and a 'target'")
        if "source" not in edge:
            edge = _opened(edge, "data")
        source, target = _END_NAMES["source" not in edge and "from" in edge]
        ends = self._end(edge, source), self._end(edge, target)
        if self._wrapper:
            self._directions.add(self.builder.directed and not edge.pop("undirected", False))
            if "key" in edge:
                edge["id"] = edge.pop("key")
            edge = _opened(edge, self._wrapper)
        self.builder.add_edge(*ends, edge)

    def _end(self, edge: dict[str, Any], key: str) -> int:
        end = edge.pop(key, None)
        if end is None:
            raise OptigraphError(f"an edge has no '{key}'")
        if self._by_position and type(end) is int and 0 <= end < len(self.builder.ids):
            return end
        if isinstance(end, dict):  # A running d3 simulation puts the node itself here.
            end = end.get("id", end.get("name", end))
        vertex = self._vertices.get(_hashable(end))
        if vertex is None and (vertex := self.builder.index.get(as_text(end))) is None:
            raise OptigraphError(f"an edge names the unknown vertex {shown(end)}")
        return vertex


def _hashable(identity: Any) -> Any:
    """networkx writes a tuple node as a list. True would otherwise pass for 1."""
    return (as_text(identity),) if isinstance(identity, list | dict | bool) else identity


def _opened(record: dict[str, Any], key: str) -> dict[str, Any]:
    """The record with the entries of one inner object brought up beside its own."""
    if not isinstance(record.get(key), dict):
        return record
    return overlaid(record.pop(key), record)


def _take_pin(record: dict[str, Any]) -> None:
    """d3 holds a node in place with `fx` and `fy`."""
    if record.get("fx") is not None and record.get("fy") is not None:
        record.update({axis: record.pop(f"f{axis}") for axis in "xyz" if f"f{axis}" in record}, fixed=True)


def _take_pos(record: dict[str, Any]) -> None:
    """Users of networkx keep a position as a list."""
    position = record.get("pos")
    if (
        "x" not in record
        and isinstance(position, list)
        and len(position) in (2, 3)
        and all(map(is_number, position))
    ):
        record.update(zip("xyz", record.pop("pos"), strict=False))

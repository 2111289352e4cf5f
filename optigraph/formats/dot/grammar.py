"""The statements of a DOT file, worked out into plain nodes and edges."""

from dataclasses import dataclass, field
from itertools import pairwise

from optigraph.errors import OptigraphError
from optigraph.formats.dot.tokens import END, NAME, Tokens
from optigraph.formats.limits import check_cells, check_counts, check_nesting

Attributes = dict[str, str]
Ends = dict[str, str | None]  # The nodes on one side of an edge statement, each with its port.


@dataclass(slots=True)
class Described:
    """A node, or the edges of one statement."""

    defaults: Attributes  # Shared with all that were made under the same defaults, so never changed.
    own: Attributes
    line: int


@dataclass(slots=True)
class _Scope:
    defaults: dict[str, Attributes]
    attributes: Attributes = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)  # Of the statement that set each attribute.
    members: Ends = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)
    cluster: str | None = None

    def set(self, attributes: Attributes, line: int) -> None:
        self.attributes |= attributes
        self.lines |= dict.fromkeys(attributes, line)


class Document:
    def __init__(self, text: str) -> None:
        self.nodes: dict[str, Described] = {}
        # Sets of ends stay sets until the whole file is known to be within the limits.
        self.bundles: list[tuple[Ends, Ends, Described]] = []
        self.clusters: dict[str, str] = {}
        self.has_subgraph_attributes = False
        self._edge_count = 0
        self._copied = 0
        tokens = self._tokens = Tokens(text)
        self.strict = tokens.skip("strict")
        self.directed = tokens.skip("digraph")
        if not self.directed and not tokens.skip("graph"):
            raise tokens.unexpected("'graph' or 'digraph'")
        self.name = tokens.name() if tokens.kind == NAME else ""
        root = _Scope({"node": {}, "edge": {}})
        try:
            self._block(root, depth=1)
        except OptigraphError as error:
            error.line = error.line or tokens.line()
            raise
        self.attributes, self.attribute_lines = root.attributes, root.lines
        tokens.skip(";")
        self.has_more_graphs = tokens.kind in ("strict", "graph", "digraph")
        if not self.has_more_graphs and tokens.kind != END:
            raise tokens.unexpected("nothing after the graph's last '}'")

    def _block(self, scope: _Scope, depth: int) -> None:
        check_nesting(depth)
        tokens = self._tokens
        tokens.expect("{")
        while not tokens.skip("}"):
            if not tokens.skip(";"):
                self._statement(scope, depth)

    def _statement(self, scope: _Scope, depth: int) -> None:
        tokens = self._tokens
        kind, line = tokens.kind, tokens.line()
        if tokens.skip("graph"):
            scope.set(self._attribute_lists(required=True), line)
        elif tokens.skip("node") or tokens.skip("edge"):
            scope.defaults[kind] = scope.defaults[kind] | self._attribute_lists(required=True)
            self._count_copies(len(scope.defaults[kind]))
        elif kind == NAME:
            name = tokens.name()
            if tokens.skip("="):
                scope.set({name: tokens.name()}, line)
            else:
                self._nodes_or_edges(self._node_list(name, scope, line), scope, depth, line)
        elif kind in ("subgraph", "{"):
            members = self._subgraph(scope, depth)
            if tokens.kind in ("--", "->"):
                self._nodes_or_edges(members, scope, depth, line)
            else:
                self._attribute_lists()  # Graphviz allows these and ignores them.
        else:
            raise tokens.unexpected("a statement or '}'")

    def _nodes_or_edges(self, first: Ends, scope: _Scope, depth: int, line: int) -> None:
        tokens = self._tokens
        arrow = "->" if self.directed else "--"
        chain = [first]
        while tokens.kind in ("--", "->"):
            if not tokens.skip(arrow):
                raise tokens.unexpected(f"'{arrow}' in a {'digraph' if self.directed else 'graph'}")
            is_set = tokens.kind in ("subgraph", "{")
            chain.append(
                self._subgraph(scope, depth) if is_set else self._node_list(tokens.name(), scope, line)
            )
            self._edge_count += len(chain[-2]) * len(chain[-1])
            check_counts(edges=self._edge_count, line=line)
        own = self._attribute_lists()
        if len(chain) > 1:
            described = Described(scope.defaults["edge"], own, line)
            self.bundles += ((tails, heads, described) for tails, heads in pairwise(chain))
        elif own:
            self._count_copies(len(first) * len(own))
            for name in first:
                self.nodes[name].own |= own
                self.nodes[name].line = line

    def _node_list(self, name: str, scope: _Scope, line: int) -> Ends:
        tokens = self._tokens
        ends: Ends = {}
        while True:
            port = []
            while tokens.skip(":"):
                port.append(tokens.name())
            ends[name] = ":".join(port) or None
            if name not in self.nodes:
                check_counts(vertices=len(self.nodes) + 1)
                self.nodes[name] = Described(scope.defaults["node"], {}, line)
            scope.members[name] = None
            if scope.cluster:
                self.clusters.setdefault(name, scope.cluster)
            if not tokens.skip(",") or tokens.kind != NAME:
                return ends
            name = tokens.name()

    def _subgraph(self, outer: _Scope, depth: int) -> Ends:
        tokens = self._tokens
        name = tokens.name() if tokens.skip("subgraph") and tokens.kind == NAME else ""
        cluster = str(name) if name.startswith("cluster") else outer.cluster
        scope = _Scope(dict(outer.defaults), cluster=cluster)
        if name:  # A name that comes again continues the same subgraph.
            scope = outer.subgraphs.setdefault(name, scope)
        if tokens.kind == "{" or not name:
            self._block(scope, depth + 1)
        self.has_subgraph_attributes |= bool(scope.attributes or cluster)
        self._count_copies(len(scope.members))
        outer.members |= scope.members
        return dict(scope.members)

    def _attribute_lists(self, required: bool = False) -> Attributes:
        tokens = self._tokens
        if required and tokens.kind != "[":
            raise tokens.unexpected("'['")
        attributes = {}
        while tokens.skip("["):
            while not tokens.skip("]"):
                name = str(tokens.name())
                attributes[name] = tokens.name() if tokens.skip("=") else "true"
                tokens.skip(",") or tokens.skip(";")
        return attributes

    def _count_copies(self, count: int) -> None:
        """A short statement can copy a long list, so the copying has a limit too."""
        self._copied += count
        check_cells(self._copied, 1)

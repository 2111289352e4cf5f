"""A graph opened as the tables `vtx` and `edge`, for an action to change, and closed again."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from optigraph.errors import OptigraphError
from optigraph.formats.glay.tags import ENDS, VERTEX_FIELDS, Tags, TagTables, as_tags, tables_of
from optigraph.formats.limits import check_nesting
from optigraph.formats.values import shown
from optigraph.formats.writing import Losses
from optigraph.graph.graph import Columns, Graph


class Tagged:
    def __init__(self, graph: Graph) -> None:
        self.tables = TagTables()
        self.show(graph)

    def show(self, graph: Graph) -> None:
        """Fill the tables in place, so that a script's loops and references outlive a call of `action`."""
        self._shown = graph
        fresh = tables_of(graph, Losses(graph, "an action"))
        fresh.add_neighbours()
        for name, tags in fresh.vtx.items():
            tags.update(label=tags.get("label", name), fixed=tags.get("fixed", False))
        _refill(self.tables.vtx, fresh.vtx)
        _refill(self.tables.edge, fresh.edge)

    def adopt(self, vtx: Any, edge: Any) -> None:
        """Follow a script that has put new dictionaries in place of ours."""
        if not isinstance(vtx, dict) or not isinstance(edge, dict):
            raise OptigraphError("vtx and edge must stay dictionaries")
        self.tables.vtx, self.tables.edge = vtx, edge

    def graph(self) -> Graph:
        """The graph that the tables now describe. The edges of a deleted vertex go with it."""
        before = self._shown
        vertices, edges = _checked(self.tables.vtx, "vertex"), _checked(self.tables.edge, "edge")
        deleted = set(before.ids) - vertices.keys()
        kept = {
            name: tags
            for name, tags in edges.items()
            if deleted.isdisjoint(str(tags.get(end)) for end in ENDS)
        }
        builder = TagTables(vertices, kept, self.tables.lines).builder()
        builder.directed, builder.scene = before.directed, before.scene
        builder.is_3d |= before.dim == 3
        built = builder.finish()
        after = built.replace(
            attributes=before.attributes,
            vertex_attributes=_named_as(
                before.vertex_attributes, built.vertex_attributes, VERTEX_FIELDS, before
            ),
            edge_attributes=_named_as(before.edge_attributes, built.edge_attributes, ENDS, before),
        )
        if after == before:
            return before
        return after.replace(scene=replace(before.scene, progress=before.scene.progress.woken()))


def _refill(table: dict[str, Tags], fresh: dict[str, Tags]) -> None:
    entries = {name: table.get(name, {}) for name in fresh}
    for name, entry in entries.items():
        entry.clear()
        entry.update(fresh[name])
    if list(table) != list(entries):
        table.clear()
        table.update(entries)


def _named_as(old: Columns, new: Columns, reserved: Collection[str], graph: Graph) -> Columns:
    """An attribute whose name has a meaning in the tables went by another there, and gets its own back."""
    own_names = as_tags({name: name for name in old}, reserved, Losses(graph, "an action"))
    return {own_names.get(tag, tag): column for tag, column in new.items()}


def _checked(table: Mapping[Any, Any], kind: str) -> dict[str, Tags]:
    """A copy of a table in which names are text and values are what a file can hold."""
    copy = {}
    for name, tags in table.items():
        try:
            if not isinstance(tags, Mapping):
                raise OptigraphError("its tags must be a dictionary")
            if str(name) in copy:
                raise OptigraphError("it is there twice, once as text and once not")
            copy[str(name)] = {
                str(tag): _plain(value, 0) for tag, value in tags.items() if tag != "neighbour"
            }
        except OptigraphError as error:
            raise OptigraphError(f"{kind} {shown(name)}: {error.cause}") from None
    return copy


def _plain(value: Any, depth: int) -> Any:
    check_nesting(depth)
    value = value.tolist() if hasattr(value, "tolist") else value
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, list | tuple):
        return [_plain(part, depth + 1) for part in value]
    if isinstance(value, Mapping):
        return {str(key): _plain(part, depth + 1) for key, part in value.items()}
    raise OptigraphError(f"a tag holds text, numbers, lists and dictionaries, not {type(value).__name__}")

"""Changing the graph by hand."""

import math
from functools import partial
from itertools import pairwise

import numpy as np

from optigraph.actors.messages import Redo, Undo
from optigraph.algorithms.parameters import LENGTH
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets import clipboard
from optigraph.editor.widgets.box import Point
from optigraph.errors import OptigraphError
from optigraph.formats.files import Loaded, parse_graph, serialise
from optigraph.graph import edits
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph
from optigraph.graph.placement import sunflower, typical_length
from optigraph.graph.scene import Scene


def undo(desk: Desk) -> None:
    desk.playback.pause()
    desk.link.to_server(Undo())


def redo(desk: Desk) -> None:
    desk.playback.pause()
    desk.link.to_server(Redo())


def add_vertex(desk: Desk, at: Point, fixed: bool = False, joined_to: int | None = None) -> None:
    def change(graph: Graph) -> Graph:
        graph = edits.add_vertex(graph, position.tolist(), fixed)
        return graph if joined_to is None else edits.add_edges(graph, [(joined_to, len(graph.ids) - 1)])

    position = desk.viewport.world(at, None if joined_to is None else desk.graph.positions[joined_to])
    desk.selection.select_what_is_added()
    desk.link.edit(change)


def add_vertex_in_view(desk: Desk) -> None:
    """For the keyboard: at the first free place on a spiral from the middle of the canvas."""
    viewport = desk.viewport
    spiral = sunflower(40, 72) + viewport.box.centre
    taken = viewport.on_screen(viewport.shown)
    free = (at for at in spiral.tolist() if np.abs(taken - at).max(axis=1).min(initial=np.inf) > 48)
    x, y = next(free, viewport.box.centre)
    add_vertex(desk, (x, y))


def connect(desk: Desk) -> None:
    """Join the selected vertices in the order that they were picked; a single one gets a loop."""
    chosen = desk.selection.vertices
    desk.link.edit(partial(edits.add_edges, pairs=list(pairwise(chosen)) or [chosen * 2]))


def delete(desk: Desk) -> None:
    desk.link.edit(partial(edits.remove, vertices=desk.selection.vertices, edges=desk.selection.edges))


def all_fixed(desk: Desk) -> bool:
    chosen = desk.selection.vertices
    return bool(chosen and desk.graph.fixed[list(chosen)].all())


def toggle_fixed(desk: Desk) -> None:
    desk.link.edit(partial(edits.set_fixed, vertices=desk.selection.vertices, fixed=not all_fixed(desk)))


def toggle_directed(desk: Desk) -> None:
    desk.link.edit(lambda graph: graph.replace(directed=not graph.directed))


def begin_renaming(desk: Desk) -> None:
    if desk.selection.focus is not None:
        desk.renaming = desk.graph.ids[desk.selection.focus]


def rename(desk: Desk, vertex: int, label: str) -> None:
    desk.link.edit(partial(edits.rename, vertex=vertex, label=label))


def select_all(desk: Desk) -> None:
    desk.selection.set(range(len(desk.graph.ids)))


def select_next(desk: Desk, direction: int, add: bool = False) -> None:
    focus, count = desk.selection.focus, len(desk.graph.ids)
    following = (focus + direction if focus is not None else min(direction, 0)) % count
    kept = (vertex for vertex in desk.selection.vertices if add and vertex != following)
    desk.selection.set((*kept, following))


def select_edges_between(desk: Desk) -> None:
    among = np.isin(desk.graph.edges, desk.selection.vertices).all(axis=1)
    desk.selection.set(edges=np.flatnonzero(among).tolist())


def nudge(desk: Desk, dx: float, dy: float) -> None:
    chosen, viewport = list(desk.selection.vertices), desk.viewport
    shift = viewport.world((16 * dx, 16 * dy)) - viewport.world((0, 0))
    desk.document.hand_moved = True
    desk.link.edit(lambda graph: edits.move(graph, chosen, graph.positions[chosen] + shift))


def rotate(desk: Desk, degrees: float) -> None:
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    _transform(desk, np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]))


def scale(desk: Desk, factor: float) -> None:
    _transform(desk, factor * np.eye(3))


def mirror(desk: Desk, axis: int) -> None:
    _transform(desk, np.diag([-1.0 if index == axis else 1.0 for index in range(3)]))


def _transform(desk: Desk, as_seen: Floats) -> None:
    """Apply a matrix, given in the screen's axes, to the selection or else to the whole graph."""
    axes, chosen = desk.viewport.camera.axes(desk.graph.dim), desk.selection.vertices
    vertices = list(chosen if len(chosen) > 1 else range(len(desk.graph.ids)))
    desk.document.hand_moved = True
    desk.link.edit(partial(edits.transform, vertices=vertices, matrix=axes.T @ as_seen @ axes))


def copy(desk: Desk, then_delete: bool = False) -> None:
    part = edits.subgraph(desk.graph, desk.selection.vertices).replace(attributes={}, scene=Scene())
    clipboard.copy(serialise(part, "json").data.decode())
    if then_delete:
        delete(desk)


def paste(desk: Desk) -> None:
    """Add what was copied here, or a graph in any format that we read, such as an edge list."""
    text, viewport = clipboard.paste(), desk.viewport
    if not text.strip():
        return desk.notices.say("There is nothing to paste.")
    at = desk.ui.mouse if viewport.box.contains(desk.ui.mouse) else viewport.box.centre
    centre = viewport.world((at[0] + 24, at[1] + 24))

    def add(loaded: Loaded) -> None:
        if not loaded.graph.ids:
            raise OptigraphError("the clipboard holds no vertices")
        desk.selection.select_what_is_added()
        desk.link.edit(partial(_with_pasted, part=loaded.graph, centre=centre))
        if loaded.notes:
            desk.notices.say(" ".join(loaded.notes))

    def parse() -> Loaded:
        try:
            return parse_graph(text, "the clipboard")
        except OptigraphError as error:
            if "--" not in error.cause:
                raise
            # The reader's advice names options, which pasting has not got.
            raise OptigraphError("put one edge on each line, such as: a b", error.file, error.line) from None

    desk.jobs.start("Pasting", parse, add, exclusive=True)
    return None


def _with_pasted(graph: Graph, part: Graph, centre: Floats) -> Graph:
    part = part.replace(
        positions=edits.in_dimensions(part.positions, graph.dim), has_positions=part.has_positions
    )
    (centre,) = edits.in_dimensions(centre[None], graph.dim)  # It may have changed while the text was read.
    scale = 1 if part.has_positions else typical_length(graph.positions, graph.edges) / LENGTH.default
    placed = edits.transform(
        part, range(len(part.ids)), scale * np.eye(graph.dim), centre - part.positions.mean(axis=0)
    )
    # A bare edge list speaks of vertices by name, and may mean those that are here already.
    return edits.merge(graph, placed, join_equal_ids=not part.has_positions)

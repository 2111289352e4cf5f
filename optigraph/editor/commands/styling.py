"""Setting the selection's attributes from what the user typed or picked."""

import math
from functools import partial
from typing import Any

import numpy as np

from optigraph.editor.state.desk import Desk
from optigraph.graph import edits
from optigraph.graph.colors import parse_color
from optigraph.graph.constraints import LINE, PLANE
from optigraph.graph.graph import Graph


def set_attribute(desk: Desk, name: str, value: Any) -> None:
    """On the selected vertices, or else on the selected edges. An empty value takes it away."""
    selection = desk.selection
    setter = edits.set_vertex_attribute if selection.vertices else edits.set_edge_attribute
    values = dict.fromkeys(selection.vertices or selection.edges, None if value == "" else value)
    desk.link.edit(partial(setter, name=name, values=values))


def set_color(desk: Desk, text: str) -> None:
    if text.strip() and parse_color(text.strip()) is None:
        desk.notices.warn(
            f"'{text}' is not a colour. Try a name such as tomato, or #a312ff, #a1f or 123,0,12."
        )
    else:
        set_attribute(desk, "color", text.strip())


def set_amount(desk: Desk, name: str, text: str) -> None:
    amounts = _numbers(text.replace(",", "."))
    if not text.strip():
        set_attribute(desk, name, None)
    elif len(amounts) == 1 and amounts[0] > 0:
        set_attribute(desk, name, amounts[0])
    else:
        desk.notices.warn(f"The {name} must be a positive number, not '{text}'.")


def set_position(desk: Desk, vertex: int, text: str) -> None:
    point = _numbers(text)
    if len(point) != desk.graph.dim:
        desk.notices.warn(f"A position is {desk.graph.dim} numbers, not '{text}'.")
        return
    desk.document.hand_moved = True
    desk.link.edit(partial(edits.move, vertices=[vertex], positions=np.array([point])))


def constrain(desk: Desk, kind: str, axis_text: str) -> None:
    """Hold each selected vertex to a line or plane through the place where it is; no kind frees them."""
    axis, vertices = _numbers(axis_text), desk.selection.vertices
    if kind and (len(axis) not in (2, 3) or not any(axis)):
        desk.notices.warn(
            f"An axis is {desk.graph.dim} numbers, not all zero, such as 1, 0; not '{axis_text}'."
        )
        return

    def change(graph: Graph) -> Graph:
        points = edits.in_dimensions(graph.positions, 3)
        for name in (LINE, PLANE):
            held = {v: [*points[v].tolist(), *[*axis, 0.0][:3]] if name == kind else None for v in vertices}
            graph = edits.set_vertex_attribute(graph, name, held)
        return graph

    desk.link.edit(change)


def _numbers(text: str) -> list[float]:
    try:
        numbers = [float(word) for word in text.replace(",", " ").split()]
    except ValueError:
        return []
    return numbers if all(math.isfinite(number) and abs(number) < 1e12 for number in numbers) else []

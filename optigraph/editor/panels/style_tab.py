"""The selection's label, look and constraint."""

from contextlib import suppress
from functools import partial

from optigraph.editor.commands import editing, styling
from optigraph.editor.panels.buttons import command_checkbox, command_row
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import ROW, heading, labelled, segmented
from optigraph.editor.widgets.painter import SMALL
from optigraph.editor.widgets.text_field import text_field
from optigraph.editor.widgets.ui import Region, Ui
from optigraph.editor.wording import counted
from optigraph.errors import OptigraphError
from optigraph.graph.colors import parse_color
from optigraph.graph.constraints import LINE, PLANE, point_and_axis

_SWATCHES = ("tomato", "orange", "gold", "seagreen", "steelblue", "orchid", "slategray")
_VERTEX_SHAPES = {"": "auto", "sphere": "sphere", "cube": "cube", "pyramid": "pyramid"}
_EDGE_SHAPES = {"": "auto", "line": "line", "cylinder": "cylinder", "box": "box"}
_SHOWN_ELSEWHERE = {"color", "size", "shape", "weight", "label", LINE, PLANE}


def draw(ui: Ui, desk: Desk, column: Box) -> None:
    selection = desk.selection
    if selection.focus is not None:
        ui.text(column.cut_top(24, 4), counted(len(selection.vertices), "vertex", "vertices"), weight="bold")
        _draw_vertex(ui, desk, column, selection.focus)
    elif selection.edges:
        ui.text(column.cut_top(24, 4), counted(len(selection.edges), "edge", "edges"), weight="bold")
        label = partial(styling.set_attribute, desk, "label")
        text_field(
            ui, labelled(ui, column, "Label"), "label", _value(desk, "label"), label, "The edge's label"
        )
        _draw_look(ui, desk, column, _EDGE_SHAPES)
    else:
        ui.paragraph(
            column, "Select vertices or edges to change their colour, size and shape.", ui.theme.muted
        )
    _draw_other_attributes(ui, desk, column)

    heading(ui, column, "Transform the " + ("selection" if len(selection.vertices) > 1 else "graph"))
    command_row(ui, desk, column, {"rotate-left": "Rotate left", "rotate-right": "Rotate right"})
    command_row(ui, desk, column, {"shrink": "Scale down", "enlarge": "Scale up"})
    command_row(ui, desk, column, {"mirror": "Mirror left-right", "flip": "Mirror top-bottom"})
    command_checkbox(ui, desk, column.cut_top(ROW), "directed", "Directed edges")


def _draw_vertex(ui: Ui, desk: Desk, column: Box, vertex: int) -> None:
    graph = desk.graph
    if len(desk.selection.vertices) == 1:
        rename = partial(editing.rename, desk, vertex)
        text_field(
            ui,
            labelled(ui, column, "Label"),
            "label",
            graph.labels[vertex],
            rename,
            "Shift+Enter begins a new line",
        )
        position = ", ".join(f"{part:z.5g}" for part in graph.positions[vertex])
        move = partial(styling.set_position, desk, vertex)
        text_field(ui, labelled(ui, column, "Position"), "position", position, move, "y grows downward")
    command_checkbox(ui, desk, labelled(ui, column, ""), "fix", "Fixed")
    _draw_look(ui, desk, column, _VERTEX_SHAPES)
    _draw_constraint(ui, desk, column, vertex)


def _draw_constraint(ui: Ui, desk: Desk, column: Box, vertex: int) -> None:
    graph = desk.graph
    kind = next((name for name in (LINE, PLANE) if _value(desk, name)), "")
    kinds = {"": "nothing", LINE: "a line"} | ({PLANE: "a plane"} if graph.dim == 3 or kind == PLANE else {})

    def hold(chosen: str) -> None:
        styling.constrain(desk, chosen, "0 1 0" if chosen == PLANE else "1 0 0")

    segmented(
        ui,
        labelled(ui, column, "Held to"),
        "constraint",
        kinds,
        kind,
        hold,
        "Let it move only along a line or in a plane",
    )
    if kind:
        axis = ""
        with suppress(OptigraphError):
            _, vector = point_and_axis(graph.vertex_attributes[kind][vertex])
            axis = ", ".join(f"{part:z.3g}" for part in vector[: 3 if kind == PLANE else graph.dim])
        row = labelled(ui, column, "Direction" if kind == LINE else "Normal")
        text_field(ui, row, "axis", axis, partial(styling.constrain, desk, kind), "A vector, such as 1, 1")


def _draw_look(ui: Ui, desk: Desk, column: Box, shapes: dict[str, str]) -> None:
    paint, tip = partial(styling.set_color, desk), "An X11 name, #a312ff, #a1f or 123,0,12"
    text_field(ui, labelled(ui, column, "Colour"), "color", _value(desk, "color"), paint, tip, "default")
    for name, cell in zip(_SWATCHES, labelled(ui, column, "").columns(len(_SWATCHES), 2), strict=True):
        hovered = ui.add(Region(f"color:{name}", cell, name, click=partial(paint, name)))
        ui.circle(cell.centre, 11 if hovered else 9, parse_color(name) or ui.theme.muted)
    shape = partial(styling.set_attribute, desk, "shape")
    segmented(
        ui, labelled(ui, column, "Shape"), "shape", shapes, _value(desk, "shape"), shape, "In 2D, its outline"
    )
    for name, tip in (
        ("size", "In edge lengths, such as 0.3, while no size is above 2; else in drawing units"),
        ("weight", "Used by some algorithms"),
    ):
        change = partial(styling.set_amount, desk, name)
        text_field(ui, labelled(ui, column, name.title()), name, _value(desk, name), change, tip, "default")


def _draw_other_attributes(ui: Ui, desk: Desk, column: Box) -> None:
    graph, selection = desk.graph, desk.selection
    if len(selection.vertices) + len(selection.edges) != 1:
        return
    names = graph.vertex_attributes if selection.vertices else graph.edge_attributes
    others = [(name, text) for name in names if name not in _SHOWN_ELSEWHERE and (text := _value(desk, name))]
    if others:
        heading(ui, column, "Other attributes")
    for name, text in others[:40]:
        row = column.cut_top(20)
        ui.text(row.cut_left(80, 4), name, ui.theme.muted, SMALL)
        ui.text(row, text, size=SMALL)


def _value(desk: Desk, name: str) -> str:
    """An attribute of the last selected vertex or edge, as text."""
    graph, selection = desk.graph, desk.selection
    columns = graph.vertex_attributes if selection.vertices else graph.edge_attributes
    value = columns[name][(selection.vertices or selection.edges)[-1]] if name in columns else None
    return "" if value is None else f"{value:g}" if isinstance(value, float) else str(value)

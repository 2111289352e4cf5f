"""Live measures of the drawing."""

from optigraph.editor.panels.buttons import command_checkbox, command_row
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import ROW, heading
from optigraph.editor.widgets.ui import Region, Ui

_MEASURES = (
    ("crossings", "Crossings", "{:,}", "Pairs of edges that cross"),
    ("length_ratio", "Length ratio", "{:.2f}", "The longest edge over the shortest"),
    (
        "length_deviation",
        "Length deviation",
        "{:.3f}",
        "The edge lengths' standard deviation over their mean",
    ),
    ("stress", "Stress", "{:.4f}", "How far drawn distances are from distances in the graph; 0 is best"),
    (
        "angular_resolution",
        "Angular resolution",
        "{:.1f}°",
        "The smallest angle between two edges at a vertex",
    ),
    ("orthogonality", "Orthogonality", "{:.0%}", "The share of edges within 5 degrees of a lattice"),
    ("cost", "Cost", "{:.3f}", "One figure for the whole drawing; lower is better"),
)


def draw(ui: Ui, desk: Desk, column: Box) -> None:
    graph, quality = desk.graph, desk.analysis.quality(desk.graph)
    for name, title, pattern, tip in _MEASURES:
        value = getattr(quality, name, None)
        _row(
            ui,
            column,
            title,
            "…" if quality is None else "–" if value is None else pattern.format(value),
            tip,
        )
    command_checkbox(ui, desk, column.cut_top(ROW, 4), "crossings", "Mark crossings on the canvas")
    command_row(ui, desk, column, {"compare": "Compare algorithms…"})
    heading(ui, column, "Graph")
    _row(ui, column, "Vertices", f"{len(graph.ids):,}", "Free and fixed")
    _row(ui, column, "Edges", f"{len(graph.edges):,}", "With loops and parallel edges")
    _row(ui, column, "Components", f"{graph.topology.component_count:,}", "Parts that no edge joins")


def _row(ui: Ui, column: Box, title: str, value: str, tip: str) -> None:
    row = column.cut_top(ROW)
    ui.add(Region(title, row, tip))
    ui.text(row.cut_left(140), title)
    ui.text(row, value, weight="bold", align=1)

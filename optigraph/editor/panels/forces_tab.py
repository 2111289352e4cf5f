"""The switches for the force overlays, and the inspector of the selected vertex."""

import numpy as np

from optigraph.algorithms.contract import NOBODY, Force
from optigraph.editor.panels.buttons import command_checkbox
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import heading
from optigraph.editor.widgets.painter import SMALL
from optigraph.editor.widgets.ui import Ui
from optigraph.graph.arrays import Floats
from optigraph.graph.colors import RGB

_SWITCHES = {
    "attraction": "Attraction",
    "ghosts": "Next step",
    "repulsion": "Repulsion",
    "strain": "Stretch",
    "net": "Net force",
    "trails": "Trails",
    "selection_only": "Selection only",
    "landscape": "Landscape",
}
_MOST_LISTED = 24


def draw(ui: Ui, desk: Desk, column: Box) -> None:
    for (name, label), cell in zip(_SWITCHES.items(), column.cut_top(4 * 26).grid(2, 4), strict=True):
        command_checkbox(ui, desk, cell, name, label)
    vertex = desk.selection.focus
    if vertex is None:
        heading(ui, column, "Inspector")
        ui.paragraph(
            column, "Select a vertex to see each force on it, and where it comes from.", ui.theme.muted
        )
        return
    column.cut_top(8)
    ui.text(column.cut_top(24), f"Forces on {desk.graph.labels[vertex]}", weight="bold")
    forces = desk.analysis.forces(desk.graph, vertex)
    if forces is None:
        ui.paragraph(column, desk.analysis.inspected.error or "Computing…", ui.theme.muted)
        return
    if desk.graph.fixed[vertex]:
        ui.paragraph(column, "It is fixed, so they do not move it.", ui.theme.muted, SMALL, gap=0)
    net = sum((force.vectors.sum(axis=0) for force in forces), np.zeros(desk.graph.dim))
    _total(ui, column, "Net force", net, ui.theme.net)
    for force in forces:
        if len(force.sources):
            _total(
                ui,
                column,
                force.kind.capitalize(),
                force.vectors.sum(axis=0),
                ui.theme.force_color(force.kind),
            )
            _contributions(ui, desk, column, force)


def _total(ui: Ui, column: Box, title: str, vector: Floats, color: RGB) -> None:
    column.cut_top(4)
    ui.fill(column.cut_top(1), ui.theme.border)
    row = column.cut_top(28)
    ui.text(row, _spelled(vector), size=SMALL, weight="mono", align=1)
    ui.text(row, title, color, weight="bold")


def _contributions(ui: Ui, desk: Desk, column: Box, force: Force) -> None:
    """The strongest first. The rest are summed in a last row, so that the rows still add up."""
    ranked = np.argsort(-np.linalg.norm(force.vectors, axis=1), kind="stable").tolist()
    for index in ranked[:_MOST_LISTED]:
        source = int(force.sources[index])
        _row(
            ui, column, "" if source == NOBODY else f"from {desk.graph.labels[source]}", force.vectors[index]
        )
        ui.paragraph(column, force.formula(index), ui.theme.muted, SMALL, gap=4)
    if rest := ranked[_MOST_LISTED:]:
        _row(ui, column, f"from {len(rest):,} others", force.vectors[rest].sum(axis=0))


def _row(ui: Ui, column: Box, title: str, vector: Floats) -> None:
    row, numbers = column.cut_top(18), _spelled(vector)
    ui.text(row.cut_right(ui.width(numbers, SMALL, "mono"), 8), numbers, size=SMALL, weight="mono")
    ui.text(row, title, size=SMALL)


def _spelled(vector: Floats) -> str:
    return "(" + ", ".join(f"{part:z.2f}" if abs(part) < 1e4 else f"{part:.1e}" for part in vector) + ")"

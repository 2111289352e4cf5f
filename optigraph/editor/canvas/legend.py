"""The key to whichever overlays are on show."""

from optigraph.editor.canvas.overlays import draw_ghost
from optigraph.editor.state.analysis import MOST_ARROWS
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.painter import SMALL
from optigraph.editor.widgets.ui import Ui


def draw(ui: Ui, desk: Desk, area: Box) -> None:
    view, theme, flight = desk.view, ui.theme, desk.graph.scene.progress.flight
    arrows = desk.viewport.arrow_kinds
    entries = [("arrow", theme.force_color(kind), "net force" if kind == "net" else kind) for kind in arrows]
    if view.strain:
        entries += [("line", theme.attraction, "stretched"), ("line", theme.repulsion, "compressed")]
    if view.ghosts or desk.playback.answers_so_far():
        entries.append(("ghost", theme.vertex, "next step"))
    if view.landscape and desk.selection.vertices:
        entries.append(("disc", theme.accent, "low energy"))
    elif view.landscape:
        entries.append(("", theme.muted, "select a vertex to see its energy"))
    if view.crossings:
        entries.append(("ring", theme.danger, "crossing" if desk.graph.dim == 2 else "no crossings in 3D"))
    if flight is not None:
        entries.append(("ring", theme.danger, f"stale reads: {flight.stale_reads:,} of {flight.reads:,}"))
    if desk.playback.arrangement.slow is not None:
        entries.append(("ring", theme.other, "slow vertex"))
    if arrows and len(desk.graph.ids) > MOST_ARROWS and not desk.selection.vertices:
        entries.append(("", theme.muted, "a sample: zoom in or select"))
    if not entries:
        return
    width = max(ui.width(text, SMALL) + (42 if shape else 18) for shape, _, text in entries)
    box = Box(area.x, area.y, width, 20 * len(entries) + 8)
    ui.fill(box, theme.panel, 8, theme.border)
    column = box.inset(8, 4)
    for shape, color, text in entries:
        row = column.cut_top(20)
        x, y = row.cut_left(18, 6).centre if shape else row.centre
        if shape in ("arrow", "line"):
            ui.arrow((x - 8, y), (x + 8, y), color, 2, head=6 if shape == "arrow" else 0)
        elif shape == "ghost":
            draw_ghost(ui, (x, y), 6)
        elif shape:
            ui.circle((x, y), 6, color, 1.5 if shape == "ring" else 0)
        ui.text(row, text, size=SMALL)

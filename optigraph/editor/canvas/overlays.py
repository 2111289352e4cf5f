"""Marks that explain the drawing. All come from the real computation."""

import numpy as np
import pygame
from numpy.typing import NDArray

from optigraph.algorithms.inspection import NET
from optigraph.algorithms.staging import length_of
from optigraph.drawing.marks import Arrows
from optigraph.editor.state.analysis import MOST_ARROWS
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Point
from optigraph.editor.widgets.painter import blend
from optigraph.editor.widgets.ui import Ui
from optigraph.graph.arrays import Floats
from optigraph.graph.colors import RGB

TRAIL_STEPS = 120
_TRAIL_POINTS = 6000
_FULL_STRAIN = 0.5


def marked_vertices(desk: Desk, selection_only: bool = False) -> tuple[int, ...]:
    """All of a small graph's vertices. Of a big one's, the selection, or else a sample of those in view."""
    count, chosen = len(desk.graph.ids), desk.selection.vertices
    if selection_only or (chosen and count > MOST_ARROWS):
        return chosen[:MOST_ARROWS]
    if count <= MOST_ARROWS:
        return tuple(range(count))
    pixels = desk.viewport.camera.project(desk.viewport.shown, desk.viewport.size)[0]
    seen = np.flatnonzero(((pixels >= 0) & (pixels <= desk.viewport.size)).all(axis=1))
    return tuple(seen[:: len(seen) // MOST_ARROWS + 1].tolist())


def arrows(desk: Desk) -> tuple[Arrows, ...]:
    view = desk.view
    if not view.arrows or not desk.graph.ids:
        return ()
    totals = desk.analysis.totals(desk.graph, marked_vertices(desk, view.selection_only))
    if totals is None:
        return ()
    shown = {"attraction": view.attraction, "repulsion": view.repulsion, NET: view.net}
    others = view.attraction and view.repulsion
    kinds = (kind for kind in totals.sums if shown.get(kind, others))
    return tuple(Arrows(kind, totals.vertices, totals.sums[kind][totals.vertices]) for kind in kinds)


def strain_colors(desk: Desk, positions: Floats) -> NDArray[np.uint8]:
    """A stretched edge pulls, so it takes attraction's colour; a compressed one takes repulsion's."""
    graph, theme = desk.graph, desk.ui.theme
    rest = length_of(graph) * (
        np.sqrt(graph.dim) if graph.scene.parameters.get("attraction") == "orthogonal" else 1
    )
    lengths = np.linalg.norm(positions[graph.edges[:, 0]] - positions[graph.edges[:, 1]], axis=1)
    strain = np.where(graph.edges[:, 0] == graph.edges[:, 1], 0, lengths / rest - 1)[:, None]
    hue = np.where(strain > 0, theme.attraction, theme.repulsion)
    share = np.minimum(abs(strain) / _FULL_STRAIN, 1)
    colors: NDArray[np.uint8] = (theme.edge + (hue - theme.edge) * np.sqrt(share)).astype(np.uint8)
    return colors


def draw_trails(ui: Ui, desk: Desk) -> None:
    graph, vertices = desk.graph, list(marked_vertices(desk))
    past = [
        state.positions
        for state in desk.analysis.recent[-TRAIL_STEPS:-1]
        if state.ids is graph.ids and state.dim == graph.dim
    ]
    if not past or not vertices:
        return
    frames = [*past[:: len(past) * len(vertices) // _TRAIL_POINTS + 1], desk.viewport.shown]
    points = desk.viewport.on_screen(np.concatenate([frame[vertices] for frame in frames])) * ui.scale
    color = blend(ui.theme.canvas, ui.theme.accent, 0.55)
    for trail in points.reshape(len(frames), -1, 2).transpose(1, 0, 2).tolist():
        pygame.draw.aalines(ui.surface, color, False, trail)


def draw_ghosts(ui: Ui, desk: Desk) -> None:
    """Where the next step puts each vertex; during a held step, the answers that have been sent."""
    graph, playback = desk.graph, desk.playback
    if playback.mid_step:
        for answer in playback.answers_so_far():
            _ghosts(ui, desk, answer.vertices.tolist(), answer.positions)
    elif desk.view.ghosts and graph.ids and not graph.scene.progress.settled:
        ahead = desk.analysis.next_positions(graph, playback.arrangement.slow)
        if ahead is not None:
            vertices = list(marked_vertices(desk))
            _ghosts(ui, desk, vertices, ahead[vertices])


def draw_ghost(ui: Ui, at: Point, radius: float) -> None:
    """A faded vertex. It has no accent, which would look like a selection."""
    ui.circle(at, radius, blend(ui.theme.canvas, ui.theme.vertex, 0.2))
    ui.circle(at, radius, blend(ui.theme.canvas, ui.theme.vertex, 0.7), 1.5)


def draw_task_marks(ui: Ui, desk: Desk) -> None:
    """Rings on the vertices that moved on a stale read, and on the slow one."""
    flight, slow = desk.graph.scene.progress.flight, desk.playback.arrangement.slow
    if flight is not None:
        _rings(ui, desk, np.flatnonzero(flight.stale).tolist(), ui.theme.danger, 4)
    if slow is not None:
        _rings(ui, desk, [slow], ui.theme.other, 8)


def draw_crossings(ui: Ui, desk: Desk) -> None:
    points = desk.analysis.crossings(desk.graph) if desk.graph.dim == 2 else None
    if points is not None and len(points):
        for x, y in desk.viewport.on_screen(points).tolist():
            ui.circle((x, y), 6 if len(points) < 200 else 3, ui.theme.danger, 1.5)


def _ghosts(ui: Ui, desk: Desk, vertices: list[int], targets: Floats) -> None:
    viewport = desk.viewport
    starts, ends = viewport.on_screen(viewport.shown[vertices]).tolist(), viewport.on_screen(targets).tolist()
    if len(viewport.canvas.radii) != len(viewport.shown):
        return  # Ghosts lie under the vertices, so they take their size from the frame before.
    for vertex, start, end in zip(vertices, starts, ends, strict=True):
        if abs(start[0] - end[0]) + abs(start[1] - end[1]) > 0.5:
            ui.line(start, end, ui.theme.vertex, 2.5)
            draw_ghost(ui, end, viewport.canvas.radii[vertex] / ui.scale)


def _rings(ui: Ui, desk: Desk, vertices: list[int], color: RGB, gap: float) -> None:
    viewport = desk.viewport
    for vertex, (x, y) in zip(vertices, viewport.on_screen(viewport.shown[vertices]).tolist(), strict=True):
        ui.circle((x, y), viewport.canvas.radii[vertex] / ui.scale + gap, color, 2)

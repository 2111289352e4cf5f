"""Changing what the window shows."""

from optigraph.editor.state.desk import Desk


def zoom(desk: Desk, factor: float) -> None:
    viewport = desk.viewport
    viewport.zoom(factor, viewport.box.centre)


def pan(desk: Desk, dx: float, dy: float) -> None:
    viewport = desk.viewport
    viewport.steer(viewport.camera.panned(-64 * dx * viewport.scale, -64 * dy * viewport.scale))


def orbit(desk: Desk, dx: float, dy: float) -> None:
    desk.viewport.orbit(24 * dx, 24 * dy)


def toggle_theme(desk: Desk) -> None:
    desk.view.theme = "light" if desk.view.theme == "dark" else "dark"
    desk.preferences.change(theme=desk.view.theme)


def toggle_arrows(desk: Desk) -> None:
    view = desk.view
    view.attraction = view.repulsion = view.net = not view.arrows


def toggle_drawer(desk: Desk, tab: str) -> None:
    view = desk.view
    view.drawer = None if view.drawer == tab else tab
    if view.drawer in ("tasks", "sequence") and desk.lesson is None:
        view.side = "tasks"


def back_out(desk: Desk) -> None:
    """Escape: one level at a time."""
    if desk.selection:
        desk.selection.set()
    else:
        desk.view.tool = "select"

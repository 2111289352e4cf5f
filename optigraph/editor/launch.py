"""The two ways into the editor. Each opens the window first, and only then loads the rest."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from optigraph.drawing.theme import LIGHT, THEMES
from optigraph.editor.state.preferences import Preferences
from optigraph.editor.window import Window
from optigraph.graph.graph import Graph, require_graph

FIRST_SCENE = "lopsided-tree"


def open_editor(
    source: str | None,
    *,
    theme: str | None = None,
    scale: float | None = None,
    trace: Path | None = None,
    history_mb: int = 256,
    **reader_options: Any,
) -> None:
    """Edit a file or a bundled scene. A file that does not exist yet starts empty and is saved there."""
    with _window(theme, scale or 1.0) as (window, preferences):
        from optigraph.actors.headless import blocking_here
        from optigraph.actors.monitor import Monitor
        from optigraph.actors.trace import chrome_trace
        from optigraph.editor.session import Session, run_session
        from optigraph.editor.state.opened import from_argument
        from optigraph.formats.atomic import write_atomically

        monitor = Monitor() if trace else None
        first = partial(from_argument, source or FIRST_SCENE, reader_options)
        blocking_here(run_session, Session(first, preferences, theme, history_mb * 2**20, monitor), window)
        if trace and monitor:
            write_atomically(trace, chrome_trace(monitor.events))


def edit(graph: Graph) -> Graph:
    """Open the editor on a graph, and return the graph as it is when the window closes."""
    require_graph(graph)
    with _window(None, 1.0) as (window, preferences):
        from optigraph.actors.headless import blocking_here
        from optigraph.editor.session import Session, run_session
        from optigraph.editor.state.opened import from_graph

        session = Session(partial(from_graph, graph, "Graph"), preferences, fallback=graph)
        return blocking_here(run_session, session, window)


@contextmanager
def _window(theme: str | None, scale: float) -> Iterator[tuple[Window, Preferences]]:
    preferences = Preferences.load()
    window = Window((preferences.width, preferences.height), scale)
    try:
        window.greet(THEMES.get(theme or preferences.theme, LIGHT))
        yield window, preferences
        width, height = (round(side / scale) for side in window.native.size)
        preferences.change(width=width, height=height)
    finally:
        window.close()

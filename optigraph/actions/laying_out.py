"""A layout as commands and actions run it: to its end, with progress shown."""

from typing import TYPE_CHECKING

from optigraph.actions.console import Console, Observer
from optigraph.actors.headless import LayoutRequest, blocking, lay_out
from optigraph.algorithms import staging
from optigraph.algorithms.catalogue import DEFAULT
from optigraph.errors import OptigraphError, UsageError
from optigraph.graph.graph import Graph

if TYPE_CHECKING:
    from optigraph.actors.monitor import Monitor


def laid_out(
    graph: Graph,
    request: LayoutRequest,
    console: Console,
    observer: Observer | None = None,
    monitor: "Monitor | None" = None,
) -> Graph:
    with console.progress(request.steps) as bar:
        watchers = [watcher for watcher in (bar, observer) if watcher is not None]

        def observe(step: Graph) -> None:
            for watcher in watchers:
                watcher(step)

        return blocking(lay_out, graph, request, observe if watchers else None, monitor)


def check_scene(graph: Graph, algorithm: str | None, source: str | None = None) -> None:
    """Refuse, as bad input rather than bad usage, the scene's settings that this layout would use."""
    own = graph.scene.algorithm or DEFAULT
    if algorithm is None or algorithm.lower() == own.lower():
        try:
            staging.with_parameters(graph, {})
        except UsageError as error:
            raise OptigraphError(f"in the scene's settings, {error.cause}", source) from None

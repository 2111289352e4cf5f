"""Writing pictures and traces."""

from collections.abc import Awaitable, Callable
from dataclasses import asdict
from functools import partial
from itertools import takewhile
from pathlib import Path
from typing import Any

from optigraph.actors.headless import run_to_end
from optigraph.actors.history import same_vertices
from optigraph.actors.messages import Arrange
from optigraph.actors.monitor import Monitor
from optigraph.actors.threads import in_background
from optigraph.actors.trace import chrome_trace
from optigraph.editor.commands.saving import current_folder, file_stem
from optigraph.editor.dialogs.export import Export, PictureChoice
from optigraph.editor.dialogs.file_chooser import FileChooser
from optigraph.editor.state.desk import Desk
from optigraph.export import picture_bytes
from optigraph.formats.atomic import write_atomically
from optigraph.formats.output_names import picture_format_for
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph

_LONGEST_FILM = 2000
_TRACED_STEPS = 3


def export_picture(desk: Desk) -> None:
    def name_it(choice: PictureChoice) -> None:
        async def draw(path: Path) -> bytes:
            options: dict[str, Any] = asdict(choice) | {"format": picture_format_for(path)}
            graph, frames = await _film(desk) if options["format"] == "gif" else (desk.graph, [])
            camera = desk.viewport.camera if graph.dim == 3 else None
            return await in_background(partial(picture_bytes, graph, **options, camera=camera, frames=frames))

        _ask_and_write(desk, "Export a picture", f".{choice.format}", draw, picture_format_for)

    view = desk.view
    Export(desk.dialogs, PictureChoice(theme=view.theme, forces=view.arrows, labels=view.labels), name_it)


def export_trace(desk: Desk) -> None:
    """What the task views have seen; if they have seen no step, a few from here on."""

    async def trace(_: Path) -> bytes:
        monitor = desk.playback.monitor
        if not monitor.workers():
            monitor = Monitor()
            arrangement = Arrange(capacity=desk.playback.arrangement.capacity)
            await run_to_end(desk.graph, arrangement, _TRACED_STEPS, monitor=monitor, watched=True)
        return await in_background(chrome_trace, list(monitor.events))

    _ask_and_write(desk, "Save a trace for Perfetto", ".trace.json", trace, lambda _: True)


async def _film(desk: Desk) -> tuple[Graph, list[Floats]]:
    graph = desk.graph
    if graph.dim == 3:
        return graph, []
    past = reversed(await desk.link.recall(_LONGEST_FILM))
    states = [*takewhile(lambda state: same_vertices(state, graph), past)][::-1]
    if states[0].scene.progress.step == graph.scene.progress.step:
        states = []
        graph = await run_to_end(graph, Arrange("blocks"), _LONGEST_FILM, states.append, watched=True)
    return graph, [state.positions for state in (*states, graph)]


def _ask_and_write(
    desk: Desk,
    title: str,
    extension: str,
    make: Callable[[Path], Awaitable[bytes]],
    writable: Callable[[Path], object],
) -> None:
    def chosen(path: Path) -> None:
        async def work() -> None:
            await in_background(write_atomically, path, await make(path))

        desk.jobs.start_async(
            f"Writing {path.name}", work, lambda _: desk.notices.say(f"Wrote {path.name}."), vital=True
        )

    FileChooser(
        desk.dialogs,
        title,
        current_folder(desk),
        chosen,
        file_stem(desk) + extension,
        {extension: title},
        writable,
    )

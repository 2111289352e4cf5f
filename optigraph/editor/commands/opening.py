"""Bringing another graph into the editor."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from optigraph.actors.messages import Load
from optigraph.algorithms import staging
from optigraph.algorithms.catalogue import algorithm_names
from optigraph.editor.commands.saving import after_saving, current_folder
from optigraph.editor.dialogs.gallery import Gallery
from optigraph.editor.dialogs.generate import Generate
from optigraph.editor.dialogs.graph_chooser import GraphChooser
from optigraph.editor.dialogs.question import Question
from optigraph.editor.lessons.facts import Classroom
from optigraph.editor.lessons.lesson import lesson_of
from optigraph.editor.lessons.progress import LessonProgress
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.document import Document, stamp_of
from optigraph.errors import OptigraphError
from optigraph.formats.files import read_graph
from optigraph.formats.scenes import SCENES_FOLDER, locate, scene_path
from optigraph.formats.table import format_for_path
from optigraph.graph.generators import generate
from optigraph.graph.graph import Graph

EDITOR_ALGORITHM = "springs"


@dataclass
class Opened:
    graph: Graph
    document: Document
    notes: tuple[str, ...] = ()


def blank(path: Path | None = None) -> Opened:
    graph = staging.with_algorithm(Graph.from_edges([]), EDITOR_ALGORITHM)
    return Opened(
        graph,
        Document(path.name if path else "Untitled", graph, path, format_for_path(path) if path else None),
    )


def from_argument(source: str, options: Mapping[str, Any]) -> Opened:
    path = locate(source).absolute()
    return from_file(path, options) if stamp_of(path) else blank(path)


def from_file(path: Path, options: Mapping[str, Any]) -> Opened:
    stamp, loaded = stamp_of(path), read_graph(path, **options)
    try:
        lesson_of(loaded.graph)
        graph, notes = made_ready(loaded.graph)
    except OptigraphError as error:
        raise OptigraphError(error.cause, str(path)) from None
    if path.is_relative_to(SCENES_FOLDER):  # Bundled, so saving asks for a place of the user's own.
        return Opened(graph, Document(str(graph.attributes.get("name", path.stem)), graph))
    document = Document(path.name, graph, path, loaded.format, stamp)
    return Opened(graph, document, (*loaded.notes, *notes))


def from_graph(graph: Graph, title: str) -> Opened:
    graph, notes = made_ready(graph)
    return Opened(graph, Document(title, graph), notes)


def made_ready(graph: Graph) -> tuple[Graph, tuple[str, ...]]:
    """The graph with an algorithm that we have and positions worth looking at, and what to tell the user."""
    name, notes = graph.scene.algorithm or EDITOR_ALGORITHM, ()
    if name.lower() not in algorithm_names():
        return made_ready(staging.with_algorithm(graph, EDITOR_ALGORITHM))[0], (
            f"The scene's algorithm, {name}, is not loaded, so {EDITOR_ALGORITHM} takes its place.",
        )
    graph = staging.with_parameters(staging.with_algorithm(graph, name), {})
    return graph if graph.has_positions or not graph.ids else staging.started(graph, "mds"), notes


def adopt(desk: Desk, opened: Opened) -> None:
    desk.playback.calm()
    desk.ui.let_go()
    desk.link.to_server(Load(opened.graph))
    desk.document, desk.renaming, desk.inspected_task = opened.document, None, None
    desk.selection.set()
    desk.settings_by_algorithm.clear()
    desk.viewport.open(opened.graph)
    lesson = lesson_of(opened.graph)
    room = Classroom(desk.link, desk.playback, desk.selection, desk.analysis)
    desk.lesson = LessonProgress(lesson, room, desk.view) if lesson else None
    if opened.document.path is not None and opened.document.stamp is not None:
        desk.preferences.remember(opened.document.path)
    if opened.notes:
        desk.notices.say(" ".join(opened.notes))


def load(desk: Desk, title: str, work: Callable[[], Opened]) -> None:
    """If the work fails or is cancelled, the open graph stays as it is."""

    def begin() -> None:
        desk.playback.pause()
        desk.jobs.start(title, work, partial(adopt, desk), exclusive=True)

    after_saving(desk, begin)


def new(desk: Desk) -> None:
    after_saving(desk, lambda: adopt(desk, blank()))


def open_path(desk: Desk, path: Path, **reader_options: Any) -> None:
    load(desk, f"Opening {path.name}", partial(from_file, path.absolute(), reader_options))


def open_scene(desk: Desk, name: str) -> None:
    open_path(desk, scene_path(name) or Path(name))


def choose_file(desk: Desk) -> None:
    GraphChooser(desk.dialogs, current_folder(desk), partial(open_path, desk))


def choose_scene(desk: Desk) -> None:
    Gallery(desk.dialogs, partial(open_scene, desk))


def choose_generator(desk: Desk) -> None:
    def make(kind: str, sizes: list[int]) -> None:
        seed = desk.ui.gesture  # Another random graph each time.
        load(desk, f"Generating {kind}", lambda: from_graph(generate(kind, sizes, seed), kind.capitalize()))

    Generate(desk.dialogs, make)


def restart_lesson(desk: Desk) -> None:
    if (start := desk.document.saved) is not None:
        after_saving(desk, lambda: adopt(desk, Opened(start, desk.document)))


def discard_recovery(desk: Desk) -> None:
    orphan = desk.recovery.orphans[0]

    def discard() -> None:
        desk.recovery.orphans.remove(orphan)
        orphan.discard()

    text = f"{orphan.subject}, from {orphan.when}, will be deleted for good."
    Question(desk.dialogs, "Discard the recovered work?", text, [("Discard", discard)])


def restore(desk: Desk) -> None:
    orphan = desk.recovery.orphans[0]

    def work() -> Opened:
        graph, document = orphan.read()
        return Opened(made_ready(graph)[0], document)

    def done(opened: Opened) -> None:
        adopt(desk, opened)
        desk.recovery.adopt(orphan)

    after_saving(desk, lambda: desk.jobs.start("Restoring your work", work, done, exclusive=True))


def close_window(desk: Desk) -> None:
    def close() -> None:
        desk.closing = True

    if desk.returns_graph:
        close()
    else:
        after_saving(desk, close)

"""Bringing another graph into the editor."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from optigraph.actors.messages import Load
from optigraph.editor.commands.saving import after_saving, current_folder
from optigraph.editor.dialogs.gallery import Gallery
from optigraph.editor.dialogs.generate import Generate
from optigraph.editor.dialogs.graph_chooser import GraphChooser
from optigraph.editor.lessons.facts import Classroom
from optigraph.editor.lessons.lesson import lesson_of
from optigraph.editor.lessons.progress import LessonProgress
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.opened import Opened, blank, from_file, from_graph
from optigraph.formats.scenes import scene_path
from optigraph.graph.generators import generate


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
    desk.lesson = LessonProgress(lesson, room, desk.view, desk.viewport) if lesson else None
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

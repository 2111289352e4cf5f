"""The lessons that ship with Optigraph."""

from functools import cache
from pathlib import Path

from optigraph.editor.lessons.lesson import Lesson, lesson_of
from optigraph.formats.files import read_graph
from optigraph.formats.scenes import LESSONS_FOLDER


@cache
def bundled_lessons() -> list[tuple[Path, Lesson]]:
    found = ((path, lesson_of(read_graph(path).graph)) for path in sorted(LESSONS_FOLDER.glob("*.json")))
    return [(path, lesson) for path, lesson in found if lesson is not None]

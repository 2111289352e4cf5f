"""Saving, with a question before anything could be lost."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from optigraph.actors.threads import Result
from optigraph.editor.dialogs.file_chooser import FileChooser
from optigraph.editor.dialogs.question import Question
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.document import Stamp, stamp_of
from optigraph.editor.state.opened import EDITOR_ALGORITHM
from optigraph.editor.widgets.ui import Action
from optigraph.formats.atomic import write_atomically
from optigraph.formats.files import Written, serialise
from optigraph.formats.table import format_for_path
from optigraph.graph.graph import Graph
from optigraph.graph.scene import Progress, Scene

_KINDS = {
    ".json": "Scene (.json)",
    ".gml": "GML (.gml)",
    ".graphml": "GraphML (.graphml)",
    ".dot": "Graphviz (.dot)",
    ".gexf": "Gephi (.gexf)",
    ".net": "Pajek (.net)",
    ".mtx": "Matrix Market (.mtx)",
    ".csv": "Edge list (.csv)",
    ".tsv": "Edge list (.tsv)",
    ".edgelist": "Edge list (.edgelist)",
    ".glay": "Glay native (.glay)",
    ".gdc": "Glay gdc (.gdc)",
    ".lazy": "Glay lazy (.lazy)",
    ".gem": "GEM (.gem)",
}
_UNSAVED = "Save your changes?"


def current_folder(desk: Desk) -> Path:
    try:
        return desk.document.path.parent if desk.document.path else Path.cwd()
    except OSError:
        return Path("/")


def file_stem(desk: Desk) -> str:
    path = desk.document.path
    return path.stem if path else "-".join(desk.document.title.lower().replace("/", " ").split())


def after_saving(desk: Desk, then: Action) -> None:
    """Go on at once, unless there is unsaved work to ask about first."""
    if desk.unsaved_work is None:
        then()
    elif not any(isinstance(dialog, Question) and dialog.title == _UNSAVED for dialog in desk.dialogs):
        desk.playback.pause()
        text = f"{desk.document.title} has changes that are not saved."
        Question(desk.dialogs, _UNSAVED, text, [("Save", partial(save, desk, then)), ("Don't save", then)])


def close_window(desk: Desk) -> None:
    def close() -> None:
        desk.closing = True

    if desk.returns_graph:
        close()
    else:
        after_saving(desk, close)


def save(desk: Desk, then: Action | None = None) -> None:
    document = desk.document
    if document.path is None:
        save_as(desk, then)
    else:
        _Saving(desk, document.path, document.format or "json", document.stamp, then).begin()


def save_as(desk: Desk, then: Action | None = None) -> None:
    def chosen(path: Path) -> None:
        _Saving(desk, path, format_for_path(path) or "json", stamp_of(path), then).begin()

    name = f"{file_stem(desk)}.json"
    FileChooser(desk.dialogs, "Save the graph", current_folder(desk), chosen, name, _KINDS, format_for_path)


class _Saving:
    """One save, from the graph to the disk. `expected` is the file that the user knows to be there."""

    def __init__(self, desk: Desk, path: Path, kind: str, expected: Stamp, then: Action | None) -> None:
        self.desk, self.path, self.kind, self.expected, self.then = desk, path, kind, expected, then
        self.document = desk.document
        # On leaving, the newest work is what counts, even if the timeline shows an earlier state.
        newest = desk.unsaved_work if then is not None else None
        self.graph = desk.graph if newest is None else newest
        self.data = b""

    def begin(self) -> None:
        self._job(partial(serialise, _worth_saving(self.graph, self.kind), self.kind), self._check_losses)

    def _check_losses(self, written: Written) -> None:
        self.data = written.data
        if written.notes:
            choices = [("Save as a scene…", self._elsewhere), ("Save anyway", self._check_disk)]
            Question(self.desk.dialogs, "This would not keep everything", "\n".join(written.notes), choices)
        else:
            self._check_disk()

    def _check_disk(self) -> None:
        """Last of all, since the file may also change while a question is open."""
        if stamp_of(self.path) in (self.expected, self.document.stamp, None):  # Or a save of ours since.
            self._write()
        else:
            text = f"Another program has changed {self.path.name} since it was opened or saved here."
            choices = [("Save as…", self._elsewhere), ("Overwrite", self._write)]
            Question(self.desk.dialogs, "The file has changed", text, choices)

    def _elsewhere(self) -> None:
        save_as(self.desk, self.then)

    def _write(self) -> None:
        self._job(partial(write_atomically, self.path, self.data), lambda _: self._finish())

    def _finish(self) -> None:
        desk, path = self.desk, self.path
        self.document.note_saved(self.graph, path, self.kind)
        desk.preferences.remember(path)
        desk.notices.say(f"Saved {path.name}.")
        if self.then is not None:
            self.then()

    def _job(self, work: Callable[[], Result], done: Callable[[Result], object]) -> None:
        # An edit made while leaving would be lost, so there are none.
        self.desk.jobs.start(f"Saving {self.path.name}", work, done, self.then is not None, vital=True)


def _worth_saving(graph: Graph, kind: str) -> Graph:
    """Outside a scene file, a run's inner state and the editor's defaults are no loss to warn of."""
    if kind == "json":
        return graph
    untouched = graph.scene.algorithm == EDITOR_ALGORITHM and not graph.scene.parameters
    return graph.replace(scene=Scene() if untouched else replace(graph.scene, progress=Progress()))

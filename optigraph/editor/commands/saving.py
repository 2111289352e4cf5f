"""Saving, with a question before anything could be lost."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from optigraph.editor.dialogs.file_chooser import FileChooser
from optigraph.editor.dialogs.question import Question
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.document import Document, stamp_of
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


def save(desk: Desk, then: Action | None = None) -> None:
    document = desk.document
    if document.path is None:
        return save_as(desk, then)
    write = partial(_save_to, desk, document.path, document.format or "json", then)
    if not document.changed_on_disk():
        return write()
    text = f"Another program has changed {document.path.name} since it was opened or saved here."
    choices = [("Save as…", partial(save_as, desk, then)), ("Overwrite", write)]
    Question(desk.dialogs, "The file has changed", text, choices)
    return None


def save_as(desk: Desk, then: Action | None = None) -> None:
    def chosen(path: Path) -> None:
        _save_to(desk, path, format_for_path(path) or "json", then)

    FileChooser(
        desk.dialogs,
        "Save the graph",
        current_folder(desk),
        chosen,
        f"{file_stem(desk)}.json",
        _KINDS,
        format_for_path,
    )


def _save_to(desk: Desk, path: Path, kind: str, then: Action | None) -> None:
    graph = desk.graph

    def check(written: Written) -> None:
        write = partial(_write, desk, path, kind, graph, written.data, then)
        if not written.notes:
            return write()
        choices: list[tuple[str, Callable[[], object]]] = [
            ("Save as a scene…", partial(save_as, desk, then)),
            ("Save anyway", write),
        ]
        Question(desk.dialogs, "This would not keep everything", "\n".join(written.notes), choices)
        return None

    desk.jobs.start(
        f"Saving {path.name}", partial(serialise, _worth_saving(graph, kind), kind), check, vital=True
    )


def _worth_saving(graph: Graph, kind: str) -> Graph:
    """Outside a scene file, a run's inner state and the editor's defaults are no loss to warn of."""
    if kind == "json":
        return graph
    untouched = graph.scene.algorithm == "springs" and not graph.scene.parameters
    return graph.replace(scene=Scene() if untouched else replace(graph.scene, progress=Progress()))


def _write(desk: Desk, path: Path, kind: str, graph: Graph, data: bytes, then: Action | None) -> None:
    document = desk.document

    def done(_: None) -> None:
        if desk.document is document:
            desk.document = Document(path.name, graph, path, kind, stamp_of(path))
        desk.preferences.remember(path)
        desk.notices.say(f"Saved {path.name}.")
        if then is not None:
            then()

    desk.jobs.start(f"Saving {path.name}", partial(write_atomically, path, data), done, vital=True)

"""A graph made ready for the editor: from a file, a scene or a program, or empty."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from optigraph.algorithms import staging
from optigraph.algorithms.catalogue import algorithm_names
from optigraph.editor.lessons.lesson import lesson_of
from optigraph.editor.state.document import Document, stamp_of
from optigraph.errors import OptigraphError
from optigraph.formats.files import read_graph
from optigraph.formats.scenes import SCENES_FOLDER, locate
from optigraph.formats.table import format_for_path
from optigraph.graph.graph import Graph

EDITOR_ALGORITHM = "springs"


@dataclass
class Opened:
    graph: Graph
    document: Document
    notes: tuple[str, ...] = ()


def blank(path: Path | None = None) -> Opened:
    graph = staging.with_algorithm(Graph.from_edges([]), EDITOR_ALGORITHM)
    if path is None:
        return Opened(graph, Document("Untitled", graph))
    return Opened(graph, Document(path.name, graph, path, format_for_path(path)))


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
    name = graph.scene.algorithm or EDITOR_ALGORITHM
    notes: tuple[str, ...] = ()
    if name.lower() not in algorithm_names():
        notes = (f"The scene's algorithm, {name}, is not loaded, so {EDITOR_ALGORITHM} takes its place.",)
        name = EDITOR_ALGORITHM
    graph = staging.with_parameters(staging.with_algorithm(graph, name), {})
    if graph.ids and not graph.has_positions:
        graph = staging.started(graph, "mds")
    return graph, notes

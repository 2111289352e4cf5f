"""Where the open graph came from, and whether it holds unsaved work."""

from dataclasses import dataclass
from pathlib import Path

from optigraph.graph.graph import Graph

Stamp = tuple[int, int] | None


@dataclass
class Document:
    title: str
    saved: Graph | None  # The graph as it was opened or last saved; None if it exists nowhere else.
    path: Path | None = None
    format: str | None = None
    stamp: Stamp = None  # Of the file when we last read or wrote it.
    hand_moved: bool = False

    def note_saved(self, graph: Graph, path: Path, format: str) -> None:
        self.title, self.saved = path.name, graph
        self.path, self.format, self.stamp = path, format, stamp_of(path)

    def unsaved(self, graph: Graph) -> bool:
        if self.saved is None:
            return bool(graph.ids)
        if self.path is not None or graph is self.saved:
            return graph is not self.saved
        # Running a bundled scene is not work that anyone would miss, nor is doing as a lesson says.
        fields = ["ids", "labels", "edges", "directed", "vertex_attributes", "edge_attributes"]
        built = any(getattr(graph, name) is not getattr(self.saved, name) for name in fields)
        placed = self.hand_moved or graph.fixed is not self.saved.fixed
        return built or (placed and "lesson" not in graph.attributes)


def stamp_of(path: Path) -> Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size

"""Graphs in and out by the names that users give: a file, a scene, a picture, or `-`."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from optigraph.actions.console import Console
from optigraph.actions.outputs import Outputs, check_writable
from optigraph.api import located
from optigraph.errors import UsageError
from optigraph.formats.decoding import decode, read_bytes
from optigraph.formats.files import parse_graph, serialise
from optigraph.formats.limits import MAX_BYTES
from optigraph.formats.output_names import PICTURE_FORMATS, output_format
from optigraph.formats.table import format_named
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph

STREAM = "-"
_BIG_FILE, _BIG_GRAPH = 2_000_000, 200_000  # Bytes; vertices and edges.


@dataclass(frozen=True, slots=True)
class Target:
    name: str
    format: str


@dataclass(frozen=True)
class Transfer:
    console: Console
    outputs: Outputs
    reader_options: Mapping[str, Any] = field(default_factory=dict)
    picture_options: Mapping[str, Any] = field(default_factory=dict)

    def read(self, source: str, format: str | None = None) -> Graph:
        format = format and format_named(format).name  # A slip is refused before any wait for input.
        if source == STREAM:
            data = self.console.receive(MAX_BYTES + 1)
            name = source_name(source)
        else:
            path = located(source)
            data, name = read_bytes(path), str(path)
        with self._interruptible(len(data) > _BIG_FILE):
            loaded = parse_graph(data, name, format, **self.reader_options)
        self._tell(source_name(source), loaded.notes)
        return loaded.graph

    def target(self, name: str, format: str | None = None, fallback: str | None = None) -> Target:
        """Where and how to write, checked before any work is done. `fallback` is for unknown extensions."""
        if name == STREAM:
            return Target(name, output_format(name, format or fallback or "json"))
        try:
            target = Target(name, output_format(name, format))
        except UsageError as error:
            if format:
                raise
            if fallback is None:
                raise UsageError(f"{error} Change the name, or give --to.") from None
            target = Target(name, fallback)
        check_writable(Path(name))
        return target

    def write(self, graph: Graph, target: Target, frames: Sequence[Floats] = ()) -> None:
        """`frames` are the positions of a run, for a GIF."""
        big = len(graph.ids) + len(graph.edges) > _BIG_GRAPH
        if target.format in PICTURE_FORMATS:
            from optigraph.export import picture_bytes

            drawn = self._drawn(graph)
            with self._interruptible(big):
                picture = picture_bytes(drawn, target.format, frames=frames, **self.picture_options)
            self.deliver(picture, target)
        else:
            with self._interruptible(big):
                written = serialise(graph, target.format)
            self.deliver(written.data, target)
            self._tell("standard output" if target.name == STREAM else target.name, written.notes)

    def deliver(self, data: bytes, target: Target) -> None:
        if target.name == STREAM:
            self.console.send(data)
        else:
            self.outputs.write(Path(target.name), data)

    def _interruptible(self, big: bool) -> AbstractContextManager[None]:
        """On a big text, one regular expression or one join can keep Python from Ctrl+C for seconds."""
        return self.console.abrupt_interrupts() if big and not self.outputs.undoable else nullcontext()

    def _drawn(self, graph: Graph) -> Graph:
        if graph.has_positions and not self.picture_options.get("forces"):
            return graph
        from optigraph.actions.laying_out import check_scene, laid_out
        from optigraph.actors.headless import LayoutRequest

        check_scene(graph, None)
        return graph if graph.has_positions else laid_out(graph, LayoutRequest(), self.console)

    def _tell(self, name: str, notes: Iterable[str]) -> None:
        for note in notes:
            self.console.note(f"{name}: {note}")


def dump_target(transfer: Transfer, file: str, format: str | None = None) -> Target:
    """As in Glay, a dump whose name says nothing of its format is native."""
    return transfer.target(file, format, fallback="native")


def source_name(source: str) -> str:
    return "standard input" if source == STREAM else source


def text_of(path: Path) -> str:
    """An action file's or a parameter file's text, however it was saved."""
    return decode(read_bytes(path), str(path)).text

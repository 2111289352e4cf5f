"""Graphs in and out by the names that users give: a file, a scene, a picture, or `-`."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from optigraph.actions.console import Console
from optigraph.actions.outputs import Outputs, check_writable
from optigraph.errors import OptigraphError, UsageError, unknown_name
from optigraph.formats.decoding import decode, read_bytes
from optigraph.formats.files import parse_graph, read_graph, serialise
from optigraph.formats.limits import MAX_BYTES
from optigraph.formats.scenes import locate, scene_names
from optigraph.formats.table import format_for_path, format_named, format_names
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph

STREAM = "-"


@dataclass(frozen=True, slots=True)
class Target:
    name: str
    format: str
    is_picture: bool = False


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
            loaded = parse_graph(data, source_name(source), format, **self.reader_options)
        else:
            loaded = read_graph(_located(source), format, **self.reader_options)
        self._tell(source_name(source), loaded.notes)
        return loaded.graph

    def target(self, name: str, format: str | None = None, fallback: str | None = None) -> Target:
        """Where and how to write, checked before any work is done. `fallback` is for unknown extensions."""
        if format is not None:
            target = _named(name, format)
        elif name == STREAM:
            target = Target(name, fallback or "json")
        else:
            target = _by_extension(name, fallback)
        if name != STREAM:
            check_writable(Path(name))
        return target

    def write(self, graph: Graph, target: Target, frames: Sequence[Floats] = ()) -> None:
        """`frames` are the positions of a run, for a GIF."""
        if target.is_picture:
            from optigraph.export import picture_bytes

            drawn = self._drawn(graph)
            self.deliver(picture_bytes(drawn, target.format, frames=frames, **self.picture_options), target)
        else:
            written = serialise(graph, target.format)
            self.deliver(written.data, target)
            self._tell("standard output" if target.name == STREAM else target.name, written.notes)

    def deliver(self, data: bytes, target: Target) -> None:
        if target.name == STREAM:
            self.console.send(data)
        else:
            self.outputs.write(Path(target.name), data)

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


def _located(source: str) -> Path:
    path = locate(source)
    if not os.path.lexists(path) and (nearest := get_close_matches(source.lower(), scene_names(), n=1)):
        raise OptigraphError(f"no such file or scene. Did you mean the scene '{nearest[0]}'?", source)
    return path


def _named(name: str, format: str) -> Target:
    try:
        return Target(name, format_named(format).name)
    except UsageError:
        from optigraph.export import PICTURE_FORMATS, picture_format_for

        word = format.lower().removeprefix(".")
        if picture := word if word in PICTURE_FORMATS else picture_format_for(Path(f"picture.{word}")):
            return Target(name, picture, is_picture=True)
        raise unknown_name("format", format, [*format_names(), *PICTURE_FORMATS]) from None


def _by_extension(name: str, fallback: str | None) -> Target:
    if format := format_for_path(name):
        return Target(name, format)
    extension = Path(name).suffix.removeprefix(".")
    try:
        return _named(name, extension)
    except UsageError as error:
        if fallback is not None:
            return Target(name, fallback)
        hint = f": {error.cause}" if extension else "."
        raise UsageError(f"the extension of {name} names no format; change it or give --to{hint}") from None

"""Reading and writing graphs, in whichever format."""

import os
from dataclasses import dataclass, fields
from typing import Any

from optigraph.errors import OptigraphError, UsageError, unknown_name
from optigraph.formats.atomic import write_atomically
from optigraph.formats.decoding import decode, read_bytes
from optigraph.formats.options import ReadOptions
from optigraph.formats.table import FORMATS, Format, format_for_path, format_named, format_names
from optigraph.formats.writing import Written
from optigraph.graph.graph import Graph

_HEAD = 16384  # Characters enough to get past a licence at the top of a file.


@dataclass(frozen=True, slots=True)
class Loaded:
    graph: Graph
    format: str
    notes: tuple[str, ...] = ()  # What was assumed.


def read_graph(path: str | os.PathLike[str], format: str | None = None, **options: Any) -> Loaded:
    """Read a file. The options are those of `ReadOptions`."""
    return parse_graph(read_bytes(path), str(path), format, **options)


def parse_graph(data: bytes | str, name: str, format: str | None = None, **options: Any) -> Loaded:
    """Read a file's content. `name` appears in messages, and its extension suggests the format."""
    known = [field.name for field in fields(ReadOptions)]
    if unknown := options.keys() - known:
        raise unknown_name("reading option", min(unknown), known)
    choices = ReadOptions(**options)
    chosen = format_named(format) if format else None
    decoded = decode(data, name, choices.encoding)
    try:
        if not decoded.text or decoded.text.isspace():
            raise OptigraphError("the file is empty")
        chosen, doubts = (chosen, ()) if chosen else _recognise(decoded.text[:_HEAD], name, choices)
        builder = chosen.read(decoded.text, choices)
        if choices.directed is not None:
            builder.directed = bool(choices.directed)
        graph = builder.finish()
    except OptigraphError as error:
        error.file = name
        raise
    return Loaded(graph, chosen.name, (*decoded.notes, *doubts, *builder.notes))


def serialise(graph: Graph, format: str) -> Written:
    return format_named(format).write(graph)


def write_graph(graph: Graph, path: str | os.PathLike[str], format: str | None = None) -> tuple[str, ...]:
    """Write a file, all or nothing, and return sentences on what the format could not hold."""
    format = format or format_for_path(path)
    if format is None:
        names = ", ".join(format_names())
        raise UsageError(
            f"the extension names no graph format; change it, or choose from: {names}", str(path)
        )
    written = serialise(graph, format)
    write_atomically(path, written.data)
    return written.notes


def _recognise(head: str, name: str, options: ReadOptions) -> tuple[Format, tuple[str, ...]]:
    """The format of a text, and a note if its name promised another."""
    plain = format_named("edgelist")
    by_extension = format_for_path(name.lower().removesuffix(".gz"))
    promised = format_named(by_extension) if by_extension else plain
    if promised.module == plain.module:
        # Nearly any text passes for an edge list, so the other formats are asked first.
        if options.separator is not None:
            return promised, ()
        candidates = [format for format in FORMATS if format.module != plain.module]
    else:
        candidates = [promised, *FORMATS]
    found = next((format for format in candidates if format.recognises(head)), promised)
    if found is promised or by_extension in (None, plain.name):
        return found, ()
    return found, (f"The name says {promised.title}, but the content was read as {found.title}.",)

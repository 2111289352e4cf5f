"""The table of formats. A module is imported only when a file needs it.

A format is a module with three functions:

    recognises(head: str) -> bool                            does a text that starts so look like it?
    read(text: str, options: ReadOptions) -> GraphBuilder    raises OptigraphError with the line
    write(graph: Graph) -> Written                           see writing.Losses
"""

import os
from dataclasses import dataclass
from importlib import import_module
from pathlib import PurePath

from optigraph.errors import unknown_name
from optigraph.formats.builder import GraphBuilder
from optigraph.formats.options import ReadOptions
from optigraph.formats.writing import Written
from optigraph.graph.graph import Graph


@dataclass(frozen=True, slots=True)
class Format:
    name: str
    title: str
    module: str
    extensions: tuple[str, ...]  # The usual one first. Each also serves as a name for the format.
    aliases: tuple[str, ...] = ()
    writer: str = "write"  # Styles of one format share a module, and differ in this function.

    def recognises(self, head: str) -> bool:
        return import_module(self.module, __package__).recognises(head)

    def read(self, text: str, options: ReadOptions) -> GraphBuilder:
        return import_module(self.module, __package__).read(text, options)

    def write(self, graph: Graph) -> Written:
        return getattr(import_module(self.module, __package__), self.writer)(graph)


# Content is tried against them in this order.
FORMATS = (
    Format("json", "JSON", ".node_link", (".json",), ("scene", "node-link", "networkx")),
    Format("d3", "d3 JSON", ".node_link", (), writer="write_d3"),
    Format("graphology", "graphology JSON", ".node_link", (), ("sigma",), writer="write_graphology"),
    Format("gml", "GML", ".gml", (".gml",)),
    Format("graphml", "GraphML", ".graphml", (".graphml",)),
    Format("gexf", "GEXF", ".gexf", (".gexf",)),
    Format("dot", "DOT", ".dot", (".dot", ".gv"), ("graphviz",)),
    Format("pajek", "Pajek", ".pajek", (".net", ".paj")),
    Format("mtx", "Matrix Market", ".matrix_market", (".mtx", ".mm"), ("matrix-market", "matrixmarket")),
    Format("gdc", "GDC", ".glay.gdc", (".gdc",)),
    Format("lazy", "Lazy", ".glay.lazy", (".lazy",)),
    Format("gem", "GEM", ".glay.gem", (".gem",)),
    Format("glay", "Glay", ".glay.native", (".glay",), ("native",)),
    Format(
        "edgelist", "an edge list", ".edge_list", (".edgelist", ".txt", ".edges", ".el", ".ncol"), ("plain",)
    ),
    Format("csv", "CSV", ".edge_list", (".csv",), writer="write_csv"),
    Format("tsv", "TSV", ".edge_list", (".tsv", ".tab"), writer="write_tsv"),
)


def format_names() -> tuple[str, ...]:
    return tuple(format.name for format in FORMATS)


def format_for_path(path: str | os.PathLike[str]) -> str | None:
    """The name of the format that the extension stands for."""
    extension = PurePath(path).suffix.lower()
    return next((format.name for format in FORMATS if extension in format.extensions), None)


def format_named(name: str) -> Format:
    word = name.lower().removeprefix(".")
    for format in FORMATS:
        if word == format.name or word in format.aliases or f".{word}" in format.extensions:
            return format
    raise unknown_name("format", name, format_names())

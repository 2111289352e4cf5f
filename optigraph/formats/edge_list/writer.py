"""Writing edge lists."""

import re
from typing import Any

import numpy as np

from optigraph.errors import OptigraphError
from optigraph.formats.edge_list.cells import SPACES, guarded
from optigraph.formats.edge_list.columns import typed_column
from optigraph.formats.edge_list.reader import DIRECTION_COLUMN, KNOWN_COLUMNS
from optigraph.formats.edge_list.shape import shape_of
from optigraph.formats.options import ReadOptions
from optigraph.formats.values import as_text, shown
from optigraph.formats.writing import Losses, Written
from optigraph.graph.graph import Graph

_NEEDS_QUOTES = re.compile(r"""[",;|\t\n]|\A(?:[\s'#%{\u200b\ufeff]|//|```)|[\s\u200b\ufeff]\Z""")
_NEEDS_QUOTES_AMONG_SPACES = re.compile(r"""[\s",;|\u200b\ufeff]|\A(?:['#%*<{\[]|//|```|\Z)""")


def write_csv(graph: Graph) -> Written:
    return _table(graph, ",", Losses(graph, "CSV"))


def write_tsv(graph: Graph) -> Written:
    return _table(graph, "\t", Losses(graph, "TSV"))


def write(graph: Graph) -> Written:
    """Two names and perhaps a weight on each line, and nothing else: igraph allows no comment."""
    losses = Losses(graph, "A plain edge list")
    _drop_all_but_edges(graph, losses)
    losses.drop("direction", graph.directed)
    names = [_quoted(name, _NEEDS_QUOTES_AMONG_SPACES, losses) for name in graph.ids]
    weights = losses.only_weights()
    endings = ["" if weight is None else f" {weight}" for weight in weights] or [""] * len(graph.edges)
    edges = zip(graph.edges.tolist(), endings, strict=True)
    text = "".join(f"{names[source]} {names[target]}{ending}\n" for (source, target), ending in edges)
    if not _starts_with_an_edge(text):
        header = [_unlike_any_id(word, graph) for word in ("source", "target")] + ["weight"] * bool(weights)
        text = f"{' '.join(header)}\n{text}"
    return losses.written(text)


def _starts_with_an_edge(text: str) -> bool:
    """Whether a reader would see it so, and not take the first names for a header."""
    try:
        shape = shape_of(text, ReadOptions())
    except OptigraphError:
        return False
    return bool(text) and shape.separator == SPACES and shape.first_line == 1 and not shape.has_arrows


def _table(graph: Graph, separator: str, losses: Losses) -> Written:
    _drop_all_but_edges(graph, losses)
    losses.drop("the direction of a graph without edges", graph.directed and not len(graph.edges))
    reserved = {name for name in graph.edge_attributes if _is_reserved(name, graph)}
    columns = losses.renamed(graph.edge_attributes, reserved, lambda name: name or "unnamed")
    for name, column in columns.items():
        _note_changed_values(name, column, separator, losses)
    if graph.directed:
        columns = {"Type": ("Directed",) * len(graph.edges), **columns}
    names = [_cell(name, losses) for name in graph.ids]
    table = [[names[vertex] for vertex in ends] for ends in graph.edges.T.tolist()]
    table += (
        ["" if value in (None, "") else _cell(value, losses) for value in column]
        for column in columns.values()
    )
    ends = [_unlike_any_id(word, graph) for word in ("Source", "Target")]
    header = [*ends, *(_cell(name, losses) for name in columns)]
    return losses.written("\n".join(map(separator.join, (header, *zip(*table, strict=True)))) + "\n")


def _note_changed_values(name: str, column: tuple[Any, ...], separator: str, losses: Losses) -> None:
    losses.drop(f"empty text in {shown(name)}", "" in column)
    values = [value for value in column if value not in (None, "")]
    if any(isinstance(value, list | tuple | dict) for value in values):
        losses.made_text(name)
    elif typed_column(name, list(map(as_text, values)), separator, note=lambda _: None) != values:
        losses.retyped(name)


def _unlike_any_id(word: str, graph: Graph) -> str:
    """So that no edge can be taken for the header, nor the header for an edge."""
    while word in graph.ids:
        word += "_"
    return word


def _is_reserved(name: str, graph: Graph) -> bool:
    if name.lower() == DIRECTION_COLUMN:
        kinds = {str(value).lower() for value in graph.edge_attributes[name] if value is not None}
        return graph.directed or kinds <= {"directed", "undirected"}
    return name.lower() in ("source", "target") or (name.lower() in KNOWN_COLUMNS and not name.islower())


def _drop_all_but_edges(graph: Graph, losses: Losses) -> None:
    lone = int((np.bincount(graph.edges.ravel(), minlength=len(graph.ids)) == 0).sum())
    losses.drop(f"vertices without an edge ({lone:,})", lone)
    losses.drop_vertex_data()
    losses.drop_graph_data()


def _cell(value: Any, losses: Losses) -> str:
    return _quoted(guarded(as_text(value)), _NEEDS_QUOTES, losses)


def _quoted(text: str, needs_quotes: re.Pattern[str], losses: Losses) -> str:
    if "\r" in text or "\0" in text:
        losses.drop("control characters")
        text = text.replace("\r", "\u240d").replace("\0", "\u2400")  # Their visible symbols.
    return '"' + text.replace('"', '""') + '"' if needs_quotes.search(text) else text

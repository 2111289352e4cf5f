"""Writing Pajek. What it has no word for follows as further parameters, as networkx writes them."""

import re
from typing import Any

from optigraph.formats.attributes import misleading_key, points, rows
from optigraph.formats.builder import TEXT_ID
from optigraph.formats.pajek.reader import EDGE_PARAMETERS, SHAPES, TRUE_LABEL, VERTEX_PARAMETERS
from optigraph.formats.values import NOT_FINITE, as_text, is_number, plain_name
from optigraph.formats.writing import Losses, Written
from optigraph.graph.graph import Columns, Graph

# Other readers insist on a number after these.
_NUMERIC_PARAMETERS = frozenset(
    {"x_fact", "y_fact", "phi", "r", "q", "bw", "lr", "lphi", "la", "fos", "s_size"}
    | {"w", "s", "ap", "lp", "h1", "h2", "a1", "a2", "k1", "k2"}
)
_UNFIT = re.compile(r'["\\\x00-\x09\x0b-\x1f\x85\u2028\u2029]|&(?=#?\w+;)')


def write(graph: Graph) -> Written:
    losses = Losses(graph, "Pajek")
    title = losses.drop_graph_data(kept=("name",)).get("name")
    lines = [f"*Network {_quoted(title)}"] if title is not None else []
    lines.append(f"*Vertices {len(graph.ids)}")
    reserved = {TEXT_ID, TRUE_LABEL, "fixed", *SHAPES}
    columns = _as_parameters(graph.vertex_attributes, VERTEX_PARAMETERS, reserved, losses)
    vertices = zip(_distinct_names(graph), points(graph), rows(columns, len(graph.ids)), strict=True)
    for vertex, (name, point, row) in enumerate(vertices):
        words = [str(vertex + 1), _quoted(name), *map(repr, point)]
        if graph.ids[vertex] != words[0]:
            row[TEXT_ID] = graph.ids[vertex]
        if graph.labels[vertex] != name:
            row[TRUE_LABEL] = graph.labels[vertex]
        if graph.fixed[vertex]:
            row["fixed"] = True
        if row:  # igraph and networkx expect a shape ahead of any parameter.
            words.append(row.pop("shape") if row.get("shape") in SHAPES else SHAPES[0])
        lines.append(" ".join((*words, *_parameters(row, VERTEX_PARAMETERS, losses))))

    lines.append("*Arcs" if graph.directed else "*Edges")
    labelled = losses.with_text_labels(graph.edge_attributes)
    columns = _as_parameters(labelled, EDGE_PARAMETERS, misleading_key(graph), losses)
    for (source, target), row in zip(graph.edges.tolist(), rows(columns, len(graph.edges)), strict=True):
        weight = [as_text(row.pop("weight"))] if is_number(row.get("weight")) else []
        lines.append(
            " ".join((str(source + 1), str(target + 1), *weight, *_parameters(row, EDGE_PARAMETERS, losses)))
        )
    return losses.written("\n".join(lines) + "\n")


def _distinct_names(graph: Graph) -> list[str]:
    """networkx takes equal names for one vertex, so a label that comes again gets its vertex's number."""
    labels, seen = set(graph.labels), set()
    names = []
    for number, label in enumerate(graph.labels, 1):
        name = label
        while name in seen or (name != label and name in labels):
            name += f" ({number})"
        seen.add(name)
        names.append(name)
    return names


def _as_parameters(columns: Columns, ours: dict[str, str], reserved: set[str], losses: Losses) -> Columns:
    def fits(parameter: str, column: tuple[Any, ...]) -> bool:
        numeric = parameter.lower() in _NUMERIC_PARAMETERS
        return not numeric or all(value is None or is_number(value) for value in column)

    misfits = {name for name, column in columns.items() if not fits(name, column)}
    taken = {name for name in columns if name.lower() in ours or _looks_like_value(name)}
    named = losses.renamed(columns, {*reserved, *misfits, *taken}, plain_name)
    for parameter, name in ours.items():
        if name in named and fits(parameter, named[name]):
            named[parameter] = named.pop(name)
    return named


def _looks_like_value(name: str) -> bool:
    return name.lower() in SHAPES or bool(NOT_FINITE.fullmatch(name))


def _parameters(row: dict[str, Any], ours: dict[str, str], losses: Losses) -> list[str]:
    words: list[str] = []
    for name, value in row.items():
        color = losses.portable_color(value, keep_names=True) if ours.get(name) == "color" else None
        if isinstance(color, str) and re.fullmatch(r"#[0-9a-fA-F]{6}", color):
            word = "RGB" + color[1:].upper()
        elif isinstance(value, int | float):
            word = as_text(value)
        else:
            if not isinstance(value, str):
                losses.made_text(ours.get(name, name))
            word = _quoted(as_text(value))
        words += (name, word)
    return words


def _quoted(text: str) -> str:
    return '"' + _UNFIT.sub(lambda unfit: f"&#{ord(unfit[0])};", text).replace("\n", "\\n") + '"'

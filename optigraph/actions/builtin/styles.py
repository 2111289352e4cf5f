"""Actions that set colours and sizes."""

import colorsys
from collections.abc import Sequence
from typing import Any

import numpy as np

from optigraph.actions.builtin.traits import numeric, vertex_trait
from optigraph.actions.pipeline import Pipeline
from optigraph.errors import OptigraphError, UsageError
from optigraph.graph.colors import hex_color
from optigraph.graph.edits import set_edge_attribute, set_vertex_attribute

# Both stay distinct to colour-blind eyes: the viridis ramp, and the palette of Okabe and Ito.
_RAMP = np.array([(68, 1, 84), (59, 82, 139), (33, 145, 140), (94, 201, 98), (253, 231, 37)])
_PALETTE = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442")
_GOLDEN_RATIO = (5**0.5 - 1) / 2


def sizes(pipeline: Pipeline, vertex_size: str, edge_size: str | None = None) -> None:
    graph = pipeline.graph
    graph = set_vertex_attribute(graph, "size", dict.fromkeys(range(len(graph.ids)), _size(vertex_size)))
    if edge_size is not None:
        graph = set_edge_attribute(graph, "size", dict.fromkeys(range(len(graph.edges)), _size(edge_size)))
    pipeline.graph = graph


def color_by(pipeline: Pipeline, basis: str) -> None:
    """Numbers go along a ramp; components and other values each get a colour of their own."""
    values = _present(vertex_trait(pipeline.graph, basis))
    shares = None if basis == "component" else _shares(values)
    if shares is None:
        kinds = {kind: place for place, kind in enumerate(dict.fromkeys(map(str, values.values())))}
        colors = {vertex: _distinct_color(kinds[str(value)]) for vertex, value in values.items()}
    else:
        stops = np.linspace(0, 1, len(_RAMP))
        mixed = np.stack([np.interp(list(shares.values()), stops, channel) for channel in _RAMP.T], axis=1)
        colors = dict(zip(shares, map(hex_color, mixed.round().astype(int).tolist()), strict=True))
    pipeline.graph = set_vertex_attribute(pipeline.graph, "color", colors)


def size_by(pipeline: Pipeline, basis: str, smallest: str = "0.15", largest: str = "0.6") -> None:
    low, high, graph = _size(smallest), _size(largest), pipeline.graph
    values = vertex_trait(graph, basis)
    if basis == "component":
        values = np.bincount(graph.topology.components)[graph.topology.components].tolist()
    if (shares := _shares(_present(values))) is None:
        raise OptigraphError(f"size_by needs numbers, and the tag '{basis}' holds other values")
    new_sizes = {vertex: round(low + share * (high - low), 6) for vertex, share in shares.items()}
    pipeline.graph = set_vertex_attribute(graph, "size", new_sizes)


def _size(word: str) -> float:
    size = numeric(word)
    if size is None or size < 0:
        raise UsageError(f"a size must be a number, 0 or more, not '{word}'")
    return size


def _present(column: Sequence[Any]) -> dict[int, Any]:
    return {vertex: value for vertex, value in enumerate(column) if value is not None and value != ""}


def _shares(values: dict[int, Any]) -> dict[int, float] | None:
    """Where each value lies between the least, 0, and the greatest, 1; None unless all are numbers."""
    numbers = {vertex: n for vertex, value in values.items() if (n := numeric(value)) is not None}
    if len(numbers) < len(values):
        return None
    # Halved, so that the difference of two huge numbers cannot overflow.
    low, high = min(numbers.values(), default=0) / 2, max(numbers.values(), default=0) / 2
    return {vertex: (n / 2 - low) / (high - low) if high > low else 0.5 for vertex, n in numbers.items()}


def _distinct_color(place: int) -> str:
    if place < len(_PALETTE):
        return _PALETTE[place]
    red, green, blue = colorsys.hls_to_rgb(place * _GOLDEN_RATIO % 1, 0.4 + 0.1 * (place % 3), 0.6)
    return hex_color((round(255 * red), round(255 * green), round(255 * blue)))

"""The library: read, write, layout and measure."""

import logging
import os
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from optigraph.errors import UsageError
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph, require_graph
from optigraph.graph.placement import NATURAL_LENGTH, fill_gaps

if TYPE_CHECKING:
    from optigraph.quality.measures import Quality

# What a reader assumed and what a writer dropped. Python prints these unless logging is set up otherwise.
_notes = logging.getLogger("optigraph")


def read(
    source: str | os.PathLike[str],
    format: str | None = None,
    *,
    encoding: str | None = None,
    separator: str | None = None,
    header: bool | None = None,
    directed: bool | None = None,
) -> Graph:
    """Read a graph file, or a bundled scene by its name. The options settle what a file leaves open."""
    from optigraph.formats.files import read_graph
    from optigraph.formats.scenes import locate

    given = {"encoding": encoding, "separator": separator, "header": header, "directed": directed}
    options: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
    loaded = read_graph(locate(Path(source)), format, **options)
    for note in loaded.notes:
        _notes.warning("%s: %s", os.fspath(source), note)
    return loaded.graph


def write(
    graph: Graph,
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    scale: float = 1.0,
    theme: str = "light",
    forces: bool = False,
    labels: bool = True,
) -> None:
    """Write a graph file or a picture, all or nothing. The options apply to pictures."""
    from optigraph.export import PICTURE_FORMATS, picture_bytes, picture_format_for
    from optigraph.formats.atomic import write_atomically
    from optigraph.formats.files import write_graph

    require_graph(graph)
    kind = format.lower() if format else picture_format_for(Path(path))
    if kind is not None and kind in PICTURE_FORMATS:
        drawn = graph if graph.has_positions else layout(graph)
        picture = picture_bytes(drawn, kind, scale=scale, theme=theme, forces=forces, labels=labels)
        write_atomically(Path(path), picture)
    else:
        for note in write_graph(graph, Path(path), format):
            _notes.warning("%s: %s", os.fspath(path), note)


async def layout_async(
    graph: Graph,
    algorithm: str | None = None,
    seed: int | None = None,
    start: str = "auto",
    steps: int | None = None,
    dim: int | None = None,
    tasks: str = "auto",
    **parameters: Any,
) -> Graph:
    """`layout`, for use inside trio."""
    from optigraph.actors.headless import LayoutRequest, lay_out

    return await lay_out(graph, LayoutRequest(algorithm, parameters, seed, start, steps, dim, tasks))


def layout(
    graph: Graph,
    algorithm: str | None = None,
    seed: int | None = None,
    start: str = "auto",
    steps: int | None = None,
    dim: int | None = None,
    tasks: str = "auto",
    **parameters: Any,
) -> Graph:
    """Run the actors until the drawing settles, or for at most `steps`, and return it as a new Graph.

    What is not given comes from the graph's scene; failing that it is `auto`, seed 0 and two dimensions.
    """
    from optigraph.actors.headless import blocking

    return blocking(lambda: layout_async(graph, algorithm, seed, start, steps, dim, tasks, **parameters))


def measure(graph: Graph) -> "Quality":
    """The quality of a drawing."""
    from optigraph.quality import measures

    require_graph(graph)
    if not graph.has_positions:
        raise UsageError("this graph has no positions to measure: lay it out first")
    return measures.measure(graph)


def networkx_layout(
    G: Any,
    pos: Mapping[Hashable, Any] | None = None,
    fixed: Iterable[Hashable] | None = None,
    *,
    scale: float | None = 1.0,
    center: Any = None,
    dim: int = 2,
    **options: Any,
) -> dict[Hashable, Floats]:
    """Positions by node, like networkx's `spring_layout`. Further options go to `layout`.

    `pos` gives starting positions and `fixed` the nodes that keep theirs. Unless some are fixed, the
    result is scaled to lie within `scale` of `center`.
    """
    nodes, pos, pinned = list(G), pos or {}, set(() if fixed is None else fixed)
    if missing := [node for node in pinned if node not in pos]:
        raise UsageError(f"the fixed node {missing[0]!r} has no position in pos")
    known = np.array([node in pos for node in nodes], dtype=bool)
    try:
        given = np.array([pos.get(node, (0.0,) * dim) for node in nodes], float).reshape(len(nodes), dim)
    except (TypeError, ValueError):
        raise UsageError(f"each position in pos must be {dim} numbers") from None
    graph = Graph.from_networkx(G)
    graph = graph.replace(
        positions=fill_gaps(given, known, graph.edges),
        has_positions=bool(known.any()),
        fixed=np.array([node in pinned for node in nodes], dtype=bool),
    )
    if known.any():
        # The caller's units are kept: edges are as long as gives each node room in the given area.
        extent = float(np.ptp(given[known], axis=0).max()) or 1.0
        length = min(max(extent / len(nodes) ** (1 / dim), 0.001), 1e6) if pinned else NATURAL_LENGTH
        options = {"start": "keep", "length": length} | options
        if not pinned:
            graph = graph.replace(positions=graph.positions * (length * len(nodes) ** (1 / dim) / extent))
    positions = layout(graph, dim=dim, **options).positions.copy()
    if not pinned and scale is not None and nodes:
        positions -= positions.mean(axis=0)
        positions *= scale / (np.abs(positions).max() or 1.0)
        positions += 0.0 if center is None else np.asarray(center, float)
    return dict(zip(nodes, positions, strict=True))

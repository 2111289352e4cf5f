"""The library: read, write, layout and measure."""

import logging
import os
from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from optigraph.errors import OptigraphError, UsageError, nearest_name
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

    for name, text in {"format": format, "encoding": encoding, "separator": separator}.items():
        if not isinstance(text, str | None):
            raise UsageError(f"{name} must be text, not {text!r}")
    given = {"encoding": encoding, "separator": separator, "header": header, "directed": directed}
    options: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
    loaded = read_graph(located(source), format, **options)
    for note in loaded.notes:
        _notes.warning("%s: %s", os.fspath(source), note)
    return loaded.graph


def located(source: str | os.PathLike[str]) -> Path:
    """The file or the bundled scene that a name stands for. A near miss of a scene is pointed out."""
    from optigraph.formats.scenes import locate, scene_names

    name = _file_name(source)
    path = locate(name)
    if not os.path.lexists(path) and (nearest := nearest_name(name, scene_names())):
        raise OptigraphError(f"no such file or scene. Did you mean the scene '{nearest}'?", name)
    return path


def _file_name(path: object) -> str:
    if not isinstance(path, str | os.PathLike):
        raise UsageError(f"expected a file's name or path, not {type(path).__name__}")
    if not (name := os.fsdecode(path)):
        raise UsageError("the file's name is empty")
    return name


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
    from optigraph.formats.atomic import write_atomically
    from optigraph.formats.files import write_graph
    from optigraph.formats.output_names import PICTURE_FORMATS, output_format

    require_graph(graph)
    name = _file_name(path)
    kind = output_format(name, format)
    if kind in PICTURE_FORMATS:
        from optigraph.export import picture_bytes

        drawn = graph if graph.has_positions else layout(graph)
        picture = picture_bytes(drawn, kind, scale=scale, theme=theme, forces=forces, labels=labels)
        write_atomically(name, picture)
    else:
        for note in write_graph(graph, name, kind):
            _notes.warning("%s: %s", name, note)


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
    graph, nodes = Graph.from_networkx(G), list(G)
    if dim not in (2, 3):
        raise UsageError(f"dim must be 2 or 3, not {dim!r}")
    if not isinstance(pos, Mapping | None) or not isinstance(fixed, Iterable | None):
        raise UsageError("pos must be a dictionary of positions by node, and fixed a list of nodes")
    pos, pinned = pos or {}, set(() if fixed is None else fixed)
    if missing := [node for node in pinned if node not in pos]:
        raise UsageError(f"the fixed node {missing[0]!r} has no position in pos")
    origin = (0.0,) * dim
    reach = None if scale is None else _finite(scale, (), "scale must be a finite number")
    middle = _finite(origin if center is None else center, (dim,), f"center must be {dim} finite numbers")
    given = _finite(
        [pos.get(node, origin) for node in nodes],
        (len(nodes), dim),
        f"each position in pos must be {dim} finite numbers",
    )
    known = np.array([node in pos for node in nodes], dtype=bool)
    held = np.array([node in pinned for node in nodes], dtype=bool)
    start = fill_gaps(given, known, graph.edges)
    if known.any():
        # The length that an edge has room for, if the nodes share the given area equally.
        room = (float(np.ptp(given[known], axis=0).max()) or 1.0) / len(nodes) ** (1 / dim)
        if held.any():  # The caller's units are kept.
            length = min(max(room, 0.001), 1e6)
        else:
            length, start = NATURAL_LENGTH, start * (NATURAL_LENGTH / room)
        options = {"start": "keep", "length": length} | options
    graph = graph.replace(positions=start, has_positions=bool(known.any()), fixed=held)
    positions = layout(graph, dim=dim, **options).positions.copy()
    if not held.any() and reach is not None and nodes:
        positions -= positions.mean(axis=0)
        positions = middle + positions * (reach / (np.abs(positions).max() or 1.0))
    return dict(zip(nodes, positions, strict=True))


def _finite(values: Any, shape: tuple[int, ...], complaint: str) -> Floats:
    with suppress(TypeError, ValueError, OverflowError):
        numbers = np.array(values, float).reshape(shape)
        if np.isfinite(numbers).all():
            return numbers
    raise UsageError(complaint)

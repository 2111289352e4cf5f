"""Graphs made from a name and a few sizes."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from optigraph.errors import UsageError, unknown_name
from optigraph.graph import families
from optigraph.graph.graph import MAX_EDGES, MAX_VERTICES, Graph
from optigraph.graph.placement import NATURAL_LENGTH


@dataclass(frozen=True, slots=True)
class Size:
    name: str
    default: int
    low: int
    high: int

    def parse(self, kind: str, value: object) -> int:
        if not isinstance(value, int | np.integer) or not self.low <= int(value) <= self.high:
            raise UsageError(
                f"{kind}: {self.name} must be a whole number from {self.low} to {self.high:,}, not {value!r}"
            )
        return int(value)


@dataclass(frozen=True, slots=True)
class Generator:
    name: str
    summary: str
    build: Callable[..., families.Shape]
    sizes: tuple[Size, ...] = ()
    second_size: Callable[[int], int] = int  # From the first, when only that is given; by default equal.
    seeded: bool = False  # Whether `build` takes a source of random numbers after the sizes.


def _vertices(default: int, low: int = 1, high: int = MAX_VERTICES) -> Size:
    return Size("vertices", default, low, high)


def _rows_and_columns(default: int) -> tuple[Size, Size]:
    return Size("rows", default, 1, MAX_VERTICES), Size("columns", default, 1, MAX_VERTICES)


GENERATORS = {
    generator.name: generator
    for generator in (
        Generator(
            "complete",
            "Every vertex joined to every other.",
            families.complete,
            (_vertices(6, high=math.isqrt(2 * MAX_EDGES)),),
        ),
        Generator("grid", "Rows and columns of vertices.", families.grid, _rows_and_columns(5)),
        Generator("hexagonal", "Rows and columns of hexagons.", families.hexagonal, _rows_and_columns(3)),
        Generator(
            "triangular",
            "Rows and columns of vertices, in triangles.",
            families.triangular,
            _rows_and_columns(5),
        ),
        Generator("binary-tree", "A full binary tree.", families.binary_tree, (Size("levels", 4, 1, 19),)),
        Generator(
            "random",
            "Edges chosen at random, with no loops and none twice.",
            families.random_graph,
            (_vertices(20), Size("edges", 30, 0, MAX_EDGES)),
            second_size=lambda count: min(3 * count // 2, math.comb(count, 2)),
            seeded=True,
        ),
        Generator(
            "hypercube", "A cube in any dimension.", families.hypercube, (Size("dimensions", 4, 0, 19),)
        ),
        Generator("cycle", "A ring.", families.cycle, (_vertices(12, low=3),)),
        Generator("path", "A chain.", families.path, (_vertices(8),)),
        Generator("star", "One vertex joined to all the others.", families.star, (_vertices(9),)),
        Generator(
            "random-tree",
            "A tree chosen evenly among all labelled trees.",
            families.random_tree,
            (_vertices(20),),
            seeded=True,
        ),
        Generator("petersen", "The Petersen graph.", families.petersen),
        Generator("buckyball", "The 60 corners of a football.", families.buckyball),
    )
}


def generate(kind: str, sizes: Sequence[int] = (), seed: int = 0) -> Graph:
    """A graph of this kind, drawn in its natural way if it has one."""
    generator = GENERATORS.get(str(kind).strip().lower().replace("_", "-"))
    if generator is None:
        raise unknown_name("kind of graph", str(kind), GENERATORS)
    chance = [np.random.default_rng(seed % 2**63)] if generator.seeded else []
    count, edges, positions = generator.build(*_completed(generator, sizes), *chance)
    graph = Graph.from_edges(edges, count)
    if positions is None:
        return graph
    # Adding zero turns -0.0 into 0.0.
    return graph.replace(positions=np.round(positions * NATURAL_LENGTH, 9) + 0.0)


def _completed(generator: Generator, given: Sequence[int]) -> list[int]:
    declared = generator.sizes
    if len(given) > len(declared):
        takes = "only " + " and ".join(size.name for size in declared) if declared else "no size"
        raise UsageError(f"{generator.name} takes {takes}, but was given {' '.join(map(str, given))}")
    sizes = [size.parse(generator.name, value) for size, value in zip(declared, given, strict=False)]
    if len(sizes) == 1 and len(declared) == 2:
        sizes.append(generator.second_size(sizes[0]))
    return sizes or [size.default for size in declared]

"""What a graph's attributes say about its look. None of it changes while a layout runs."""

import math
from collections.abc import Callable
from enum import IntEnum
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from optigraph.drawing.boxes import BoxIndex, boxes_around
from optigraph.drawing.inks import Inks, ink
from optigraph.errors import OptigraphError
from optigraph.graph.arrays import Flags, Floats, Indices
from optigraph.graph.colors import parse_color
from optigraph.graph.constraints import Constraints, constraints_of
from optigraph.graph.graph import Columns, Graph


class Shape(IntEnum):
    UNSTATED = 0
    CIRCLE = 1
    BALL = 2
    RECTANGLE = 3
    ROUNDED = 4
    BARE = 5  # Only its label shows.
    DIAMOND = 6
    TRIANGLE = 7
    FUNNEL = 8
    PENTAGON = 9
    HEXAGON = 10
    OCTAGON = 11
    PARALLELOGRAM = 12
    TRAPEZOID = 13
    CUBE = 14
    PYRAMID = 15


class EdgeShape(IntEnum):
    UNSTATED = 0
    LINE = 1
    CYLINDER = 2
    BEAM = 3


# The words of Glay, GEM, Graphviz, yEd, Gephi, Cytoscape and Pajek.
_SHAPE_WORDS = {
    Shape.CIRCLE: "circle ellipse oval disc point doublecircle mcircle egg",
    Shape.BALL: "sphere ball",
    Shape.RECTANGLE: "rectangle rect box square record msquare rectangle3d box3d note tab folder component",
    Shape.ROUNDED: "roundrectangle roundedrectangle roundrect mrecord cylinder",
    Shape.BARE: "plaintext plain none underline",
    Shape.DIAMOND: "diamond mdiamond rhombus rhomb",
    Shape.TRIANGLE: "triangle",
    Shape.FUNNEL: "invtriangle triangle2 vee v",
    Shape.PENTAGON: "pentagon house",
    Shape.HEXAGON: "hexagon",
    Shape.OCTAGON: "octagon doubleoctagon tripleoctagon septagon",
    Shape.PARALLELOGRAM: "parallelogram",
    Shape.TRAPEZOID: "trapezoid trapezium",
    Shape.CUBE: "cube quader",
    Shape.PYRAMID: "pyramid tetrahedron cone",
}
_EDGE_WORDS = {EdgeShape.LINE: "line", EdgeShape.CYLINDER: "cylinder", EdgeShape.BEAM: "box cube"}

LONGEST_INSIDE_LABEL = 3
_LARGEST_RELATIVE_SIZE = 2.0
_LARGEST_RELATIVE_WIDTH = 0.3


class Style:
    """One graph's colours, shapes and sizes as arrays, in which zero means unstated."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        vertices, edges = graph.vertex_attributes, graph.edge_attributes
        count, edge_count = len(graph.ids), len(graph.edges)
        self.colors: Inks = _column(vertices, "color", count, _ink, np.uint32)
        self.edge_colors: Inks = _column(edges, "color", edge_count, _ink, np.uint32)
        self.edge_shapes = _column(edges, "shape", edge_count, _reader(_EDGE_WORDS), np.uint8)
        self.edge_sizes: Floats = _column(edges, "size", edge_count, _length, np.float64)
        self.stated_shapes = _column(vertices, "shape", count, _reader(_SHAPE_WORDS), np.uint8)
        size, width, height = (
            _column(vertices, name, count, _length, np.float64) for name in ("size", "width", "height")
        )
        self.boxed: Flags = (width > 0) & (height > 0)
        # (n, 2) each vertex's width and height, or zeros where the file gives none.
        self.extents: Floats = np.where(self.boxed[:, None], np.stack((width, height), 1), size[:, None])
        self.sized: Indices = np.flatnonzero(self.extents[:, 0])

    def describes(self, graph: Graph) -> bool:
        """Whether this graph differs from ours in its positions at most."""
        parts = ("labels", "edges", "fixed", "vertex_attributes", "edge_attributes")
        same = all(getattr(graph, part) is getattr(self.graph, part) for part in parts)
        return same and graph.dim == self.graph.dim

    @cached_property
    def shapes(self) -> NDArray[np.uint8]:
        free, fixed = (Shape.BALL, Shape.CUBE) if self.graph.dim == 3 else (Shape.CIRCLE, Shape.RECTANGLE)
        usual = np.where(self.graph.fixed, fixed, np.where(self.boxed, Shape.ROUNDED, free))
        return np.where(self.stated_shapes, self.stated_shapes, usual).astype(np.uint8)

    @cached_property
    def framed(self) -> Flags:
        """Fixed vertices whose shape is their own, and so cannot say that they are fixed."""
        return self.graph.fixed & ((self.stated_shapes > 0) | self.boxed)

    @cached_property
    def relative_sizes(self) -> bool:
        """Whether vertex sizes are fractions of an edge's length, as Glay's are."""
        return not self.boxed.any() and 0 < self.extents.max(initial=0) <= _LARGEST_RELATIVE_SIZE

    @cached_property
    def relative_widths(self) -> bool:
        return 0 < self.edge_sizes.max(initial=0) <= (1 if self.relative_sizes else _LARGEST_RELATIVE_WIDTH)

    @cached_property
    def typical_extent(self) -> float:
        return float(np.median(np.sqrt(self.extents[self.sized]).prod(axis=1)))

    @cached_property
    def groups(self) -> Flags:
        """Boxes that hold other boxes, as yEd's groups do."""
        groups = np.zeros(len(self.boxed), bool)
        boxed = np.flatnonzero(self.boxed)
        if self.graph.dim == 2 and self.graph.has_positions and 1 < len(boxed) <= 2000:
            boxes = boxes_around(self.graph.positions[boxed], self.extents[boxed] / 2)
            outer, inner = BoxIndex(boxes).overlaps(boxes)
            holds = (boxes[outer, :2] < boxes[inner, :2]) & (boxes[outer, 2:] > boxes[inner, 2:])
            holds &= self.extents[boxed[outer]] > 1.4 * self.extents[boxed[inner]]
            groups[boxed[outer[holds.all(axis=1)]]] = True
        return groups

    @cached_property
    def stacking(self) -> Floats:
        """Stands in for depth in 2D: big vertices lie behind small ones, and early ones behind late."""
        depths = np.empty(len(self.extents))
        depths[np.argsort(-self.extents.sum(axis=1), kind="stable")] = -np.arange(len(depths))
        return depths

    @cached_property
    def degrees(self) -> Indices:
        return np.bincount(self.graph.edges.ravel(), minlength=len(self.graph.ids))

    @cached_property
    def by_importance(self) -> Indices:
        """The vertices that have a label: the biggest first, then the fixed, then the best connected."""
        order = np.lexsort((-self.degrees, ~self.graph.fixed, -self.extents.sum(axis=1)))
        return order[np.fromiter(map(bool, self.graph.labels), bool, len(order))[order]]

    @cached_property
    def wordy(self) -> bool:
        """Whether most labels are too long to sit inside a plain vertex."""
        sample = self.graph.labels[:: len(self.graph.labels) // 200 + 1]
        return 2 * sum(len(label) > LONGEST_INSIDE_LABEL for label in sample) > len(sample)

    @cached_property
    def diagram(self) -> bool:
        """Whether the vertices are boxes measured in points, as in yEd and Graphviz, with text to match."""
        return bool(self.boxed.any()) and 16 <= self.typical_extent <= 400

    @cached_property
    def edge_labels(self) -> dict[int, str]:
        labels = self.graph.edge_attributes.get("label", ())
        return {edge: str(label) for edge, label in enumerate(labels) if label not in (None, "")}

    @cached_property
    def bows(self) -> Floats:
        """Each edge's lane among those between the same vertices: 0 is straight, and loops count from 1."""
        source, target = self.graph.edges.T
        keys = np.minimum(source, target) * len(self.graph.ids) + np.maximum(source, target)
        order = np.argsort(keys, kind="stable")
        starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
        counts = np.diff(starts, append=len(keys))
        rank, total = np.empty((2, len(keys)))
        rank[order] = np.arange(len(keys)) - np.repeat(starts, counts)
        total[order] = np.repeat(counts, counts)
        # A big bundle grows denser rather than ever wider.
        lanes = (rank - (total - 1) / 2) * np.minimum(1, np.sqrt(4 / total)) * np.sign(target - source)
        return np.where(source == target, 1 + rank * np.minimum(1, 6 / total), lanes)

    @cached_property
    def curved(self) -> Flags:
        return self.bows != 0

    @cached_property
    def lottery(self) -> Floats:
        """A lasting random number for each edge, so that thinning drops the same ones in every frame."""
        return np.arange(len(self.graph.edges), dtype=np.float64) * ((math.sqrt(5) - 1) / 2) % 1

    @cached_property
    def constraints(self) -> Constraints | None:
        try:
            found = constraints_of(self.graph)
        except OptigraphError:
            return None  # A layout will report it; the graph can still be looked at.
        return found if len(found.vertices) else None


def _column(columns: Columns, name: str, count: int, read: Callable[[Any], Any], dtype: type) -> NDArray[Any]:
    if name not in columns:
        return np.zeros(count, dtype)
    try:
        known = {value: read(value) for value in set(columns[name])}
    except TypeError:  # Some value is a list.
        return np.fromiter(map(read, columns[name]), dtype, count)
    return np.fromiter(map(known.__getitem__, columns[name]), dtype, count)


def _ink(value: Any) -> int:
    color = parse_color(value)
    return ink(color) if color else 0


def _length(value: Any) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        return 0.0
    return number if 1e-100 < number < 1e100 else 0.0


def _reader(words: dict[Any, str]) -> Callable[[Any], int]:
    shapes = {word: shape for shape, names in words.items() for word in names.split()}
    return lambda value: shapes.get("".join(filter(str.isalnum, str(value or "").lower())), 0)

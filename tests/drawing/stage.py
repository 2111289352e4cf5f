"""Small graphs, and ways to look at how they are drawn."""

import numpy as np
import pygame
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from optigraph.drawing.camera import Camera
from optigraph.drawing.canvas import Canvas, warm_up
from optigraph.drawing.composer import Composer
from optigraph.drawing.marks import Marks
from optigraph.drawing.picture import Figures
from optigraph.drawing.theme import LIGHT
from optigraph.graph.graph import Graph

SIZE = (400, 300)
FACING = Camera(yaw=0, pitch=0)
BARE = Marks(labels=False)
HOSTILE_LABELS = (
    '<b>&"\\%_{',
    "=1+1",
    "$#^~}|`'--",
    "\\end{document}",
    "]]>\x00\x1b\ud800\uffff!",
    "^^M é ß ð",
)
SCRIPTS = ("αβγ", "Жук", "Việt", "汉语", "ひらがな", "한국어")


def graph_at(positions, edges=(), **changes):
    return Graph.from_edges(edges, len(positions)).replace(positions=np.array(positions, float), **changes)


def grid(side, spacing=80, **changes):
    cells = np.arange(side * side).reshape(side, side)
    edges = [
        *zip(cells[:, :-1].flat, cells[:, 1:].flat, strict=True),
        *zip(cells[:-1].flat, cells[1:].flat, strict=True),
    ]
    return graph_at((np.argwhere(cells >= 0) - (side - 1) / 2) * spacing, edges, **changes)


def drawn(graph, marks=BARE, camera=FACING, theme=LIGHT, **options):
    """The canvas after one frame, and its pixels by x and y. The origin is at (200, 150)."""
    warm_up()
    canvas, surface = Canvas(), pygame.Surface(SIZE, depth=32)
    surface.fill(theme.canvas)
    canvas.draw(surface, graph, camera, theme, marks, **options)
    return canvas, pygame.surfarray.array3d(surface)


def inked(pixels):
    return (pixels != LIGHT.canvas).any(axis=-1)


def count_of(color, pixels):
    return int((pixels == color).all(axis=-1).sum())


def texts(graph, marks=None, camera=FACING, composer=None):
    frame = (composer or Composer()).compose(graph, camera, SIZE, LIGHT, marks or Marks(), graph.positions)
    return [line for layer in frame.picture.layers if not isinstance(layer, Figures) for line in layer]


@st.composite
def odd_graphs(draw):
    """Graphs with coincident vertices, extreme coordinates, and attributes that make no sense."""
    count, dim = draw(st.integers(0, 5)), draw(st.integers(2, 3))
    unit = draw(st.sampled_from([1e-300, 1e-6, 40, 40, 1e9, 1e300]))
    positions = draw(arrays(float, (count, dim), elements=st.integers(-3, 3))) * unit
    edges = draw(st.lists(st.tuples(*[st.integers(0, count - 1)] * 2), max_size=6)) if count else []
    values = st.sampled_from(
        [
            None,
            "",
            "red",
            "cube",
            "cylinder",
            "diamond",
            0,
            -1,
            0.3,
            30,
            1e50,
            "nan",
            [1],
            {},
            [0, 0, 1, 1],
            True,
        ]
    )

    def columns(names, length):
        return draw(st.dictionaries(st.sampled_from(names.split()), st.tuples(*[values] * length)))

    return graph_at(
        positions,
        edges,
        labels=draw(st.tuples(*[st.text(max_size=5) | st.sampled_from(HOSTILE_LABELS)] * count)),
        fixed=draw(arrays(bool, count)),
        directed=draw(st.booleans()),
        vertex_attributes=columns("color size width height shape on_line on_plane", count),
        edge_attributes=columns("color size shape label", len(edges)),
    )

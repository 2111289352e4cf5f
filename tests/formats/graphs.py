"""Graphs that are hard to write down, and short ways to read and compare them."""

import numpy as np
from hypothesis import strategies as st

from optigraph.formats.files import parse_graph, serialise
from optigraph.graph.graph import Graph
from optigraph.graph.scene import Scene

AWKWARD_TEXTS = [
    *('<b>&"\\%_{', "=1+1", "'=1", "-2", "+a", "@me", "007", "1.0", "1e3", "true", "NA", "", " ", " a ", "'"),
    *(
        "two\nlines",
        "end\n",
        "a\tb",
        "C:\\",
        '\\"',
        "\\n",
        "\\N",
        "a,b",
        "a;b",
        "a|b",
        "a b",
        "#a",
        "% b",
        "//",
    ),
    *(
        "&amp;",
        "&#10;",
        "]",
        "[1]",
        "{a|b}",
        "*Edges",
        "node",
        "graph",
        "->",
        "source",
        "target",
        "Source",
        "Target",
        "v1",
        "v2",
    ),
    *("Ωμέγα", "Привет", "Tiếng Việt", "漢字かな한글", "مرحبا", "🙂", "a\u2028b", "a\xa0"),
]
texts = st.sampled_from(AWKWARD_TEXTS) | st.text(
    st.characters(exclude_categories=("Cc", "Cs", "Cn")), max_size=6
)
reals = st.floats(-1e100, 1e100, allow_subnormal=False)  # igraph refuses subnormal numbers.
_VALUES = (texts.filter(bool), st.integers(-(2**53), 2**53), reals, st.booleans())
_NAMES = st.sampled_from(
    ["kind", "Modularity Class", "größe", "name", "key", "type", "x", "y", "r", "value", 'a"<b', "source"]
)
_COLORS = st.sampled_from(["#a312ff", "#000000"])
_SIZES = st.floats(0.25, 100)


def _columns(draw, count, known):
    kinds = {name: draw(st.sampled_from(_VALUES)) for name in draw(st.lists(_NAMES, max_size=2))}
    kinds |= {name: known[name] for name in draw(st.lists(st.sampled_from(sorted(known)), max_size=2))}
    columns = {name: tuple(draw(st.none() | kind) for _ in range(count)) for name, kind in kinds.items()}
    return {name: column for name, column in columns.items() if any(value is not None for value in column)}


@st.composite
def graphs(draw):
    """With loops, parallel edges, lone vertices, equal labels, and anything that may be left out left out."""
    ids = draw(st.lists(texts, max_size=5, unique=True) | st.just(["1", "2", "3"]))
    count = len(ids)
    vertices = st.integers(0, count - 1) if ids else st.nothing()
    edges = draw(st.lists(st.tuples(vertices, vertices), max_size=7)) if ids else []
    graph = Graph.from_edges(edges, count).replace(ids=ids, labels=ids, directed=draw(st.booleans()))
    if draw(st.booleans()):
        graph = graph.replace(labels=[draw(texts | st.just("same")) for _ in ids])
    if ids and draw(st.booleans()):
        positions = np.array([[draw(reals), draw(reals), vertex] for vertex in range(count)])
        dim = draw(st.sampled_from([2, 3])) if count > 1 else 2
        graph = graph.replace(positions=positions[:, :dim], fixed=[draw(st.booleans()) for _ in ids])
    if draw(st.booleans()):
        looks = {"color": _COLORS, "size": _SIZES, "weight": reals}
        shapes = st.sampled_from(["box", "record", "roundrectangle"])
        graph = graph.replace(
            vertex_attributes=_columns(draw, count, looks | {"shape": shapes, "width": st.just(36.0)}),
            edge_attributes=_columns(draw, len(edges), looks | {"label": texts.filter(bool)}),
        )
    return graph


def rich_graph():
    """One graph with a little of everything."""
    return Graph(
        ids=("a", "b c", "3", "Ω"),
        labels=('<b>&"\\%_{', "same", "same", "two\nlines"),
        edges=[(0, 1), (0, 1), (1, 2), (2, 2), (3, 0)],
        positions=[(0, 0), (100.5, 1e-7), (-30.25, 80), (1 / 3, -200)],
        fixed=[True, False, False, True],
        directed=True,
        vertex_attributes={
            "color": ("#a312ff", None, "#00ff00", None),
            "size": (1.5, 2.0, None, 4.0),
            "rank": (1, 2, 3, None),
        },
        edge_attributes={"weight": (0.5, 2.0, -1.0, 1e-9, 3.0), "label": ("=1+1", None, "é", None, None)},
        attributes={"name": "Rich"},
        scene=Scene("springs", {"length": 60.0}),
    )


def loaded(text, name="graph", **options):
    return parse_graph(text, name, **options)


def read(text, name="graph", **options):
    return parse_graph(text, name, **options).graph


def round_trip(graph, format):
    return parse_graph(serialise(graph, format).data, "graph", format).graph


def named_edges(graph):
    return [(graph.ids[source], graph.ids[target]) for source, target in graph.edges.tolist()]

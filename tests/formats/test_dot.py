import pytest

from optigraph.errors import OptigraphError
from tests.formats.graphs import named_edges, read


@pytest.mark.parametrize(
    "text, edges",
    [
        ("graph { a -- b -- c; a -- b }", "ab bc ab"),
        ("strict graph { a -- b; b -- a; a -- a }", "ab aa"),
        ("STRICT DiGraph { a -> b; b -> a; a -> b }", "ab ba"),
        ("digraph { a -> b [key=1]; a -> b [key=1]; a -> b [key=2]; a -> b }", "ab ab ab"),
        ("digraph { {a b} -> {c; d} }", "ac ad bc bd"),
        ("digraph { a, b -> c }", "ac bc"),
        ("digraph { a -> subgraph s { b -> c } }", "bc ab ac"),
        ("digraph { subgraph s { a } subgraph s { b } -> c }", "ac bc"),
        ('digraph { a:p:n -> "b":s; <c> -> "" + "d" }', "ab cd"),
        ('# cpp\n/* a -> z */ digraph "x" { // b -> z\n a->b [x=1][y=2; z=3,] 1->2 }', "ab 12"),
        ('graph { "a\\\n" -- é }', "aé"),
    ],
)
def test_edges(text, edges):
    assert " ".join(map("".join, named_edges(read(text)))) == edges


def test_defaults_apply_to_what_is_made_after_them_and_inside_their_braces():
    graph = read("graph { a; node [color=red]; b; { node [color=blue]; c; a } d; e [color=green] }")
    assert graph.vertex_attributes["color"] == (None, "red", "blue", "red", "green")


@pytest.mark.parametrize(
    "attributes, label",
    [
        (r'label="one\ntwo\l"', "one\ntwo"),
        (r'label="\N of \G"', "a of g"),
        (r'label="say \"hi\" \\n &amp; go"', 'say "hi" \\n & go'),
        ('label=""', ""),
        (r'shape=record label="<p> left|{mid\|dle|right}"', "left\nmid|dle\nright"),
        ("label=<<b>bold</b> &lt;3<br/>next>", "bold <3\nnext"),
    ],
)
def test_labels_are_the_text_that_graphviz_shows(attributes, label):
    assert read(f"graph g {{ a [{attributes}] }}").labels == (label,)


def test_the_drawing_is_turned_over_and_measured_in_points():
    graph = read(
        'graph { a [pos="0,10!" width=0.5 fillcolor="0 1 1"]; b [pos="5,0"]; a -- b [penwidth=2 weight="3"] }'
    )
    assert (graph.positions.tolist(), graph.fixed.tolist()) == ([[0, -10], [5, 0]], [True, False])
    assert graph.vertex_attributes == {"width": (36, None), "color": ("#ff0000", None)}
    assert graph.edge_attributes == {"size": (2,), "weight": (3,)}


@pytest.mark.parametrize(
    "text, message",
    [
        ("graph {\na -> b }", "line 2: expected '--' in a graph"),
        ("digraph {\na -> ; }", "line 2: expected a name"),
        ("digraph {\na -> b\n", "line 2: .*the end of the file"),
        ('digraph {\n"a -> b }', 'line 2: this " is never closed'),
        ("digraph {\n/* a }", r"line 2: this /\* is never closed"),
        ("digraph {\na-b }", "line 2: '-' must be inside quotes"),
        ('digraph {\na [pos="nan,0"] }', "line 2: .*not a finite number"),
        ("digraph { a }\nb }", "line 2: expected nothing after"),
    ],
)
def test_faults(text, message):
    with pytest.raises(OptigraphError, match=message):
        read(text, "graph.dot")

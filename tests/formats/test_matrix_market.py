import pytest

from optigraph.errors import OptigraphError
from tests.formats.graphs import named_edges, read

BANNER = "%%MatrixMarket matrix "


@pytest.mark.parametrize(
    "text, edges, weights, directed",
    [
        ("coordinate pattern symmetric\n% a remark\n\n3 3 2\n1 1\n3 1\n", [("3", "1")], None, False),
        ("coordinate real general\n2 2 2\n1 1 .5\n1 2 0\n", [("1", "1"), ("1", "2")], (0.5, 0), True),
        ("Coordinate Integer Skew-Symmetric\n2 2 1\n2 1 -3", [("2", "1")], (-3,), False),
        ("coordinate complex hermitian\n2 2 1\n2 1 1,5 2", [("2", "1")], (1.5,), False),
        ("coordinate pattern general\n1 2 1\n1 2", [("r1", "c2")], None, False),
        ("array real general\n2 2\n0\n7\n0\n0", [("2", "1")], (7,), True),
        ("array real symmetric\n3 3\n1\n0\n4\n1\n0\n1", [("3", "1")], (4,), False),
    ],
)
def test_kinds_of_matrix(text, edges, weights, directed):
    graph = read(BANNER + text)
    assert (named_edges(graph), graph.edge_attributes.get("weight"), graph.directed) == (
        edges,
        weights,
        directed,
    )


@pytest.mark.parametrize(
    "text, message",
    [
        (
            "coordinate pattern general\n2 2 3\n1 2",
            "line 2: this line promises 3 entries, but the file has 1",
        ),
        ("coordinate pattern general\n2 2 2\n1 2\n\n0 1", "line 5: the entry '0 1' is outside"),
        ("coordinate pattern general\n2 2 1\n1.5 2", "line 3: the entry"),
        ("coordinate real general\n2 2 2\n1 2 1\n2 x 1", "line 4: expected an entry of 3 numbers"),
        ("coordinate real symmetric\n2 3 0", "line 2: .*must be square"),
        ("coordinate real general\n2 2", "line 2: expected the numbers of rows, columns and entries"),
        ("coordinate odd general\n2 2 0", "line 1: expected a kind"),
    ],
)
def test_faults(text, message):
    with pytest.raises(OptigraphError, match=message):
        read(BANNER + text)

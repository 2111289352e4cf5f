import json

import pytest

from optigraph.actions.builtin.table import BUILT_IN
from optigraph.graph.colors import parse_color

NET = """
vtx hub kind=big mass=10; vtx a kind=small mass=2; vtx b kind=small mass=4; vtx x fixed=1; vtx y;
edge e1 from=hub to=a weight=0.2; edge e2 from=hub to=b weight=3; edge e3 from=b to=hub;
edge e4 from=x to=y; edge e5 from=y to=y;
"""


@pytest.fixture
def after(optigraph):
    return lambda action: optigraph(f"run -i - lazy -a {action} -d-", stdin=NET).graph


@pytest.mark.parametrize(
    ("action", "ids"),
    [
        ("keep_biggest_component", "hub a b"),
        ("drop_vertices a y", "hub b x"),
        ("drop_vertices kind=small", "hub x y"),
        ("drop_vertices kind!=small", "a b x y"),
        ("drop_vertices 'degree<2'", "hub"),
        ("drop_vertices 'mass>=4.0'", "a x y"),
        ("drop_vertices fixed=true component=0", "y"),
    ],
)
def test_vertices_are_dropped_with_their_edges(after, action, ids):
    assert after(action).ids == tuple(ids.split())


@pytest.mark.parametrize(
    ("which", "left"),
    [
        ("e1 e4", "e2 e3 e5"),
        ("'weight<1'", "e2 e3 e4 e5"),
        ("loops parallel", "e1 e2 e4"),
        ("from=hub", "e3 e4 e5"),
    ],
)
def test_edges_are_dropped_and_vertices_stay(after, which, left):
    graph = after(f"drop_edges {which}")
    assert graph.edge_attributes["id"] == tuple(left.split()) and len(graph.ids) == 5


def test_colours_follow_degree_component_or_tag(after):
    hub, a, b, x, y = after("color_by degree").vertex_attributes["color"]
    assert hub != a == b == x == y and parse_color(hub)
    hub, a, b, x, y = after("color_by component").vertex_attributes["color"]
    assert hub == a == b != x == y
    hub, a, b, x, y = after("color_by kind").vertex_attributes["color"]
    assert hub != a == b and x is y is None


def test_many_components_get_as_many_colours(optigraph):
    graph = optigraph("run -a generate random 40 0 -a color_by component -d-").graph
    assert len(set(graph.vertex_attributes["color"])) == 40


def test_sizes_follow_degree_component_or_tag(after):
    assert after("size_by degree 1 2").vertex_attributes["size"] == (2, 1, 1, 1, 1)
    assert after("size_by component 1 2").vertex_attributes["size"] == (2, 2, 2, 1, 1)
    assert after("size_by mass 0 8").vertex_attributes["size"] == (8, 0, 2, None, None)


@pytest.mark.parametrize(
    ("action", "expected"),
    [
        ("color_by knid", "mean 'kind'"),
        ("size_by kind", "needs numbers"),
        ("sizes -1", "0 or more"),
        ("drop_vertices nobody", "no vertex has the id"),
        ("drop_edges 'weight<heavy'", "compares numbers"),
        ("layout springs lenght=2", "mean 'length'"),
        ("layout springs 2", "NAME=VALUE"),
    ],
)
def test_wrong_arguments_are_explained(optigraph, action, expected):
    outcome = optigraph(f"run -i - -a {action}", stdin=NET)
    assert outcome.code != 0 and expected in outcome.err


@pytest.mark.parametrize(
    "action",
    ["keep_biggest_component", "sizes 1 1", "color_by degree", "size_by component", "drop_edges parallel"],
)
def test_the_empty_graph_passes_through(optigraph, action):
    assert optigraph(f"run -a {action} -d-").graph.ids == ()


def test_generate_takes_its_seed(optigraph):
    graphs = [optigraph(f"run -a generate random-tree 12 seed={seed} -d-").graph for seed in (1, 1, 2)]
    assert graphs[0] == graphs[1] != graphs[2]


def test_reports_go_to_standard_output(optigraph):
    assert "Hello" in optigraph("run -a hello").out
    assert "255 215   0\t\tgold\n" in optigraph("run -a showrgbtxt").out
    assert set(BUILT_IN) <= set(optigraph("run -a list_actions").out.split())
    assert json.loads(optigraph("run -a generate grid 3 -a measure json").out)["quality"]["crossings"] == 0

import numpy as np
import pygame
import pytest
from hypothesis import given
from hypothesis import strategies as st

from optigraph.drawing.camera import Camera
from optigraph.drawing.canvas import Canvas
from optigraph.drawing.composer import Composer
from optigraph.drawing.marks import Arrows, Marks
from optigraph.drawing.picture import Kind
from optigraph.drawing.theme import DARK, LIGHT
from optigraph.graph.graph import Graph
from tests.drawing.stage import BARE, FACING, SIZE, count_of, drawn, graph_at, grid, inked, odd_graphs, texts

pytestmark = pytest.mark.filterwarnings("error")
PAIR = [(-100, 0), (100, 0)]


def test_a_fixed_vertex_is_square_and_a_free_one_round():
    _, pixels = drawn(graph_at(PAIR, fixed=[True, False]))
    assert tuple(pixels[100 + 8, 150 + 8]) == LIGHT.fixed
    assert tuple(pixels[300 + 9, 150 + 9]) == LIGHT.canvas
    assert tuple(pixels[300, 150]) == LIGHT.vertex


def test_a_fixed_vertex_with_a_shape_of_its_own_gets_a_frame():
    _, pixels = drawn(graph_at(PAIR, fixed=[True, False], vertex_attributes={"shape": ("sphere",) * 2}))
    assert inked(pixels)[100 + 14, 150 + 10]
    assert not inked(pixels)[300 + 14, 150 + 10]


@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize(
    ("owner", "groups"),
    [
        ("vertex_attributes", [("sphere", "Ball"), ("cube", "quader"), ("pyramid", "tetrahedron"), ("box",)]),
        ("edge_attributes", [("line",), ("cylinder",), ("box", "cube")]),
    ],
)
def test_shapes_differ_and_their_synonyms_do_not(dim, owner, groups):
    def look(shape):
        graph = graph_at(
            np.pad(PAIR, ((0, 0), (0, dim - 2))), [(0, 1), (0, 0)], **{owner: {"shape": (shape,) * 2}}
        )
        return drawn(graph, camera=Camera())[1].tobytes()

    assert len({look(shape) for group in groups for shape in group}) == len(groups)
    assert all(look(group[0]) == look(group[-1]) for group in groups)


def test_small_sizes_are_fractions_of_an_edge_and_large_ones_drawing_units():
    def radii(*sizes):
        return drawn(graph_at(PAIR, [(0, 1)], vertex_attributes={"size": sizes}))[0].radii.tolist()

    assert radii(0.2, "0.4") == pytest.approx([20, 40])
    assert radii(30, None) == pytest.approx([15, 11])


def test_a_box_has_its_width_height_and_colour():
    box = {"width": (90,), "height": (30,), "shape": ("rectangle",), "color": ("#ffcc00",)}
    xs, ys = np.nonzero((drawn(graph_at([(0, 0)], vertex_attributes=box))[1] == (255, 204, 0)).all(axis=-1))
    assert (np.ptp(xs), np.ptp(ys)) == pytest.approx((88, 28), abs=1)


def test_a_group_lies_behind_what_it_holds():
    boxes = {"width": (30, 30, 300), "height": (30, 30, 200), "color": ("red", "red", "blue")}
    canvas, pixels = drawn(graph_at([*PAIR, (0, 0)], [(0, 1)], vertex_attributes=boxes))
    assert tuple(pixels[100, 150]) == (255, 0, 0)
    assert [canvas.vertex_at(point) for point in ((100, 150), (200, 150), (200, 200))] == [0, None, 2]


def test_black_edges_stay_visible_on_the_dark_canvas():
    _, pixels = drawn(graph_at(PAIR, [(0, 1)], edge_attributes={"color": ("black",)}), theme=DARK)
    assert pixels[200, 145:155].max() > 90


def test_an_arrowhead_is_at_the_target_only():
    heights = inked(drawn(graph_at(PAIR, [(0, 1)], directed=True))[1]).sum(axis=1)
    assert heights[300 - 20] >= heights[100 + 20] + 4


def test_loops_and_parallel_edges_can_each_be_seen_and_picked():
    canvas, pixels = drawn(graph_at(PAIR, [(0, 1), (1, 0), (0, 1), (0, 0), (0, 0)]))
    spots = [(x + 0.5, y + 0.5) for x, y in np.argwhere(inked(pixels))[::3]]
    assert {canvas.edge_at(spot) for spot in spots if canvas.vertex_at(spot) is None} == {0, 1, 2, 3, 4}
    assert np.count_nonzero(np.diff(inked(pixels)[200].astype(int)) == 1) == 3


def test_a_loop_keeps_away_from_the_edges_at_its_vertex():
    canvas, _ = drawn(graph_at([*PAIR, (0, 0)], [(0, 2), (1, 2), (2, 1), (2, 2)]))
    assert [canvas.edge_at(point) for point in ((175, 150), (200, 122))] == [0, 3]


@pytest.mark.parametrize(("yaw", "front"), [(0, 0), (np.pi, 1)])
def test_in_3d_the_near_vertex_covers_the_far_one_and_is_picked(yaw, front):
    graph = graph_at([(0, 0, -50), (0, 0, 50)], vertex_attributes={"color": ("red", "#00ff00")})
    canvas, pixels = drawn(graph, camera=Camera(yaw=yaw, pitch=0))
    assert pixels[200, 150].argmax() == canvas.vertex_at((200, 150)) == front


def test_in_3d_an_edge_passes_before_a_far_vertex_and_behind_a_near_one():
    def middle(depth):
        graph = graph_at(
            [(-100, 0, 0), (100, 0, 0), (0, 0, depth)], [(0, 1)], edge_attributes={"color": ("red",)}
        )
        return drawn(graph)[1][200, 150].argmax()

    assert (middle(60), middle(-60)) == (0, 2)


def test_constraints_show_as_a_rail_and_a_pane():
    rail = inked(drawn(graph_at(PAIR, vertex_attributes={"on_line": ([-100, 0, 1, 0], None)}))[1])
    assert rail[200, 150] and not rail[200, 160]
    held = graph_at([(0, -80, 0), (80, 80, 0)], vertex_attributes={"on_plane": ([0, 0, 0, 0, 0, 1], None)})
    assert inked(drawn(held)[1])[240, 120]


def test_arrows_share_one_scale_and_point_along_their_forces():
    def pull(kind, vertex, vector):
        return Arrows(kind, np.array([vertex]), np.array([vector], float))

    arrows = pull("attraction", 0, (0, 40)), pull("repulsion", 1, (0, -20)), pull("net", 1, (1e-3, 0))
    _, pixels = drawn(graph_at(PAIR), Marks(arrows=arrows, labels=False))
    down, up = inked(pixels)[100, 161:].sum(), inked(pixels)[300, :139].sum()
    assert down == pytest.approx(2 * up, abs=3) and up > 15
    assert count_of(LIGHT.attraction, pixels[:200]) and count_of(LIGHT.repulsion, pixels[200:])
    assert not count_of(LIGHT.net, pixels)
    legend = texts(graph_at(PAIR), Marks(arrows=arrows, labels=False, legend=True))
    assert [line.text for line in legend] == ["Attraction", "Repulsion", "Net force"]


def test_marks_show_the_selection_and_recolour_edges():
    graph = graph_at(PAIR, [(0, 1)])
    assert count_of(LIGHT.accent, drawn(graph, Marks(selected=frozenset({0, 99})))[1][80:120])
    assert count_of(LIGHT.accent, drawn(graph, Marks(selected_edges=frozenset({0})))[1][200])
    assert count_of((1, 2, 3), drawn(graph, Marks(edge_colors=np.array([[1, 2, 3]], np.uint8)))[1][200])


def test_vertices_shrink_when_crowded_and_grow_with_scale():
    assert drawn(grid(3))[0].radii[0] == 11
    assert drawn(grid(20, spacing=12))[0].radii[0] < 3
    assert drawn(grid(3), camera=Camera(zoom=2), scale=2)[0].radii[0] == 22


def test_radii_hold_steady_while_the_drawing_trembles():
    graph, canvas, surface = grid(8, spacing=30), Canvas(), pygame.Surface(SIZE)
    radii = set()
    for shake in np.random.default_rng(0).normal(size=(10, 64, 2)):
        canvas.draw(surface, graph, FACING, LIGHT, BARE, positions=graph.positions + shake)
        radii.add(canvas.radii[0])
    assert len(radii) == 1


def test_picking_agrees_with_looking_at_every_vertex():
    random = np.random.default_rng(1)
    canvas, _ = drawn(graph_at(random.uniform(-300, 300, (3000, 2))))
    for point in random.uniform(0, SIZE, (100, 2)):
        distances = np.hypot(*(canvas.screen - point).T)
        picked = canvas.vertex_at(point)
        assert distances[picked] <= 6 if distances.min() <= 6 else picked is None


def test_picking_follows_the_drawing():
    graph = graph_at(PAIR)
    canvas, _ = drawn(graph)
    assert canvas.vertex_at((100, 150)) == 0
    canvas.draw(pygame.Surface(SIZE), graph.replace(positions=PAIR[::-1]), FACING, LIGHT)
    assert canvas.vertex_at((100, 150)) == 1
    assert canvas.vertices_in((350, 200, -100, -100)) == [0]


def test_an_edge_shows_though_both_its_vertices_are_far_out_of_sight():
    canvas, pixels = drawn(graph_at(PAIR, [(0, 1)]), camera=Camera(zoom=1e9))
    assert inked(pixels)[:, 150].all()
    assert canvas.edge_at((10, 151)) == 0


def test_a_tangle_is_thinned_to_its_budget_and_keeps_its_short_edges():
    mesh = grid(30, spacing=9)
    graph = mesh.replace(edges=[*mesh.edges, *np.random.default_rng(0).integers(900, size=(3000, 2))])
    picture = Composer().compose(graph, FACING, SIZE, LIGHT, BARE, graph.positions, ink_budget=50_000).picture
    lines = picture.layers[0].points[picture.layers[0].kinds == Kind.LINE]
    lengths = np.abs(lines[:, 1] - lines[:, 0]).max(axis=1)
    assert lengths.sum() == pytest.approx(50_000, rel=0.15)
    assert np.count_nonzero(lengths == 9) > 0.97 * len(mesh.edges)


def test_an_empty_graph_draws_nothing():
    canvas, pixels = drawn(Graph.from_edges([]), Marks(hovered=0))
    assert not inked(pixels).any()
    assert canvas.vertex_at((1, 1)) is canvas.edge_at((1, 1)) is None


@given(graph=odd_graphs(), zoom=st.sampled_from([1e-9, 1, 1e9]))
def test_any_graph_draws_at_any_zoom(graph, zoom):
    camera = Camera().fitted(graph.positions, SIZE).zoomed(zoom, (200, 150), SIZE)
    arrows = (Arrows("net", np.arange(len(graph.ids)), graph.positions),)
    canvas, _ = drawn(graph, Marks(frozenset({0}), frozenset({0}), 1, arrows=arrows, legend=True), camera)
    assert np.isfinite(canvas.screen).all() and np.isfinite(canvas.radii).all()
    canvas.edge_at((200, 150))
    if zoom == 1 and graph.ids:
        assert canvas.vertex_at(canvas.screen[0]) is not None

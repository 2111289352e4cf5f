import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import optigraph
from optigraph.algorithms import run, staging
from optigraph.algorithms.springs import Springs, algorithm
from optigraph.graph.edits import set_fixed, set_vertex_attribute
from optigraph.graph.generators import generate
from optigraph.graph.lattice import GRIDS
from tests.algorithms.drawings import lengths, nearest_pair, radii, scattered
from tests.algorithms.springs.trials import L, drawn, net_force, prepared, settled

SLIDERS = st.fixed_dictionaries(
    {
        "attraction": st.sampled_from(["circular", "orthogonal"]),
        "repulsion": st.sampled_from(["circular", "orthogonal", "off"]),
        "grid": st.sampled_from(GRIDS),
        "length": st.floats(20, 240),
        "ratio": st.floats(0, 2),
        "power": st.floats(1, 4),
        "damping": st.floats(0, 0.2),
    }
)


@given(SLIDERS, st.sampled_from(["binary-tree", "petersen", "complete"]), st.sampled_from([2, 3]))
def test_it_comes_to_a_true_balance_at_any_slider_position(settings, kind, dim):
    laid = settled(scattered(generate(kind), dim), **settings)
    assert laid.scene.progress.step < Springs.patience
    springs, moment = prepared(laid, **settings)
    assert (
        max(np.abs(net_force(springs, moment, vertex)).max() for vertex in range(6))
        < 0.1 * settings["length"]
    )


@pytest.mark.parametrize(
    "settings", [{"damping": 1}, {"ratio": 100, "power": 6}, {"attraction": "off"}, {"ratio": 1e-9}], ids=str
)
def test_it_ends_without_exploding_at_the_extremes(settings):
    laid = settled(scattered(generate("binary-tree")), **settings)
    assert laid.scene.progress.step < Springs.patience + 400
    assert radii(laid.positions).max() < 12 * L


def test_with_both_forces_off_nothing_moves():
    graph = scattered(generate("random", [9, 5]))
    assert np.array_equal(settled(graph, attraction="off", repulsion="off").positions, graph.positions)


def test_more_damping_is_slower():
    graph = optigraph.read("lopsided-tree")
    assert settled(graph, damping=0.9).scene.progress.step > 2 * settled(graph).scene.progress.step


def test_a_fixed_vertex_stays_and_still_attracts_and_repels():
    graph = set_fixed(drawn([(0, 1), (1, 2)], [(0.1, 0.3), (3, 0), (0.5, 0.5)]), [0], True)
    positions = settled(graph).positions
    assert np.array_equal(positions[0], graph.positions[0])
    assert np.linalg.norm(positions[1:] - positions[0], axis=1) == pytest.approx(
        [1.046 * L, 2.091 * L], rel=0.005
    )


def test_a_vertex_on_a_line_slides_to_its_balance():
    graph = set_fixed(drawn([(0, 1)], [(0, 0), (3, 0.6)]), [0], True)
    laid = settled(set_vertex_attribute(graph, "on_line", {1: [0, 0.6 * L, 1, 0]}))
    assert laid.positions[1] == pytest.approx([0.8 * L, 0.6 * L], rel=0.001)
    assert laid.scene.progress.step < 100


@pytest.mark.parametrize("attraction", ["circular", "orthogonal"])
def test_the_drawing_follows_a_dragged_vertex_though_every_step_is_the_first(attraction):
    springs, moment = prepared(settled(generate("cycle", [4]), attraction=attraction), attraction=attraction)
    held = np.arange(4) == 0
    for _ in range(300):
        positions = moment.positions + np.outer(held, [0.01 * L, 0])
        moment = run.foresee(
            springs,
            springs.wake(moment.replace(positions=positions, pinned=held, memory=0 * moment.memory, age=0)),
        )
    assert radii(moment.positions).max() < 2 * L


@pytest.mark.parametrize("schedule", ["in-turn", "free-running"])
def test_every_schedule_finds_the_same_balance(schedule):
    cube = optigraph.read("cube")
    racing = optigraph.layout(staging.with_scene(cube, schedule=schedule), damping=0).scene.progress
    assert racing.step < 200
    assert racing.energy == pytest.approx(optigraph.layout(cube).scene.progress.energy, rel=1e-3)


@pytest.mark.parametrize("settings", [{}, {"repulsion": "off"}, {"attraction": "orthogonal"}], ids=str)
def test_coincident_vertices_separate(settings):
    ring = generate("cycle", [6])
    assert lengths(settled(ring.replace(positions=np.zeros((6, 2))), **settings)).min() > 0.99 * L


def test_a_ring_pressed_flat_opens():
    flat = drawn([(0, 1), (1, 2), (2, 3), (3, 0)], [(0, 0), (1, 0), (2, 0), (1.2, 0)])
    assert nearest_pair(settled(flat).positions) > L


def test_a_hub_of_degree_500_settles_with_its_leaves_apart():
    laid = settled(scattered(generate("star", [501])))
    assert laid.scene.progress.step < Springs.patience
    assert nearest_pair(laid.positions) > 0.2 * L
    assert radii(laid.positions).max() < 10 * L


def test_a_run_on_the_far_field_ends_near_the_exact_result(monkeypatch):
    grid = generate("grid", [14])
    exact = settled(grid)
    monkeypatch.setattr(algorithm, "EXACT_UP_TO", 100)
    assert lengths(settled(grid)) == pytest.approx(lengths(exact), rel=0.02)

"""What stress, multilevel and auto promise on graphs big enough for pivots, levels and the far field."""

import numpy as np
import pytest

import optigraph
from optigraph import Graph
from optigraph.algorithms import run, staging
from optigraph.algorithms.packing import bounding_boxes
from optigraph.algorithms.parameters import LENGTH
from optigraph.algorithms.scalable.relaxation import STIFFNESS
from optigraph.graph.generators import generate
from tests.algorithms.drawings import lengths

L = LENGTH.default
GRID = generate("grid", [42, 50])
SMALL = generate("random", [30, 45])
pytestmark = pytest.mark.parametrize("name", ["stress", "multilevel", "auto"])


def under_way(graph, name, steps, dim=2):
    graph = staging.with_dimension(staging.with_algorithm(graph, name), dim)
    algorithm = run.prepare(graph)
    moment = run.moment_of(algorithm, graph, graph.fixed)
    for _ in range(steps):
        moment = run.foresee(algorithm, moment)
    return algorithm, moment


def test_a_grid_comes_out_flat(name):
    quality = optigraph.measure(optigraph.layout(GRID, name))
    assert quality.crossings == 0
    assert quality.stress < 0.03


def test_a_random_start_is_untangled(name):
    # Without stress, a fold may stay.
    assert optigraph.measure(optigraph.layout(GRID, name, start="random")).stress < (
        0.15 if name == "multilevel" else 0.03
    )


def test_a_cube_of_vertices_fills_space(name):
    index = np.arange(13**3).reshape(13, 13, 13)
    sides = [np.moveaxis(index, axis, 0) for axis in range(3)]
    cube = Graph.from_edges(
        np.concatenate([np.stack((side[1:], side[:-1]), -1).reshape(-1, 2) for side in sides])
    )
    laid = optigraph.layout(cube, name, dim=3)
    extents = np.linalg.svd(laid.positions - laid.positions.mean(axis=0), compute_uv=False)
    assert extents[2] > 0.85 * extents[0]
    assert optigraph.measure(laid).stress < 0.04


@pytest.mark.parametrize("steps", [2, 30])
def test_cutting_the_order_changes_no_bit(name, steps):
    algorithm, moment = under_way(generate("random", [2300, 2600]), name, steps)
    survey, order = algorithm.survey(moment), algorithm.order(moment)
    pieces = [algorithm.move(moment, survey, piece) for piece in np.array_split(order, 301)]
    for whole, parts in zip(algorithm.move(moment, survey, order), zip(*pieces, strict=True), strict=True):
        assert np.array_equal(whole, np.concatenate(parts))


def test_a_big_run_resumes_exactly(name, tmp_path):
    optigraph.write(optigraph.layout(GRID, name, steps=30), tmp_path / "part.json")
    resumed = optigraph.layout(optigraph.read(tmp_path / "part.json"))
    assert np.array_equal(resumed.positions, optigraph.layout(GRID, name).positions)


@pytest.mark.parametrize("graph", [SMALL, GRID], ids=["small", "big"])
@pytest.mark.parametrize("dim", [2, 3])
def test_the_arrows_sum_to_the_force_that_moves_the_vertex(name, graph, dim):
    algorithm, moment = under_way(graph, name, 3, dim)
    survey, vertices = algorithm.survey(moment), algorithm.order(moment)[:20]
    for vertex, load in zip(vertices, algorithm.loads(survey, vertices), strict=True):
        total = sum(force.vectors.sum(axis=0) for force in algorithm.forces(moment, survey, vertex))
        assert total == pytest.approx(algorithm.unit(moment) * load[:dim] / (load[STIFFNESS] or 1), abs=1e-2)


def test_the_force_is_the_potentials_gradient(name):
    algorithm, moment = under_way(SMALL, name, 3)
    vertex, nudges = int(SMALL.topology.degrees.argmax()), 1e-3 * np.eye(2)
    ahead, behind = (
        algorithm.potential(moment, vertex, moment.positions[vertex] + x) for x in (nudges, -nudges)
    )
    total = sum(
        force.vectors.sum(axis=0) for force in algorithm.forces(moment, algorithm.survey(moment), vertex)
    )
    assert total == pytest.approx((behind - ahead) / 2e-3, abs=1e-4)


def test_a_grid_is_stretched_between_its_fixed_corners(name):
    corners, side = [0, 49, 2050, 2099], 1.3 * L
    wanted = side * np.stack(np.divmod(np.arange(2100), 50), axis=1) + 5000
    fixed = np.isin(np.arange(2100), corners)
    laid = optigraph.layout(GRID.replace(positions=wanted * fixed[:, None], fixed=fixed), name)
    assert np.array_equal(laid.positions[corners], wanted[corners])
    assert np.linalg.norm((laid.positions - wanted).mean(axis=0)) < 0.05 * 49 * side
    assert optigraph.measure(laid).stress < 0.03


def test_going_on_from_a_finished_drawing_keeps_it(name):
    laid = optigraph.layout(GRID, name)
    again = optigraph.layout(laid, name, start="keep")
    assert np.linalg.norm(again.positions - laid.positions, axis=1).mean() < 0.03 * 49 * L


def test_thousands_of_components_do_not_overlap(name):
    laid = optigraph.layout(generate("random", [4000, 1900]), name)
    low, high = bounding_boxes(laid.positions, laid.topology.components, laid.topology.component_count)
    meeting = (low[:, None] <= high[None]).all(axis=2)
    assert (meeting & meeting.T).sum() == len(low) > 2000
    assert 0.9 * L < lengths(laid).mean() < 1.3 * L


def test_a_damaged_saved_state_still_ends(name):
    algorithm, moment = under_way(SMALL, name, 1)
    moment = moment.replace(shared={"stage": 1e9, "tick": 1e9}, memory=np.zeros_like(moment.memory))
    assert run.foresee(algorithm, moment).settled


@pytest.mark.parametrize("distance", [0.01, 1.9, 5, 1000])
@pytest.mark.parametrize("edges", [[(0, 1)], [(0, 1), (0, 2), (0, 3)]], ids=["edge", "claw"])
def test_a_vertex_let_go_far_away_comes_to_rest(name, edges, distance):
    laid = optigraph.layout(Graph.from_edges(edges), name)
    positions = laid.positions.copy()
    positions[1] = positions[0] + (0, distance * L)
    again = optigraph.layout(laid.replace(positions=positions), name, start="keep")
    assert lengths(again) == pytest.approx(lengths(laid), rel=0.02)

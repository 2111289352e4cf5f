"""What every algorithm promises, checked through the public interface."""

import math
from dataclasses import replace
from functools import partial
from itertools import combinations

import numpy as np
import pytest

import optigraph
from optigraph import Graph
from optigraph.algorithms import run, staging
from optigraph.algorithms.catalogue import algorithm_named, algorithm_names
from optigraph.algorithms.contract import NOBODY
from optigraph.algorithms.inspection import present
from optigraph.algorithms.packing import bounding_boxes
from optigraph.algorithms.parameters import LENGTH, Number
from optigraph.graph import edits
from optigraph.graph.generators import generate
from optigraph.graph.scene import SCHEDULES, Scene
from tests.algorithms.drawings import lengths, nearest_pair, scattered

L = LENGTH.default
HOUSE = Graph.from_edges([(0, 1), (1, 2), (2, 3), (3, 0), (2, 4), (3, 4), (4, 5), (5, 6), (5, 7)])
ISLANDS = Graph.from_edges([(0, 3), (3, 6), (6, 0), (1, 4), (4, 7), (7, 8), (8, 1), (2, 9)], n=12)
DEGENERATE = {
    "empty": Graph.from_edges([], n=0),
    "one vertex": Graph.from_edges([], n=1),
    "no edges": Graph.from_edges([], n=5),
    "one edge": Graph.from_edges([(0, 1)]),
    "only a loop": Graph.from_edges([(0, 0)]),
    "loops and parallel edges": Graph.from_edges([(0, 0), (0, 1), (1, 0), (0, 1), (1, 2)]),
    "star": generate("star", [12]).replace(has_positions=False),
    "complete": generate("complete", [7]).replace(has_positions=False),
}
every_dimension = pytest.mark.parametrize("dim", [2, 3])


@pytest.fixture(params=algorithm_names())
def name(request):
    return request.param


def with_fixed(graph, *vertices):
    return graph.replace(fixed=np.isin(np.arange(len(graph.ids)), vertices))


@every_dimension
def test_it_ends_with_edges_of_about_the_natural_length(name, dim):
    laid = optigraph.layout(HOUSE, name, dim=dim, length=50, steps=5000)
    assert laid.scene.progress.settled
    assert laid.positions.shape == (8, dim)
    assert 0.7 * 50 < lengths(laid).mean() < 1.5 * 50


def test_space_is_used(name):
    positions = optigraph.layout(generate("hypercube", [3]), name, dim=3).positions
    extents = np.linalg.svd(positions - positions.mean(axis=0), compute_uv=False)
    assert extents[2] > 0.5 * extents[0]


@pytest.mark.parametrize("start", ["auto", "keep", "random"])
def test_fixed_vertices_stay(name, start):
    graph = with_fixed(scattered(HOUSE), 0, 6)
    laid = optigraph.layout(graph, name, start=start, steps=30)
    assert np.array_equal(laid.positions[graph.fixed], graph.positions[graph.fixed])
    assert (laid.positions != graph.positions).any(axis=1)[~graph.fixed].all()


def test_a_wholly_fixed_drawing_is_left_alone(name):
    graph = with_fixed(scattered(ISLANDS), *range(12))
    assert np.array_equal(optigraph.layout(graph, name).positions, graph.positions)


def test_a_seed_repeats_and_another_differs(name):
    first, again, other = (optigraph.layout(HOUSE, name, seed, "random", 6).positions for seed in (4, 4, 5))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


@every_dimension
def test_grouping_changes_no_bit(name, dim):
    graph = with_fixed(scattered(ISLANDS, dim), 1).replace(
        vertex_attributes={"on_line": ([5, 5, 5, 1, 2, 3], *[None] * 11)}
    )
    one_by_one, in_blocks = (
        optigraph.layout(graph, name, steps=8, dim=dim, tasks=tasks) for tasks in ("per-vertex", "blocks")
    )
    assert np.array_equal(one_by_one.positions, in_blocks.positions)


def test_the_number_of_threads_changes_no_bit(name, monkeypatch):
    graph, drawings = generate("random", [930, 1700]), []
    for threads in "13":
        monkeypatch.setenv("OPTIGRAPH_THREADS", threads)
        drawings.append(optigraph.layout(graph, name, steps=3, tasks="blocks").positions)
    assert np.array_equal(*drawings)


@pytest.mark.parametrize("schedule", SCHEDULES)
def test_any_schedule_keeps_the_drawing_in_bounds(name, schedule):
    graph = with_fixed(scattered(HOUSE), 0)
    laid = optigraph.layout(staging.with_scene(graph, schedule=schedule), name, start="keep", steps=12)
    assert np.array_equal(laid.positions[0], graph.positions[0])
    assert lengths(laid).max() < 10 * L


@pytest.mark.parametrize("graph", DEGENERATE.values(), ids=DEGENERATE)
@every_dimension
def test_degenerate_graphs_end_finite_with_vertices_apart(name, graph, dim):
    laid = optigraph.layout(graph, name, dim=dim, steps=5000)
    assert laid.scene.progress.settled
    assert np.abs(laid.positions).max(initial=0) < 100 * L
    assert nearest_pair(laid.positions) > 0.01 * L


@pytest.mark.parametrize(("start", "dim"), [("auto", 2), ("random", 2), ("random", 3)])
def test_components_end_side_by_side(name, start, dim):
    positions, components = (
        optigraph.layout(ISLANDS, name, 0, start, dim=dim).positions,
        ISLANDS.topology.components,
    )
    parts = [positions[components == component] for component in set(components)]
    for one, other in combinations(parts, 2):
        assert (one.min(axis=0) > other.max(axis=0)).any() or (other.min(axis=0) > one.max(axis=0)).any()
    assert np.ptp(positions, axis=0).max() < 12 * L


@pytest.mark.parametrize("start", ["auto", "keep", "random"])
def test_free_components_keep_clear_of_two_with_fixed_vertices(name, start):
    laid = optigraph.layout(with_fixed(scattered(ISLANDS), 0, 1), name, start=start)
    low, high = bounding_boxes(laid.positions, ISLANDS.topology.components, 6)
    reaches = (low[:, None] <= high[None]).all(axis=2)
    assert np.array_equal((reaches & reaches.T)[2:], np.eye(6, dtype=bool)[2:])


def test_coincident_vertices_separate(name):
    laid = optigraph.layout(HOUSE.replace(positions=np.full((8, 2), 7.0)), name, start="keep")
    assert nearest_pair(laid.positions) > 0.1 * L


@pytest.mark.parametrize("scale", [1e-6, 1e6])
def test_a_drawing_in_other_units_comes_to_the_natural_length(name, scale):
    graph = HOUSE.replace(positions=scattered(HOUSE).positions * scale)
    assert 0.7 * L < lengths(optigraph.layout(graph, name, start="keep")).mean() < 1.5 * L


@pytest.mark.parametrize(("dim", "steps"), [(2, 1), (3, 1), (2, 20), (3, None)])
def test_constraints_hold(name, dim, steps):
    point, axis = np.array([30.0, -20, 10]), np.array([1.0, 2, -2])
    held = [*point, *axis]
    columns = {"on_line": (held, *[None] * 11), "on_plane": (None, held, None, held, *[None] * 8)}
    laid = optigraph.layout(ISLANDS.replace(vertex_attributes=columns), name, dim=dim, steps=steps)
    offsets, unit = laid.positions - point[:dim], axis[:dim] / np.linalg.norm(axis[:dim])
    assert np.linalg.norm(offsets[0] - (offsets[0] @ unit) * unit) < 1e-9
    assert np.abs(offsets[[1, 3]] @ unit).max() < 1e-9


@pytest.mark.parametrize(("start", "dim"), [("auto", 2), ("random", 3)])
def test_a_saved_run_goes_on_exactly(name, dim, start, tmp_path):
    whole = optigraph.layout(ISLANDS, name, 3, start, dim=dim)
    part = optigraph.layout(ISLANDS, name, 3, start, whole.scene.progress.step // 2, dim=dim)
    optigraph.write(part, tmp_path / "part.json")
    resumed = optigraph.layout(optigraph.read(tmp_path / "part.json"))
    assert np.array_equal(resumed.positions, whole.positions)
    assert resumed.scene.progress.step == whole.scene.progress.step


def test_an_edit_wakes_the_run_and_keeps_the_drawing(name):
    laid = optigraph.layout(generate("grid", [4, 4]), name)
    positions = laid.positions.copy()
    positions[0] += 0.1 * L
    graph = laid.replace(positions=positions, scene=replace(laid.scene, progress=laid.scene.progress.woken()))
    algorithm = run.prepare(graph)
    moment = run.moment_of(algorithm, graph, np.arange(16) == 0)
    for _ in range(5):
        moment = run.foresee(algorithm, moment)
        assert np.linalg.norm(moment.positions - positions, axis=1).max() < 0.6 * L
    assert np.array_equal(moment.positions[0], positions[0])


@every_dimension
def test_forces_and_potential_are_well_formed(name, dim):
    graph = optigraph.layout(ISLANDS, name, start="random", steps=2, dim=dim)
    algorithm = run.prepare(graph)
    moment = present(algorithm, graph)
    assert math.isfinite(moment.energy)
    forces = [algorithm.forces(moment, algorithm.survey(moment), vertex) for vertex in range(12)]
    assert any(force.vectors.any() for force in forces[0])
    for vertex, own_forces in enumerate(forces):
        for force in own_forces:
            assert force.vectors.shape == (len(force.sources), dim)
            assert np.isfinite(force.vectors).all()
            assert set(force.sources) <= {NOBODY, *range(12)} - {vertex}
            assert all(force.formula(row).strip() for row in range(len(force.sources)))
        energies = algorithm.potential(moment, vertex, moment.positions)
        assert energies is None or (energies.shape == (12,) and np.isfinite(energies).all())


def test_extreme_settings_stay_finite(name):
    declared = algorithm_named(name).parameters
    ends = [(each.low, each.high) if isinstance(each, Number) else each.options for each in declared]
    trials = [{each.name: value} for each, values in zip(declared, ends, strict=True) for value in values]
    trials += [
        {each.name: values[end] for each, values in zip(declared, ends, strict=True)} for end in (0, -1)
    ]
    for settings in trials:
        laid = optigraph.layout(scattered(ISLANDS), name, steps=6, **settings)
        assert np.abs(laid.positions).max() < 1e4 * max(L, settings.get("length", L)), settings


def test_names_ignore_case(name):
    assert optigraph.layout(HOUSE, name.upper(), steps=0).scene.algorithm == name


@every_dimension
@pytest.mark.parametrize("onto", [1, 2], ids=["a neighbour", "a stranger"])
def test_a_vertex_dropped_on_another_does_not_fling_the_drawing(name, dim, onto):
    laid = optigraph.layout(generate("path", [3]), name, dim=dim)
    dropped = edits.move(laid, [0], laid.positions[[onto]])
    again = optigraph.layout(dropped, name, start="keep")
    assert np.abs(again.positions - dropped.positions).max() < 10 * L


@every_dimension
@pytest.mark.parametrize("schedule", SCHEDULES)
def test_a_heap_at_the_origin_survives_edits_in_mid_run(name, dim, schedule):
    graph = Graph.from_edges([(0, 0), (0, 1), (1, 0), (1, 2)], n=4).replace(positions=np.zeros((4, dim)))
    graph = staging.with_scene(staging.with_algorithm(graph, name), schedule=schedule)
    for edit in (
        partial(edits.set_fixed, vertices=[0, 1, 3], fixed=True),
        partial(edits.add_vertex, position=[0.0] * dim),
        partial(staging.with_parameters, given={"length": 20}),
        partial(edits.remove, vertices=[1, 2, 3]),
        partial(edits.remove, vertices=[0]),
    ):
        edited = edit(graph)
        edited = staging.with_scene(edited, progress=edited.scene.progress.woken())
        graph = optigraph.layout(edited, start="keep", steps=3, tasks="per-vertex")
        assert np.abs(graph.positions).max() < 20 * L
        assert not graph.positions[graph.fixed].any()


@pytest.mark.parametrize("damage", [-5, 1e300, "nan"])
def test_a_saved_run_with_damaged_numbers_goes_on(name, damage):
    part = optigraph.layout(HOUSE, name, steps=3)
    entry = part.scene.to_json()
    entry["run"]["shared"] = dict.fromkeys(entry["run"]["shared"], damage)
    resumed = optigraph.layout(part.replace(scene=Scene.from_json(entry, 8)), steps=3)
    assert np.abs(resumed.positions).max() < 100 * L

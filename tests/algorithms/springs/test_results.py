"""The original Optigraph's results: three stages, each going on from the last."""

from itertools import product

import numpy as np
import pytest

import optigraph
from optigraph.graph.generators import generate
from optigraph.graph.lattice import GRIDS
from optigraph.quality.angles import share_on_lattice
from optigraph.quality.crossings import count_crossings
from tests.algorithms.drawings import lengths, nearest_pair, radii
from tests.algorithms.springs.trials import L, drawn, settled, turned


def radial_tree(*branching):
    pairs, points, parents = [], [(0, 0)], [0]
    for depth, children in enumerate(branching, 1):
        level = range(len(points), len(points) + len(parents) * children)
        pairs += zip(np.repeat(parents, children), level, strict=True)
        angles = 2 * np.pi * (np.arange(len(level)) + 0.5) / len(level)
        points += list(depth * np.column_stack((np.cos(angles), np.sin(angles))))
        parents = level
    return drawn(pairs, points)


GRAPHS = {
    "13-vertex tree": radial_tree(3, 3),
    "other 13-vertex tree": radial_tree(4, 2),
    "15-vertex tree": radial_tree(2, 2, 2),
    "15-vertex tree from the top down": generate("binary-tree", [4]),
    "31-vertex tree": radial_tree(2, 2, 2, 2),
    "grid": generate("grid", [5]),
}
every_graph = pytest.mark.parametrize("graph", GRAPHS.values(), ids=GRAPHS)


def lopsided(graph, seed):
    chance = np.random.default_rng(seed)
    positions = graph.positions * chance.uniform(0.7, 1.8, 2) + chance.normal(
        0, 0.2 * L, graph.positions.shape
    )
    return turned(graph.replace(positions=positions), chance.uniform(0, 360))


def assert_orthogonal(graph, grid):
    assert share_on_lattice(graph.positions, graph.edges, grid) == 1
    assert count_crossings(graph.positions, graph.edges) == 0
    assert nearest_pair(graph.positions) > 0.7 * L
    assert optigraph.measure(graph).angular_resolution > 80


def is_symmetric(graph):
    """Whether a half or a third of a turn maps the drawing onto itself."""
    centred = graph.replace(positions=graph.positions - graph.positions.mean(axis=0))
    images = (turned(centred, degrees).positions for degrees in (180, 120))
    return any(
        np.linalg.norm(image[:, None] - centred.positions, axis=2).min(axis=1).max() < 0.02 * L
        for image in images
    )


@every_graph
@pytest.mark.parametrize("seed", range(4))
def test_the_three_stages(graph, seed):
    even = settled(lopsided(graph, seed), repulsion="off")
    assert lengths(even) == pytest.approx(L, rel=0.01)

    spread = settled(even)
    assert is_symmetric(spread)
    assert count_crossings(spread.positions, spread.edges) == 0
    assert lengths(spread).min() > L

    for grid, repulsion in product(GRIDS, ("circular", "orthogonal")):
        assert_orthogonal(settled(spread, attraction="orthogonal", repulsion=repulsion, grid=grid), grid)


@pytest.mark.parametrize("grid", GRIDS)
def test_the_stages_hold_on_the_actors_for_the_first_scene(grid):
    even = optigraph.layout(optigraph.read("lopsided-tree"), repulsion="off")
    spread = optigraph.layout(even, repulsion="circular")
    assert lengths(even) == pytest.approx(L, rel=0.01)
    assert is_symmetric(spread)
    assert_orthogonal(
        optigraph.layout(spread, attraction="orthogonal", repulsion="orthogonal", grid=grid), grid
    )


@every_graph
def test_switching_to_orthogonal_in_a_run_works_from_any_angle(graph):
    spread = settled(graph)
    for degrees in np.arange(0, 90, 7.5):
        assert_orthogonal(settled(turned(spread, degrees), woken=True, attraction="orthogonal"), "diagonal")


@every_graph
def test_a_drawing_that_lies_exactly_on_one_grid_turns_onto_the_other(graph):
    springs_alone = {"attraction": "orthogonal", "repulsion": "off"}
    diagonal = settled(settled(graph), **springs_alone)
    upright = settled(diagonal, woken=True, grid="upright", **springs_alone)
    assert share_on_lattice(upright.positions, upright.topology.pairs, "upright") == 1


@every_graph
def test_orthogonal_springs_need_no_earlier_stage(graph):
    assert_orthogonal(settled(lopsided(graph, 9), attraction="orthogonal", grid="upright"), "upright")


def test_an_orthogonal_drawing_stays_as_it_is():
    first = settled(GRAPHS["31-vertex tree"], attraction="orthogonal")
    assert settled(first, attraction="orthogonal").positions == pytest.approx(first.positions, abs=0.02 * L)


def test_upright_springs_make_a_cube_in_space():
    cube = optigraph.layout(generate("hypercube", [3]), "springs", dim=3)
    cube = settled(cube, attraction="orthogonal", grid="upright")
    assert share_on_lattice(cube.positions, cube.edges, "upright") == 1
    assert radii(cube.positions) == pytest.approx(np.sqrt(3) / 2 * lengths(cube).mean(), rel=0.01)


@pytest.mark.parametrize(("name", "most_crossings"), [("karate", 95), ("lesmis", 950)])
def test_real_networks_settle_into_readable_drawings(corpus, name, most_crossings):
    graph = optigraph.read(corpus / "layout" / f"{name}.gml").replace(has_positions=False)
    laid = optigraph.layout(graph, "springs")
    assert laid.scene.progress.step < 500
    assert optigraph.measure(laid).crossings < most_crossings
    assert nearest_pair(laid.positions) > 0.25 * L

from pathlib import Path

import numpy as np
import pytest

import optigraph
from optigraph.graph.placement import typical_length
from optigraph.quality.angles import share_on_lattice
from tests.algorithms.drawings import lengths, nearest_pair, radii

NAMES = sorted(path.stem for path in (Path(__file__).parents[2] / "scenes").glob("*.json"))


def finished(name):
    return optigraph.layout(optigraph.read(name))


@pytest.mark.parametrize("name", NAMES)
def test_a_scene_describes_itself_and_moves_visibly_to_a_clear_drawing(name):
    scene, laid = optigraph.read(name), finished(name)
    edge = typical_length(laid.positions, laid.edges)
    assert scene.attributes["name"]
    assert scene.attributes["description"].endswith(".")
    assert laid.scene.progress.settled
    assert 20 < laid.scene.progress.step < 500
    assert np.linalg.norm(laid.positions - scene.positions, axis=1).max() > 0.3 * edge
    assert nearest_pair(laid.positions) > 0.15 * edge


@pytest.mark.parametrize(("name", "grid"), [("orthogonal-tree", "diagonal"), ("upright-tree", "upright")])
def test_the_orthogonal_trees_end_on_their_lattices(name, grid):
    laid = finished(name)
    assert share_on_lattice(laid.positions, laid.edges, grid) == 1
    assert optigraph.measure(laid).crossings == 0


def test_the_tangled_grid_untangles():
    assert optigraph.measure(optigraph.read("tangled-grid")).crossings > 50
    assert optigraph.measure(finished("tangled-grid")).crossings == 0


def test_the_petersen_graph_evens_out():
    assert np.ptp(lengths(finished("petersen"))) < 0.1 * 160


def test_the_buckyball_becomes_round():
    distances = radii(finished("buckyball").positions)
    assert distances == pytest.approx(distances.mean(), rel=0.01)


def test_the_layers_keep_their_heights():
    assert finished("layers").positions[:, 1] == pytest.approx(optigraph.read("layers").positions[:, 1])

import numpy as np
import pytest

from optigraph.algorithms.far_field import build_tree, repulsion

SOFTENING = 1e-3


def exact(positions, power, groups=None, masses=1.0):
    offsets = positions[:, None] - positions[None]
    strengths = masses / ((offsets**2).sum(axis=2) + SOFTENING**2) ** ((power + 1) / 2)
    if groups is not None:
        strengths *= groups[:, None] == groups[None]
    return (strengths[:, :, None] * offsets).sum(axis=1)


def approximate(positions, power, **options):
    return repulsion(build_tree(positions, **options), np.arange(len(positions)), power, SOFTENING)


def typical_error(found, wanted):
    return np.mean(np.linalg.norm(found - wanted, axis=1) / np.linalg.norm(wanted, axis=1))


def clusters(dim, count=1200):
    random = np.random.default_rng(1)
    return random.normal(size=(count, dim)) + 6 * random.normal(size=(6, dim))[np.arange(count) % 6]


@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize("power", [1, 2])
def test_the_error_against_exact_forces_is_below_one_percent(dim, power):
    positions = clusters(dim)
    assert typical_error(approximate(positions, power), exact(positions, power)) < 0.01


def test_a_narrower_opening_is_more_exact():
    positions = clusters(2)
    wanted = exact(positions, 1)
    wide, narrow, shut = (
        typical_error(approximate(positions, 1, opening=x), wanted) for x in (0.9, 0.3, 1e-6)
    )
    assert 0.05 > wide > narrow > 1e-12 > shut


def test_groups_do_not_feel_each_other_and_masses_count():
    positions = clusters(2)
    groups, masses = 2 * (np.arange(len(positions)) % 5), 1.0 + np.arange(len(positions)) % 7
    found = approximate(positions, 1, groups=groups, masses=masses)
    assert typical_error(found, exact(positions, 1, groups, masses)) < 0.01


@pytest.mark.parametrize("pieces", [2, 7, 1200])
def test_cutting_the_range_changes_no_bit(pieces):
    tree = build_tree(clusters(3))
    vertices = np.random.default_rng(2).permutation(1200)
    parts = [repulsion(tree, part, 2, SOFTENING) for part in np.array_split(vertices, pieces)]
    assert np.array_equal(np.concatenate(parts), repulsion(tree, vertices, 2, SOFTENING))


def test_coincident_vertices_are_pushed_different_ways():
    pushes = approximate(np.full((500, 2), 0.1), 2)
    assert np.isfinite(pushes).all()
    assert len(np.unique(pushes, axis=0)) == 500


def test_a_distant_vertex_does_not_spoil_the_rest():
    positions = np.vstack((clusters(2), [[1e12, -1e12]]))
    assert typical_error(approximate(positions, 1), exact(positions, 1)) < 0.01


def test_a_lone_vertex_feels_nothing():
    assert not approximate(np.array([[3.0, 4.0]]), 1).any()
    assert approximate(np.empty((0, 2)), 1).shape == (0, 2)

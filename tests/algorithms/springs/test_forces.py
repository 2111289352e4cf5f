from itertools import product

import numpy as np
import pytest

from optigraph.algorithms import run
from optigraph.algorithms.springs import algorithm
from optigraph.graph.generators import generate
from optigraph.graph.lattice import GRIDS
from tests.algorithms.drawings import scattered
from tests.algorithms.springs.trials import L, drawn, net_force, prepared, settled

KINDS = ("circular", "orthogonal")
every_law = pytest.mark.parametrize(
    "settings",
    [
        {"attraction": attraction, "repulsion": repulsion, "grid": grid, "power": power}
        for (attraction, repulsion), (grid, power) in product(
            product(KINDS, KINDS), zip(GRIDS, (1, 2.5), strict=True)
        )
    ],
    ids=lambda settings: "-".join(map(str, settings.values())),
)
every_dimension = pytest.mark.parametrize("dim", [2, 3])
TANGLE = generate("random", [12, 22], seed=1)


def energy(springs, moment):
    return run.foresee(springs, moment).energy


@every_law
@every_dimension
def test_the_force_is_the_gradient_of_the_potential_and_of_the_energy(settings, dim):
    springs, moment = prepared(scattered(TANGLE, dim), **settings)
    nudges = 1e-3 * np.eye(dim)
    for vertex, here in enumerate(moment.positions):
        force = pytest.approx(net_force(springs, moment, vertex), rel=1e-3, abs=1e-2)
        below, above = (springs.potential(moment, vertex, here + sign * nudges) for sign in (-1, 1))
        assert (below - above) / 2e-3 == force
        only_here = (np.arange(12) == vertex)[:, None]
        below, above = (
            np.array(
                [
                    energy(springs, moment.replace(positions=moment.positions + only_here * nudge))
                    for nudge in sign * nudges
                ]
            )
            for sign in (-1, 1)
        )
        assert (below - above) / 2e-3 == force


@every_law
@pytest.mark.parametrize("exact_up_to", [1000, 10])
def test_a_vertex_at_rest_sets_off_along_the_sum_of_its_arrows(settings, exact_up_to, monkeypatch):
    monkeypatch.setattr(algorithm, "EXACT_UP_TO", exact_up_to)
    springs, moment = prepared(scattered(generate("grid", [8])), **settings)
    moves = run.foresee(springs, moment).positions - moment.positions
    for vertex in range(0, 64, 7):
        force = net_force(springs, moment, vertex)
        assert moves[vertex] / np.hypot(*moves[vertex]) == pytest.approx(force / np.hypot(*force), abs=1e-3)


def test_neighbours_attract_and_only_strangers_repel_by_the_inverse_square():
    springs, moment = prepared(drawn([(0, 1), (1, 2)], [(0, 0), (1.5, 0), (0, 2)]), ratio=0.4)
    attraction, repulsion = springs.forces(moment, springs.survey(moment), 0)
    assert (attraction.sources.tolist(), repulsion.sources.tolist()) == ([1], [2])
    assert attraction.vectors[0] == pytest.approx([40, 0])
    assert repulsion.vectors[0] == pytest.approx([0, -8], rel=1e-3)
    assert attraction.formula(0) == "d − L = 120 − 80 = 40"
    assert repulsion.formula(0) == "ratio × L / (d/L)² = 0.4 × 80 / (160/80)² = 8"


def test_power_is_the_degree_of_the_attraction():
    springs, moment = prepared(drawn([(0, 1)], [(0, 0), (3, 0)]), power=3)
    assert net_force(springs, moment, 0) == pytest.approx([L * (2 + 2**3) / 2, 0])


@every_law
def test_every_contribution_has_a_formula_that_ends_in_numbers(settings):
    springs, moment = prepared(scattered(TANGLE), **settings)
    forces = [
        force for vertex in range(12) for force in springs.forces(moment, springs.survey(moment), vertex)
    ]
    formulas = [force.formula(row) for force in forces for row in range(len(force.sources))]
    assert all(formula.removesuffix(" across")[-1].isdigit() for formula in formulas)
    assert any(force.kind == "spreading" for force in forces) == (settings["attraction"] == "orthogonal")


@every_dimension
def test_an_orthogonal_spring_rests_where_each_offset_is_the_natural_length(dim):
    edge = settled(scattered(generate("path", [2]), dim), attraction="orthogonal")
    assert np.abs(np.diff(edge.positions, axis=0)) == pytest.approx(L, rel=0.005)


@pytest.mark.parametrize(
    ("settings", "radius", "lowest"),
    [
        ({}, 1, range(0, 360, 15)),
        ({"attraction": "orthogonal"}, np.sqrt(2), [45, 135, 225, 315]),
        ({"attraction": "orthogonal", "grid": "upright"}, np.sqrt(2), [0, 90, 180, 270]),
    ],
)
def test_a_circular_spring_has_a_ring_and_an_orthogonal_one_four_wells(settings, radius, lowest):
    springs, moment = prepared(drawn([(0, 1)], [(0, 0), (2, 1)]), **settings)
    degrees = np.arange(0, 360, 15)
    ring = L * radius * np.column_stack((np.cos(np.radians(degrees)), np.sin(np.radians(degrees))))
    assert degrees[springs.potential(moment, 1, ring) < 1e-6].tolist() == list(lowest)
    assert springs.potential(moment, 1, np.vstack((0.9 * ring, 1.1 * ring))).min() > 1


@every_dimension
@pytest.mark.parametrize("repulsion", KINDS)
def test_the_far_field_is_within_a_few_percent_of_the_exact_force(dim, repulsion, monkeypatch):
    graph, forces = scattered(generate("random-tree", [600]), dim), []
    for exact_up_to in (1000, 10):
        monkeypatch.setattr(algorithm, "EXACT_UP_TO", exact_up_to)
        springs, moment = prepared(graph, attraction="off", repulsion=repulsion)
        forces.append(springs.loads(moment, springs.survey(moment), springs.everyone)[:, :dim])
    assert (
        0
        < np.linalg.norm(forces[0] - forces[1], axis=1).mean()
        < 0.02 * np.linalg.norm(forces[0], axis=1).mean()
    )

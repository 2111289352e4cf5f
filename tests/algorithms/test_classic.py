"""What sets each classic algorithm apart. What they all promise is in test_contract.py."""

import re
from dataclasses import replace

import numpy as np
import pytest

import optigraph
from optigraph import Graph, OptigraphError
from optigraph.algorithms import gem, j_turn, kk, run, staging
from optigraph.algorithms.contract import NOBODY
from optigraph.algorithms.mechanics import descent
from optigraph.graph.generators import generate
from tests.algorithms.drawings import lengths, nearest_pair, radii, scattered

L = 80
KITE = Graph.from_edges([(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (3, 4), (4, 5)])
WITH_A_LAW = ["eades", "fr", "kk", "gem", "cost-spring", "j"]


def begun(graph, name, **parameters):
    graph = staging.with_parameters(staging.with_algorithm(graph, name), parameters)
    algorithm = run.prepare(graph)
    return algorithm, run.moment_of(algorithm, graph, graph.fixed)


def forces_on(algorithm, moment, vertex):
    return {force.kind: force for force in algorithm.forces(moment, algorithm.survey(moment), vertex)}


def total(forces):
    return sum(force.vectors.sum(axis=0) for force in forces)


def unit(vector):
    return vector / np.linalg.norm(vector)


def own_move(algorithm, moment, vertex):
    positions, memory = algorithm.move(moment, algorithm.survey(moment), np.array([vertex]))
    return positions[0] - moment.positions[vertex], memory[0]


def woken(graph, **changes):
    return graph.replace(scene=replace(graph.scene, progress=graph.scene.progress.woken()), **changes)


@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize(
    ("name", "parameters"), [*((name, {}) for name in WITH_A_LAW), ("j", {"cutoff": 1.5})]
)
def test_the_force_is_the_potentials_downhill_slope(name, parameters, dim):
    algorithm, moment = begun(scattered(KITE, dim), name, **parameters)
    for vertex, point in enumerate(moment.positions):
        ahead, behind = (algorithm.potential(moment, vertex, point + h * np.eye(dim)) for h in (1e-4, -1e-4))
        force = total(
            force for kind, force in forces_on(algorithm, moment, vertex).items() if kind != "shake"
        )
        assert (behind - ahead) / 2e-4 == pytest.approx(force, rel=1e-5, abs=1e-5)


@pytest.mark.parametrize("name", WITH_A_LAW)
def test_each_formula_works_out_to_its_arrow(name):
    for force in forces_on(*begun(scattered(KITE), name), 3).values():
        for row, vector in enumerate(force.vectors if force.kind != "shake" else ()):
            _, numbers, result = force.formula(row).split(" = ")
            for sign, python in {"×": "*", "−": "-", "²": "**2", "³": "**3"}.items():
                numbers = numbers.replace(sign, python)
            worked_out = eval(re.sub(r"\|(.*)\|", r"abs(\1)", numbers), {"ln": np.log})
            assert float(result) == pytest.approx(np.linalg.norm(vector), abs=0.006)
            assert worked_out == pytest.approx(float(result), rel=0.02, abs=0.1)


@pytest.mark.parametrize("name", ["eades", "fr", "cost-spring", "gem", "spectral"])
def test_a_vertex_at_rest_sets_off_along_its_arrows(name):
    algorithm, moment = begun(scattered(KITE), name)
    moment = moment.replace(age=1)
    force = total(forces_on(algorithm, moment, 3).values())
    assert unit(own_move(algorithm, moment, 3)[0]) == pytest.approx(unit(force))


@pytest.mark.parametrize("name", WITH_A_LAW)
def test_a_woken_run_follows_the_length_slider(name):
    laid = optigraph.layout(generate("grid", [4, 4]), name)
    algorithm, moment = begun(laid, name, length=2 * L)
    while not moment.settled:
        moment = run.foresee(algorithm, moment)
    assert lengths(laid.replace(positions=moment.positions)).mean() == pytest.approx(
        2 * lengths(laid).mean(), rel=0.1
    )


@pytest.mark.parametrize("name", ["eades", "fr"])
def test_big_graphs_use_the_far_field_in_moves_and_arrows_alike(name, monkeypatch):
    algorithm, moment = begun(generate("grid", [20, 20]), name)
    moment = moment.replace(
        positions=moment.positions + scattered(generate("path", [400])).positions / 9, age=1
    )
    exact = total([forces_on(algorithm, moment, 0)["repulsion"]])
    monkeypatch.setattr(descent, "EXACT_UP_TO", 100)
    forces = forces_on(algorithm, moment, 0)
    assert forces["repulsion"].sources[-1] == NOBODY
    assert "distant vertices" in forces["repulsion"].formula(len(forces["repulsion"].sources) - 1)
    assert 0 < np.linalg.norm(total([forces["repulsion"]]) - exact) < 0.03 * np.linalg.norm(exact)
    move = own_move(algorithm, moment, 0)[0]
    assert unit(move) == pytest.approx(unit(total(forces.values())))
    together = algorithm.move(moment, algorithm.survey(moment), algorithm.everyone)[0]
    assert np.array_equal(together[0] - moment.positions[0], move)


class TestComponents:
    def settled_after_adding_a_vertex(self, offset):
        pair = optigraph.layout(Graph.from_edges(KITE.edges, n=7), "kk")
        positions = pair.positions.copy()
        positions[6] = positions[:6].mean(axis=0) + offset
        algorithm, moment = begun(woken(pair, positions=positions), "kk")
        while not moment.settled:
            moment = run.foresee(algorithm, moment)
        return np.linalg.norm(moment.positions - positions, axis=1)

    def test_one_that_the_user_put_aside_stays_there(self):
        assert self.settled_after_adding_a_vertex(20 * L).max() < 0.1 * L

    def test_one_that_is_in_the_way_moves_and_the_bigger_stays(self):
        moves = self.settled_after_adding_a_vertex(0)
        assert moves[:6].max() < 0.1 * L < moves[6]

    def test_those_on_one_plane_slide_apart_on_it(self):
        graph = Graph.from_edges([], n=4).replace(
            positions=np.zeros((4, 3)), vertex_attributes={"on_plane": ([0, 0, 0, 0, 0, 1],) * 4}
        )
        positions = optigraph.layout(graph, "jx", start="keep").positions
        assert nearest_pair(positions) > L / 2
        assert np.abs(positions[:, 2]).max() < 1e-9


def test_in_eades_neighbours_do_not_repel():
    assert list(forces_on(*begun(scattered(KITE), "eades"), 3)["repulsion"].sources) == [0, 5]


def test_in_fr_no_move_exceeds_the_temperature_which_cools():
    algorithm, before = begun(scattered(KITE), "fr", temperature=0.01, cooling=0.5)
    after = run.foresee(algorithm, before)
    longest = np.linalg.norm(after.positions - before.positions, axis=1).max()
    assert longest == pytest.approx(before.shared["temperature"]) == 2 * after.shared["temperature"]


def test_in_fr_the_mean_cubed_edge_is_the_cubed_length():
    laid = optigraph.layout(generate("binary-tree", [4]), "fr")
    assert np.cbrt(np.mean(lengths(laid) ** 3)) == pytest.approx(L, rel=0.01)


def test_kk_draws_a_path_straight_and_to_length():
    laid = optigraph.layout(scattered(generate("path", [5])), "kk")
    assert lengths(laid) == pytest.approx(L, rel=0.01)
    assert np.linalg.norm(laid.positions[0] - laid.positions[4]) == pytest.approx(4 * L, rel=0.01)


def test_kk_refuses_a_graph_too_big_for_its_table_and_names_another_way():
    with pytest.raises(OptigraphError, match="use stress"):
        optigraph.layout(generate("path", [kk.MOST_VERTICES + 1]), "kk")


@pytest.mark.parametrize(("angle", "factor"), [(0, 1.4), (180, 0.6), (90, 1 - 0.9 / 30)])
def test_a_gem_vertex_warms_going_on_and_cools_swinging_or_circling(angle, factor):
    algorithm, moment = begun(scattered(generate("cycle", [30])), "gem", temperature=0.5)
    move, _ = own_move(algorithm, moment, 0)
    assert np.linalg.norm(move) == pytest.approx(0.5 * L)
    last, memory = complex(*unit(move)) * np.exp(1j * np.radians(angle)), moment.memory.copy()
    memory[0, 1:3] = last.real, last.imag
    assert own_move(algorithm, moment.replace(memory=memory), 0)[1][gem.TEMPERATURE] == pytest.approx(
        0.5 * factor
    )


@pytest.mark.parametrize("name", ["gem", "j"])
@pytest.mark.parametrize(("start", "seed"), [("auto", 0), ("auto", 1), ("random", 2), ("random", 3)])
def test_the_buckyball_comes_out_round(name, start, seed):
    ball = Graph.from_edges(generate("buckyball").edges)
    distances = radii(optigraph.layout(ball, name, seed, start, dim=3).positions)
    assert np.abs(distances / distances.mean() - 1).max() < 0.1


def test_spectral_ends_on_the_eigenvector_drawing_turned_to_fit_a_fixed_vertex():
    graph = scattered(generate("cycle", [8])).replace(fixed=np.arange(8) == 0)
    assert lengths(optigraph.layout(graph, "spectral")) == pytest.approx(L, rel=1e-3)


@pytest.mark.parametrize("name", ["cost-spring", "spectral-cost"])
@pytest.mark.parametrize("graph", [generate("binary-tree", [5]), generate("random", [30, 60])])
def test_following_the_cost_ends_cheaper_than_fr(name, graph):
    graph = graph.replace(has_positions=False)
    ours, theirs = (optigraph.measure(optigraph.layout(graph, each)).cost for each in (name, "fr"))
    assert ours < theirs


def test_cost_spring_cools_only_when_the_cost_stalls_and_ends_on_its_cheapest_drawing():
    graph = scattered(KITE)
    algorithm, moment = begun(graph, "cost-spring")
    costs = []
    while not moment.settled:
        before, moment = moment, run.foresee(algorithm, moment)
        stalled = before.shared["cost"] - moment.shared["cost"] < algorithm.settings["gain"]
        assert (moment.shared["heat"] < before.shared["heat"]) == stalled
        costs.append(moment.shared["cost"])
    assert optigraph.measure(graph.replace(positions=moment.positions)).cost == pytest.approx(min(costs))


def test_spectral_cost_begins_at_the_eigenvector_drawing():
    ring = scattered(generate("cycle", [10]))
    assert lengths(ring.replace(positions=begun(ring, "spectral-cost")[1].positions)) == pytest.approx(L)


class TestJ:
    def weighted(self, *weights):
        return scattered(KITE).replace(vertex_attributes={"weight": (*weights, *[None] * (6 - len(weights)))})

    def test_repulsion_grows_with_the_weight_tag(self):
        light, heavy = (
            forces_on(*begun(self.weighted(w), "j"), 5)["repulsion"].vectors for w in (None, "2.7")
        )
        assert heavy[0] == pytest.approx(2.7 * light[0])
        assert heavy[1:] == pytest.approx(light[1:])

    @pytest.mark.parametrize("weight", ["heavy", -1, [2], float("inf")])
    def test_a_weight_that_is_no_mass_is_refused(self, weight):
        with pytest.raises(OptigraphError, match="weight of vertex '1'"):
            optigraph.layout(self.weighted(0, weight), "j")

    def test_beyond_the_cutoff_only_neighbours_repel(self):
        row = generate("path", [4]).replace(positions=np.array([[0, 0], [3, 0], [1, 0], [4, 0]]) * L)
        assert list(forces_on(*begun(row, "j", cutoff=2), 0)["repulsion"].sources) == [1, 2]

    def test_gravity_draws_the_drawing_together(self):
        tree = generate("binary-tree", [4])
        loose, tight = (radii(optigraph.layout(tree, "j", gravity=g).positions).mean() for g in (0, 0.5))
        assert tight < 0.8 * loose

    @pytest.mark.parametrize(("cycles", "way"), [(1, 0.25), (3, 0.25 + 0.5 + 1), (5, 0.25 + 0.5 + 1 + 1 + 1)])
    def test_the_search_doubles_its_stride_up_to_the_limit(self, cycles, way):
        pair = Graph.from_edges([(0, 1)]).replace(positions=[[0, 0], [20 * L, 0]], fixed=[False, True])
        algorithm, moment = begun(pair, "j", cycles=cycles, max_step=1, temperature=0.01)
        assert own_move(algorithm, moment, 0)[0] == pytest.approx([way * L, 0], abs=0.02 * L)

    def test_the_search_halves_its_stride_until_a_move_pays(self):
        pair = Graph.from_edges([(0, 1)]).replace(positions=[[0, 0], [1.05 * L, 0]])
        few, many = (
            own_move(*begun(pair, "j", cycles=n, temperature=0.01, gravity=0), 0)[0] for n in (1, 10)
        )
        assert abs(few[0]) < 0.015 * L
        assert many[0] == pytest.approx(L / 16, rel=0.05)  # L / 4 and L / 8 overshoot.

    def test_only_a_hot_vertex_jumps_uphill(self):
        laid = optigraph.layout(KITE, "j")

        def jumps(temperature):
            algorithm, moment = begun(laid.replace(scene=KITE.scene), "j", temperature=temperature, cycles=1)
            moves = [own_move(algorithm, moment.replace(step=step), 5)[0] for step in range(50)]
            return (np.linalg.norm(moves, axis=1) > 0.3 * L).sum()

        assert jumps(0.01) == 0 < jumps(2)

    def test_oscillating_vertices_cool_sooner(self):
        forgetful, mindful = (
            optigraph.layout(KITE, "j", steps=30, history=n, oscillation=0.2) for n in (0, 6)
        )
        cooled = [laid.scene.progress.memory[:, j_turn.TEMPERATURE] for laid in (forgetful, mindful)]
        assert cooled[1].mean() < cooled[0].mean() / 2
        assert np.ptp(cooled[0]) > 0  # Each has its own temperature.


@pytest.mark.parametrize("name", ["fr", "kk", "gem", "jx"])
def test_a_vertex_slides_along_its_line_to_where_the_force_is_across_it(name):
    graph = Graph.from_edges([(0, 1)]).replace(
        positions=[[3 * L, 0], [0, 1.5 * L]],
        fixed=[False, True],
        vertex_attributes={"on_line": ("0,0,1,0", None)},
    )
    assert optigraph.layout(graph, name).positions[0] == pytest.approx([0, 0], abs=0.25 * L)

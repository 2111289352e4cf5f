import inspect

import numpy as np
import pytest

import optigraph
from optigraph import Choice, CustomAlgorithm, Number, OptigraphError
from optigraph.algorithms import catalogue, custom_adapters, inspection, run, staging
from optigraph.graph.edits import set_fixed
from optigraph.graph.generators import generate
from tests.algorithms.drawings import lengths, radii, scattered

CHAIN = set_fixed(generate("path", [5]), [0], True)


@pytest.fixture(autouse=True)
def own_catalogue(monkeypatch):
    monkeypatch.setattr(catalogue, "_added", {})
    monkeypatch.setattr(custom_adapters, "_PATIENCE", 300)


@pytest.fixture
def weight():
    class Weight(CustomAlgorithm):
        """Everything falls."""

        parameters = (Number("g", 8, 0, 50, "The pull."), Choice("way", "down", ("down", "up"), "Its way."))

        def force(self, vertex, positions):
            return 0, self.settings["g"] * (1 if self.settings["way"] == "down" else -1)


@pytest.mark.usefixtures("weight")
class TestAForceOnTopOfTheSprings:
    def test_a_chain_hangs_with_each_spring_stretched_by_the_weight_below_it(self):
        laid = optigraph.layout(CHAIN, "weight", repulsion="off", g=10, way="up")
        assert lengths(laid) == pytest.approx([120, 110, 100, 90], abs=0.2)
        assert laid.positions[-1] == pytest.approx([0, -420], abs=1)

    def test_it_has_sliders_and_arrows_like_ours(self):
        algorithm = catalogue.algorithm_named("Weight")
        assert algorithm.summary == "Everything falls."
        assert [each.name for each in algorithm.parameters][:3] == ["g", "way", "attraction"]
        arrows = inspection.force_totals(staging.with_algorithm(CHAIN, "weight"))
        assert arrows.keys() == {"attraction", "repulsion", "weight", "net"}
        assert (arrows["weight"] == [0, 8]).all()

    def test_grouping_changes_no_bit(self):
        one, other = (
            optigraph.layout(CHAIN, "weight", steps=20, tasks=each) for each in ("per-vertex", "blocks")
        )
        assert np.array_equal(one.positions, other.positions)

    def test_a_run_with_no_balance_still_ends(self):
        assert optigraph.layout(generate("path", [2]), "weight").scene.progress.settled


@pytest.mark.parametrize("strength", [0.01, 1, 1e4])
def test_a_force_alone_finds_its_balance_however_stiff_it_is(strength):
    class Ring(CustomAlgorithm):
        springs = False

        def force(self, vertex, positions):
            return strength * positions[vertex] * (200 / np.linalg.norm(positions[vertex]) - 1)

    laid = optigraph.layout(scattered(generate("cycle")), "ring")
    assert np.linalg.norm(laid.positions, axis=1) == pytest.approx(200, abs=0.5)
    assert laid.scene.progress.step < 300


@pytest.mark.parametrize("dim", [2, 3])
def test_a_force_given_row_by_row_names_its_sources(dim):
    class Pairs(CustomAlgorithm):
        springs = False

        def force(self, vertex, positions):
            away = positions[vertex] - positions
            distances = np.linalg.norm(away, axis=1, keepdims=True)
            return away * (100 - distances) / distances

    laid = optigraph.layout(scattered(generate("path", [3]), dim), "pairs", dim=dim)
    assert radii(laid.positions) == pytest.approx(100 / np.sqrt(3), abs=0.1)
    algorithm = run.prepare(laid)
    (force,) = algorithm.forces(inspection.present(algorithm, laid), None, 1)
    assert force.sources.tolist() == [0, 2]
    assert force.formula(1).startswith("row 2")


def test_a_whole_algorithm_places_each_vertex_and_leaves_fixed_ones():
    class Middle(CustomAlgorithm):
        name = "Tutte"

        def move(self, vertex, positions):
            return positions[self.neighbours(vertex)].mean(axis=0)

    graph = set_fixed(scattered(generate("path", [5])), [0, 4], True)
    laid = optigraph.layout(graph, "tutte")
    assert laid.positions == pytest.approx(np.linspace(*graph.positions[[0, 4]], 5), abs=0.05)
    swapping = optigraph.layout(generate("path", [2]), "tutte")
    assert swapping.scene.progress.settled


@pytest.mark.parametrize(
    ("answer", "message", "below_def"),
    [
        (lambda positions: [1, 2, 3], r"2 numbers, or 5 rows of them, not an array of shape \(3,\)", 0),
        (lambda positions: None, "not None", 0),
        (lambda positions: ["a", "b"], "ValueError", 0),
        (lambda positions: positions[0] / 0, "vertex '0' a number that is not finite", 0),
        (np.ndarray.sort, "read-only", 1),
        (int, "TypeError", 1),
    ],
)
def test_a_mistake_names_the_users_file_and_line(answer, message, below_def):
    class Wrong(CustomAlgorithm):
        def force(self, vertex, positions):
            return answer(positions)

    with pytest.raises(OptigraphError, match=message) as caught:
        optigraph.layout(CHAIN, "wrong")
    assert (caught.value.file, caught.value.line) == (
        __file__,
        inspect.getsourcelines(Wrong.force)[1] + below_def,
    )


@pytest.mark.parametrize(
    ("declarations", "message"),
    [
        ({"name": "springs"}, "built-in"),
        ({"name": 3}, "must be a word"),
        ({"name": "idle", "force": None}, "either force or move"),
        ({"move": print}, "either force or move"),
        ({"parameters": Number("g", 1, 0, 2, "")}, "a list of Number and Choice"),
        ({"parameters": [Number("G", 1, 0, 2, "")]}, "lower case"),
        ({"parameters": [Number("ratio", 1, 0, 2, "")]}, "already has a parameter 'ratio'"),
        ({"parameters": [Number("g", 5, 0, 2, "")]}, "g must be a number from 0 to 2"),
    ],
)
def test_a_wrong_definition_is_refused_at_once(declarations, message):
    with pytest.raises(OptigraphError, match=message):
        type("Wrong", (CustomAlgorithm,), {"force": print} | declarations)
    assert "wrong" not in catalogue.algorithm_names()

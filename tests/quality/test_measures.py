import json
import math
from dataclasses import asdict
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from optigraph.graph.generators import generate
from optigraph.graph.graph import Graph
from optigraph.quality.cost import cost
from optigraph.quality.measures import Quality, measure
from optigraph.quality.stress import sampled_stress, stress


def drawn(pairs, points):
    return Graph.from_edges(pairs, len(points)).replace(positions=np.array(points, dtype=float))


def scattered(graph, dim=2, spread=100):
    return graph.replace(positions=np.random.default_rng(1).normal(size=(len(graph.ids), dim)) * spread)


def test_a_square_with_its_diagonals_measures_as_worked_out_by_hand():
    quality = measure(drawn(combinations(range(4), 2), [(0, 0), (1, 0), (1, 1), (0, 1)]))
    mean, mean_square = (4 + 2 * math.sqrt(2)) / 6, 8 / 6
    uneven = 1 - mean**2 / mean_square
    assert asdict(quality) == pytest.approx(
        {
            "crossings": 1,
            "length_ratio": math.sqrt(2),
            "length_deviation": math.sqrt(mean_square - mean**2) / mean,
            "stress": uneven,
            "angular_resolution": 45,
            "orthogonality": 4 / 6,
            "cost": 2 * uneven + 0.25 / 7,
        }
    )


def test_a_straight_even_path_is_perfect():
    assert asdict(measure(generate("path"))) == pytest.approx(asdict(Quality(0, 1, 0, 0, 180, 1, 0)))


@pytest.mark.parametrize("dim", [2, 3])
def test_stress_and_angles_are_those_of_brute_force(dim):
    graph = scattered(generate("random", [40, 45]), dim)
    network, points = nx.Graph(graph.edges.tolist()), graph.positions
    ratios = np.array(
        [
            math.dist(points[source], points[target]) / hops
            for source, row in nx.all_pairs_shortest_path_length(network)
            for target, hops in row.items()
            if hops
        ]
    )
    cosines = [
        (points[a] - at) @ (points[b] - at) / math.dist(points[a], at) / math.dist(points[b], at)
        for vertex in network
        for at in [points[vertex]]
        for a, b in combinations(network[vertex], 2)
    ]
    quality = measure(graph)
    assert quality.stress == pytest.approx(1 - ratios.mean() ** 2 / np.mean(ratios**2))
    assert quality.angular_resolution == pytest.approx(math.degrees(math.acos(max(cosines))))


def test_the_sampled_stress_of_a_big_graph_is_near_the_exact_one():
    graph = generate("grid", [20, 90])
    exact = sampled_stress(graph.positions, graph.topology, len(graph.ids))
    assert stress(graph.positions, graph.topology) == pytest.approx(exact, rel=0.05)


@pytest.mark.parametrize(("degrees", "share"), [(0, 1), (4, 1), (6, 0), (39, 0), (41, 1), (45, 1)])
def test_orthogonality_allows_five_degrees_on_either_lattice(degrees, share):
    angle = math.radians(degrees)
    assert measure(drawn([(0, 1)], [(0, 0), (math.cos(angle), math.sin(angle))])).orthogonality == share


@pytest.mark.parametrize("scale", [1e-300, 0.37, 1e300])
def test_no_measure_depends_on_the_scale(scale):
    graph = scattered(generate("petersen"))
    rescaled = graph.replace(positions=graph.positions * scale)
    assert asdict(measure(rescaled)) == pytest.approx(asdict(measure(graph)))


def test_loops_and_parallel_edges_change_nothing():
    graph = scattered(generate("petersen"))
    busier = graph.replace(edges=np.vstack((graph.edges, graph.edges[:4, ::-1], [[3, 3]])))
    assert measure(busier) == measure(graph)


@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize("spread", [0, 1])
@pytest.mark.parametrize(("pairs", "count"), [([], 0), ([], 3), ([(0, 0)], 1), ([(0, 1), (1, 2)], 4)])
def test_degenerate_drawings_give_plain_json(pairs, count, spread, dim):
    quality = measure(scattered(Graph.from_edges(pairs, count), dim, spread))
    assert json.loads(json.dumps(asdict(quality), allow_nan=False)) == asdict(quality)
    assert quality.crossings == (0 if dim == 2 else None)


@pytest.mark.parametrize("side", [6, 60])
def test_cost_ranks_a_neat_grid_before_a_folded_one_before_a_scattered_one(side):
    neat = generate("grid", [side])
    folded = np.abs(neat.positions - neat.positions.mean() * 0.93) @ [[1, 0.1], [0.2, 1]]
    costs = [cost(points, neat.topology) for points in (neat.positions, folded, scattered(neat).positions)]
    assert costs == sorted(set(costs))

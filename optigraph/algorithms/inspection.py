"""Questions about the forces in a drawing, answered by the algorithm that moves it."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from optigraph.algorithms.contract import Algorithm, Moment
from optigraph.algorithms.run import moment_of, prepare
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph
from optigraph.graph.scene import Progress

NET = "net"


def present(algorithm: Algorithm, graph: Graph) -> Moment:
    """The moment that is on show: as the next step will begin, unless beginning would move the drawing."""
    moment = moment_of(algorithm, graph, graph.fixed)
    if np.array_equal(moment.positions, graph.positions):
        return moment
    progress = replace(graph.scene.progress, begun=True, memory=None)
    return moment_of(algorithm, graph.replace(scene=replace(graph.scene, progress=progress)), graph.fixed)


def totals(algorithm: Algorithm, moment: Moment, survey: Any, vertices: Iterable[int]) -> dict[str, Floats]:
    """Each kind of force summed per vertex, and their sum as "net". Other vertices' rows are zero."""
    sums = {NET: np.zeros_like(moment.positions)}
    for vertex in vertices:
        for force in algorithm.forces(moment, survey, vertex):
            if force.kind not in sums:
                sums[force.kind] = np.zeros_like(moment.positions)
            total = force.vectors.sum(axis=0)
            sums[force.kind][vertex] += total
            sums[NET][vertex] += total
    sums[NET] = sums.pop(NET)  # Last, so that it is drawn on top.
    return sums


def force_totals(graph: Graph) -> dict[str, Floats]:
    """The totals on every vertex, under the scene's own algorithm."""
    if not graph.ids:
        return {}
    algorithm = prepare(graph)
    moment = present(algorithm, graph)
    return totals(algorithm, moment, algorithm.survey(moment), range(len(graph.ids)))


def force_by_distance(graph: Graph, distances: Floats) -> dict[str, Floats]:
    """The pull of one vertex on another at each distance, as the scene's algorithm computes it.

    The probe is the path a - b - c. Attraction is measured on a from its neighbour b, and repulsion on a
    from the stranger c, along the direction in which an edge rests. A push is negative.
    """
    scene = replace(graph.scene, progress=Progress(begun=True))
    probe = Graph.from_edges([(0, 1), (1, 2)]).replace(scene=scene)
    algorithm = prepare(probe)
    settings = algorithm.settings
    diagonal = settings.get("grid") == "diagonal" and settings.get("attraction") == "orthogonal"
    axis = np.array([1.0, 1.0]) / np.sqrt(2) if diagonal else np.array([1.0, 0.0])
    base = moment_of(algorithm, probe, probe.fixed)
    curves: dict[str, Floats] = {}
    for kind, source, far in (("attraction", 1, 2), ("repulsion", 2, 1)):
        curve = np.zeros(len(distances))
        for index, distance in enumerate(distances):
            positions = np.zeros((3, 2))
            positions[source], positions[far] = distance * axis, -algorithm.length * axis
            moment = base.replace(positions=positions)
            for force in algorithm.forces(moment, algorithm.survey(moment), 0):
                curve[index] += force.vectors[force.sources == source].sum(axis=0) @ axis
        curves[kind] = curve
    return curves

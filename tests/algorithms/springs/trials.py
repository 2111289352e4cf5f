"""Quick runs of the springs, without the actors, and the graphs that they are tried on."""

import numpy as np

from optigraph.algorithms import run
from optigraph.graph.graph import Graph
from optigraph.graph.placement import NATURAL_LENGTH as L
from optigraph.graph.scene import Scene


def prepared(graph, **settings):
    """The springs and their first moment."""
    graph = graph.replace(scene=Scene("springs", settings))
    springs = run.prepare(graph)
    return springs, run.moment_of(springs, graph, graph.fixed)


def moments(springs, moment):
    while not moment.settled:
        moment = run.foresee(springs, moment)
        yield moment


def settled(graph, woken=False, **settings):
    springs, moment = prepared(graph, **settings)
    *_, last = moments(springs, springs.wake(moment) if woken else moment)
    return graph.replace(
        positions=last.positions, scene=Scene("springs", settings, progress=run.progress_at(last))
    )


def net_force(springs, moment, vertex):
    return sum(force.vectors.sum(axis=0) for force in springs.forces(moment, springs.survey(moment), vertex))


def drawn(pairs, points):
    """With the points given in natural lengths."""
    return Graph.from_edges(pairs, len(points)).replace(positions=L * np.array(points, dtype=float))


def turned(graph, degrees):
    cosine, sine = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return graph.replace(positions=graph.positions @ [[cosine, sine], [-sine, cosine]])

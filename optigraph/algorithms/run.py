"""The pure half of a step: from a graph to a Moment and back, keeping pins and constraints."""

import numpy as np

from optigraph.algorithms.bounds import brought_in, require_near
from optigraph.algorithms.catalogue import DEFAULT, algorithm_named
from optigraph.algorithms.contract import Algorithm, Moment
from optigraph.errors import OptigraphError
from optigraph.graph.arrays import Flags, Floats, frozen_copy
from optigraph.graph.graph import Graph
from optigraph.graph.scene import Progress


def algorithm_of(graph: Graph) -> type[Algorithm]:
    return algorithm_named(graph.scene.algorithm or DEFAULT)


def prepare(graph: Graph) -> Algorithm:
    """The scene's algorithm, ready to run on this graph."""
    algorithm = build(graph)
    for chore in algorithm.chores():
        chore()
    return algorithm


def build(graph: Graph) -> Algorithm:
    """The scene's algorithm, with its chores still to do."""
    kind = algorithm_of(graph)
    if graph.dim not in kind.dimensions:
        raise OptigraphError(f"{kind.name} does not work in {graph.dim} dimensions; try springs or auto")
    return kind(graph, graph.scene.parameters, seed_of(graph))


def seed_of(graph: Graph) -> int:
    # Kernels take the seed as a 64-bit integer, and numpy wants it non-negative.
    return graph.scene.seed % 2**63


def same_preparation(first: Graph, second: Graph) -> bool:
    """Whether the algorithm prepared for one graph serves the other too."""
    one, other = first.scene, second.scene
    return (
        first.topology is second.topology
        and first.fixed is second.fixed
        and first.vertex_attributes is second.vertex_attributes
        and first.edge_attributes is second.edge_attributes
        and first.dim == second.dim
        and (one.algorithm, one.parameters, one.seed) == (other.algorithm, other.parameters, other.seed)
    )


def needs_beginning(algorithm: Algorithm, graph: Graph) -> bool:
    memory = graph.scene.progress.memory
    return memory is None or memory.shape != (len(graph.ids), algorithm.memory_width)


def moment_of(algorithm: Algorithm, graph: Graph, pinned: Flags) -> Moment:
    """Where the next step starts from; the run is begun or woken if it has no state."""
    run = graph.scene.progress
    if run.memory is not None and not needs_beginning(algorithm, graph):
        return Moment(graph.positions, pinned, run.memory, run.shared, run.step, run.age, energy=run.energy)
    blank = Moment(graph.positions, pinned, np.zeros((len(pinned), algorithm.memory_width)), step=run.step)
    if not len(pinned):
        return blank
    blank = blank.replace(positions=_held(algorithm, blank, brought_in(graph, pinned, algorithm.length)))
    require_near(graph, blank.positions, algorithm.anchored(blank), algorithm.length)
    begun = algorithm.wake(blank) if run.begun else algorithm.begin(blank)
    return begun.replace(positions=_held(algorithm, blank, begun.positions))


def concluded(algorithm: Algorithm, before: Moment, moved: Moment) -> Moment:
    """The step's result, from the vertices' answers."""
    after = moved.replace(
        positions=_held(algorithm, before, moved.positions), step=before.step + 1, age=before.age + 1
    )
    if before.pinned.all():
        return after.replace(settled=True)
    result = algorithm.conclude(before, after)
    if result.positions is after.positions:
        return result
    return result.replace(positions=_held(algorithm, before, result.positions))


def progress_at(moment: Moment) -> Progress:
    settled, energy = bool(moment.settled), float(moment.energy)
    return Progress(moment.step, moment.age, moment.memory, moment.shared, True, settled, energy)


def foresee(algorithm: Algorithm, moment: Moment) -> Moment:
    """What the next step will give under the algorithm's own schedule, computed as one range."""
    if not len(moment.pinned):
        return concluded(algorithm, moment, moment)
    order = algorithm.order(moment)
    positions, memory = moment.positions.copy(), moment.memory.copy()
    positions[order], memory[order] = algorithm.move(moment, algorithm.survey(moment), order)
    return concluded(algorithm, moment, moment.replace(positions=positions, memory=memory))


def _held(algorithm: Algorithm, before: Moment, positions: Floats) -> Floats:
    if not np.isfinite(positions).all():
        raise OptigraphError(f"{algorithm.name} computed a position that is not a finite number")
    positions = algorithm.constraints.project(positions)
    if before.pinned.any():
        positions = np.where(before.pinned[:, None], before.positions, positions)
    return frozen_copy(positions, np.float64)

"""How a drawing lies: beside its anchors, upright on the page, and in order or tangled."""

from typing import Any

import numpy as np

from optigraph.algorithms.components import from_centres, laid_over
from optigraph.algorithms.contract import Moment
from optigraph.algorithms.packing import free_components
from optigraph.graph.arrays import Flags, Floats, Indices
from optigraph.graph.constraints import Constraints
from optigraph.graph.topology import Topology

_FITTING_ROUNDS = 8
_FEW = 200  # So many vertices find their way out of any tangle.
_DISORDERED = 0.75
_ELONGATED, _ALIGNED = 0.1, 0.6


def beside_anchors(shape: Floats, moment: Moment, topology: Topology, constraints: Constraints) -> Floats:
    """Each component laid over its fixed vertices, and as near as it can lie to its lines and planes."""
    anchored = moment.pinned | (constraints.rows >= 0)
    if not anchored.any():
        return shape
    for _ in range(_FITTING_ROUNDS if len(constraints.vertices) else 1):
        wanted = np.where(moment.pinned[:, None], moment.positions, constraints.project(shape))
        shape = laid_over(shape, wanted, topology, anchored)
    return np.where(moment.pinned[:, None], moment.positions, constraints.project(shape))


def upright(positions: Floats, topology: Topology, anchored: Flags) -> Floats:
    """Turn each free 2D component to lie wide, and square to the page if its edges meet at right angles."""
    if positions.shape[1] != 2:
        return positions
    spokes = from_centres(positions, topology)
    points, components = spokes[:, 0] + 1j * spokes[:, 1], topology.components
    first, second = topology.pairs.T
    # Squaring a complex number makes opposite directions the same; squaring it again, perpendicular ones.
    turns = _shared_direction(points**2, components, topology.component_count, _ELONGATED) / 2
    edges = (points[second] - points[first]) * np.exp(-1j * turns)[components[first]]
    edges /= np.maximum(np.abs(edges), 1e-300)
    turns += _shared_direction((edges**2) ** 2, components[first], topology.component_count, _ALIGNED) / 4
    shifts = points * (np.exp(-1j * turns * free_components(topology, anchored)) - 1)[components]
    return positions + np.stack((shifts.real, shifts.imag), axis=1)


def _shared_direction(numbers: Any, components: Indices, count: int, agreement: float) -> Floats:
    """For each component, the angle of its complex numbers' sum; zero unless they agree so well."""
    sums = np.bincount(components, numbers.real, count) + 1j * np.bincount(components, numbers.imag, count)
    return np.angle(sums) * (np.abs(sums) > agreement * np.bincount(components, np.abs(numbers), count))


def tangled(positions: Floats, topology: Topology) -> bool:
    """Whether a big drawing has no order to keep: its edges are about as long as a random start's."""
    first, second = topology.pairs.T
    if len(positions) <= _FEW or not len(first):
        return False
    edge = np.abs(positions.take(first, axis=0) - positions.take(second, axis=0)).mean()
    return bool(edge >= _DISORDERED * 2**0.5 * spread(positions, topology))


def spread(positions: Floats, topology: Topology) -> float:
    """How far along an axis the ends of edges lie, on average, from their components' centres."""
    return float(np.abs(from_centres(positions, topology).take(topology.neighbours, axis=0)).mean())

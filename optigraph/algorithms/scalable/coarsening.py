"""Ever smaller versions of a graph, made by merging neighbours."""

from typing import Any, NamedTuple

import numpy as np

from optigraph.compiled import kernel
from optigraph.graph.arrays import Flags, Floats, Indices, frozen
from optigraph.graph.topology import Topology

SMALL_ENOUGH = 200  # A component of this size is not coarsened further.
_FEWEST = 8
_UNMERGED = -1


class Level(NamedTuple):
    """A graph of clusters. Each is moved by one of the original vertices, its leader."""

    offsets: Indices  # Cluster c has the arcs `offsets[c]:offsets[c + 1]`.
    neighbours: Indices
    weights: Floats  # For each arc, the sum over the edges that it stands for.
    masses: Floats  # Summed over the members, as the weights are.
    sizes: Floats  # The number of members.
    components: Indices
    leaders: Indices
    clusters: Indices  # For each original vertex, its cluster.

    def sources(self) -> Indices:
        """Each arc's own cluster."""
        return np.repeat(np.arange(len(self.leaders)), np.diff(self.offsets))


def hierarchy(topology: Topology, weights: Floats, masses: Floats, anchored: Flags, seed: int) -> list[Level]:
    """The graph itself, and then its coarser levels. A cluster's leader is anchored if any member is."""
    everyone = np.arange(topology.vertex_count, dtype=np.int64)
    arcs = topology.offsets, topology.neighbours, weights
    finest: tuple[Any, ...] = (*arcs, masses, np.ones(len(masses)), topology.components, everyone, everyone)
    levels, chance = [Level(*map(frozen, finest))], np.random.default_rng(seed)
    while np.bincount(levels[-1].components).max(initial=0) > SMALL_ENOUGH:
        coarser = _coarsened(levels[-1], anchored, chance)
        if len(coarser.leaders) == len(levels[-1].leaders):
            break
        levels.append(coarser)
    return levels


def _coarsened(level: Level, anchored: Flags, chance: np.random.Generator) -> Level:
    count, sizes = len(level.leaders), np.bincount(level.components)
    merging = chance.permutation(np.flatnonzero(sizes[level.components] > SMALL_ENOUGH))
    heads, gathered = np.full(count, _UNMERGED, np.int64), level.masses.copy()
    _merge(level, merging[np.argsort(level.masses[merging], kind="stable")], heads, gathered)
    # A component that would collapse to a few clusters, as a star does, has no shape left to find.
    left = np.bincount(level.components[heads == np.arange(count)], minlength=len(sizes))
    heads = np.where(left[level.components] < _FEWEST, np.arange(count), heads)
    is_head = heads == np.arange(count)
    parents, coarse_count = (np.cumsum(is_head) - 1)[heads], int(is_head.sum())
    leaders, held = level.leaders[is_head], anchored[level.leaders]
    leaders[parents[held]] = level.leaders[held]

    sources, targets = parents[level.sources()], parents[level.neighbours]
    between = sources != targets
    arcs, merged = np.unique((sources * coarse_count + targets)[between], return_inverse=True)
    parts: tuple[Any, ...] = (
        np.searchsorted(arcs, np.arange(coarse_count + 1) * coarse_count),
        arcs % coarse_count,
        np.bincount(merged, level.weights[between]),
        np.bincount(parents, level.masses),
        np.bincount(parents, level.sizes),
        level.components[is_head],
        leaders,
        parents[level.clusters],
    )
    return Level(*map(frozen, parts))


@kernel
def _merge(level: Level, order: Indices, heads: Indices, gathered: Floats) -> None:
    """Pair each cluster with a light, strongly tied neighbour. Those left over then join a pair."""
    offsets, neighbours, weights = level.offsets, level.neighbours, level.weights
    for turn in range(2 * len(order)):
        cluster, pairing = order[turn % len(order)], turn < len(order)
        if heads[cluster] != _UNMERGED:
            continue
        best, best_tie = _UNMERGED, 0.0
        for arc in range(offsets[cluster], offsets[cluster + 1]):
            other = neighbours[arc] if pairing else heads[neighbours[arc]]
            if (heads[other] == _UNMERGED or not pairing) and weights[arc] > best_tie * gathered[other]:
                best, best_tie = other, weights[arc] / gathered[other]
        if best == _UNMERGED:
            continue
        if pairing and offsets[cluster + 1] - offsets[cluster] > offsets[best + 1] - offsets[best]:
            cluster, best = best, cluster  # The one with more neighbours is nearer the middle, so it leads.
        heads[cluster] = heads[best] = best
        gathered[best] += gathered[cluster]

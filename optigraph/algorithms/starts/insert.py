"""GEM's start: vertices enter one by one from the graph's centre, each finding its place among the others."""

import numpy as np

from optigraph.algorithms.components import with_edge_length
from optigraph.algorithms.distances import UNREACHED, Hops, breadth_first
from optigraph.algorithms.far_field import MASS
from optigraph.algorithms.gem import MEMORY_WIDTH, TEMPERATURE, Gem, Phase, take_turn
from optigraph.algorithms.mechanics.laws import Laws, put
from optigraph.algorithms.mechanics.laws import place as place_of
from optigraph.algorithms.mechanics.vectors import ZERO, plus
from optigraph.compiled import kernel
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.graph import Graph
from optigraph.graph.topology import Topology

_PHASE = Phase(hottest=1.0, oscillation=0.4, rotation=0.5, shake=0.2)
_GRAVITY, _FIRST_TEMPERATURE, _FINAL_TEMPERATURE, _MOST_MOVES = 0.05, 0.3, 0.05, 10


def place(graph: Graph, seed: int, length: float) -> Floats:
    gem = Gem(graph, {"length": length, "gravity": _GRAVITY}, seed)
    topology, laws, order = graph.topology, gem.laws, insertion_order(graph.topology)
    # With columns in order of entry, those placed are a run of columns, and the first of a vertex's links.
    laws["column"][order] = gem.everyone
    laws["end"], laws["unit"] = laws["column"] + 1, length
    owners, links = np.repeat(gem.everyone, topology.degrees), laws["column"][topology.neighbours]
    earlier = np.bincount(owners[links < laws["column"][owners]], minlength=len(order))
    laws["end_link"] = laws["first_link"] + earlier

    sources = np.zeros((4, len(order)))
    sources[MASS] = 1
    memory = np.zeros((len(order), MEMORY_WIDTH))
    memory[:, TEMPERATURE] = _FIRST_TEMPERATURE
    _insert(laws, sources, links[np.lexsort((links, owners))], gem.freedoms[-1], order, length, seed, memory)
    return with_edge_length(sources[: graph.dim, laws["column"]].T, topology, length)


def insertion_order(topology: Topology) -> Indices:
    """Component by component: its centre, and then always the vertex with the most neighbours placed."""
    count = topology.vertex_count
    order = np.argsort(topology.components, kind="stable")
    hops, queue = np.empty(count, np.int32), np.empty(count, np.int64)
    placed_neighbours = np.zeros(count, np.int64)
    for members in np.split(order, np.cumsum(np.bincount(topology.components))[:-1]):
        if len(members) > 2:
            _search_from_centre(topology, members, hops, queue)
            members[:] = queue[: len(members)]
            _sort_greedily(topology.offsets, topology.neighbours, members, placed_neighbours)
    return order


def _search_from_centre(topology: Topology, members: Indices, hops: Hops, queue: Indices) -> None:
    """Leave in `queue` a breadth-first search from the member whose farthest vertex is nearest."""

    def search(source: int) -> int:
        hops[members] = UNREACHED
        return queue[breadth_first(topology.offsets, topology.neighbours, source, hops, queue) - 1]

    # Each search from an outlying vertex raises a lower bound on how far everyone's farthest vertex is.
    at_least = np.zeros(len(members), np.int32)
    while hops[farthest := search(members[at_least.argmin()])] > at_least.min():
        search(farthest)
        at_least = np.maximum(at_least, hops[members])


@kernel
def _sort_greedily(
    offsets: Indices, neighbours: Indices, members: Indices, placed_neighbours: Indices
) -> None:
    for turn in range(len(members)):
        best = turn
        for slot in range(turn, len(members)):
            if placed_neighbours[members[slot]] > placed_neighbours[members[best]]:
                best = slot
        vertex = members[best]
        for slot in range(best, turn, -1):  # The rest keep their order, so ties go to the nearest the centre.
            members[slot] = members[slot - 1]
        members[turn] = vertex
        for slot in range(offsets[vertex], offsets[vertex + 1]):
            placed_neighbours[neighbours[slot]] += 1


@kernel
def _insert(
    laws: Laws,
    sources: Floats,
    links: Indices,
    freedom: Floats,
    order: Indices,
    length: float,
    seed: int,
    memory: Floats,
) -> None:
    for vertex in order:
        law, mean = laws[vertex], ZERO
        if law.column == law.first:
            continue
        for link in range(law.first_link, law.end_link):
            mean = plus(mean, 1 / (law.end_link - law.first_link), place_of(sources, links[link]))
        put(sources, law.column, mean)
        for move in range(_MOST_MOVES):
            if memory[vertex, TEMPERATURE] > _FINAL_TEMPERATURE:
                take_turn(law, sources, links, freedom, vertex, _PHASE, length, (seed, move), memory, vertex)

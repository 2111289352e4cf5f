"""The schedule with no barrier: each vertex reads, thinks and writes at a pace of its own.

The seed sets each vertex's pace, and so the whole interleaving, which makes a race repeatable. A step is
only a unit of time here, cut for the timeline. A quick vertex moves twice in it, and a slow vertex's answer
stays in flight from one step into the next.
"""

import math

import numpy as np

from optigraph.actors.crew import Crew, applied
from optigraph.actors.messages import Moved
from optigraph.algorithms.contract import Moment
from optigraph.graph.arrays import Indices, frozen
from optigraph.graph.scene import Flight

_WRITE, _READ = 0, 1
_SLOWDOWN = 8


async def free_running(
    crew: Crew, moment: Moment, order: Indices, flight: Flight | None, seed: int, slow: int | None
) -> tuple[Moment, Flight]:
    if flight is None:
        nobody = np.zeros(len(moment.pinned), bool)
        flight = Flight(moment.positions, moment.memory, nobody, nobody, nobody, 0, 0)
    positions, memory = flight.positions.copy(), flight.memory.copy()
    pending, overtaken, stale = flight.pending.copy(), flight.overtaken.copy(), flight.stale.copy()
    stale_reads, reads = flight.stale_reads, flight.reads

    for _, action, vertex in _timetable(order, len(pending), seed, moment.step, slow):
        share = frozen(np.array([vertex]))
        if action == _READ:
            await crew.offer(moment)
            (answer,) = await crew.gather([share])
            positions[share], memory[share] = answer.positions, answer.memory
            pending[vertex], overtaken[vertex] = True, False
        elif pending[vertex]:
            if not moment.pinned[vertex]:
                overtaken[crew.algorithm.topology.neighbours_of(vertex)] = True
                stale[vertex] = overtaken[vertex]
                stale_reads, reads = stale_reads + int(stale[vertex]), reads + 1
            moment = applied(moment, [Moved(share, positions[share], memory[share])])
            pending[vertex] = False

    flags = frozen(pending), frozen(overtaken), frozen(stale)
    return moment, Flight(frozen(positions), frozen(memory), *flags, stale_reads, reads)


def _timetable(
    order: Indices, count: int, seed: int, step: int, slow: int | None
) -> list[tuple[float, int, int]]:
    """The (time, action, vertex) of every read and write from `step` until `step + 1`."""
    periods, thinking, phases = np.random.default_rng(seed).uniform((0.5, 0.1, 0), (1, 0.7, 1), (count, 3)).T
    events = []
    for vertex in order.tolist():
        period = periods[vertex] * (_SLOWDOWN if vertex == slow else 1)
        first_read = phases[vertex] * periods[vertex] * (1 - thinking[vertex])
        for action, first in ((_READ, first_read), (_WRITE, first_read + period * thinking[vertex])):
            turns = range(math.ceil((step - first) / period), math.ceil((step + 1 - first) / period))
            events += [(first + turn * period, action, vertex) for turn in turns]
    return sorted(events)

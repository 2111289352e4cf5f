"""A vertex task asks for the positions, computes its own new one, reports it and ends."""

from dataclasses import dataclass
from time import perf_counter

from optigraph.actors.channels import Channel
from optigraph.actors.messages import Moved, RetrievePositions
from optigraph.actors.threads import in_thread, timed
from optigraph.algorithms.contract import Algorithm
from optigraph.graph.arrays import Indices, frozen


@dataclass(slots=True)
class Assignment:
    name: str
    vertices: Indices  # One vertex, or a block of them.
    algorithm: Algorithm
    threaded: bool


async def vertex_task(job: Assignment, answers: Channel[Moved]) -> None:
    wiring = answers.wiring
    reply = wiring.reply_to(job.name)
    await wiring.requests.send(RetrievePositions(reply))
    seen = await reply.receive()

    work = job.algorithm.move, seen.moment, seen.survey, job.vertices
    if job.threaded:
        (positions, memory), seconds = await in_thread(timed, *work)
    else:
        (positions, memory), seconds = timed(*work, clock=perf_counter)
    if len(job.vertices) == 1 and seen.moment.pinned[job.vertices[0]]:
        positions = seen.moment.positions[job.vertices]  # A fixed vertex reports that it stays.

    await answers.send(Moved(job.vertices, frozen(positions), frozen(memory), seconds))

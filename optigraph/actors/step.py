"""One step, under one of the three schedules."""

from dataclasses import replace

from optigraph.actors.channels import Wiring
from optigraph.actors.crew import Crew, applied
from optigraph.actors.free_running import free_running
from optigraph.actors.messages import Arrange, Snapshot
from optigraph.actors.preparation import Preparation
from optigraph.algorithms import run
from optigraph.algorithms.chance import shuffled
from optigraph.algorithms.contract import Moment
from optigraph.algorithms.staging import with_scene
from optigraph.graph.arrays import Indices
from optigraph.graph.graph import Graph


async def lockstep(crew: Crew, moment: Moment, order: Indices) -> Moment:
    """All read the same positions, so any order gives the same picture."""
    await crew.offer(moment)
    return applied(moment, await crew.gather(crew.shares(order, parallel=True)))


async def in_turn(crew: Crew, moment: Moment, order: Indices) -> Moment:
    """Each sees the moves before it, so the order matters."""
    for share in crew.shares(order, parallel=False):
        await crew.offer(moment)
        moment = applied(moment, await crew.gather([share]))
    return moment


async def take_step(
    wiring: Wiring, preparation: Preparation, snapshot: Snapshot, arrangement: Arrange
) -> tuple[Graph, Crew]:
    algorithm, graph = preparation.algorithm, snapshot.graph
    crew = Crew(wiring, preparation, graph.ids, arrangement.capacity)
    progress = graph.scene.progress
    if progress.settled:
        graph = with_scene(graph, progress=progress.woken())
    if run.needs_beginning(algorithm, graph):
        before = await crew.compute(run.moment_of, algorithm, graph, snapshot.pinned, slow=True)
    else:
        before = run.moment_of(algorithm, graph, snapshot.pinned)

    moved, flight = before, None
    order = algorithm.order(before) if graph.ids else algorithm.everyone
    if len(order):
        schedule, seed = graph.scene.schedule or algorithm.schedule, algorithm.seed + arrangement.reshuffle
        if arrangement.reshuffle or schedule != algorithm.schedule:
            order = shuffled(order, seed, before.step)
        match schedule:
            case "lockstep":
                moved = await lockstep(crew, before, order)
            case "in-turn":
                moved = await in_turn(crew, before, order)
            case "free-running":
                moved, flight = await free_running(
                    crew, before, order, progress.flight, seed, arrangement.slow
                )

    after = await crew.compute(run.concluded, algorithm, before, moved)
    preparation.seconds_moving = crew.seconds_moving
    seconds = progress.seconds + crew.seconds + crew.seconds_moving
    scene = replace(graph.scene, progress=replace(run.progress_at(after), seconds=seconds, flight=flight))
    return graph.replace(positions=after.positions, scene=scene), crew

"""A small graph, and ways to talk to its actors."""

import trio

from optigraph import Graph
from optigraph.actors.engine import latest
from optigraph.actors.messages import Step
from optigraph.algorithms import staging


def tree(count=7, algorithm="springs"):
    graph = Graph.from_edges([(child, (child - 1) // 2) for child in range(1, count)])
    return staging.started(staging.with_algorithm(graph, algorithm), "random")


async def state(wiring, *states):
    """The next status that has one of these states."""
    while (status := await wiring.status.receive()).state not in states:
        pass
    return status


async def step(wiring, count=1):
    for _ in range(count):
        await wiring.commands.send(Step())
        await state(wiring, "paused")
    return (await latest(wiring)).graph


async def ask(wiring, request):
    await wiring.requests.send(request)
    return await latest(wiring)


async def until(holds):
    with trio.fail_after(120):
        while not holds():
            await trio.sleep(0.001)


def task_names(task=None):
    """Every task under this one, or under the current one."""
    children = (
        child
        for nursery in (task or trio.lowlevel.current_task()).child_nurseries
        for child in nursery.child_tasks
    )
    return sorted(name for child in children for name in (child.name, *task_names(child)))

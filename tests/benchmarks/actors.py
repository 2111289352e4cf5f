"""What the actors cost: a per-vertex step at 300 vertices, beside bare trio.

python -m tests.benchmarks.actors
"""

import time
from unittest.mock import patch

import trio

from optigraph.actors.channels import Channel, Wiring
from optigraph.actors.engine import actors_for
from optigraph.actors.messages import Arrange, Run
from optigraph.actors.monitor import Monitor
from optigraph.algorithms import staging
from optigraph.graph.generators import generate

VERTICES, STEPS, ROUNDS = 300, 3, 100


async def bare_trio(hurried=False):
    """The same spawns and messages, with no work and no graph. Hurried, replies skip their checkpoint."""
    ask, requests = trio.open_memory_channel(8)

    async def server():
        while True:
            reply = await requests.receive()
            if hurried:
                reply.send_nowait(None)
            else:
                await reply.send(None)

    async def vertex(answer):
        reply, replies = trio.open_memory_channel(1)
        await ask.send(reply)
        await replies.receive()
        await answer.send(None)

    async with trio.open_nursery() as outer:
        outer.start_soon(server)
        began = time.perf_counter()
        for _ in range(STEPS):
            answer, answers = trio.open_memory_channel(8)
            async with trio.open_nursery() as nursery:
                for _ in range(VERTICES):
                    nursery.start_soon(vertex, answer)
                for _ in range(VERTICES):
                    await answers.receive()
        outer.cancel_scope.cancel()
    return (time.perf_counter() - began) / STEPS


async def optigraph_steps(monitor=None):
    graph = staging.started(staging.with_algorithm(generate("random-tree", [VERTICES]), "springs"), "random")
    async with actors_for(graph, watched=True, monitor=monitor) as wiring:
        await wiring.commands.send(Arrange("per-vertex"))
        for steps in (1, STEPS):
            began = time.perf_counter()
            await wiring.commands.send(Run(steps))
            while (await wiring.status.receive()).state != "paused":
                pass
    return (time.perf_counter() - began) / STEPS


async def without_the_tap():
    """As if the channels had no place for a monitor at all."""
    with (
        patch.object(Channel, "send", property(lambda self: self.sender.send)),
        patch.object(Channel, "receive", property(lambda self: self.receiver.receive)),
        patch.object(Wiring, "spawn", lambda _, nursery, name, *task: nursery.start_soon(*task, name=name)),
    ):
        return await optigraph_steps()


async def main():
    cases = {
        "bare trio": bare_trio,
        "bare trio, hurried": lambda: bare_trio(hurried=True),
        "Optigraph, no tap": without_the_tap,
        "Optigraph, views closed": optigraph_steps,
        "Optigraph, views open": lambda: optigraph_steps(Monitor()),
    }
    rounds = [[await case() for case in cases.values()] for _ in range(ROUNDS)]
    best = [min(times) for times in zip(*rounds, strict=True)]
    for name, seconds in zip(cases, best, strict=True):
        ratios = f"{seconds / best[0]:.2f} x bare, {seconds / best[1]:.2f} x hurried"
        print(f"{name:26}{seconds * 1000:6.2f} ms a step  {ratios}")
    print(f"With the views closed, the tap costs {best[3] / best[2] - 1:.1%} of a step.")


if __name__ == "__main__":
    trio.run(main)

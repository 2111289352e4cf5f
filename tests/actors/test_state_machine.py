"""Seeded interleavings of everything that a user can do, against the running actors."""

import random
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np
import pytest
import trio

from optigraph.actors.channels import EDITOR, SEQUENCER, SERVER
from optigraph.actors.engine import actors_for, latest
from optigraph.actors.messages import Arrange, Edit, Pause, Recall, Redo, Reset, Run, Seek, Step, Tune, Undo
from optigraph.algorithms import staging
from optigraph.algorithms.catalogue import algorithm_names
from optigraph.graph import edits
from optigraph.graph.scene import SCHEDULES
from tests.actors.running import ask, task_names, tree, until

ALGORITHMS = algorithm_names()


def random_message(chance, graph):
    def anywhere():
        return [chance.choice([0.0, chance.uniform(-300, 300)]) for _ in range(graph.dim)]

    options = [
        *(Run(), Run(), Step(), Step(), Pause(), Undo(), Redo(), Reset(), Seek(chance.randrange(20))),
        Tune((("length", chance.uniform(20, 240)),), chance.choice([None, "slider"])),
        Tune((("ratio", chance.uniform(0.1, 1)),)),  # Only some algorithms have it.
        Arrange(chance.choice(["auto", "per-vertex", "blocks"]), capacity=chance.randrange(4)),
        Edit(partial(edits.add_vertex, position=anywhere(), fixed=chance.random() < 0.3)),
        Edit(partial(staging.with_algorithm, name=chance.choice(ALGORITHMS))),
        Edit(partial(staging.with_scene, schedule=chance.choice([None, *SCHEDULES]))),
    ]
    if graph.ids:
        one, other = (chance.randrange(len(graph.ids)) for _ in range(2))
        options += [
            Edit(partial(edits.add_edges, pairs=[(one, other)])),
            Edit(partial(edits.remove, vertices=[one])),
            Edit(partial(edits.set_fixed, vertices=[one], fixed=chance.random() < 0.6)),
            Edit(partial(edits.move, vertices=[one], positions=np.array([anywhere()])), "drag", held=(one,)),
        ]
    message = chance.choice(options)
    return replace(message, made_for=graph) if isinstance(message, Edit) else message


async def check_the_latest_steps(wiring):
    reply = wiring.reply_to(EDITOR)
    await wiring.requests.send(Recall(12, reply))
    states = await reply.receive()
    for before, graph in pairwise(states):
        assert np.isfinite(graph.positions).all()
        assert set(graph.edges.ravel().tolist()) <= set(range(len(graph.ids)))
        if graph.scene.progress.step > before.scene.progress.step:
            assert graph.ids == before.ids
            assert np.array_equal(graph.positions[before.fixed], before.positions[before.fixed])


@pytest.mark.parametrize("seed", range(6))
async def test_no_interleaving_breaks_the_graph_or_leaks_a_task(seed):
    chance, start = random.Random(seed), tree()
    with trio.fail_after(400):
        async with actors_for(start, watched=False) as wiring:
            for _ in range(250):
                graph = (await latest(wiring)).graph
                message = random_message(chance, graph)
                to_sequencer = isinstance(message, Run | Step | Pause | Tune | Arrange)
                await (wiring.commands if to_sequencer else wiring.requests).send(message)
                await trio.sleep(chance.choice([0, 0, 0.002, 0.01]))
                await check_the_latest_steps(wiring)
                if wiring.status.receiver.statistics().current_buffer_used:
                    assert (await wiring.status.receive()).failure is None
            await wiring.commands.send(Pause())
            await until(lambda: task_names() == [SERVER, SEQUENCER])
            while (snapshot := await ask(wiring, Undo())).timeline.can_undo:
                pass
            assert snapshot.graph is start
    assert task_names() == []

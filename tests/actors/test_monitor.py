import json
import random
from collections import Counter

import pytest
import trio
from trio.testing import wait_all_tasks_blocked

from optigraph.actors import waits
from optigraph.actors.channels import SERVER, STEPPER
from optigraph.actors.engine import actors_for, latest
from optigraph.actors.headless import run_to_end
from optigraph.actors.messages import Arrange, Step
from optigraph.actors.monitor import Monitor
from optigraph.actors.trace import chrome_trace
from tests.actors.running import state, tree, until


@pytest.mark.parametrize("seed", range(3))
async def test_whatever_order_the_learner_picks_lockstep_gives_the_same_bits(seed):
    monitor, chance = Monitor(), random.Random(seed)
    async with actors_for(tree(), watched=True, monitor=monitor) as wiring:
        monitor.gate.close()
        await wiring.commands.send(Step())
        while not any(event.task == STEPPER and event.kind == "done" for event in monitor.events):
            if ready := monitor.ready():
                monitor.gate.release(chance.choice(ready))
            await trio.sleep(0.001)
        assert (await latest(wiring)).graph == await run_to_end(tree(), Arrange("blocks"), steps=1)


async def test_a_vertex_step_lets_exactly_one_more_task_answer():
    monitor = Monitor()
    async with actors_for(tree(), watched=True, monitor=monitor) as wiring:
        monitor.gate.close()
        await wiring.commands.send(Step())
        for count in (1, 2, 3):
            monitor.gate.pass_one_vertex()
            await until(
                lambda count=count: len(monitor.workers()) - len(monitor.workers(alive=True)) == count
            )
            await wait_all_tasks_blocked()
            assert len(monitor.workers(alive=True)) == 7 - count
        line = waits.waiting_line(monitor.tasks["vertex 6"])
        assert "RetrievePositions" in dict(line.with_context(3))[line.number]


async def test_a_failure_cancels_the_siblings():
    monitor = Monitor()
    monitor.faults.failing = 3
    async with actors_for(tree(), watched=True, monitor=monitor) as wiring:
        await wiring.commands.send(Step())
        assert "vertex 3" in str((await state(wiring, "paused")).failure)
        assert Counter(task.activity for task in monitor.workers()) == {"failed": 1, "cancelled": 6}


async def test_a_deadlock_is_real_has_a_cycle_and_can_be_recovered_from():
    monitor = Monitor()
    monitor.faults.deadlock = True
    async with actors_for(tree(), watched=True, monitor=monitor) as wiring:
        await wiring.commands.send(Arrange(capacity=2))
        await wiring.commands.send(Step())
        await until(lambda: waits.deadlock_cycle(monitor))
        await wait_all_tasks_blocked()
        assert len(waits.blocked_senders(monitor)) == 5
        assert monitor.answers.receiver.statistics().tasks_waiting_send == 5
        assert STEPPER in waits.deadlock_cycle(monitor)
        assert (await latest(wiring)).graph.scene.progress.step == 0
        monitor.faults.end_deadlock()
        await state(wiring, "paused")
        assert (await latest(wiring)).graph.scene.progress.step == 1


async def test_a_trace_has_a_named_track_per_task_and_an_arrow_per_message():
    monitor = Monitor()
    await run_to_end(tree(), Arrange("per-vertex"), steps=2, monitor=monitor)
    events = json.loads(chrome_trace(monitor.events))["traceEvents"]
    tracks = {event["tid"]: event["args"]["name"] for event in events if event["name"] == "thread_name"}
    assert {SERVER, *(f"vertex {vertex}" for vertex in range(7))} <= set(tracks.values())
    starts, ends = ({event["id"]: event for event in events if event["ph"] == phase} for phase in "sf")
    assert starts.keys() == ends.keys()
    assert all(starts[link]["ts"] < ends[link]["ts"] for link in starts)
    answers = [link for link, event in starts.items() if event["name"] == "Moved"]
    assert len(answers) == 14
    assert {tracks[ends[link]["tid"]] for link in answers} == {STEPPER}
    slices = {(event["tid"], event["ts"]) for event in events if event["ph"] == "X"}
    assert all((event["tid"], event["ts"]) in slices for event in (*starts.values(), *ends.values()))

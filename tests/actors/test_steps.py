from functools import partial

import numpy as np
import pytest
import trio
from trio.testing import wait_all_tasks_blocked

from optigraph.actors.channels import SEQUENCER, SERVER, STEPPER
from optigraph.actors.engine import actors_for, latest
from optigraph.actors.headless import run_to_end
from optigraph.actors.messages import Arrange, Edit, Pause, Run, Step, Tune, Undo
from optigraph.actors.monitor import Monitor
from optigraph.algorithms import staging
from optigraph.algorithms.springs import Springs
from optigraph.graph import edits
from tests.actors.running import ask, state, step, task_names, tree, until


async def hold_a_step(wiring):
    """Take a step as far as the spawning of its vertex tasks."""
    monitor = wiring.monitor
    monitor.gate.close()
    await wiring.commands.send(Step())
    while not monitor.workers(alive=True):
        for name in monitor.ready():
            monitor.gate.release(name)
        await trio.sleep(0.001)
    await wait_all_tasks_blocked()


async def finish_the_step(wiring):
    wiring.monitor.gate.open()
    await state(wiring, "paused")
    return (await latest(wiring)).graph


async def test_each_vertex_has_a_real_task_and_pause_ends_them_all():
    graph = tree()
    async with actors_for(graph, watched=True, monitor=Monitor()) as wiring:
        await hold_a_step(wiring)
        assert task_names() == [SERVER, SEQUENCER, STEPPER, *(f"vertex {name}" for name in graph.ids)]
        await wiring.commands.send(Pause())
        await wait_all_tasks_blocked()
        assert task_names() == [SERVER, SEQUENCER]
        assert (await latest(wiring)).graph is graph
    assert task_names() == []


async def test_a_task_that_raises_drops_the_step_and_pauses(monkeypatch):
    move = Springs.move

    def faulty(self, moment, survey, vertices):
        if 3 in vertices:
            raise ZeroDivisionError("vertex 3")
        return move(self, moment, survey, vertices)

    graph = tree()
    async with actors_for(graph, watched=True) as wiring:
        with monkeypatch.context() as patch:
            patch.setattr(Springs, "move", faulty)
            await wiring.commands.send(Run())
            assert str((await state(wiring, "paused")).failure) == "vertex 3"
        assert (await latest(wiring)).graph is graph
        assert (await step(wiring)).scene.progress.step == 1


@pytest.mark.parametrize("wake", [Tune((("length", 120),)), Edit(partial(edits.add_edges, pairs=[(3, 6)]))])
async def test_a_settled_run_sleeps_until_something_changes(wake):
    async with actors_for(tree(), watched=False) as wiring:
        await wiring.commands.send(Run())
        await state(wiring, "settled")
        await wait_all_tasks_blocked()
        rested = (await latest(wiring)).graph
        await (wiring.commands if isinstance(wake, Tune) else wiring.requests).send(wake)
        await state(wiring, "running")
        await state(wiring, "settled")
        assert not np.allclose((await latest(wiring)).graph.positions, rested.positions)


@pytest.mark.parametrize(
    "change",
    [partial(edits.remove, vertices=[6]), partial(edits.set_fixed, vertices=[2], fixed=True)],
)
async def test_a_step_never_undoes_an_edit_that_overtook_it(change):
    async with actors_for(tree(), watched=True, monitor=Monitor()) as wiring:
        await hold_a_step(wiring)
        edited = (await ask(wiring, Edit(change))).graph
        assert await finish_the_step(wiring) is edited


async def test_a_step_that_a_drag_overtook_moves_only_the_other_vertices():
    graph = tree()
    undisturbed = await run_to_end(graph, Arrange(), steps=1)
    async with actors_for(graph, watched=True, monitor=Monitor()) as wiring:
        await hold_a_step(wiring)
        await ask(
            wiring, Edit(partial(edits.move, vertices=[0], positions=np.array([[5.0, 6.0]])), held=(0,))
        )
        stepped = await finish_the_step(wiring)
    assert stepped.positions[0].tolist() == [5, 6]
    assert np.array_equal(stepped.positions[1:], undisturbed.positions[1:])


async def test_a_display_that_nobody_reads_holds_nothing_up_and_has_the_newest_snapshot():
    async with actors_for(tree(), watched=False) as wiring:
        stepped = await step(wiring, 5)
        snapshot = await wiring.display.receive()
        assert snapshot.graph is stepped
        assert not (snapshot.graph.positions.flags.writeable or snapshot.pinned.flags.writeable)


async def test_undo_takes_back_single_steps_one_by_one():
    async with actors_for(tree(), watched=False) as wiring:
        first = await step(wiring)
        await step(wiring)
        assert (await ask(wiring, Undo())).graph is first


@pytest.mark.parametrize("capacity", [0, 1, 100])
async def test_grouping_and_capacity_change_no_bit(capacity):
    blocks = await run_to_end(tree(15), Arrange("blocks"), steps=10)
    assert await run_to_end(tree(15), Arrange("per-vertex", capacity=capacity), steps=10) == blocks


async def test_each_schedule_replays_from_its_seed_and_only_lockstep_ignores_the_order():
    async def drawing(schedule, order):
        graph = staging.with_scene(tree(), schedule=schedule)
        return (await run_to_end(graph, Arrange("per-vertex", reshuffle=order), steps=5)).positions.tolist()

    for schedule in ("lockstep", "in-turn", "free-running"):
        assert await drawing(schedule, 1) == await drawing(schedule, 1)
        assert (await drawing(schedule, 1) == await drawing(schedule, 2)) == (schedule == "lockstep")


async def test_free_running_counts_stale_reads_and_does_not_wait_for_a_slow_vertex():
    graph, monitor = staging.with_scene(tree(), schedule="free-running"), Monitor()
    flight = (await run_to_end(graph, Arrange(slow=0), steps=12, monitor=monitor)).scene.progress.flight
    assert 0 < flight.stale_reads < flight.reads
    spawns = [event.task for event in monitor.events if event.kind == "spawn"]
    assert 3 * spawns.count("vertex 0") < spawns.count("vertex 1")


async def test_pause_does_not_wait_for_a_slow_task():
    async with actors_for(tree(), watched=True, monitor=Monitor()) as wiring:
        wiring.monitor.faults.slow = 2
        await wiring.commands.send(Run())
        await until(lambda: [task.activity for task in wiring.monitor.workers(alive=True)] == ["sleeping"])
        await wiring.commands.send(Pause())
        await wait_all_tasks_blocked()
        assert wiring.monitor.tasks["vertex 2"].activity == "cancelled"


async def test_a_click_on_a_vertex_leaves_the_step_under_way_as_it_is():
    async with actors_for(tree(), watched=True, monitor=Monitor()) as wiring:
        await hold_a_step(wiring)
        for held in ((0,), ()):
            await ask(wiring, Edit(lambda graph: graph, held=held))
        assert await finish_the_step(wiring) == await run_to_end(tree(), Arrange(), steps=1)


async def test_a_vertex_that_is_let_go_during_a_step_is_not_left_settled():
    graph = edits.set_fixed(tree(2), [0], True)
    async with actors_for(graph, watched=True, monitor=Monitor()) as wiring:
        await ask(wiring, Edit(lambda graph: graph, held=(1,)))
        await hold_a_step(wiring)
        await ask(wiring, Edit(lambda graph: graph, held=()))
        assert not (await finish_the_step(wiring)).scene.progress.settled


async def test_a_task_that_fails_just_as_the_user_pauses_stops_nothing_else():
    async with actors_for(tree(), watched=True, monitor=Monitor()) as wiring:
        for _ in range(10):
            await hold_a_step(wiring)
            wiring.monitor.faults.failing = 3
            wiring.monitor.gate.release("vertex 3")
            await wiring.commands.send(Pause())
            await wait_all_tasks_blocked()
            assert task_names() == [SERVER, SEQUENCER]

import gc
import tracemalloc
from functools import partial

import numpy as np
import pytest

from optigraph.actors.engine import actors_for, latest
from optigraph.actors.history import History
from optigraph.actors.messages import Edit, Redo, Reset, Seek, Tune, Undo
from optigraph.algorithms import staging
from optigraph.graph import edits
from optigraph.graph.scene import SCHEDULES, Progress
from tests.actors.running import ask, step, tree


@pytest.mark.parametrize("schedule", SCHEDULES)
async def test_computing_forward_from_the_past_gives_identical_bits(schedule):
    async with actors_for(staging.with_scene(tree(), schedule=schedule), watched=False) as wiring:
        end = await step(wiring, 8)
        await ask(wiring, Seek(3))
        await step(wiring, 2)
        assert (await latest(wiring)).timeline.last == 8
        assert await step(wiring, 3) == end


async def test_an_edit_in_the_past_branches_from_there():
    async with actors_for(tree(), watched=False) as wiring:
        await step(wiring, 6)
        past = (await ask(wiring, Seek(2))).graph
        await ask(wiring, Edit(partial(edits.rename, vertex=0, label="root")))
        snapshot = await ask(wiring, Redo())
        assert (snapshot.graph.labels[0], snapshot.timeline.can_redo) == ("root", False)
        assert np.array_equal(snapshot.graph.positions, past.positions)


async def test_reset_puts_each_vertex_where_the_user_last_put_it():
    graph = tree()
    async with actors_for(graph, watched=False) as wiring:
        await step(wiring, 3)
        await ask(wiring, Edit(partial(edits.remove, vertices=[0])))
        await ask(wiring, Edit(partial(edits.add_vertex, position=(7, 8))))
        await step(wiring, 3)
        reset = (await ask(wiring, Reset())).graph
    assert reset.positions.tolist() == [*graph.positions[1:].tolist(), [7, 8]]
    assert reset.scene.progress.step == 0


@pytest.mark.parametrize("count", [7, 1000])
def test_history_keeps_to_its_budget_and_forgets_steps_before_edits(count):
    start, budget = tree(count), 2**20
    history = History(start, budget)
    history.add_edit(edits.rename(start, 0, "root"))
    edited = history.graph
    tracemalloc.start()
    for number in range(1, 2000):
        progress = Progress(number, memory=np.zeros((count, 3)), shared={"heat": number / 2})
        history.add_step(
            staging.with_scene(edited.replace(positions=edited.positions + number), progress=progress), 1
        )
    gc.collect()
    used = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert budget / 4 < used <= budget
    history.undo()
    assert history.graph is edited
    history.undo()
    assert history.graph is start


async def test_scrubbing_back_loses_no_edit():
    async with actors_for(tree(), watched=False) as wiring:
        await step(wiring, 2)
        await ask(wiring, Edit(partial(edits.add_vertex, position=(7, 8))))
        end = await step(wiring, 2)
        assert (await ask(wiring, Seek(0))).timeline.later_work is end
        assert await step(wiring, 5) is end

        await ask(wiring, Seek(1))
        assert len((await ask(wiring, Edit(partial(edits.rename, vertex=0, label="root")))).graph.ids) == 7
        await ask(wiring, Undo())
        assert (await ask(wiring, Seek(5))).graph is end


async def test_a_run_does_not_bring_back_an_edit_that_was_undone():
    async with actors_for(tree(), watched=False) as wiring:
        await step(wiring)
        await ask(wiring, Edit(partial(edits.add_vertex, position=(7, 8))))
        await ask(wiring, Undo())
        assert len((await step(wiring)).ids) == 7


async def test_an_edit_made_for_vertices_that_are_gone_is_dropped():
    async with actors_for(seen := tree(), watched=False) as wiring:
        smaller = (await ask(wiring, Edit(partial(edits.remove, vertices=[0])))).graph
        stale = Edit(partial(edits.remove, vertices=[6]), made_for=seen)
        assert (await ask(wiring, stale)).graph is smaller


async def test_a_slider_of_an_algorithm_that_is_gone_changes_nothing():
    async with actors_for(start := tree(algorithm="kk"), watched=False) as wiring:
        await wiring.commands.send(Tune((("attraction", "orthogonal"),)))
        assert (await latest(wiring)).graph is start


async def test_a_replay_may_remove_a_vertex_that_the_mouse_holds():
    async with actors_for(tree(), watched=False) as wiring:
        await step(wiring)
        await ask(wiring, Edit(partial(edits.remove, vertices=[6])))
        await ask(wiring, Seek(0))
        await ask(wiring, Edit(lambda graph: graph, held=(6,)))
        assert len((await step(wiring, 2)).ids) == 6

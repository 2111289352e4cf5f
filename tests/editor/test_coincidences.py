"""Input that meets a job's result, a replay or a run that is under way."""

import threading

import pygame

from optigraph.actors import waits
from optigraph.actors.channels import SEQUENCER
from optigraph.editor.commands import editing, laying_out
from optigraph.editor.panels.task_source import record_for
from optigraph.editor.widgets import clipboard
from optigraph.graph import edits
from tests.editor.driver import editor


async def test_a_paste_lands_in_a_graph_that_gained_a_dimension_meanwhile(monkeypatch):
    parse, may_finish = editing.parse_graph, threading.Event()
    monkeypatch.setattr(editing, "parse_graph", lambda *args: may_finish.wait() and parse(*args))
    async with editor("cube") as user:
        clipboard.copy("x y\n")
        await user.keys("ctrl+v")
        laying_out.choose_dimension(user.desk, 3)
        await user.frame()
        may_finish.set()
        await user.rest()
        assert user.graph.positions.shape == (10, 3)


async def test_a_key_acts_on_what_a_job_has_just_made():
    async with editor("cube") as user:
        await user.keys("ctrl+a")
        user.desk.link.edit(lambda graph: edits.subgraph(graph, range(3)))
        await user.loop.frame([pygame.Event(pygame.KEYDOWN, key=pygame.K_f, mod=0)])
        assert user.graph.fixed.tolist() == [True] * 3


async def test_the_picture_follows_a_replay_past_an_edit_with_animation_off():
    async with editor("lopsided-tree") as user:
        await user.step()
        await user.keys("n")
        await user.step()
        await user.slide("timeline", 0)
        assert len(user.graph.ids) == 13
        await user.click("animation:off")
        await user.keys("space")

        def passed_the_edit():
            assert len(user.desk.viewport.shown) == len(user.graph.ids)
            return len(user.graph.ids) == 14

        await user.until(passed_the_edit)


async def test_a_run_that_began_before_the_task_view_opened_is_seen_to_end():
    async with editor("lopsided-tree") as user:
        await user.keys("space")
        await user.until(lambda: user.graph.scene.progress.step)
        await user.keys("t")
        monitor = user.desk.playback.monitor
        await user.until(monitor.workers)
        await user.keys("space")
        await user.rest()
        assert waits.describe(monitor, record_for(monitor, SEQUENCER)) == "waiting on commands"

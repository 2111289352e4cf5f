import errno
import json
import os
import threading

import pygame
import pytest
from PIL import Image

import optigraph
from optigraph.algorithms.staging import with_scene
from optigraph.editor.commands import saving
from optigraph.editor.state.document import Document
from optigraph.editor.state.preferences import Preferences, user_folder
from optigraph.editor.state.recovery import Recovery
from optigraph.graph.generators import generate
from tests.editor.driver import editor, leave_recovery

FOREIGN = '# a note\ngraph [ node [ id 1 team "red" ] node [ id 2 ] edge [ source 1 target 2 ] ]\n'


async def edit_and_save(user):
    await user.keys("n", "ctrl+s")
    await user.rest()


async def test_a_file_that_does_not_exist_starts_empty_and_is_saved_there(tmp_path):
    async with editor(tmp_path / "new.json") as user:
        assert not user.graph.ids
        await edit_and_save(user)
        assert optigraph.read(tmp_path / "new.json") == user.graph
        await user.keys("ctrl+q")
        assert user.desk.closing
    assert Preferences.load().recent == [str(tmp_path / "new.json")]


async def test_a_bundled_scene_is_saved_under_a_name_that_the_user_gives(tmp_path):
    async with editor("cube") as user:
        await user.click("save")
        await user.fill("file name", str(tmp_path / "mine"))
        await user.rest()
        assert optigraph.read(tmp_path / "mine.json") == user.graph


@pytest.mark.parametrize("leave", ["ctrl+q", "ctrl+n"])
async def test_leaving_unsaved_work_asks_first(tmp_path, leave):
    async with editor(tmp_path / "work.json") as user:
        await user.keys("n", leave)
        await user.click("Cancel")
        assert (len(user.graph.ids), user.desk.closing) == (1, False)
        await user.keys(leave)
        await user.click("Save")
        await user.rest()
        assert len(optigraph.read(tmp_path / "work.json").ids) == 1
        assert user.desk.closing or not user.graph.ids


async def test_a_dropped_file_opens_and_a_bad_one_leaves_the_graph_alone(tmp_path):
    (tmp_path / "bad.gml").write_text("graph [\n node [ id 1 ]\n edge [ source 1 target 9 ] ]")
    (tmp_path / "good.gml").write_text(FOREIGN)
    async with editor("cube") as user:
        cube = user.graph
        await user.send(pygame.DROPFILE, file=str(tmp_path / "bad.gml"))
        await user.rest()
        assert "bad.gml, line 3" in user.notices
        assert user.graph is cube
        await user.send(pygame.DROPFILE, file=str(tmp_path / "good.gml"))
        await user.rest()
        assert user.graph.ids == ("1", "2")


async def test_the_gallery_and_the_generator_open_graphs():
    async with editor() as user:
        await user.click("scenes")
        await user.click("scene:cube")
        await user.rest()
        assert len(user.graph.ids) == 8
        await user.click("generate")
        await user.click("item:cycle")
        await user.fill("size:vertices", "many")
        assert user.desk.dialogs[-1].problem
        await user.fill("size:vertices", "17")
        await user.rest()
        assert (len(user.graph.ids), len(user.graph.edges)) == (17, 17)


async def test_a_file_that_changed_on_disk_is_not_overwritten_unasked(tmp_path):
    path = tmp_path / "shared.json"
    async with editor(path) as user:
        await edit_and_save(user)
        path.write_text("somebody else's")
        await edit_and_save(user)
        assert path.read_text() == "somebody else's"
        await user.click("Overwrite")
        await user.rest()
        assert len(optigraph.read(path).ids) == 2


async def test_a_file_that_changes_while_a_question_is_open_is_not_overwritten_either(tmp_path):
    path = tmp_path / "pairs.mtx"
    optigraph.write(optigraph.Graph.from_edges([(0, 1)]), path)
    async with editor(path) as user:
        await edit_and_save(user)
        path.write_text("somebody else's")
        await user.click("Save anyway")
        await user.rest()
        assert user.desk.dialogs[-1].title == "The file has changed"
        assert path.read_text() == "somebody else's"


async def test_a_format_that_cannot_hold_everything_says_what_would_be_lost(tmp_path):
    (tmp_path / "teams.gml").write_text(FOREIGN)
    async with editor(tmp_path / "teams.gml") as user:
        await user.keys("ctrl+shift+s")
        await user.fill("file name", "teams.mtx")
        await user.rest()
        assert "team" in user.desk.dialogs[-1].text
        assert not (tmp_path / "teams.mtx").exists()
        await user.click("Save anyway")
        await user.rest()
        assert len(optigraph.read(tmp_path / "teams.mtx").edges) == 1


async def test_a_full_disk_leaves_the_old_file_and_the_open_graph_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    async with editor(tmp_path / "work.json") as user:
        await edit_and_save(user)
        saved = (tmp_path / "work.json").read_bytes()
        monkeypatch.setattr(os, "fsync", full)
        await edit_and_save(user)
        assert "the disk is full" in user.notices
        assert [path.read_bytes() for path in tmp_path.iterdir()] == [saved]
        assert user.desk.document.unsaved(user.graph)


async def test_pictures_and_traces_are_exported(tmp_path):
    async with editor("lopsided-tree") as user:
        for kind in ("svg", "png", "tikz", "gif"):
            await user.click("export")
            await user.click(f"format:{kind}")
            await user.click("Export…")
            await user.fill("file name", str(tmp_path / "tree"))
            await user.rest()
        await user.command("trace")
        await user.fill("file name", str(tmp_path / "trace.json"))
        await user.rest()
    assert "<svg" in (tmp_path / "tree.svg").read_text()
    assert "tikzpicture" in (tmp_path / "tree.tikz").read_text()
    with Image.open(tmp_path / "tree.png") as still, Image.open(tmp_path / "tree.gif") as film:
        assert (still.format, film.n_frames > 5) == ("PNG", True)
    events = json.loads((tmp_path / "trace.json").read_text())["traceEvents"]
    assert sum(event["name"] == "thread_name" for event in events) == 4 + 13


async def test_an_unexpected_error_keeps_the_work_and_says_where(caplog):
    with pytest.raises(ZeroDivisionError):
        async with editor() as user:
            await user.keys("n", "n")
            raise ZeroDivisionError
    assert str(user.desk.recovery.path) in caplog.text
    async with editor("cube") as user:
        await user.click("restore")
        await user.rest()
        assert user.graph.ids == ("1", "2")
        assert user.desk.document.unsaved(user.graph)


async def test_recovered_work_can_be_left_for_a_later_start():
    leave_recovery(generate("cycle"))
    for _ in range(2):
        async with editor("cube") as user:
            await user.click("postpone")
            assert user.ui.find("restore") is None


async def test_the_theme_is_remembered_and_damaged_preferences_are_not_fatal():
    async with editor() as user:
        await user.keys("d")
    assert Preferences.load().theme == "dark"
    (user_folder() / "preferences.json").write_text('{"theme": 7, "width": "wide", "recent": [1')
    assert Preferences.load() == Preferences()


def test_two_windows_keep_each_others_preferences(tmp_path):
    one, other = Preferences.load(), Preferences.load()
    one.remember(tmp_path / "a.json")
    one.change(theme="dark")
    other.remember(tmp_path / "b.json")
    other.change(width=1500)
    recent = [str(tmp_path / name) for name in ("b.json", "a.json")]
    assert Preferences.load() == Preferences(theme="dark", width=1500, recent=recent)


async def test_work_that_lies_ahead_on_the_timeline_is_still_unsaved():
    async with editor("cube") as user:
        await user.step()
        await user.keys("n", "left", "left", "ctrl+q")
        assert (len(user.graph.ids), len(user.desk.unsaved_work.ids), user.desk.closing) == (8, 9, False)


async def test_saving_on_the_way_out_keeps_work_that_lies_ahead_on_the_timeline(tmp_path):
    async with editor(tmp_path / "work.json") as user:
        await user.keys("n", "n")
        await user.step()
        await user.keys("n", "left", "left", "ctrl+q")
        assert len(user.graph.ids) == 2
        await user.click("Save")
        await user.until(lambda: user.desk.closing)
    assert len(optigraph.read(tmp_path / "work.json").ids) == 3


async def test_a_name_with_a_foreign_extension_is_refused(tmp_path):
    async with editor("cube") as user:
        await user.click("save")
        await user.fill("file name", str(tmp_path / "cube.xlsx"))
        assert ".xlsx" in user.desk.dialogs[-1].problem
        assert not list(tmp_path.iterdir())


async def test_the_open_dialog_settles_what_a_file_leaves_open(tmp_path):
    (tmp_path / "people.csv").write_text("Boss,Clerk\nAnn,Bo\n")
    async with editor() as user:
        for target in ("open", "header", "item:True", "directed", "item:True"):
            await user.click(target)
        await user.fill("file name", str(tmp_path / "people.csv"))
        await user.rest()
        assert (user.graph.ids, user.graph.directed) == (("Ann", "Bo"), True)


async def test_a_big_graph_is_recovered_with_its_newest_positions():
    graph, recovery = generate("grid", [30, 30]), Recovery()
    for state in (graph, moved := graph.replace(positions=graph.positions + 1)):
        await recovery.keep(state, Document("Grid", saved=None))
    recovery.close(keep_file=True)
    (later := Recovery()).find_orphans()
    assert later.orphans[0].read()[0] == moved
    later.orphans[0].discard()
    assert not list(recovery.path.parent.iterdir())


async def test_saves_that_overlap_are_not_taken_for_another_programs_work(tmp_path, monkeypatch):
    serialise, turns = saving.serialise, threading.Semaphore(0)
    monkeypatch.setattr(saving, "serialise", lambda *args: turns.acquire() and serialise(*args))
    async with editor(tmp_path / "work.json") as user:
        await user.keys("n", "ctrl+s", "ctrl+s")
        turns.release()
        await user.until(lambda: "Saved" in user.notices)
        turns.release(2)
        await user.rest()
        await edit_and_save(user)
        assert not user.desk.dialogs
        assert len(optigraph.read(tmp_path / "work.json").ids) == 2


async def test_a_big_graph_is_recovered_with_its_newest_schedule():
    graph, recovery = generate("grid", [30, 30]), Recovery()
    for state in (graph, with_scene(graph, schedule="in-turn")):
        await recovery.keep(state, Document("Grid", saved=None))
    recovery.close(keep_file=True)
    assert optigraph.read(recovery.path).scene.schedule == "in-turn"

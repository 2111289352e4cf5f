import numpy as np
import pygame
import pytest

from optigraph import Graph
from optigraph.editor.commands.table import BY_KEY, COMMANDS
from optigraph.editor.widgets import clipboard
from optigraph.graph.constraints import LINE
from tests.editor.driver import editor

A, B, C = (200, 200), (400, 200), (300, 380)


async def triangle(user):
    await user.click(A, times=2)
    await user.drag(A, B, shift=True)
    await user.drag(B, C, shift=True)
    await user.drag(C, A, shift=True)


async def test_it_opens_paused_with_the_select_tool_and_the_canvas_in_the_middle():
    async with editor("lopsided-tree") as user:
        assert (user.desk.view.tool, user.desk.playback.playing, user.desk.dialogs) == ("select", False, [])
        assert user.desk.viewport.box.contains(user.ui.window.centre)
        assert len(user.graph.ids) == 13


async def test_gestures_build_a_triangle_under_the_cursor():
    async with editor() as user:
        await triangle(user)
        assert user.graph.edges.tolist() == [[0, 1], [1, 2], [2, 0]]
        assert [user.where(vertex) for vertex in range(3)] == [A, B, C]


async def test_the_toolbar_alone_builds_a_graph():
    async with editor() as user:
        for target in ("tool:vertex", A, "tool:fixed", B, "tool:edge"):
            await user.click(target)
        await user.drag(A, B)
        await user.drag(A, C, A)
        assert user.graph.fixed.tolist() == [False, True]
        assert user.graph.edges.tolist() == [[0, 1], [0, 0]]


async def test_the_keyboard_alone_builds_a_graph():
    async with editor() as user:
        await user.keys("n", "n", "n", "ctrl+a", "c", "escape", ".", "f", "f2")
        await user.type("Hub")
        await user.keys("return")
        assert user.graph.edges.tolist() == [[0, 1], [1, 2]]
        assert (user.graph.labels[0], user.graph.fixed.tolist()) == ("Hub", [True, False, False])


@pytest.mark.parametrize("label", ['<b>&"\\%_{', "=1+1", "Ωμέγα 東京 서울"])
async def test_a_double_click_renames_and_text_stays_text(label):
    async with editor() as user:
        await triangle(user)
        await user.click(1, times=2)
        await user.fill("rename", label)
        assert user.graph.labels == ("1", label, "3")


async def test_letters_typed_in_a_field_are_not_commands():
    async with editor() as user:
        await triangle(user)
        await user.click(1, times=2)
        await user.keys("f", "delete", "space", "escape")
        assert (user.graph.labels, user.graph.fixed.any()) == (("1", "2", "3"), False)
        assert not user.desk.playback.playing


async def test_a_box_selects_and_a_drag_moves_the_selection_as_one_undo():
    async with editor() as user:
        await triangle(user)
        before = user.graph.positions
        await user.drag((150, 150), (450, 250))
        await user.drag(A, (210, 220), (230, 240))
        assert np.allclose(user.graph.positions - before, [(30, 40), (30, 40), (0, 0)])
        await user.keys("ctrl+z")
        assert np.array_equal(user.graph.positions, before)


async def test_delete_removes_an_edge_or_a_vertex_with_its_edges():
    async with editor() as user:
        await triangle(user)
        await user.click((300, 200))
        await user.keys("delete")
        assert user.graph.edges.tolist() == [[1, 2], [2, 0]]
        await user.click(0)
        await user.keys("delete")
        assert (user.graph.ids, user.graph.edges.tolist()) == (("2", "3"), [[0, 1]])


async def test_copy_and_paste_duplicates_the_selection():
    async with editor() as user:
        await triangle(user)
        await user.keys("ctrl+a", "ctrl+c", "ctrl+v")
        await user.rest()
        assert (len(set(user.graph.ids)), user.graph.topology.component_count) == (6, 2)
        assert user.desk.selection.vertices == (3, 4, 5)


async def test_a_pasted_edge_list_joins_the_vertices_that_it_names():
    async with editor() as user:
        await triangle(user)
        clipboard.copy("Source;Target\n3;new one\nnew one;other\n")
        await user.keys("ctrl+v")
        await user.rest()
        assert user.graph.ids == ("1", "2", "3", "new one", "other")
        assert user.graph.edges.tolist()[3:] == [[2, 3], [3, 4]]


async def test_rotate_scale_and_mirror_act_about_the_centre():
    async with editor() as user:
        await triangle(user)
        centre = user.graph.positions.mean(axis=0)
        x, y = (user.graph.positions - centre).T
        await user.keys(*["]"] * 6, "shift+]", "m")
        assert np.allclose(user.graph.positions - centre, 1.25 * np.stack((y, x), axis=1))


async def test_undo_takes_back_a_whole_run_and_redo_repeats_it():
    async with editor("lopsided-tree") as user:
        before = user.graph.positions
        await user.run_until_settled()
        after = user.graph.positions
        await user.keys("ctrl+z")
        assert np.array_equal(user.graph.positions, before)
        await user.keys("ctrl+shift+z")
        assert np.array_equal(user.graph.positions, after)
        await user.click("reset")
        assert np.array_equal(user.graph.positions, before)


async def test_the_timeline_goes_back_and_forth_exactly():
    async with editor("lopsided-tree") as user:
        seen = [user.graph.positions]
        for _ in range(4):
            await user.step()
            seen.append(user.graph.positions)
        await user.keys("left")
        assert np.array_equal(user.graph.positions, seen[3])
        await user.slide("timeline", 0.25)
        assert np.array_equal(user.graph.positions, seen[1])
        await user.keys("right")
        assert np.array_equal(user.graph.positions, seen[2])


async def test_a_dragged_vertex_stays_under_the_cursor_while_the_rest_follow():
    async with editor("lopsided-tree") as user:
        await user.run_until_settled()
        rested, step = user.graph.positions, user.graph.scene.progress.step
        await user.press(0)
        await user.hover((120, 140))
        await user.until(lambda: user.graph.scene.progress.step > step + 10)
        assert np.allclose(user.where(0), (120, 140), atol=1.5)
        assert not np.allclose(user.graph.positions[1:], rested[1:])
        await user.until(lambda: user.graph.scene.progress.settled)
        held = user.graph.positions[0]
        await user.release((120, 140))
        await user.until(lambda: not np.array_equal(user.graph.positions[0], held))


async def test_a_slider_wakes_a_settled_run_and_its_drag_is_one_undo():
    async with editor("lopsided-tree") as user:
        await user.run_until_settled()
        rested = user.graph
        x, y = user.ui.find("length").box.centre
        await user.drag("length", (x + 10, y), (x + 20, y), (x + 30, y))
        await user.until(lambda: user.graph.scene.progress.settled)
        assert np.ptp(user.graph.positions) > 1.5 * np.ptp(rested.positions)
        await user.keys("ctrl+z", "ctrl+z")
        assert user.graph == rested


async def test_a_settled_editor_neither_draws_nor_steps():
    async with editor("lopsided-tree") as user:
        await user.run_until_settled()
        graph = user.graph
        await user.frame()
        assert not any([await user.frame() for _ in range(20)])
        assert user.graph is graph


async def test_the_wheel_zooms_at_the_cursor_and_a_right_drag_pans():
    async with editor("lopsided-tree") as user:
        first, second = user.where(0), user.where(5)
        await user.hover(5)
        await user.send(pygame.MOUSEWHEEL, x=0, y=3)
        assert np.allclose(user.where(5), second, atol=1)
        assert not np.allclose(user.where(0), first, atol=5)
        await user.drag((50, 100), (90, 130), button=3)
        assert np.allclose(np.subtract(user.where(5), second), (40, 30), atol=1)
        await user.keys("home")
        await user.rest()
        assert user.where(0) == first


async def test_styles_and_constraints_are_set_for_the_selection():
    async with editor("lopsided-tree") as user:
        for target in (4, "side:style", "shape:cube", f"constraint:{LINE}"):
            await user.click(target)
        await user.fill("color", "no such colour")
        assert "is not a colour" in user.notices
        await user.fill("color", "#a1f")
        await user.fill("size", "0,5")
        attributes, height = user.graph.vertex_attributes, user.graph.positions[4, 1]
        assert [attributes[name][4] for name in ("color", "size", "shape")] == ["#a1f", 0.5, "cube"]
        await user.drag(4, (100, 100))
        await user.run_until_settled()
        assert user.graph.positions[4, 1] == pytest.approx(height, abs=1e-9)


async def test_in_three_dimensions_the_view_orbits_and_a_vertex_follows_the_cursor():
    async with editor("cube") as user:
        await user.click("space:3")
        await user.run_until_settled()
        await user.click("run")
        before, positions = user.where(0), user.graph.positions
        await user.drag((30, 200), (90, 230))
        assert user.where(0) != before
        assert np.array_equal(user.graph.positions, positions)
        await user.drag(0, (120, 120))
        assert np.allclose(user.where(0), (120, 120), atol=1.5)


async def test_untangle_keeps_the_users_algorithm_and_is_one_undo():
    async with editor("tangled-grid") as user:
        tangled = user.graph
        await user.click("untangle")
        await user.rest()
        await user.click("side:quality")
        await user.rest()
        assert user.desk.analysis.quality(user.graph, exact=True).crossings == 0
        assert user.graph.scene.algorithm == "springs"
        await user.keys("ctrl+z")
        assert user.graph == tangled


async def test_the_algorithm_switches_in_the_middle_of_a_run():
    async with editor("lopsided-tree") as user:
        await user.click("run")
        await user.until(lambda: user.graph.scene.progress.step > 2)
        await user.click("algorithm")
        await user.click("item:gem")
        await user.run_until_settled()
        assert user.graph.scene.algorithm == "gem"
        assert user.ui.find("gravity")


async def test_a_race_of_starts_adopts_the_cheapest_or_the_one_clicked():
    async with editor("petersen") as user:
        for choice in ("Take the cheapest", "lane:1"):
            await user.command("cost-chosen")
            await user.click("starts:2")
            race = user.desk.dialogs[-1].race
            await user.until(lambda race=race: race.over)
            await user.click(choice)
            cheapest = min(race.lanes, key=lambda lane: lane.quality.cost)
            assert user.graph == (race.lanes[1] if choice == "lane:1" else cheapest).graph


async def test_an_action_runs_as_a_single_undoable_edit():
    async with editor("cube") as user:
        before = user.graph
        await user.command("run an action")
        await user.click("item:sizes")
        await user.fill("arguments", "0.2 0.1")
        await user.rest()
        assert set(user.graph.vertex_attributes["size"]) == {0.2}
        await user.keys("ctrl+z")
        assert user.graph == before


async def test_force_arrows_and_the_landscape_reach_the_screen():
    def pixels_of(color):
        canvas = pygame.surfarray.array3d(user.ui.subsurface(user.desk.viewport.box))[160:]
        return int((canvas == color).all(axis=2).sum())

    async with editor("lopsided-tree") as user:
        theme = user.ui.theme
        assert pixels_of(theme.attraction) == pixels_of(theme.net) == 0
        blank = pixels_of(theme.canvas)
        await user.click(4)
        await user.keys("a", "h")
        await user.rest()
        assert min(pixels_of(theme.attraction), pixels_of(theme.net)) > 20
        assert pixels_of(theme.canvas) < 0.9 * blank


async def test_the_ghosts_are_where_the_next_step_goes_under_every_schedule():
    async with editor("lopsided-tree") as user:
        await user.keys("g", "ctrl+3")
        for schedule in ("lockstep", "in-turn", "free-running"):
            await user.click(f"schedule:{schedule}")
            await user.rest()
            foreseen = user.desk.analysis.next_positions(user.graph, None)
            await user.step()
            assert np.array_equal(user.graph.positions, foreseen)


async def test_edits_get_through_while_a_step_is_held_at_the_gate():
    async with editor(Graph.from_edges([(0, vertex) for vertex in range(1, 20)])) as user:
        await user.keys("t")
        await user.command("step by: message")
        while not user.desk.playback.monitor.workers():
            await user.keys("right")
        await user.keys(*["right"] * 18)
        await user.click("task:vertex 19")
        assert user.desk.selection.vertices == (19,)
        await user.keys("delete")
        await user.command("step by: round")
        await user.until(lambda: user.desk.link.status.state == "paused")
        assert (len(user.graph.ids), user.graph.scene.progress.step) == (19, 0)


async def test_tab_and_the_arrow_keys_work_a_slider():
    async with editor("lopsided-tree") as user:
        while user.ui.focused != "ratio":
            await user.keys("tab")
        await user.keys("right")
        assert "ratio" in user.graph.scene.parameters
        assert user.graph.scene.progress.step == 0


async def test_every_control_has_a_tooltip_and_lies_inside_the_window():
    async with editor("lopsided-tree") as user:
        await user.click(0)
        for tab in "12345":
            await user.keys(f"ctrl+{tab}")
            for region in user.ui.regions:
                if region.click or region.nudge:
                    assert region.tip, region.name
                    assert 0 <= region.box.x <= region.box.right <= user.ui.window.w, region.name


def test_no_key_has_two_meanings():
    assert len(BY_KEY) == sum(len(command.keys.split()) for command in COMMANDS.values())


async def test_the_palette_takes_typing_after_the_keyboard_has_been_on_a_control():
    async with editor() as user:
        await user.keys("tab")
        await user.command("dark")
        assert user.desk.view.theme == "dark"


async def test_coming_back_to_an_algorithm_brings_back_its_sliders():
    async with editor("orthogonal-tree") as user:
        before = user.graph.scene.parameters
        await user.command("algorithm: fr")
        await user.command("algorithm: springs")
        assert user.graph.scene.parameters == before


@pytest.mark.parametrize("schedule", ["in-turn", "free-running"])
async def test_a_deadlock_needs_no_change_of_schedule_and_pause_ends_it(schedule):
    async with editor("lopsided-tree") as user:
        await user.command(f"schedule: {schedule}")
        await user.command("cause a deadlock")
        await user.until(lambda: user.ui.find("recover"))
        await user.keys("space", "space")
        await user.step()
        assert user.graph.scene.schedule == schedule


async def test_page_keys_scroll_a_long_list():
    async with editor("cube") as user:
        await user.keys("ctrl+k", "page down")
        assert user.ui.find("item:run").visible.h == 0
        await user.keys("page up")
        assert user.ui.find("item:run").visible.h > 0


async def test_the_palette_forgives_a_slip():
    async with editor("cube") as user:
        await user.command("dark thmee")
        assert user.desk.view.theme == "dark"

import json
from functools import partial

import pytest

from optigraph.editor.lessons.shelf import bundled_lessons
from optigraph.formats.scenes import LESSONS_FOLDER
from tests.editor.driver import editor


def click(*targets):
    async def act(user):
        for target in targets:
            await user.click(target)

    return act


def then_settle(act):
    async def both(user):
        await act(user)
        await user.run_until_settled()

    return both


def slide(name, share):
    return lambda user: user.slide(name, share)


def drag(vertex, to):
    async def act(user):
        (point,) = user.desk.viewport.on_screen(to(user.graph.positions)[None])
        await user.drag(vertex, tuple(point))

    return act


async def schedule(user, avoid=None):
    """Be the scheduler: click ready tasks until the lesson is content."""
    if not user.desk.playback.mid_step:
        await user.click("step")
    while not user.desk.lesson.done:
        monitor = user.desk.playback.monitor
        ready = [name.partition(":")[0] for name in monitor.ready()]
        wanted = [name for name in ready if name != avoid or not monitor.workers()]
        await (
            user.click(f"task:{wanted[-1]}")
            if wanted and user.ui.find(f"task:{wanted[-1]}")
            else user.frame()
        )


async def keep_clicking(user, target):
    while not user.desk.lesson.done:
        await user.click(target)
        await user.until(lambda: user.desk.playback.monitor.ready() or not user.desk.playback.mid_step)


async def compare(user):
    await user.click("schedules")
    await user.until(lambda: user.desk.dialogs[-1].race.over)
    await user.click("Close")


run = then_settle(click())
# What a learner does at each stage that is not a question.
DEEDS = {
    "01-one-spring": [
        run,
        click(1),
        drag(1, lambda at: at[0] + (35, 0)),
        then_settle(slide("length", 0.6)),
    ],
    "02-repulsion": [run, then_settle(click("repulsion:circular")), then_settle(slide("ratio", 0.8))],
    "03-fixed-vertices": [click(0, "fix", 4, "fix"), run, drag(4, lambda at: at[0] + (300, 0))],
    "04-orthogonal-springs": [
        click(1),
        click("attraction:orthogonal"),
        run,
        then_settle(click("grid:upright")),
    ],
    "05-local-minima": [run, click(4), drag(4, lambda at: at[4] * (1, -1))],
    "06-messages": [click("step"), schedule, schedule],
    "07-barrier": [*[partial(keep_clicking, target="step")] * 2, click("slow", "run")],
    "08-races": [compare, click("schedule:free-running", "run")],
    "09-back-pressure": [
        slide("capacity", 1 / 16),
        partial(schedule, avoid="sequencer"),
        partial(keep_clicking, target="task:sequencer"),
    ],
    "10-failure-and-deadlock": [click("fail"), click("deadlock"), click("recover")],
}


async def play(user, name, look=None):
    lesson, deeds = user.desk.lesson, iter(DEEDS[name])
    for stage in lesson.lesson.stages:
        await user.rest()
        for _ in range(10):
            await user.frame()
        assert lesson.stage is stage
        assert not lesson.done, f"doing nothing passed: {stage.text}"
        assert user.ui.find("continue").click is None
        if look:
            await look()
        await (user.click(f"choice:{stage.answer}") if stage.choices else next(deeds)(user))
        await user.until(lambda: lesson.done)
        if look:
            await look()
        if not lesson.finished:
            await user.click("continue")
    assert next(deeds, None) is None


def test_half_the_lessons_are_on_forces_and_half_on_concurrency():
    assert [lesson.topic for _, lesson in bundled_lessons()] == ["Forces"] * 5 + ["Concurrency"] * 5
    assert [path.stem for path, _ in bundled_lessons()] == list(DEEDS)


async def test_a_newcomer_gets_from_first_start_through_every_lesson_with_the_mouse_alone():
    async with editor("lopsided-tree") as user:
        await user.click("drawer:lessons")
        await user.click("item:01-one-spring")
        for name, (_, lesson) in zip(DEEDS, bundled_lessons(), strict=True):
            await user.rest()
            assert user.desk.lesson.lesson.title == lesson.title
            await play(user, name)
            await user.click("continue")
        assert user.desk.lesson is None
        assert len(user.desk.preferences.lessons_done) == len(DEEDS)


@pytest.mark.parametrize(
    ("stage", "complaint"),
    [
        ({"text": "Go", "until": {"setled": True}}, "Did you mean 'settled'"),
        ({"text": "Go"}, "either 'choices' or 'until'"),
        ({"text": "Go", "choices": ["a"], "answer": 2}, "from 1 to 1"),
        ({"text": "Go", "until": {"settled": True}, "show": {"drawer": "task"}}, "Did you mean 'tasks'"),
    ],
)
async def test_a_mistake_in_a_lecturers_lesson_is_named(tmp_path, stage, complaint):
    scene = json.loads((LESSONS_FOLDER / "01-one-spring.json").read_text())
    scene["graph"]["lesson"]["stages"][1] = stage
    (tmp_path / "mine.json").write_text(json.dumps(scene))
    async with editor(tmp_path / "mine.json") as user:
        assert "stage 2 of the lesson" in user.notices
        assert complaint in user.notices


async def test_a_copied_lesson_opens_as_a_lesson(tmp_path):
    text = (LESSONS_FOLDER / "01-one-spring.json").read_text().replace("One spring", "<b>Mine</b>")
    (tmp_path / "mine.json").write_text(text)
    async with editor(tmp_path / "mine.json") as user:
        assert user.desk.lesson.lesson.title == "<b>Mine</b>"

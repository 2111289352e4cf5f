"""The open lesson, at the top of the side panel, and the list of lessons in the drawer."""

from functools import partial
from pathlib import Path

from optigraph.editor.commands.opening import open_path
from optigraph.editor.lessons.progress import LessonProgress
from optigraph.editor.lessons.shelf import bundled_lessons
from optigraph.editor.panels.buttons import command_button
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import ROW, button, heading
from optigraph.editor.widgets.menu import Item, item_row
from optigraph.editor.widgets.painter import SMALL, blend
from optigraph.editor.widgets.scrolling import scrolling
from optigraph.editor.widgets.ui import Action, Ui

_TAB_STRIP, _LEAST_FOR_TABS = 40, 168
_TALLEST_STAGE = 304


def draw(ui: Ui, desk: Desk, progress: LessonProgress, panel: Box) -> None:
    """Cut the card from the top of the panel, as tall as its text needs."""
    theme, stage, stages = ui.theme, progress.stage, progress.lesson.stages
    needed = ui.scrolls.get("lesson", (0.0, 160.0))[1]
    asking = stage.choices and not progress.done  # Then every choice must be in view, and no control need be.
    steady = min(0.3 * panel.h, _TALLEST_STAGE)  # Given room, the controls below need not jump about.
    card = panel.cut_top(min(max(needed + 88, steady), panel.h - (_TAB_STRIP if asking else _LEAST_FOR_TABS)))
    ui.fill(card, blend(theme.panel, theme.accent, 0.08))
    ui.fill(panel.cut_top(1), theme.border)

    top = card.cut_top(40).inset(16, 6)
    top.w += 8
    button(
        ui,
        top.cut_right(28, 4),
        "leave lesson",
        "",
        partial(setattr, desk, "lesson", None),
        "Leave the lesson",
        "close",
        "plain",
    )
    command_button(ui, desk, top.cut_right(28, 4), "restart", "", "rotate", "plain")
    ui.text(top, progress.lesson.title, theme.accent, 14, "bold")
    bottom = card.cut_bottom(48).inset(16, 8)
    _draw_onward(ui, desk, progress, bottom.cut_right(112, 8))
    for place in range(len(stages)):
        passed = place < progress.place or (place == progress.place and progress.done)
        color = theme.accent if place <= progress.place else blend(theme.hover, theme.muted, 0.3)
        ui.circle(
            bottom.cut_left(min(14, 140 / len(stages))).centre,
            4,
            color,
            1.5 if place == progress.place and not passed else 0,
        )

    with scrolling(ui, card, "lesson") as column:
        if progress.done:
            _draw_verdict(ui, progress, column)
        else:
            _draw_task(ui, progress, column)
    ui.unsettled |= ui.scrolls["lesson"][1] != needed


def point_at_control(ui: Ui, progress: LessonProgress) -> None:
    """Ring the control that the learner needs next."""
    for name in () if progress.done else progress.stage.point_at:
        if (region := ui.find(name)) and region.visible and region.visible.h:
            ui.outline(region.visible.inset(-2), ui.theme.text, 8)


def draw_shelf(ui: Ui, desk: Desk, box: Box) -> None:
    topics = dict.fromkeys(lesson.topic for _, lesson in bundled_lessons())
    with scrolling(ui, box, "lessons") as page:
        columns = page.columns(len(topics), 16)
        for topic, column in zip(topics, columns, strict=True):
            heading(ui, column, topic)
            for number, (path, lesson) in enumerate(bundled_lessons(), 1):
                if lesson.topic == topic:
                    done = lesson.title in desk.preferences.lessons_done
                    item = Item(
                        path.stem, f"{number}. {lesson.title}", partial(open_path, desk, path), checked=done
                    )
                    item_row(ui, column.cut_top(ROW), item, item.action, desk.document.title == lesson.title)
        page.y = max(column.y for column in columns) + 8
        ui.paragraph(
            page,
            "Each takes a few minutes. A lesson is a scene file: save one, change its text, and open it.",
            ui.theme.muted,
            SMALL,
        )


def _draw_task(ui: Ui, progress: LessonProgress, column: Box) -> None:
    stage = progress.stage
    ui.paragraph(column, stage.text, gap=8 if stage.choices else 0)
    for number, choice in enumerate(stage.choices, 1):
        choose = partial(progress.choose, number)
        button(
            ui, column.cut_top(ROW, 4), f"choice:{number}", choice, choose, "Your prediction", look="light"
        )


def _draw_verdict(ui: Ui, progress: LessonProgress, column: Box) -> None:
    stage, theme = progress.stage, ui.theme
    if not stage.choices:
        verdict, color = "Done.", theme.success
    elif progress.chosen == stage.answer:
        verdict, color = f"Right: {stage.choices[stage.answer - 1]}", theme.success
    else:
        verdict, color = f"Not quite. The answer is: {stage.choices[stage.answer - 1]}", theme.danger
    ui.paragraph(column, verdict, color, weight="bold", gap=2)
    ui.paragraph(column, stage.after, gap=0)


def _draw_onward(ui: Ui, desk: Desk, progress: LessonProgress, box: Box) -> None:
    def go_on() -> None:
        desk.notices.shown.clear()
        progress.go_on()

    action: Action | None
    if not progress.done:
        label, action, tip = "Continue", None, "This lights up when you have done what the lesson asks"
    elif not progress.finished:
        label, action, tip = "Continue", go_on, "Go on"
    elif path := _lesson_after(progress.lesson.title):
        label, action, tip = "Next lesson", partial(open_path, desk, path), "Open the next lesson"
    else:
        label, action, tip = "Finish", partial(setattr, desk, "lesson", None), "Close the lesson"
    button(ui, box, "continue", label, action, tip, look="accent")


def _lesson_after(title: str) -> Path | None:
    pairs = zip(bundled_lessons(), bundled_lessons()[1:], strict=False)
    return next((path for (_, lesson), (path, _) in pairs if lesson.title == title), None)

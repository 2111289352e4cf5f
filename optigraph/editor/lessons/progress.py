"""How far a learner has come in a lesson."""

from optigraph.actors.messages import Reset
from optigraph.editor.lessons.facts import COUNTERS, Classroom, fact
from optigraph.editor.lessons.lesson import Lesson, Stage
from optigraph.editor.state.view import OVERLAYS, View
from optigraph.editor.state.viewport import Viewport


class LessonProgress:
    def __init__(self, lesson: Lesson, room: Classroom, view: View, viewport: Viewport) -> None:
        self.lesson, self.room, self._view, self._viewport = lesson, room, view, viewport
        self.place = 0
        self.done = False  # The current stage.
        self.chosen: int | None = None
        self._counted: dict[str, int] | None = None
        for overlay in OVERLAYS:
            setattr(view, overlay, False)
        view.tool, view.side, view.drawer, view.animation = "select", "layout", None, "iteration"
        view.selection_only = False
        self._set_the_stage()

    @property
    def stage(self) -> Stage:
        return self.lesson.stages[self.place]

    @property
    def finished(self) -> bool:
        return self.done and self.place == len(self.lesson.stages) - 1

    def to_reveal(self) -> str | None:
        """The control to scroll into view, while the learner has yet to use it."""
        return None if self.done else next(iter(self.stage.point_at), None)

    def choose(self, number: int) -> None:
        """A prediction need not be right: finding out is the point."""
        self.chosen, self.done = number, True

    def go_on(self) -> None:
        if self.done and not self.finished:
            self.place, self.done, self.chosen, self._counted = self.place + 1, False, None, None
            self._set_the_stage()

    def notice(self) -> bool:
        """Look at the facts, and say whether the stage has just been done."""
        if self.done or not self.stage.until:
            return False
        counts = {name: count(self.room) for name, count in COUNTERS.items()}
        # Going back in time lowers the step count, and steps are then counted from there.
        self._counted = {name: min(now, (self._counted or counts)[name]) for name, now in counts.items()}
        self.done = all(
            holds(counts[name] - self._counted[name] if name in counts else fact(self.room, name))
            for name, holds in self.stage.until.items()
        )
        return self.done

    def _set_the_stage(self) -> None:
        for name, value in self.stage.show.items():
            if name == "step_size":
                self.room.playback.set_size(value)
            elif name == "reset":
                self.room.playback.pause()
                self.room.link.to_server(Reset())
            elif name == "camera":
                self._viewport.stop_following(zoom=0.6 if value == "back" else 1)
            else:
                setattr(self._view, name, None if value == "closed" else value)

"""Races on a grid of small canvases: of starts, of algorithms, and of schedules."""

import math
import time
from abc import abstractmethod
from collections.abc import Callable
from functools import partial

import numpy as np

from optigraph.actors.headless import RACERS
from optigraph.actors.messages import Arrange
from optigraph.algorithms.catalogue import algorithm_named, algorithm_names
from optigraph.algorithms.staging import with_algorithm, with_scene
from optigraph.editor.dialogs.frame import Modal, footer
from optigraph.editor.dialogs.thumbnail import Thumbnail, tile
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.race import Lane, Race
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import ROW, Look, button, button_width, segmented
from optigraph.editor.widgets.painter import SMALL
from optigraph.editor.widgets.ui import Ui
from optigraph.graph.graph import Graph
from optigraph.graph.scene import SCHEDULES, Progress

_ADOPTION_DELAY = 4.0


class RaceDialog(Modal):
    steps: int | None = None
    pace = 1 / 120

    def __init__(self, desk: Desk, adopt: Callable[[Graph], object]) -> None:
        super().__init__(desk.dialogs)
        self.jobs, self.adopt = desk.jobs, adopt
        self.graph = with_scene(desk.graph, progress=Progress())
        self.race = Race(self.jobs, [], None, 0)
        self.restart()

    @abstractmethod
    def lanes(self) -> list[Lane]: ...

    def restart(self) -> None:
        self.race.cancel()
        self.race = Race(self.jobs, self.lanes(), self.steps, self.pace)
        self.thumbnails = [Thumbnail() for _ in self.race.lanes]

    def close(self) -> None:
        self.race.cancel()
        super().close()

    def accept(self) -> None:
        if lane := self.race.cheapest:
            self.choose(lane)

    def choose(self, lane: Lane) -> None:
        self.close()
        self.adopt(lane.graph)

    def caption(self, lane: Lane) -> str:
        if lane.quality is None:
            return "" if lane.problem else f"step {lane.graph.scene.progress.step}"
        return f"cost {_number(lane.quality.cost)}"

    def draw_choices(self, ui: Ui, body: Box) -> Box:
        cheapest = self.accept if self.race.cheapest else None
        return footer(ui, body, [("Take the cheapest", cheapest), ("Cancel", self.close)])

    def draw_lanes(self, ui: Ui, box: Box, columns: int, marked: Lane | None) -> None:
        lanes = self.race.lanes
        cells = box.grid(columns, math.ceil(len(lanes) / columns), 8)
        for place, (lane, thumbnail, cell) in enumerate(zip(lanes, self.thumbnails, cells, strict=False)):
            choose = None if lane.problem else partial(self.choose, lane)
            inner = tile(
                ui,
                cell,
                f"lane:{place}",
                choose,
                lane.problem or "Click to take this drawing",
                lane is marked,
            )
            top, color = inner.cut_top(20), ui.theme.accent if lane is marked else ui.theme.muted
            ui.text(
                top.cut_left(ui.width(lane.title, SMALL, "bold"), 6), lane.title, size=SMALL, weight="bold"
            )
            caption = self.caption(lane)
            ui.text(
                top if ui.width(caption, SMALL) <= top.w else inner.cut_bottom(20),
                caption,
                color,
                SMALL,
                align=1,
            )
            if lane.problem:
                with ui.clipped(inner):
                    ui.paragraph(inner, lane.problem, ui.theme.danger, SMALL)
            else:
                thumbnail.draw(ui, inner, lane.graph)


class StartRace(RaceDialog):
    """The `cost-chosen` start."""

    count = RACERS
    _over_since: float | None = None

    def lanes(self) -> list[Lane]:
        first = (self.graph.scene.seed + 1) * RACERS
        self._over_since = None
        return [
            Lane(f"Start {n + 1}", with_scene(self.graph, seed=first + n), "random")
            for n in range(self.count)
        ]

    def draw(self, ui: Ui) -> None:
        body = self.card(ui, f"Random starts for {self.graph.scene.algorithm}", 1280, 720)
        row, note = (
            self.draw_choices(ui, body),
            "Each start runs on its own actors. Click any drawing to take it.",
        )
        counts = {count: str(count) for count in (2, 4, 6, 8, RACERS)}
        segmented(
            ui,
            row.cut_left(160, 16).centred(160, ROW),
            "starts",
            counts,
            self.count,
            self._set_count,
            "How many starts",
        )
        if self.race.over and self.race.cheapest:
            self._over_since = self._over_since or time.monotonic()
            left = _ADOPTION_DELAY - (time.monotonic() - self._over_since)
            note, ui.animating = (
                f"Taking the cheapest in {math.ceil(left)} s, unless you click another.",
                True,
            )
            if left <= 0:
                self.accept()
        ui.text(row, note, ui.theme.muted)
        self.draw_lanes(ui, body, max(2, self.count // 2), self.race.cheapest)

    def _set_count(self, count: int) -> None:
        self.count = count
        self.restart()


class AlgorithmRace(RaceDialog):
    names: tuple[str, ...] = ("springs", "eades", "fr", "kk", "gem", "cost-spring")

    def lanes(self) -> list[Lane]:
        # Those that make their own start are left to make it.
        starts = {name: "auto" if "fresh" in algorithm_named(name).starts else "keep" for name in self.names}
        return [Lane(name, with_algorithm(self.graph, name), start) for name, start in starts.items()]

    def draw(self, ui: Ui) -> None:
        body = self.card(ui, "Algorithms from one start", 1280, 800)
        ui.text(
            self.draw_choices(ui, body), "Click any drawing to take it, with its algorithm.", ui.theme.muted
        )
        row = body.cut_top(24, 8)
        for name in algorithm_names():
            width = button_width(ui, name) - 4
            row = row if width <= row.w else body.cut_top(24, 8)
            toggle = partial(self._toggle, name)
            look: Look = "chosen" if name in self.names else "raised"
            button(
                ui,
                row.cut_left(width, 4),
                f"enter:{name}",
                name,
                toggle,
                "Add to the race, or take out",
                look=look,
            )
        count = len(self.names)
        self._draw_table(ui, body.cut_bottom(19 * (count + 1), 8))
        one_row = count <= 3 or body.h < 280
        self.draw_lanes(ui, body, count if one_row else math.ceil(count / 2), self.race.cheapest)

    def _draw_table(self, ui: Ui, box: Box) -> None:
        titles = ("Algorithm", "Computing", "Steps", "Crossings", "Stress", "Length deviation", "Cost")
        for title, cell in zip(titles, box.cut_top(19).columns(len(titles)), strict=True):
            ui.text(cell, title, ui.theme.muted, SMALL, "bold", align=title != titles[0])
        for lane in self.race.lanes:
            run, row = lane.graph.scene.progress, box.cut_top(19)
            measures = (
                getattr(lane.quality, name, None)
                for name in ("crossings", "stress", "length_deviation", "cost")
            )
            texts = (lane.title, f"{run.seconds * 1000:.0f} ms", str(run.step), *map(_number, measures))
            ui.fill(Box(row.x, row.y, row.w, 1), ui.theme.border)
            for place, cell in enumerate(row.columns(len(titles))):
                ui.text(
                    cell,
                    texts[place],
                    ui.theme.accent if lane is self.race.cheapest else None,
                    SMALL,
                    align=place > 0,
                )

    def _toggle(self, name: str) -> None:
        wanted = set(self.names) ^ {name}
        if 1 <= len(wanted) <= RACERS:
            self.names = tuple(known for known in algorithm_names() if known in wanted)
            self.restart()


class ScheduleRace(RaceDialog):
    """Each schedule twice, with its tasks in two different orders."""

    steps = 12
    pace = 1 / 8

    def lanes(self) -> list[Lane]:
        return [
            Lane(
                f"{schedule.capitalize()}, order {'AB'[order]}",
                with_scene(self.graph, schedule=schedule),
                arrangement=Arrange("per-vertex", reshuffle=order),
            )
            for order in (0, 1)
            for schedule in SCHEDULES
        ]

    def caption(self, lane: Lane) -> str:
        flight = lane.graph.scene.progress.flight
        return f"{flight.stale_reads} stale reads" if flight else ""

    def accept(self) -> None:
        self.close()

    def draw(self, ui: Ui) -> None:
        body = self.card(ui, f"Three schedules, {self.steps} steps each", 1120, 760)
        note = footer(ui, body, [("Close", self.close), ("Replay", self.restart)])
        ui.text(
            note, "The order comes from the seed, so a replay gives the same six drawings.", ui.theme.muted
        )
        lanes = self.race.lanes
        for first, second, cell in zip(lanes, lanes[3:], body.cut_bottom(24, 4).columns(3, 8), strict=False):
            if first.quality and second.quality:
                gap = np.linalg.norm(first.graph.positions - second.graph.positions, axis=1).max(initial=0)
                verdict = (
                    f"A and B differ by up to {gap:.3g}" if gap else "A and B are the same to the last bit"
                )
                ui.text(cell, verdict, ui.theme.danger if gap else ui.theme.success, weight="bold", align=0.5)
        self.draw_lanes(ui, body, 3, None)


def _number(value: float | None) -> str:
    return "–" if value is None else f"{value:,}" if isinstance(value, int) else f"{value:.3f}"

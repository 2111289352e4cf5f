"""Algorithms race from one drawing, above a table of their time and quality."""

import math
from functools import partial

from optigraph.actors.headless import RACERS
from optigraph.algorithms.catalogue import algorithm_named, algorithm_names
from optigraph.algorithms.staging import with_algorithm
from optigraph.editor.dialogs.races.grid import RaceDialog, figure
from optigraph.editor.state.race import Lane
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import Look, button, button_width
from optigraph.editor.widgets.painter import SMALL
from optigraph.editor.widgets.ui import Ui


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
            look: Look = "accent" if name in self.names else "raised"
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
            texts = (lane.title, f"{run.seconds * 1000:.0f} ms", str(run.step), *map(figure, measures))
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

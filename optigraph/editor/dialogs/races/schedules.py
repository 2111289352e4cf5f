"""Each schedule runs twice, with its tasks in two different orders."""

import numpy as np

from optigraph.actors.messages import Arrange
from optigraph.algorithms.staging import with_scene
from optigraph.editor.dialogs.frame import footer
from optigraph.editor.dialogs.races.grid import RaceDialog
from optigraph.editor.state.race import Lane
from optigraph.editor.widgets.ui import Ui
from optigraph.editor.wording import schedule_label
from optigraph.graph.arrays import Floats
from optigraph.graph.scene import SCHEDULES

_NOTE = "Rings mark where order A put each vertex. The seed sets the orders, so a replay is the same."


class ScheduleRace(RaceDialog):
    steps = 12
    pace = 1 / 8

    def lanes(self) -> list[Lane]:
        return [
            Lane(
                f"{schedule_label(schedule).capitalize()}, order {'AB'[order]}",
                with_scene(self.graph, schedule=schedule),
                arrangement=Arrange("per-vertex", reshuffle=order),
            )
            for order in (0, 1)
            for schedule in SCHEDULES
        ]

    def caption(self, lane: Lane) -> str:
        flight = lane.graph.scene.progress.flight
        return f"{flight.stale_reads} stale reads" if flight else ""

    def rings(self, place: int) -> Floats | None:
        order_a = place - len(SCHEDULES)
        return self.race.lanes[order_a].graph.positions if order_a >= 0 else None

    def accept(self) -> None:
        self.close()

    def draw(self, ui: Ui) -> None:
        body = self.card(ui, f"Three schedules, {self.steps} steps each", 1120, 760)
        note = footer(ui, body, [("Close", self.close), ("Replay", self.restart)])
        ui.caption(note, _NOTE, ui.theme.muted)
        lanes = self.race.lanes
        for first, second, cell in zip(lanes, lanes[3:], body.cut_bottom(24, 4).columns(3, 8), strict=False):
            if first.quality and second.quality:
                gap = np.linalg.norm(first.graph.positions - second.graph.positions, axis=1).max(initial=0)
                verdict = (
                    f"A and B differ by up to {gap:.3g}" if gap else "A and B are the same to the last bit"
                )
                ui.text(cell, verdict, ui.theme.danger if gap else ui.theme.success, weight="bold", align=0.5)
        self.draw_lanes(ui, body, 3, None)

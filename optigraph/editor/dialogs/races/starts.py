"""The `cost-chosen` start: random starts race, and the cheapest drawing is taken."""

import math
import time

from optigraph.actors.headless import RACERS
from optigraph.algorithms.staging import with_scene
from optigraph.editor.dialogs.races.grid import RaceDialog
from optigraph.editor.state.race import Lane
from optigraph.editor.widgets.controls import ROW, segmented
from optigraph.editor.widgets.ui import Ui

_ADOPTION_DELAY = 4.0


class StartRace(RaceDialog):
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
        row = self.draw_choices(ui, body)
        note = "Each start runs on its own actors. Click any drawing to take it."
        counts = {count: str(count) for count in (2, 4, 6, 8, RACERS)}
        ui.text(row.cut_left(ui.width("Starts"), 8), "Starts")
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
            note = f"Taking the cheapest in {math.ceil(left)} s, unless you click another."
            ui.animating = True
            if left <= 0:
                self.accept()
        ui.caption(row, note, ui.theme.muted)
        self.draw_lanes(ui, body, max(2, self.count // 2), self.race.cheapest)

    def _set_count(self, count: int) -> None:
        self.count = count
        self.restart()

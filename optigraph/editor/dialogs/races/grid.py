"""What all races share: a grid of small canvases, any of which can be adopted."""

import math
from abc import abstractmethod
from collections.abc import Callable
from functools import partial

from optigraph.algorithms.staging import with_scene
from optigraph.editor.dialogs.frame import Modal, footer
from optigraph.editor.dialogs.thumbnail import Thumbnail, tile
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.race import Lane, Race
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.painter import SMALL
from optigraph.editor.widgets.ui import Ui
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph
from optigraph.graph.scene import Progress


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
        return f"cost {figure(lane.quality.cost)}"

    def rings(self, place: int) -> Floats | None:
        """Other positions to mark on this lane's drawing."""
        return None

    def draw_choices(self, ui: Ui, body: Box) -> Box:
        cheapest = self.accept if self.race.cheapest else None
        return footer(ui, body, [("Take the cheapest", cheapest), ("Cancel", self.close)])

    def draw_lanes(self, ui: Ui, box: Box, columns: int, marked: Lane | None) -> None:
        lanes = self.race.lanes
        cells = box.grid(columns, math.ceil(len(lanes) / columns), 8)
        heads = (ui.width(lane.title, SMALL, "bold") + ui.width(self.caption(lane), SMALL) for lane in lanes)
        one_line = max(heads) + 22 <= cells[0].w
        for place, (lane, thumbnail, cell) in enumerate(zip(lanes, self.thumbnails, cells, strict=False)):
            choose = None if lane.problem else partial(self.choose, lane)
            tip = lane.problem or "Click to take this drawing"
            inner = tile(ui, cell, f"lane:{place}", choose, tip, lane is marked)
            top, color = inner.cut_top(20), ui.theme.accent if lane is marked else ui.theme.muted
            ui.text(top, lane.title, size=SMALL, weight="bold")
            ui.text(top if one_line else inner.cut_bottom(20), self.caption(lane), color, SMALL, align=1)
            if lane.problem:
                with ui.clipped(inner):
                    ui.paragraph(inner, lane.problem, ui.theme.danger, SMALL)
            else:
                thumbnail.draw(ui, inner, lane.graph, self.rings(place))


def figure(value: float | None) -> str:
    return "–" if value is None else f"{value:,}" if isinstance(value, int) else f"{value:.3f}"

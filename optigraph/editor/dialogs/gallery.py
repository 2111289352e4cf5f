"""The bundled scenes, with previews."""

import math
from collections.abc import Callable
from functools import partial

from optigraph.editor.dialogs.frame import Modal
from optigraph.editor.dialogs.thumbnail import Thumbnail, tile
from optigraph.editor.state.desk import Dialog
from optigraph.editor.widgets.painter import SMALL
from optigraph.editor.widgets.ui import Ui
from optigraph.formats.files import read_graph
from optigraph.formats.scenes import scene_names, scene_path

_COLUMNS = 5


class Gallery(Modal):
    def __init__(self, stack: list[Dialog], chosen: Callable[[str], object]) -> None:
        super().__init__(stack)
        self.chosen = chosen
        scenes = [(name, read_graph(scene_path(name) or name).graph, Thumbnail()) for name in scene_names()]
        self.scenes = sorted(scenes, key=lambda scene: (scene[1].dim, scene[1].scene.algorithm != "springs"))

    def draw(self, ui: Ui) -> None:
        rows = math.ceil(len(self.scenes) / _COLUMNS)
        body = self.card(ui, "Scenes", 960, 116 + rows * 196, light=True)
        caption, about = body.cut_bottom(24, 8), "Pick a scene, then press Run."
        for (name, graph, thumbnail), cell in zip(self.scenes, body.grid(_COLUMNS, rows, 8), strict=False):
            inner = tile(ui, cell, f"scene:{name}", partial(self._choose, name), "")
            title = inner.cut_bottom(24)
            if graph.dim == 3:
                ui.text(title.cut_right(20), "3D", ui.theme.muted, SMALL, align=1)
            ui.text(title, str(graph.attributes.get("name", name)), weight="bold")
            thumbnail.draw(ui, inner, graph)
            if f"scene:{name}" in (ui.hovered, ui.focused):
                about = str(graph.attributes.get("description", ""))
        ui.text(caption, about, ui.theme.muted)

    def _choose(self, name: str) -> None:
        self.close()
        self.chosen(name)

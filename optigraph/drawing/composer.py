"""Turns a graph into a Picture."""

import math
from dataclasses import dataclass

from optigraph.drawing.camera import Camera, Size
from optigraph.drawing.edges import edge_figures
from optigraph.drawing.forces import Shafts, arrow_figures, full_force, legend, measure_shafts
from optigraph.drawing.guides import guide_figures
from optigraph.drawing.labels import Labeller
from optigraph.drawing.marks import Marks
from optigraph.drawing.picture import Layer, Picture, far_to_near
from optigraph.drawing.proportions import Proportions, steadied
from optigraph.drawing.routes import Routes, route_edges
from optigraph.drawing.style import Style
from optigraph.drawing.theme import Theme
from optigraph.drawing.vertices import group_figures, vertex_figures
from optigraph.drawing.view import View
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph


@dataclass(frozen=True, slots=True)
class Composition:
    picture: Picture
    view: View
    routes: Routes
    hidden_labels: int


class Composer:
    """Composes frame after frame. What it remembers of the last keeps sizes and labels steady in the next."""

    def __init__(self) -> None:
        self._remembered: tuple[Style, Labeller] | None = None
        self._proportions: Proportions | None = None
        self._full_force: float | None = None

    def compose(
        self,
        graph: Graph,
        camera: Camera,
        size: Size,
        theme: Theme,
        marks: Marks,
        positions: Floats,
        scale: float = 1.0,
        ink_budget: float = math.inf,
    ) -> Composition:
        style, labeller = self._recall(graph)
        measured = Proportions.of(positions, graph.edges)
        self._proportions = measured.steadied(self._proportions or measured)
        view = View(graph, style, positions, self._proportions, camera, size, theme, marks, scale)
        routes, shafts = route_edges(view), self._shafts(view)

        layers: list[Layer] = [*guide_figures(view), *far_to_near(group_figures(view))]
        edges, vertices = edge_figures(view, routes, ink_budget), vertex_figures(view)
        layers += far_to_near([*edges, *vertices]) if view.solid else [*edges, *far_to_near(vertices)]
        for arrows in shafts:
            layers += arrow_figures(view, arrows)
        if marks.labels:
            layers += labeller.layers(view, routes, shafts)
        if marks.legend and shafts:
            layers += legend(
                [arrows.kind for arrows in shafts], 16 * scale, size[1] - 16 * scale, theme, scale
            )
        picture = Picture(size, theme.canvas, tuple(layer for layer in layers if len(layer)))
        return Composition(picture, view, routes, labeller.hidden_count if marks.labels else 0)

    def _recall(self, graph: Graph) -> tuple[Style, Labeller]:
        if self._remembered is None or not self._remembered[0].describes(graph):
            if self._remembered and abs(len(graph.ids) - len(self._remembered[0].graph.ids)) > 1:
                self._proportions = None  # Another graph, rather than an edit.
            style = Style(graph)
            self._remembered = style, Labeller(style)
        return self._remembered

    def _shafts(self, view: View) -> list[Shafts]:
        if not view.marks.arrows:
            return []
        measured = full_force(view)
        self._full_force = steadied(measured, self._full_force or measured)
        return [measure_shafts(view, arrows, self._full_force) for arrows in view.marks.arrows]

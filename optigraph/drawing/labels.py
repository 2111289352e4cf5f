"""Labels: inside their vertex where they fit, else beside it, else hidden until there is room."""

from collections.abc import Iterator, Sequence

import numpy as np

from optigraph.drawing import slots
from optigraph.drawing.boxes import BoxIndex, boxes_around
from optigraph.drawing.forces import Shafts
from optigraph.drawing.geometry import along, crowding, directions
from optigraph.drawing.inks import color_of, lightness
from optigraph.drawing.lettering import half_extent, half_extents, plate, text_block
from optigraph.drawing.picture import Layer, Text
from optigraph.drawing.routes import Routes
from optigraph.drawing.shapes import BOXES
from optigraph.drawing.style import LONGEST_INSIDE_LABEL, Shape, Style
from optigraph.drawing.theme import DARK, LIGHT
from optigraph.drawing.vertices import fills
from optigraph.drawing.view import View, existing
from optigraph.graph.arrays import Flags, Floats, Indices

_SIZE, _EDGE_LABEL_SIZE = 12, 11
_GAP = 3.0
_AREA_PER_LABEL = 2000  # Square pixels.
_INSIDE, _BEHIND = len(slots.SIDES), len(slots.SIDES) + 1  # Further places that a label can have.


class Labeller:
    """Remembers where each label was, so that it stays there from frame to frame while it can."""

    def __init__(self, style: Style) -> None:
        # Vertices come first, then edges.
        self._count = len(style.graph.ids)
        self._places = np.full(self._count + len(style.graph.edges), slots.HIDDEN, np.int64)
        self._labelled_edges = np.fromiter(style.edge_labels, np.int64)
        self.hidden_count = 0  # Of the labels in sight in the last frame.

    def layers(self, view: View, routes: Routes, shafts: Sequence[Shafts]) -> list[Layer]:
        vertices, edges = self._candidates(view, routes)
        before, self._places = self._places, np.full_like(self._places, slots.HIDDEN)
        texts: list[Text] = []
        if len(vertices):
            texts += self._inside(view, vertices, before[vertices] == _INSIDE)
            vertices = vertices[self._places[vertices] == slots.HIDDEN]
        if len(vertices) or len(edges):
            texts += self._beside(view, routes, shafts, vertices, edges, before)
        self.hidden_count -= len(np.flatnonzero(self._places != slots.HIDDEN))
        hovered = view.marks.hovered
        if (
            hovered is not None
            and 0 <= hovered < self._count
            and self._places[hovered] in (slots.HIDDEN, _BEHIND)
        ):
            return [texts, *_tag(view, hovered)]
        return [texts]

    def _candidates(self, view: View, routes: Routes) -> tuple[Indices, Indices]:
        """The vertices and edges whose labels are worth trying, the most important first."""
        capacity = max(view.size[0] * view.size[1] / (_AREA_PER_LABEL * view.scale**2), 20)
        in_sight = np.zeros(self._count, bool)
        in_sight[view.visible] = True
        edges = self._labelled_edges
        if len(edges):
            edges = edges[np.isin(edges, routes.straight) | np.isin(edges, routes.curved)]
        self.hidden_count = len(view.visible) + len(edges)
        # The more crowded the view, the fewer labels it can bear; a mesh seen whole gets none.
        wanted = int(capacity * min(1, capacity / max(len(view.visible), 1)) ** 2)
        vertices = np.empty(0, np.int64)
        if wanted >= len(view.visible) or (wanted >= 8 and view.radius >= 2.5 * view.scale):
            vertices = view.style.by_importance[in_sight[view.style.by_importance]]
            self.hidden_count = len(vertices) + len(edges)
            vertices = _foremost(view.style, vertices, wanted)
        if 0 < len(view.marks.selected) <= 20:
            selected = existing(view.marks.selected, self._count)
            vertices = np.concatenate((selected[in_sight[selected]], vertices[~np.isin(vertices, selected)]))
        roomy = len(vertices) + len(edges) <= capacity and view.boldness >= 6 * view.scale
        return vertices, edges if roomy else edges[:0]

    def _inside(self, view: View, rows: Indices, were_inside: Flags) -> Iterator[Text]:
        style, scale = view.style, view.scale
        # Names look odd if a few happen to fit a plain vertex, so only very short labels may try.
        longest = 0 if style.wordy else LONGEST_INSIDE_LABEL
        short = np.array([len(view.graph.labels[row]) <= longest for row in rows.tolist()])
        trying = (view.radii[rows] >= 5 * scale) & (short | (style.extents[rows, 0] > 0))
        rows, were_inside = rows[trying], were_inside[trying]
        if not len(rows):
            return
        labels = [view.graph.labels[row] for row in rows.tolist()]
        halves, boxed, groups = view.halves[rows], style.boxed[rows], style.groups[rows]
        # Half of each label's ink, in font sizes: letters reach less high than their line.
        ems = half_extents(labels, _SIZE) / _SIZE - (0, 0.2)
        fitting = 0.9 / np.maximum(view.gauge(rows, ems), 1e-9)
        usual = np.minimum(1.08 * halves[:, 1], np.maximum(_SIZE * scale, 0.45 * halves[:, 1]))
        least = np.full(len(rows), 8.5 * scale)
        if boxed.any():  # In a diagram the text grows and shrinks with its box.
            usual[boxed] = (_SIZE if style.diagram else 0.4 * style.typical_extent) * view.size_unit
            least[boxed] = np.maximum(0.5 * np.minimum(usual[boxed], _SIZE * scale), 5 * scale)
        sizes = np.minimum(np.minimum(usual, fitting), np.where(boxed, 64, 20) * scale)
        fits = sizes >= least * np.where(were_inside, 0.92, 1)
        sizes = np.floor(sizes + 0.25)
        centres = view.screen[rows]
        centres[groups, 1] -= (halves[:, 1] - (ems[:, 1] + 0.6) * sizes)[groups]
        inks = ems * (sizes * np.where(were_inside, 0.7, 0.9))[:, None]
        covered = _covered(view, rows, boxes_around(centres, inks)) & ~groups
        if view.solid:  # Beside its vertex, the label would be taken for that of the one in front.
            self._places[rows[fits & covered]] = _BEHIND
        fits &= ~covered
        self._places[rows[fits]] = _INSIDE
        faces = view.fogged(fills(view, rows), view.depths[rows])
        pale = lightness(faces) > 0.56
        for row in np.flatnonzero(fits).tolist():
            color = view.theme.text if groups[row] else DARK.canvas if pale[row] else LIGHT.canvas
            x, y = centres[row].tolist()
            # A ball's shading, and the edges in front of it, would break the letters up.
            halo = color_of(int(faces[row])) if view.solid else None
            yield from text_block(labels[row], x, y, float(sizes[row]), color, halo=halo)

    def _beside(
        self,
        view: View,
        routes: Routes,
        shafts: Sequence[Shafts],
        vertices: Indices,
        edges: Indices,
        before: Indices,
    ) -> Iterator[Text]:
        scale, theme = view.scale, view.theme
        labels = [view.graph.labels[row] for row in vertices.tolist()]
        edge_labels = [view.style.edge_labels[row] for row in edges.tolist()]
        sizes = round(_SIZE * scale), round(_EDGE_LABEL_SIZE * scale)
        halves = np.concatenate((half_extents(labels, sizes[0]), half_extents(edge_labels, sizes[1])))
        middles, spans, edge_costs = _edge_anchors(view, routes, edges)
        reaches = np.concatenate((view.clearances(vertices), spans)) + _GAP * scale
        centres = slots.places(np.concatenate((view.screen[vertices], middles)), reaches, halves)
        costs = np.concatenate((_crowding(view, routes, shafts, vertices), edge_costs))
        keys = np.concatenate((vertices, self._count + edges))
        chosen = slots.choose(
            centres, halves, costs, before[keys], _obstacles(view, routes), view.size, scale
        )
        self._places[keys] = chosen
        shown = np.flatnonzero(chosen != slots.HIDDEN)
        sides = slots.SIDES[chosen[shown], 0]
        xs, ys = centres[shown, chosen[shown]].T
        xs = xs - sides * halves[shown, 0]
        labels += edge_labels
        for row, x, y, side in zip(shown.tolist(), xs.tolist(), ys.tolist(), sides.tolist(), strict=True):
            size, color = (sizes[0], theme.text) if row < len(vertices) else (sizes[1], theme.muted)
            yield from text_block(labels[row], x, y, size, color, (1 - side) / 2, theme.canvas)


def _foremost(style: Style, ranked: Indices, count: int) -> Indices:
    """The first so many. In a crowd, those no more notable than the first one left out are left out too."""
    chosen = ranked[:count]
    if 2 * count >= len(ranked):
        return chosen
    rival = ranked[count]
    notable = (style.degrees[chosen] > style.degrees[rival]) | style.graph.fixed[chosen]
    return chosen[notable | (style.extents[chosen, 0] > style.extents[rival, 0])]


def _obstacles(view: View, routes: Routes) -> Floats:
    rows = view.visible[~view.style.groups[view.visible]]
    pairs = view.graph.edges[routes.curved]
    loops = _loop_corners(routes.curves[pairs[:, 0] == pairs[:, 1]]).reshape(-1, 4)
    return np.concatenate((boxes_around(view.screen.take(rows, axis=0), view.clearances(rows)), loops))


def _covered(view: View, rows: Indices, boxes: Floats) -> Flags:
    """Whether a nearer vertex hides part of each box."""
    others = view.visible
    square = np.isin(view.style.shapes[others], (*BOXES, Shape.CUBE))
    bodies = boxes_around(view.screen[others], view.halves[others] * np.where(square, 1, 0.85)[:, None])
    labels, near = BoxIndex(bodies).overlaps(boxes)
    covered = np.zeros(len(rows), bool)
    covered[labels[view.depths[others[near]] < view.depths[rows[labels]]]] = True
    return covered


def _crowding(view: View, routes: Routes, shafts: Sequence[Shafts], vertices: Indices) -> Floats:
    """What each place around these vertices costs, for the edges and arrows that run through it."""
    rank = np.full(len(view.screen), -1)
    rank[vertices] = np.arange(len(vertices))
    pairs = np.concatenate((routes.pairs, view.graph.edges[routes.curved]))
    rows, ends = np.nonzero(rank.take(pairs) >= 0)
    near, far = pairs[rows, ends], pairs[rows, 1 - ends]
    near, far = near[near != far], far[near != far]
    units, _ = directions(view.screen.take(far, axis=0) - view.screen.take(near, axis=0))
    costs = crowding(slots.WAYS, len(vertices), rank[near], units)
    for arrows in shafts:
        ours = rank[arrows.vertices] >= 0
        costs += 2 * crowding(slots.WAYS, len(vertices), rank[arrows.vertices[ours]], arrows.units[ours])
    return costs


def _edge_anchors(view: View, routes: Routes, edges: Indices) -> tuple[Floats, Floats, Floats]:
    """The point that each edge's label goes beside, how far it keeps from it, and what each place costs."""
    pairs, bent = view.graph.edges[edges], view.style.curved[edges]
    looped = pairs[:, 0] == pairs[:, 1]
    ends = view.screen[pairs]
    ends[bent] = along(routes.curves[np.searchsorted(routes.curved, edges[bent])], np.array([0.48, 0.52]))
    headings = directions(ends[:, 1] - ends[:, 0])[0]
    owners = np.tile(np.arange(len(edges)), 2)
    costs = (
        6 * crowding(slots.WAYS, len(edges), owners, np.concatenate((headings, -headings))) * ~looped[:, None]
    )
    ends[looped] = _loop_corners(routes.curves[np.searchsorted(routes.curved, edges[looped])])
    return ends.mean(axis=1), (ends[:, 1] - ends[:, 0]) / 2 * looped[:, None], costs


def _loop_corners(loops: Floats) -> Floats:
    """(k, 2, 2) the top left and bottom right of each loop's outer part."""
    points = along(loops, np.linspace(0.1, 0.9, 9))
    return np.stack((points.min(axis=1), points.max(axis=1)), axis=1)


def _tag(view: View, vertex: int) -> list[Layer]:
    """A label that found no room still shows while the pointer is on its vertex."""
    label, size = view.graph.labels[vertex], round(_SIZE * view.scale)
    if not half_extent(label, size)[0]:
        return []
    half = np.add(half_extent(label, size), (7 * view.scale, 4 * view.scale))
    above = view.screen[vertex] - (0, view.halves[vertex, 1] + half[1] + 6 * view.scale)
    x, y = np.maximum(np.minimum(above, view.size - half), half).tolist()
    return [
        plate((x, y), tuple(half), view.theme, view.scale),
        text_block(label, x, y, size, view.theme.text),
    ]

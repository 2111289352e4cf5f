"""Where edges run: straight, bowed beside their parallels, or looped."""

from dataclasses import dataclass

import numpy as np

from optigraph.drawing.geometry import crowding, directions, normals
from optigraph.drawing.view import View
from optigraph.graph.arrays import Floats, Indices

_LANE = 15.0  # Pixels between parallel edges.
_LOOP_OPENING = 0.55  # Radians from a loop's axis to each of its feet.
_COMPASS = np.array([(np.cos(angle), np.sin(angle)) for angle in np.arange(16) * np.pi / 8])
_LARGEST_CURVE = 90.0  # How far a curve may stray from the line between its vertices.


@dataclass(frozen=True, slots=True)
class Routes:
    """The edges in sight. The straight ones run from centre to centre, and the curves from rim to rim."""

    straight: Indices
    pairs: Indices  # (s, 2) their vertices.
    lines: Floats  # (s, 2, 2)
    curved: Indices
    curves: Floats  # (c, 4, 2) cubic Bézier points.


def route_edges(view: View) -> Routes:
    edges, bent = view.graph.edges, view.style.curved
    outcodes = view.outcodes(_LARGEST_CURVE * view.scale + (view.radii if bent.any() else 0))
    in_sight = np.ones(len(edges), bool)
    if outcodes.any():
        codes = outcodes.take(edges)
        in_sight = (codes[:, 0] & codes[:, 1]) == 0
    straight, curved = np.flatnonzero(in_sight & ~bent), np.flatnonzero(in_sight & bent)
    pairs = edges if len(straight) == len(edges) else edges.take(straight, axis=0)
    curves = np.empty((len(curved), 4, 2))
    looped = edges[curved, 0] == edges[curved, 1]
    for chosen, route in ((looped, _loops), (~looped, _bows)):
        if chosen.any():
            curves[chosen] = route(view, curved[chosen])
    return Routes(straight, pairs, view.screen.take(pairs, axis=0), curved, curves)


def reach(view: View, vertices: Indices, units: Floats) -> Floats:
    """How far it is from each vertex's centre to its rim, in these directions."""
    return 1 / view.gauge(vertices, units)


def rim(view: View, vertices: Indices, units: Floats) -> Floats:
    return view.screen.take(vertices, axis=0) + units * reach(view, vertices, units)[:, None]


def _bows(view: View, rows: Indices) -> Floats:
    source, target = view.graph.edges[rows].T
    first, last = view.screen[source], view.screen[target]
    units, lengths = directions(last - first)
    lanes = view.style.bows[rows] * np.minimum(_LANE * view.scale, 0.22 * lengths)
    # A quadratic curve passes half as far out as its control point.
    control = (first + last) / 2 + 2 * lanes[:, None] * normals(units)
    start = rim(view, source, directions(control - first)[0])
    end = rim(view, target, directions(control - last)[0])
    control += units * np.einsum("ki,ki->k", (start + end) / 2 - control, units)[:, None]
    return np.stack((start, (start + 2 * control) / 3, (end + 2 * control) / 3, end), axis=1)


def _loops(view: View, rows: Indices) -> Floats:
    vertices = view.graph.edges[rows, 0]
    axes = _clear_directions(view, vertices)
    size = (1.7 + 1.2 * view.style.bows[rows, None]) * max(view.radius, 2 * view.scale)
    ahead, aside = axes * np.cos(_LOOP_OPENING), normals(axes) * np.sin(_LOOP_OPENING)
    # On a big vertex the feet stay close together.
    spread = np.minimum(
        1, 1.3 * max(view.radius, 2 * view.scale) / np.maximum(view.radii[vertices, None], 1e-9)
    )
    start = rim(view, vertices, directions(ahead - aside * spread)[0])
    end = rim(view, vertices, directions(ahead + aside * spread)[0])
    return np.stack((start, start + size * (ahead - aside), end + size * (ahead + aside), end), axis=1)


def _clear_directions(view: View, vertices: Indices) -> Floats:
    """From each vertex, the way that is clearest of edges; upward, where there is a choice."""
    wanted = np.zeros(len(view.screen), bool)
    wanted[vertices] = True
    edges = view.graph.edges
    arcs = np.concatenate((edges[wanted[edges[:, 0]]], edges[wanted[edges[:, 1]], ::-1]))
    arcs = arcs[arcs[:, 0] != arcs[:, 1]]
    units, _ = directions(view.screen[arcs[:, 1]] - view.screen[arcs[:, 0]])
    costs = crowding(_COMPASS, len(wanted), arcs[:, 0], units)[vertices] + _COMPASS @ (-0.05, 0.15)
    # A soft minimum lets a loop swing round smoothly as its neighbours move.
    return directions(np.exp(20 * (costs.min(axis=1, keepdims=True) - costs)) @ _COMPASS)[0]

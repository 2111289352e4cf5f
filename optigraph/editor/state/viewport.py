"""The camera, and the positions on show, which glide from each snapshot to the next."""

import math
from dataclasses import replace

import numpy as np

from optigraph.actors.messages import Snapshot
from optigraph.drawing.camera import Camera
from optigraph.drawing.canvas import Canvas
from optigraph.drawing.view import outer_points
from optigraph.editor.widgets.box import Box, Point
from optigraph.graph.arrays import Floats
from optigraph.graph.graph import Graph
from optigraph.graph.placement import NATURAL_LENGTH, typical_length

GLIDE = 0.2  # Seconds.
_MARGIN = 56  # Clear of the buttons and messages that float along the canvas's edges.
_LONGEST_EDGE = 140  # On screen, after a fit.
_MOST_GLIDING = 20_000


class Viewport:
    def __init__(self, graph: Graph) -> None:
        self.canvas = Canvas()
        self.camera = Camera()
        self.box = Box(0, 0, 800, 600)  # In interface units.
        self.scale = 1.0
        self.following = True  # The camera keeps a moving drawing in view, until the user takes over.
        self.shown = graph.positions
        self.preview: Floats | None = None  # A job's work so far, shown in place of the graph's positions.
        self.arrow_kinds: list[str] = []  # On show, for the legend.
        self._graph = graph
        self._glide: tuple[Floats, Floats | float, float, float] | None = None
        self._goal: Camera | None = None
        self._last_tick = 0.0
        self._unfitted = True
        self._surround = self._fringe = 0.0
        self._awaited: Graph | None = None

    @property
    def size(self) -> tuple[int, int]:
        return max(1, round(self.box.w * self.scale)), max(1, round(self.box.h * self.scale))

    @property
    def moving(self) -> bool:
        return self._glide is not None or self._goal is not None

    @property
    def _margin(self) -> float:
        return min(_MARGIN * self.scale, min(self.size) / 4) + self._fringe * self.scale

    def pixel(self, at: Point) -> Point:
        """A point of the window as a pixel of the canvas."""
        return (at[0] - self.box.x) * self.scale, (at[1] - self.box.y) * self.scale

    def world(self, at: Point, like: Floats | None = None) -> Floats:
        depth = np.array(self.camera.centre[: self._graph.dim]) if like is None else like
        return self.camera.unproject(self.pixel(at), self.size, depth)

    def on_screen(self, points: Floats) -> Floats:
        """Points of the drawing as points of the window, kept within reach of the drawing routines."""
        pixels = self.camera.project(points, self.size)[0]
        return np.clip(pixels / self.scale + (self.box.x, self.box.y), -20_000, 20_000)

    def place(self, box: Box, scale: float, surround: float, fringe: float) -> None:
        """A fit leaves room for overlays: `surround` in drawing units, and `fringe` in interface units."""
        resized = (box, scale, surround, fringe) != (self.box, self.scale, self._surround, self._fringe)
        self.camera = replace(self.camera, zoom=self.camera.zoom * scale / self.scale)
        self.box, self.scale, self._surround, self._fringe = box, scale, surround, fringe
        if self._unfitted:
            self.camera = self._fitted(outer_points(self._graph), self._graph)
            self._goal, self._unfitted = None, False
        elif resized and self.following:
            self.keep_in_view(self._graph.positions)

    def steer(self, camera: Camera) -> None:
        self.camera, self._goal, self.following = camera, None, False

    def orbit(self, dx: float, dy: float) -> None:
        self.camera, self._goal = self.camera.orbited(dx, dy), None

    def hold_still(self) -> None:
        self._goal = None

    def zoom(self, factor: float, at: Point) -> None:
        self.steer(self.camera.zoomed(factor, self.pixel(at), self.size))

    def fit(self, graph: Graph) -> None:
        self._goal, self.following = self._fitted(outer_points(graph), graph), True

    def stop_following(self, zoom: float) -> None:
        """Centre the drawing at this multiple of its size, and then keep still."""
        self._goal = self.camera.fitted(self._graph.positions, self.size, max_zoom=zoom * self.camera.zoom)
        self.following = False

    def open(self, graph: Graph) -> None:
        """When this graph's snapshot comes, show it at once, from a fresh camera."""
        self._awaited = graph

    def show(self, snapshot: Snapshot, now: float, seconds: float, one_by_one: bool) -> bool:
        """Glide to a new snapshot, all vertices together or in the order in which the step moved them.

        Says whether anything has moved.
        """
        before, self._graph = self._graph, snapshot.graph
        target = snapshot.graph.positions
        if snapshot.graph is self._awaited:
            self.shown, self.preview, self._glide, self._awaited = target, None, None, None
            self.camera, self.following, self._unfitted = Camera(), True, True
            return False
        if target is before.positions:
            return False
        self.camera = replace(self.camera, dim=snapshot.graph.dim)
        if (
            snapshot.graph.ids is not before.ids
            or target.shape != self.shown.shape
            or seconds < 0.02
            or len(target) > _MOST_GLIDING
        ):
            self.shown, self._glide = target, None
        elif one_by_one and snapshot.order is not None and len(snapshot.order):
            turns = np.zeros((len(target), 1))
            turns[snapshot.order, 0] = np.arange(len(snapshot.order))
            self._glide = self.shown, turns, now, seconds / len(snapshot.order)
        else:
            self._glide = self.shown, 0.0, now, seconds
        return True

    def keep_in_view(self, positions: Floats) -> None:
        """Fit again if the drawing is leaving the canvas, or has shrunk to a small part of it."""
        if not self.following or not len(positions):
            return
        camera, fitted = self._goal or self.camera, self._fitted(positions, self._graph)
        pixels = camera.project(self._padded(positions[:: max(1, len(positions) // 2000)]), self.size)[0]
        edge = 0.6 * self._margin + 0.4 * self._fringe * self.scale
        outside = (pixels < edge).any() or (pixels > np.subtract(self.size, edge)).any()
        if outside or fitted.zoom > 1.6 * camera.zoom or self._goal is not None:
            self._goal = fitted

    def tick(self, now: float) -> None:
        elapsed, self._last_tick = min(now - self._last_tick, 0.1), now
        if self._glide is not None:
            source, turns, began, seconds = self._glide
            shares = np.clip((now - began) / seconds - turns, 0, 1)
            self.shown = source + (self._graph.positions - source) * shares
            if np.min(shares) >= 1:
                self.shown, self._glide = self._graph.positions, None
        if self._goal is not None:
            self._approach(self._goal, 1 - math.exp(-12 * elapsed))

    def _approach(self, goal: Camera, share: float) -> None:
        gap = np.subtract(goal.centre, self.camera.centre)
        growth = math.log(goal.zoom) - math.log(self.camera.zoom)
        if abs(growth) > 5 or (abs(growth) < 0.002 and not np.abs(gap).max() * goal.zoom > 0.5):
            self.camera, self._goal = goal, None
            return
        x, y, z = (self.camera.centre + gap * share).tolist()
        self.camera = replace(goal, centre=(x, y, z), zoom=self.camera.zoom * math.exp(growth * share))

    def _fitted(self, positions: Floats, graph: Graph) -> Camera:
        if len(positions) < 2:
            return self.camera.fitted(positions, self.size, max_zoom=self.scale)
        edge = max(_LONGEST_EDGE * self.scale, min(self.size) / 5)
        closest = edge / min(typical_length(graph.positions, graph.edges), NATURAL_LENGTH)
        return self.camera.fitted(self._padded(positions), self.size, self._margin, closest)

    def _padded(self, positions: Floats) -> Floats:
        if not self._surround:
            return positions
        return np.concatenate((positions - self._surround, positions + self._surround))

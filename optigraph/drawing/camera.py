"""An orthographic view: where each point of the drawing falls on a surface."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from optigraph.graph.arrays import Floats

Size = tuple[int, int]
Point = Sequence[float] | Floats

_ZOOM_RANGE = (1e-308, 1e300)
_FARTHEST_PIXEL = 1e12  # Keeps all later arithmetic finite, at any zoom.
_RADIANS_PER_PIXEL = 0.008


@dataclass(frozen=True, slots=True)
class Camera:
    centre: tuple[float, float, float] = (0.0, 0.0, 0.0)
    zoom: float = 1.0  # Pixels per drawing unit.
    yaw: float = 0.55  # Radians about the upright axis.
    pitch: float = 0.38  # Radians above the horizon.
    dim: int = 2  # Of the drawing that `panned` and `zoomed` move over; `fitted` sets it.

    def axes(self, dim: int) -> Floats:
        """(3, dim) the directions in the drawing that point right, down and away from the eye."""
        if dim == 2:
            return np.eye(3, 2)
        cos, sin = math.cos(self.yaw), math.sin(self.yaw)
        turn = np.array([[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]])
        cos, sin = math.cos(self.pitch), math.sin(self.pitch)
        return np.array([[1, 0, 0], [0, cos, -sin], [0, sin, cos]]) @ turn

    def project(self, points: Floats, size: Size) -> tuple[Floats, Floats]:
        """Each point's pixel, and its depth: how many pixels it lies behind the centre."""
        dim = points.shape[1]
        seen = np.array(points.T, dtype=np.float64, order="C")  # numpy is far quicker along long rows.
        with np.errstate(over="ignore"):
            seen -= np.array(self.centre)[:dim, None]
            seen *= self.zoom
        np.clip(seen, -_FARTHEST_PIXEL, _FARTHEST_PIXEL, out=seen)
        if dim == 3:
            seen = np.einsum("ij,jk->ik", self.axes(3), seen)
        screen = np.stack((seen[0] + size[0] / 2, seen[1] + size[1] / 2), axis=1)
        return screen, seen[2] if dim == 3 else np.zeros(len(points))

    def unproject(self, screen_point: Point, size: Size, like: Floats) -> Floats:
        """The point under a pixel, at the depth and of the dimension of `like`."""
        dim = len(like)
        axes, centre = self.axes(dim), np.array(self.centre[:dim])
        across = (np.asarray(screen_point) - np.divide(size, 2)) / self.zoom
        return centre + across @ axes[:2] + (axes[2] @ (like - centre)) * axes[2]

    def panned(self, dx: float, dy: float) -> "Camera":
        """The view after dragging the drawing by so many pixels."""
        shift = np.array([dx, dy]) @ self.axes(self.dim)[:2] / self.zoom
        return replace(self, centre=_in_space(self.centre[: self.dim] - shift))

    def zoomed(self, factor: float, screen_point: Point, size: Size) -> "Camera":
        """Magnified about a pixel, which goes on showing the same point."""
        dx, dy = screen_point[0] - size[0] / 2, screen_point[1] - size[1] / 2
        return replace(self.panned(-dx, -dy), zoom=_allowed(self.zoom * factor)).panned(dx, dy)

    def orbited(self, dx: float, dy: float) -> "Camera":
        """The view after dragging the near side of the drawing by so many pixels."""
        pitch = min(max(self.pitch + dy * _RADIANS_PER_PIXEL, -math.pi / 2), math.pi / 2)
        return replace(self, yaw=self.yaw - dx * _RADIANS_PER_PIXEL, pitch=pitch)

    def fitted(self, points: Floats, size: Size, margin: float = 48, max_zoom: float = math.inf) -> "Camera":
        """The closest view from this direction that shows all points, `margin` pixels from the border."""
        dim = points.shape[1]
        if not len(points):
            return replace(self, centre=(0.0, 0.0, 0.0), zoom=min(1.0, max_zoom), dim=dim)
        axes = self.axes(dim)
        # Measured from one of the points, and shrunk, so that far-off ones neither blur nor overflow.
        eighths = np.einsum("ij,kj->ik", axes, points / 8 - points[0] / 8, order="C")
        low, high = eighths.min(axis=1), eighths.max(axis=1)
        room = [max(side - 2 * margin, side / 4, 1) / 8 for side in size]
        zooms = [side / span for side, span in zip(room, (high - low).tolist(), strict=False) if span > 0]
        zoom = _allowed(min(min(zooms, default=1.0), max_zoom))
        centre = 8 * (points[0] / 8 + (low + high) / 2 @ axes)
        return replace(self, centre=_in_space(centre), zoom=zoom, dim=dim)


def _allowed(zoom: float) -> float:
    return min(max(zoom, _ZOOM_RANGE[0]), _ZOOM_RANGE[1])


def _in_space(point: Floats) -> tuple[float, float, float]:
    x, y, z = [*np.nan_to_num(point).tolist(), 0.0][:3]
    return x, y, z

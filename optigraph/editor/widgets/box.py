"""Rectangles in interface units, and layout by cutting pieces off them."""

from dataclasses import dataclass

Point = tuple[float, float]


@dataclass(slots=True)
class Box:
    x: float
    y: float
    w: float
    h: float

    @property
    def right(self) -> float:
        return self.x + self.w

    @property
    def bottom(self) -> float:
        return self.y + self.h

    @property
    def centre(self) -> Point:
        return self.x + self.w / 2, self.y + self.h / 2

    def cut_top(self, size: float, gap: float = 0) -> "Box":
        piece = Box(self.x, self.y, self.w, size)
        self.y, self.h = self.y + size + gap, self.h - size - gap
        return piece

    def cut_bottom(self, size: float, gap: float = 0) -> "Box":
        piece = Box(self.x, self.bottom - size, self.w, size)
        self.h -= size + gap
        return piece

    def cut_left(self, size: float, gap: float = 0) -> "Box":
        piece = Box(self.x, self.y, size, self.h)
        self.x, self.w = self.x + size + gap, self.w - size - gap
        return piece

    def cut_right(self, size: float, gap: float = 0) -> "Box":
        piece = Box(self.right - size, self.y, size, self.h)
        self.w -= size + gap
        return piece

    def columns(self, count: int, gap: float = 0) -> list["Box"]:
        width = (self.w - gap * (count - 1)) / count
        return [Box(self.x + index * (width + gap), self.y, width, self.h) for index in range(count)]

    def grid(self, columns: int, rows: int, gap: float = 0) -> list["Box"]:
        height = (self.h - gap * (rows - 1)) / rows
        bands = (Box(self.x, self.y + row * (height + gap), self.w, height) for row in range(rows))
        return [cell for band in bands for cell in band.columns(columns, gap)]

    def inset(self, across: float, down: float | None = None) -> "Box":
        down = across if down is None else down
        return Box(self.x + across, self.y + down, self.w - 2 * across, self.h - 2 * down)

    def centred(self, w: float, h: float) -> "Box":
        return Box(self.x + (self.w - w) / 2, self.y + (self.h - h) / 2, w, h)

    def kept_inside(self, outer: "Box") -> "Box":
        x, y = min(self.x, outer.right - self.w), min(self.y, outer.bottom - self.h)
        return Box(max(x, outer.x), max(y, outer.y), self.w, self.h)

    def overlap(self, other: "Box") -> "Box":
        x, y = max(self.x, other.x), max(self.y, other.y)
        return Box(x, y, max(0, min(self.right, other.right) - x), max(0, min(self.bottom, other.bottom) - y))

    def contains(self, point: Point) -> bool:
        return self.x <= point[0] < self.right and self.y <= point[1] < self.bottom


def around(point: Point, w: float, h: float) -> Box:
    return Box(point[0] - w / 2, point[1] - h / 2, w, h)

"""Smooth shapes and text, given in interface units and drawn at the screen's scale."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache

import pygame

from optigraph.drawing import text as typeset
from optigraph.drawing.text import Weight
from optigraph.drawing.theme import LIGHT
from optigraph.editor.widgets.box import Box, Point
from optigraph.editor.widgets.icons import icon_surface
from optigraph.graph.colors import RGB

TINY, SMALL, BODY, TITLE = 10.5, 11.5, 13, 17


def blend(first: RGB, second: RGB, share: float) -> RGB:
    red, green, blue = (round(a + (b - a) * share) for a, b in zip(first, second, strict=True))
    return red, green, blue


class Painter:
    def __init__(self) -> None:
        self.surface = pygame.Surface((1, 1))
        self.scale = 1.0
        self.theme = LIGHT
        self.window = self.clip = Box(0, 0, 1, 1)

    def pixels(self, box: Box) -> pygame.Rect:
        left, top = round(box.x * self.scale), round(box.y * self.scale)
        right, bottom = round(box.right * self.scale), round(box.bottom * self.scale)
        return pygame.Rect(left, top, max(0, right - left), max(0, bottom - top))

    def subsurface(self, box: Box) -> pygame.Surface:
        return self.surface.subsurface(self.pixels(box).clip(self.surface.get_rect()))

    @contextmanager
    def clipped(self, box: Box) -> Iterator[None]:
        outer, self.clip = self.clip, self.clip.overlap(box)
        self.surface.set_clip(self.pixels(self.clip))
        try:
            yield
        finally:
            self.clip = outer
            self.surface.set_clip(self.pixels(outer))

    def fill(
        self, box: Box, color: RGB, radius: float = 0, border: RGB | None = None, line: float = 1
    ) -> None:
        rect, round_by = self.pixels(box), round(radius * self.scale)
        if border is not None:
            thickness = max(1, round(line * self.scale))
            self._rounded(rect, border, round_by)
            rect, round_by = rect.inflate(-2 * thickness, -2 * thickness), round_by - thickness
        self._rounded(rect, color, round_by)

    def outline(self, box: Box, color: RGB, radius: float = 6, line: float = 2) -> None:
        rect, width = self.pixels(box), max(1, round(line * self.scale))
        round_by = min(round(radius * self.scale), rect.w // 2, rect.h // 2)
        across, down = rect.inflate(-2 * round_by, 0), rect.inflate(0, -2 * round_by)
        for side in (
            (across.x, rect.top, across.w, width),
            (across.x, rect.bottom - width, across.w, width),
            (rect.left, down.y, width, down.h),
            (rect.right - width, down.y, width, down.h),
        ):
            self.surface.fill(color, self.surface.get_clip().clip(side))
        self._corners(rect, color, round_by, width)

    def shade(self, box: Box, color: RGB, alpha: int) -> None:
        rect = self.pixels(box).clip(self.surface.get_clip())
        veil = pygame.Surface(rect.size, pygame.SRCALPHA)
        veil.fill((*color, alpha))
        self.surface.blit(veil, rect)

    def line(self, start: Point, end: Point, color: RGB, width: float = 1) -> None:
        ends = [(x * self.scale, y * self.scale) for x, y in (start, end)]
        pygame.draw.aaline(self.surface, color, ends[0], ends[1], max(1, round(width * self.scale)))

    def path(self, points: Sequence[Point], color: RGB, width: float = 1) -> None:
        """Hairlines side by side: wide segments would leave notches where they join."""
        if len(points) < 2:
            return
        reach = max(0.0, width * self.scale - 1) / 2
        for dx, dy in ((0, 0), (reach, 0), (-reach, 0), (0, reach), (0, -reach)):
            shifted = [(x * self.scale + dx, y * self.scale + dy) for x, y in points]
            pygame.draw.aalines(self.surface, color, False, shifted)

    def arrow(self, start: Point, end: Point, color: RGB, width: float = 1, head: float = 6) -> None:
        angle = math.atan2(end[1] - start[1], end[0] - start[0])

        def back(distance: float, turn: float = 0) -> Point:
            return end[0] - distance * math.cos(angle + turn), end[1] - distance * math.sin(angle + turn)

        self.line(start, back(0.7 * head), color, width)
        if head:
            corners = [(x * self.scale, y * self.scale) for x, y in (end, back(head, -0.4), back(head, 0.4))]
            pygame.draw.polygon(self.surface, color, corners)
            pygame.draw.aalines(self.surface, color, True, corners)

    def circle(self, centre: Point, radius: float, color: RGB, line: float = 0) -> None:
        at = centre[0] * self.scale, centre[1] * self.scale
        width = max(1, round(line * self.scale)) if line else 0
        pygame.draw.aacircle(self.surface, color, at, max(1, round(radius * self.scale)), width)

    def icon(self, name: str, box: Box, color: RGB, size: float = 16) -> None:
        picture = icon_surface(name, round(size * self.scale), color)
        self.surface.blit(picture, picture.get_rect(center=self.pixels(box).center))

    def width(self, text: str, size: float = BODY, weight: Weight = "regular") -> float:
        return typeset.width(text, size * self.scale, weight) / self.scale

    def text(
        self,
        box: Box,
        text: str,
        color: RGB | None = None,
        size: float = BODY,
        weight: Weight = "regular",
        align: float = 0,
    ) -> None:
        """One line, centred in height and cut short if need be. `align` runs from 0, left, to 1, right."""
        if not text or box.bottom < self.clip.y or box.y > self.clip.bottom:
            return
        rect = self.pixels(box)
        shown = _shortened(text, rect.w + 1, size * self.scale, weight)
        line = typeset.render(shown, size * self.scale, color or self.theme.text, weight)
        self.surface.blit(
            line, (rect.x + round((rect.w - line.width) * align), rect.centery - line.height // 2)
        )

    def ending(self, text: str, width: float) -> str:
        """As much of the text's end as fits, which is the part of a path that tells most."""
        return _shortened(text[::-1], round(width * self.scale) - 4, BODY * self.scale, "regular")[::-1]

    def wrap(
        self, text: str, width: float, size: float = BODY, weight: Weight = "regular"
    ) -> tuple[str, ...]:
        return _wrapped(text, round(width * self.scale), size * self.scale, weight)

    def paragraph(
        self,
        column: Box,
        text: str,
        color: RGB | None = None,
        size: float = BODY,
        weight: Weight = "regular",
        gap: float = 8,
        align: float = 0,
    ) -> None:
        """Wrapped text, cut from the top of the column."""
        for line in self.wrap(text, column.w, size, weight):
            self.text(column.cut_top(line_height(size)), line, color, size, weight, align)
        column.cut_top(gap)

    def caption(self, box: Box, text: str, color: RGB | None = None, size: float = BODY) -> None:
        """One line if that fits; else two smaller ones, centred in height."""
        if self.width(text, size) <= box.w:
            return self.text(box, text, color, size)
        first, *rest = self.wrap(text, box.w, SMALL)
        lines = [first, " ".join(rest)] if rest else [first]
        column = box.centred(box.w, 14 * len(lines))
        for line in lines:
            self.text(column.cut_top(14), line, color, SMALL)
        return None

    def _rounded(self, rect: pygame.Rect, color: RGB, radius: int) -> None:
        radius = max(0, min(radius, rect.w // 2, rect.h // 2))
        for band in (rect.inflate(-2 * radius, 0), rect.inflate(0, -2 * radius))[: 2 if radius else 1]:
            self.surface.fill(color, band.clip(self.surface.get_clip()))
        self._corners(rect, color, radius)

    def _corners(self, rect: pygame.Rect, color: RGB, radius: int, width: int = 0) -> None:
        if radius:
            disc = _disc(radius, color, width)
            for x, right in ((rect.left, 0), (rect.right - radius, radius)):
                for y, lower in ((rect.top, 0), (rect.bottom - radius, radius)):
                    self.surface.blit(disc, (x, y), (right, lower, radius, radius))


def line_height(size: float) -> int:
    return round(size * 1.45)


@lru_cache(maxsize=512)
def _disc(radius: int, color: RGB, width: int) -> pygame.Surface:
    """A ring, if it has a width."""
    large = pygame.Surface((8 * radius, 8 * radius), pygame.SRCALPHA)
    large.fill((*color, 0))
    pygame.draw.circle(large, color, (4 * radius, 4 * radius), 4 * radius, 4 * width)
    return pygame.transform.smoothscale(large, (2 * radius, 2 * radius))


def _fitting(text: str, room: float, size: float, weight: Weight) -> int:
    """How many leading characters fit."""
    lengths = range(1, min(len(text), 400) + 1)
    return bisect_right(lengths, room, key=lambda length: typeset.width(text[:length], size, weight))


@lru_cache(maxsize=2048)
def _shortened(text: str, room: int, size: float, weight: Weight) -> str:
    if typeset.width(text, size, weight) <= room:
        return text
    return text[: _fitting(text, room - typeset.width("…", size, weight), size, weight)].rstrip() + "…"


@lru_cache(maxsize=512)
def _wrapped(text: str, room: int, size: float, weight: Weight) -> tuple[str, ...]:
    lines = []
    for rest in text.split("\n"):
        while (fits := max(1, _fitting(rest, room, size, weight))) < len(rest):
            space = rest.rfind(" ", 1, fits + 1)
            lines.append(rest[: space if space > 0 else fits])
            rest = rest[space + 1 if space > 0 else fits :]
        lines.append(rest)
    return tuple(lines)

"""Where input goes. Drawing a control registers its region; events find the topmost region."""

from collections.abc import Callable
from dataclasses import dataclass

import pygame

from optigraph.drawing.theme import Theme
from optigraph.editor.widgets.box import Box, Point
from optigraph.editor.widgets.keys import Key, Pointer
from optigraph.editor.widgets.painter import SMALL, Painter, line_height
from optigraph.editor.widgets.text_entry import Typing

Action = Callable[[], object]
TOOLTIP_DELAY = 0.5


@dataclass(slots=True)
class Region:
    name: str
    box: Box
    tip: str = ""
    click: Action | None = None
    press: Callable[[Pointer], object] | None = None
    drag: Callable[[Pointer], object] | None = None
    release: Callable[[Pointer], object] | None = None
    wheel: Callable[[Pointer, float], object] | None = None
    nudge: Callable[[int], object] | None = None  # Left and Right, while it has the keyboard's focus.
    page: Callable[[int], object] | None = None  # Page Up and Page Down.
    any_button: bool = False
    visible: Box | None = None


class Ui(Painter):
    def __init__(self) -> None:
        super().__init__()
        self.regions: list[Region] = []
        self.mouse: Point = (-1, -1)
        self.hovered: str | None = None
        self.focused: str | None = None
        self.grabbed: tuple[Region, int] | None = None
        self.gesture = 0  # Counts presses, so that one drag makes one edit.
        self.typing: Typing | None = None
        self.popup: Callable[[Ui], None] | None = None
        self.scrolls: dict[str, tuple[float, float]] = {}  # Each area's offset and content height.
        self.unsettled = False  # Drawing changed the layout, so it needs doing again.
        self.animating = False  # Something on show changes with time.
        self.resting_since = 0.0
        self._top_layer = 0
        self._dialog: object = None

    def begin(self, surface: pygame.Surface, scale: float, theme: Theme) -> None:
        self.surface, self.scale, self.theme = surface, scale, theme
        self.window = self.clip = Box(0, 0, surface.width / scale, surface.height / scale)
        surface.set_clip(None)
        self.regions, self._top_layer = [], 0
        self.unsettled = self.animating = False

    def finish(self, now: float) -> None:
        if self.popup is not None:
            self.popup(self)
        if self.typing is not None and self.find(self.typing.name) is None:
            self.typing = None
        if focused := self.find(self.focused):
            self.outline(focused.box.inset(-2), self.theme.accent)
        before = self.hovered
        self._hover()
        self.unsettled |= self.hovered != before
        if (region := self.find(self.hovered)) and self.tooltip_due(now):
            self._tooltip(region)

    def add(self, region: Region) -> bool:
        """Register a region, and say whether the mouse is on it."""
        region.visible = region.box.overlap(self.clip)
        self.regions.append(region)
        return self.hovered == region.name

    def layer(self, name: str, outside_click: Action | None = None) -> None:
        """Put all that is drawn so far out of reach, as under a dialog."""
        self._top_layer = len(self.regions)
        self.add(
            Region(name, self.window, press=lambda _: outside_click and outside_click(), any_button=True)
        )

    def find(self, name: str | None) -> Region | None:
        return next((region for region in self._reachable() if region.name == name), None)

    def tooltip_due(self, now: float) -> bool:
        region = self.find(self.hovered)
        return bool(region and region.tip and not self.grabbed and now - self.resting_since > TOOLTIP_DELAY)

    def on_motion(self, pointer: Pointer, now: float) -> None:
        self.mouse, self.resting_since = pointer.at, now
        if self.grabbed and (drag := self.grabbed[0].drag):
            drag(pointer)
        self._hover()

    def on_press(self, pointer: Pointer) -> None:
        self.mouse, self.focused = pointer.at, None
        self.resting_since = float("inf")  # No tooltip over what was just clicked.
        region = self._under_mouse()
        if self.grabbed or region is None:
            return
        if self.typing is not None and self.typing.name != region.name:
            self.stop_typing()
        if pointer.button == pygame.BUTTON_LEFT or region.any_button:
            self.gesture += 1
            self.grabbed = region, pointer.button
            if region.press:
                region.press(pointer)

    def on_release(self, pointer: Pointer) -> None:
        self.mouse = pointer.at
        if self.grabbed is None or self.grabbed[1] != pointer.button:
            return
        (region, _), self.grabbed = self.grabbed, None
        if region.release:
            region.release(pointer)
        # The control may have been disabled or covered since the press.
        if (now := self.find(region.name)) and now.click and region.box.contains(pointer.at):
            now.click()

    def on_wheel(self, pointer: Pointer, turns: float) -> None:
        if (region := self._under_mouse(wheel=True)) and region.wheel:
            region.wheel(pointer, turns)

    def on_key(self, key: Key) -> bool:
        """Handle typing and the keyboard's focus, and say whether the key was used."""
        if key.code == pygame.K_TAB:
            self._move_focus(-1 if key.shift else 1)
        elif key.code in (pygame.K_PAGEUP, pygame.K_PAGEDOWN):
            if page := next((region.page for region in self._reachable() if region.page), None):
                self.focused = None  # It would be kept in view.
                page(-1 if key.code == pygame.K_PAGEUP else 1)
        elif self.typing is not None and self.typing.on_key(key):
            pass
        elif self.typing is not None and key.is_enter:
            typing = self.typing
            self.stop_typing()
            return not typing.passes_keys
        elif self.typing is not None and key.code == pygame.K_ESCAPE:
            typing, self.typing = self.typing, None
            return not typing.passes_keys
        elif self.popup is not None and key.code in (pygame.K_UP, pygame.K_DOWN):
            self._move_focus(-1 if key.code == pygame.K_UP else 1)
        elif key.code == pygame.K_ESCAPE and (self.popup or self.focused):
            self.popup = self.focused = None
        else:
            return self._work_focused(key) or self.popup is not None
        return True

    def attend_to(self, dialog: object) -> None:
        """The keyboard's focus does not outlive the opening or closing of a dialog."""
        if dialog is not self._dialog:
            self._dialog, self.focused = dialog, None

    def let_go(self) -> None:
        """End all that is half done: it was about something that is gone."""
        self.grabbed = self.typing = self.popup = self.focused = None

    def stop_typing(self) -> None:
        typing, self.typing = self.typing, None
        if typing is not None:
            typing.finish()

    def _work_focused(self, key: Key) -> bool:
        region = self.find(self.focused)
        if region and region.click and (key.is_enter or key.code == pygame.K_SPACE):
            region.click()
        elif region and region.nudge and key.code in (pygame.K_LEFT, pygame.K_RIGHT):
            self.gesture += 1
            region.nudge(-1 if key.code == pygame.K_LEFT else 1)
        else:
            return False
        return True

    def _move_focus(self, direction: int) -> None:
        current = self.typing.name if self.typing else self.focused
        self.stop_typing()
        names = [region.name for region in self.regions[self._top_layer :] if region.click or region.nudge]
        if names:
            place = names.index(current) + direction if current in names else min(direction, 0)
            self.focused = names[place % len(names)]

    def _reachable(self) -> list[Region]:
        return self.regions[self._top_layer :][::-1]

    def _under_mouse(self, wheel: bool = False) -> Region | None:
        under = (
            region for region in self._reachable() if region.visible and region.visible.contains(self.mouse)
        )
        return next((region for region in under if region.wheel or not wheel), None)

    def _hover(self) -> None:
        region = self.grabbed[0] if self.grabbed else self._under_mouse()
        self.hovered = region.name if region else None

    def _tooltip(self, region: Region) -> None:
        lines = self.wrap(region.tip, 280, SMALL)
        w, h = max(self.width(line, SMALL) for line in lines) + 18, len(lines) * line_height(SMALL) + 10
        below = region.box.bottom + 6
        top = below if below + h < self.window.h else region.box.y - h - 6
        box = Box(self.mouse[0] - w / 2, top, w, h).kept_inside(self.window.inset(4))
        self.fill(box, self.theme.text, 5)
        column = box.inset(8, 5)
        for line in lines:
            self.text(column.cut_top(line_height(SMALL)), line, self.theme.canvas, SMALL)

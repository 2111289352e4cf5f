"""pygame's events become presses, drags and commands."""

import math
import time
from pathlib import Path

import pygame

from optigraph.editor.commands import opening, saving
from optigraph.editor.commands.table import BY_KEY
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Point
from optigraph.editor.widgets.keys import Key, Pointer

_DOUBLE_CLICK_SECONDS, _DOUBLE_CLICK_REACH = 0.45, 6
_BUTTONS = (pygame.BUTTON_LEFT, pygame.BUTTON_MIDDLE, pygame.BUTTON_RIGHT)
_REPEATING = ("step", "back", "undo", "redo", "zoom", "rotate", "move", "pan", "orbit", "next-vertex")


class Input:
    def __init__(self, desk: Desk) -> None:
        self.desk = desk
        self.pixels_per_point = 1.0  # On a HiDPI screen the mouse counts in points.
        # Taken from the events themselves: by the time that we ask the keyboard, Shift may be up again.
        self._mods = 0
        self._keys_down: set[int] = set()
        self._last_press: tuple[float, Point] | None = None

    def handle(self, event: pygame.Event) -> None:
        desk, ui = self.desk, self.desk.ui
        match event.type:
            case pygame.MOUSEMOTION:
                ui.on_motion(self._pointer(event), time.monotonic())
            case pygame.MOUSEBUTTONDOWN if event.button in _BUTTONS:
                ui.on_press(self._pointer(event, double=self._is_double(event)))
            case pygame.MOUSEBUTTONUP:
                ui.on_release(self._pointer(event))
            case pygame.MOUSEWHEEL:
                ui.on_wheel(Pointer(self._mods, ui.mouse), getattr(event, "precise_y", event.y))
            case pygame.KEYDOWN:
                self._mods = getattr(event, "mod", 0)
                self._on_key(Key(self._mods, event.key), repeated=event.key in self._keys_down)
                self._keys_down.add(event.key)
            case pygame.KEYUP:
                self._mods = getattr(event, "mod", 0)
                self._keys_down.discard(event.key)
            case pygame.TEXTINPUT if ui.typing is not None:
                ui.typing.insert(event.text)
            case pygame.WINDOWLEAVE if not ui.grabbed:
                ui.mouse = (-1, -1)
            case pygame.DROPFILE if not desk.jobs.exclusive:
                self._put_things_down()
                for dialog in list(desk.dialogs):
                    dialog.close()
                opening.open_path(desk, Path(event.file))
            case pygame.QUIT | pygame.WINDOWCLOSE:
                self._put_things_down()
                saving.close_window(desk)

    def _on_key(self, key: Key, repeated: bool) -> None:
        desk, ui = self.desk, self.desk.ui
        command = BY_KEY.get(key.chord)
        if command is not None and command.name == "quit":
            self._put_things_down()
            command.run(desk)
        elif ui.on_key(key):
            pass
        elif desk.dialogs:
            desk.dialogs[-1].on_key(key)
        elif job := desk.jobs.exclusive:
            if key.code == pygame.K_ESCAPE:
                job.scope.cancel()
        elif command is not None and (not repeated or command.name.startswith(_REPEATING)):
            if ui.typing is not None and command.name not in ("save", "save-as", "palette"):
                return
            ui.stop_typing()
            if action := command.action(desk):
                action()

    def _put_things_down(self) -> None:
        self.desk.ui.stop_typing()
        self.desk.ui.popup = None

    def _pointer(self, event: pygame.Event, double: bool = False) -> Pointer:
        factor = self.pixels_per_point / self.desk.ui.scale
        return Pointer(
            self._mods, (event.pos[0] * factor, event.pos[1] * factor), getattr(event, "button", 0), double
        )

    def _is_double(self, event: pygame.Event) -> bool:
        """SDL's own count has the true times, which a slow frame would stretch; but its reach is too wide."""
        last, now = self._last_press, time.monotonic()
        double = (
            last is not None
            and event.button == pygame.BUTTON_LEFT
            and math.dist(last[1], event.pos) <= _DOUBLE_CLICK_REACH
            and (event.clicks > 1 if hasattr(event, "clicks") else now - last[0] < _DOUBLE_CLICK_SECONDS)
        )
        self._last_press = None if double or event.button != pygame.BUTTON_LEFT else (now, event.pos)
        return double

"""Key presses and mouse actions, with their modifiers in the program's own terms."""

import sys
from dataclasses import dataclass

import pygame

from optigraph.editor.widgets.box import Point

_NAMES = {
    pygame.K_RETURN: "Enter",
    pygame.K_KP_ENTER: "Enter",
    pygame.K_ESCAPE: "Esc",
    pygame.K_BACKSPACE: "Delete",
    pygame.K_KP_PLUS: "=",
    pygame.K_PLUS: "=",
    pygame.K_KP_MINUS: "-",
}


@dataclass(frozen=True, slots=True)
class _Modified:
    mods: int

    @property
    def shift(self) -> bool:
        return bool(self.mods & pygame.KMOD_SHIFT)

    @property
    def ctrl(self) -> bool:
        """Ctrl, or Cmd on macOS."""
        return bool(self.mods & (pygame.KMOD_CTRL | pygame.KMOD_META))


@dataclass(frozen=True, slots=True)
class Key(_Modified):
    code: int

    @property
    def is_enter(self) -> bool:
        return _NAMES.get(self.code) == "Enter"

    @property
    def chord(self) -> str:
        """Such as "Ctrl+Shift+Z"."""
        name = _NAMES.get(self.code) or pygame.key.name(self.code).title()
        return "Ctrl+" * self.ctrl + "Alt+" * bool(self.mods & pygame.KMOD_ALT) + "Shift+" * self.shift + name


@dataclass(frozen=True, slots=True)
class Pointer(_Modified):
    at: Point
    button: int = 0
    double: bool = False


def spelled(chord: str) -> str:
    """A chord as this system's keyboard labels it."""
    return chord.replace("Ctrl", "Cmd") if sys.platform == "darwin" else chord

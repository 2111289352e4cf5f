"""The text, caret and selection of the field that is being typed in."""

from collections.abc import Callable

import pygame

from optigraph.editor.widgets import clipboard
from optigraph.editor.widgets.keys import Key

_LONGEST = 1000


class Typing:
    def __init__(self, name: str, text: str, commit: Callable[[str], object], passes_keys: bool) -> None:
        self.name, self.text, self._original, self._commit = name, text, text, commit
        # In a dialog each change counts at once, and Enter and Escape go on to the dialog.
        self.passes_keys = passes_keys
        self.anchor, self.caret = 0, len(text)
        self.scroll = 0.0

    @property
    def span(self) -> tuple[int, int]:
        return min(self.anchor, self.caret), max(self.anchor, self.caret)

    def insert(self, text: str) -> None:
        start, end = self.span
        text = text[: max(0, _LONGEST - len(self.text) + end - start)]
        self.text = self.text[:start] + text + self.text[end:]
        self.anchor = self.caret = start + len(text)
        if self.passes_keys:
            self._commit(self.text)

    def finish(self) -> None:
        if not self.passes_keys and self.text != self._original:
            self._commit(self.text)

    def move(self, place: int, extend: bool) -> None:
        self.caret = min(max(place, 0), len(self.text))
        if not extend:
            self.anchor = self.caret

    def on_key(self, key: Key) -> bool:
        """Edit, and say whether the key belongs to the field. Letters arrive apart, as text."""
        start, end = self.span
        match key.code:
            case pygame.K_LEFT:
                self.move(start if start < end and not key.shift else self._beside(-1, key.ctrl), key.shift)
            case pygame.K_RIGHT:
                self.move(end if start < end and not key.shift else self._beside(1, key.ctrl), key.shift)
            case pygame.K_HOME | pygame.K_END:
                self.move(0 if key.code == pygame.K_HOME else len(self.text), key.shift)
            case pygame.K_BACKSPACE | pygame.K_DELETE:
                if start == end:
                    self.move(self._beside(-1 if key.code == pygame.K_BACKSPACE else 1, key.ctrl), True)
                self.insert("")
            case pygame.K_a if key.ctrl:
                self.anchor, self.caret = 0, len(self.text)
            case pygame.K_c | pygame.K_x if key.ctrl:
                clipboard.copy(self.text[start:end])
                if key.code == pygame.K_x:
                    self.insert("")
            case pygame.K_v if key.ctrl:
                self.insert(clipboard.paste().strip("\r\n"))
            case pygame.K_z if key.ctrl:
                self.anchor, self.caret = 0, len(self.text)
                self.insert(self._original)
            case _ if key.is_enter and key.shift and not self.passes_keys:
                self.insert("\n")
            case _:
                return not (
                    key.is_enter or key.ctrl or key.code in (pygame.K_ESCAPE, pygame.K_UP, pygame.K_DOWN)
                )
        return True

    def _beside(self, direction: int, by_word: bool) -> int:
        if not by_word:
            return self.caret + direction
        if direction < 0:
            return self.text.rfind(" ", 0, max(0, self.caret - 1)) + 1
        return (self.text + " ").find(" ", min(self.caret + 1, len(self.text)))

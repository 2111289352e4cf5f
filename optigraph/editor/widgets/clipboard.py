"""The system's clipboard, with a private one where the system has none."""

from contextlib import suppress

import pygame

_private = [""]


def copy(text: str) -> None:
    _private[0] = text
    with suppress(pygame.error, UnicodeError, ValueError):
        pygame.scrap.put_text(text)


def paste() -> str:
    with suppress(pygame.error, UnicodeError):
        return pygame.scrap.get_text() or _private[0]
    return _private[0]

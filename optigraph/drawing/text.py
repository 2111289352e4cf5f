"""Lines of text in any script. pygame has no fallback between fonts, so each character finds its own."""

import re
import threading
import unicodedata
from functools import cache, lru_cache, partial
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import Literal

import pygame
import pygame.freetype

from optigraph.graph.colors import RGB

Weight = Literal["regular", "bold", "mono"]

LINE_HEIGHT = 1.36  # These two are in font sizes, and are Noto Sans's own.
BASELINE = 1.07

_LONGEST_LINE = 1000
_LARGEST_CACHED_AREA = 40_000
_SANS, _MONO = "NotoSans", "FiraCode"
_RIGHT_TO_LEFT = {"NotoSansHebrew": "Hebr", "NotoSansArabic": "Arab"}
_SCRIPTS = ("NotoSansSC", "NotoSansJP", "NotoSansKR", "NotoSansGeorgian", *_RIGHT_TO_LEFT)
# Drawn apart, so that the mono font cannot join source code's != and -> into single signs.
_WORDS = re.compile(r"[\w ]+|.")
# FreeType is not thread-safe, and an export may run beside the window.
_freetype = threading.RLock()


def render(text: str, size: float, color: RGB, weight: Weight = "regular") -> pygame.Surface:
    """One line on a clear surface, `size` pixels to the em. The surface is shared: copy it to change it."""
    size = max(1, round(size))
    draw = _render if len(text) * size * size <= _LARGEST_CACHED_AREA else _render.__wrapped__
    return draw(text, size, tuple(color), weight)


def width(text: str, size: float, weight: Weight = "regular") -> int:
    return _width(text[:_LONGEST_LINE], max(1, round(size)), weight)


def height(size: float) -> int:
    """The height of every line of this size."""
    return round(LINE_HEIGHT * max(1, round(size)))


def printable(text: str) -> str:
    """The line as it is drawn: accents composed, white space as spaces, invisible characters left out."""
    text = text[:_LONGEST_LINE]
    if text.isascii() and text.isprintable():
        return text
    spaced = (" " if letter.isspace() else letter for letter in unicodedata.normalize("NFC", text))
    return "".join(letter for letter in spaced if letter.isprintable() and not "\ufe00" <= letter <= "\ufe0f")


@lru_cache(maxsize=4096)
def _render(text: str, size: int, color: RGB, weight: Weight) -> pygame.Surface:
    with _freetype:
        pieces = [
            (font.render(run, True, color), font.get_ascent())
            for font, run in _runs(text, size, weight)
            if font.size(run)[0]
        ]
    line = pygame.Surface((sum(piece.width for piece, _ in pieces), height(size)), pygame.SRCALPHA)
    left = 0
    for piece, ascent in pieces:
        line.blit(piece, (left, round(BASELINE * size) - ascent))
        left += piece.width
    return line


@lru_cache(maxsize=16384)
def _width(text: str, size: int, weight: Weight) -> int:
    with _freetype:
        return sum(font.size(run)[0] for font, run in _runs(text, size, weight))


def _runs(text: str, size: int, weight: Weight) -> list[tuple[pygame.font.Font, str]]:
    """The line cut into stretches that one font can draw, from left to right."""
    text = printable(text)
    runs: list[tuple[Path, str]] = []
    for word in _WORDS.findall(text) if weight == "mono" else [text]:
        if word.isascii():
            runs.append((_font_files(weight)[0], word))
        else:
            runs += [(file, "".join(run)) for file, run in groupby(word, partial(_file_with, weight))]
    if runs and _right_to_left_script(runs[0][0]):
        runs.reverse()
    return [(_font(file, size), run) for file, run in runs]


@cache
def _font_files(weight: Weight) -> list[Path]:
    """pygame_gui's fonts in order of preference. Importing it only to find them would be slow."""
    package = find_spec("pygame_gui")
    assert package and package.origin
    folder = Path(package.origin).parent / "data"
    families = (_MONO, _SANS, *_SCRIPTS) if weight == "mono" else (_SANS, _MONO, *_SCRIPTS)
    cuts = ("Bold", "Regular") if weight == "bold" else ("Regular",)
    return [file for cut in cuts for family in families for file in folder.glob(f"{family}-{cut}.*")]


@lru_cache(maxsize=16384)
def _file_with(weight: Weight, letter: str) -> Path:
    files = _font_files(weight)
    return next((file for file in files if _has_glyph(file, letter)), files[0])


def _has_glyph(file: Path, letter: str) -> bool:
    # Unlike pygame.font, pygame.freetype says when a glyph is missing.
    try:
        return _open_face(file).get_metrics(letter)[0] is not None
    except RuntimeError:
        pygame.freetype.init()
        _open_face.cache_clear()
        return _open_face(file).get_metrics(letter)[0] is not None


@cache
def _open_face(file: Path) -> pygame.freetype.Font:
    return pygame.freetype.Font(file, 12)


def _right_to_left_script(file: Path) -> str | None:
    return _RIGHT_TO_LEFT.get(file.name.partition("-")[0])


def _font(file: Path, size: int) -> pygame.font.Font:
    try:
        _open_font(file, size).get_ascent()
    except pygame.error:  # Fonts are not started yet, or a window that closed has ended them.
        pygame.font.init()
        _open_font.cache_clear()
    return _open_font(file, size)


@lru_cache(maxsize=64)
def _open_font(file: Path, size: int) -> pygame.font.Font:
    font = pygame.font.Font(file, size)
    if script := _right_to_left_script(file):
        font.set_script(script)
        font.set_direction(pygame.DIRECTION_RTL)
    return font

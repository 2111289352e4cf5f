"""Colours as people write them: an X11 name, #a312ff, #a1f or 123,0,12."""

import os
import re
from collections.abc import Mapping
from functools import cache
from types import MappingProxyType

RGB = tuple[int, int, int]

_HEX = re.compile(r"(?:#|0x)([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})")
_DECIMAL = re.compile(r"(?:rgba?)?[(\[]?([0-9]{1,3}),([0-9]{1,3}),([0-9]{1,3})(?:,[0-9.]+)?[)\]]?")


def parse_color(value: object) -> RGB | None:
    """The colour that an attribute names, or None. Case, spaces and any opacity are ignored."""
    if not isinstance(value, str | list | tuple):
        return None
    text = "".join(str(value).split()).lower()
    if match := _HEX.fullmatch(text):
        digits = match[1] if len(match[1]) > 4 else "".join(digit * 2 for digit in match[1])
        red, green, blue = bytes.fromhex(digits[:6])
        return red, green, blue
    if match := _DECIMAL.fullmatch(text):
        red, green, blue = map(int, match.groups())
        return (red, green, blue) if max(red, green, blue) <= 255 else None
    return color_names().get(text)


def hex_color(rgb: RGB) -> str:
    return "#{:02x}{:02x}{:02x}".format(*rgb)


@cache
def color_names() -> Mapping[str, RGB]:
    """The X11 colours, by their names in lower case without spaces."""
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    from pygame.colordict import THECOLORS

    return MappingProxyType({name: (red, green, blue) for name, (red, green, blue, _) in THECOLORS.items()})

"""Colours packed as 0xAARRGGBB, so that whole arrays of them are cheap. Zero is no ink at all."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from optigraph.graph.arrays import Floats
from optigraph.graph.colors import RGB

Inks = NDArray[np.uint32]

WHITE, BLACK = 0xFFFFFFFF, 0xFF000000


def ink(color: RGB, opacity: float = 1.0) -> int:
    red, green, blue = color
    return round(255 * opacity) << 24 | red << 16 | green << 8 | blue


def packed(colors: ArrayLike) -> Inks:
    """Opaque inks from rows of red, green and blue."""
    red, green, blue = np.asarray(colors, dtype=np.uint32).reshape(-1, 3).T
    return (BLACK | red << 16 | green << 8 | blue).astype(np.uint32)


def color_of(one: int) -> RGB:
    return one >> 16 & 255, one >> 8 & 255, one & 255


def opacity_of(one: int) -> float:
    return (one >> 24) / 255


def mix(inks: ArrayLike, others: ArrayLike, amount: ArrayLike) -> Inks:
    """Move colours this fraction of the way to others. They keep their opacity."""
    first, second = np.asarray(inks, np.uint32), np.asarray(others, np.uint32)
    share = (np.asarray(amount) * 256).astype(np.uint32)
    mixed = first & np.uint32(BLACK)
    for channels in (0xFF00FF, 0x00FF00):
        mixed = mixed | ((first & channels) * (256 - share) + (second & channels) * share) >> 8 & channels
    return mixed


def lightness(inks: ArrayLike) -> Floats:
    """From 0 for black to 1 for white, as the eye sees it."""
    values = np.asarray(inks, np.uint32)
    return (0.299 * (values >> 16 & 255) + 0.587 * (values >> 8 & 255) + 0.114 * (values & 255)) / 255

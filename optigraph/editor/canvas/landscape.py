"""A vertex's energy as a heat map: the lower the energy, the deeper the colour."""

import numpy as np
import pygame

from optigraph.graph.arrays import Floats
from optigraph.graph.colors import RGB

_BANDS = 9
_DEEPEST = 170


class HeatMap:
    def __init__(self) -> None:
        self._energies: Floats | None = None
        self._look: tuple[tuple[int, int], RGB] | None = None
        self._picture = pygame.Surface((0, 0))

    def picture(self, energies: Floats, size: tuple[int, int], color: RGB) -> pygame.Surface:
        if energies is not self._energies or (size, color) != self._look:
            self._energies, self._look = energies, (size, color)
            self._picture = _banded(_depths(energies), size, color)
        return self._picture


def _depths(energies: Floats) -> Floats:
    """From 1 at the lowest energy to 0. Springs grow so fast that only the lowest part is worth showing."""
    finite = energies[np.isfinite(energies)]
    if not finite.size:
        return np.zeros(energies.shape)
    low, high = finite.min(), np.quantile(finite, 0.3)
    heights = np.nan_to_num((energies - low) / ((high - low) or 1.0), nan=1.0)
    return np.asarray(1 - np.sqrt(np.clip(heights, 0, 1)))


def _banded(depths: Floats, size: tuple[int, int], color: RGB) -> pygame.Surface:
    """Enlarged smoothly first and cut into bands after, so that the contours are clean curves."""
    small = pygame.Surface(depths.shape, pygame.SRCALPHA)
    small.fill(color)
    pygame.surfarray.pixels_alpha(small)[:] = (255 * depths).astype(np.uint8)
    large = pygame.transform.smoothscale(small, size)
    bands = (np.ceil(np.arange(256) * _BANDS / 255) / _BANDS) ** 1.7
    bands[2:-1] = (bands[1:-2] + bands[2:-1] + bands[3:]) / 3  # Soft boundaries, in place of stairs.
    alpha = pygame.surfarray.pixels_alpha(large).T
    alpha[:] = (bands * _DEEPEST).astype(np.uint8).take(alpha)
    return large

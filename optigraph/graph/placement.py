"""Positions for vertices that have none."""

import math

import numpy as np

from optigraph.graph.arrays import Flags, Floats, Indices

NATURAL_LENGTH = 80.0
GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_LONGEST = 1e150  # Much beyond this, squaring a length overflows.


def sunflower(count: int, spacing: float = NATURAL_LENGTH) -> Floats:
    """Points that fill a disc evenly, about `spacing` apart, with no two alike."""
    turns = np.arange(count)
    radii = 0.55 * spacing * np.sqrt(turns + 0.5)
    angles = turns * GOLDEN_ANGLE
    return np.stack((radii * np.cos(angles), radii * np.sin(angles)), axis=1)


def typical_length(positions: Floats, edges: Indices) -> float:
    """The drawing's own scale: its median edge, else the spacing of its vertices."""
    sample = edges[:: max(1, len(edges) // 2000)]
    with np.errstate(over="ignore"):
        lengths = np.linalg.norm(positions[sample[:, 0]] - positions[sample[:, 1]], axis=1)
        if (lengths > 0).any():
            return min(float(np.median(lengths[lengths > 0])), _LONGEST)
        extent = float(np.ptp(positions, axis=0).max()) if len(positions) else 0.0
    return min(extent / math.sqrt(len(positions)), _LONGEST) if extent > 0 else NATURAL_LENGTH


def fill_gaps(positions: Floats, known: Flags, edges: Indices) -> Floats:
    """Put each vertex without a position beside its placed neighbours, or else beside the drawing."""
    if not known.any():
        return np.pad(sunflower(len(known)), ((0, 0), (0, positions.shape[1] - 2)))
    filled = np.where(known[:, None], positions, 0.0)
    among_known = (np.cumsum(known) - 1)[edges[known[edges].all(axis=1)]]
    spacing = typical_length(filled[known], among_known)

    arcs = np.concatenate((edges, edges[:, ::-1]))
    arcs = arcs[known[arcs[:, 0]] & ~known[arcs[:, 1]]]
    counts = np.bincount(arcs[:, 1], minlength=len(known))
    np.add.at(filled, arcs[:, 1], filled[arcs[:, 0]] / counts[arcs[:, 1], None])
    beside = np.flatnonzero(counts)
    angles = beside * GOLDEN_ANGLE
    filled[beside, :2] += 0.6 * spacing * np.stack((np.cos(angles), np.sin(angles)), axis=1)

    apart = np.flatnonzero(~known & (counts == 0))
    if len(apart):
        disc = sunflower(len(apart), spacing)
        filled[apart] = filled[known].mean(axis=0)
        filled[apart, 0] = filled[known, 0].max() + spacing + disc[:, 0] - disc[:, 0].min()
        filled[apart, 1] += disc[:, 1]
    return filled

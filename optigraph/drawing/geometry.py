"""Directions, curves and arrowheads in the plane, many at a time."""

import numpy as np

from optigraph.graph.arrays import Floats, Indices


def along(curves: Floats, fractions: Floats) -> Floats:
    """(c, len(fractions), 2) points on each curve."""
    t = fractions[:, None]
    return np.concatenate(((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3), axis=1) @ curves


def directions(vectors: Floats) -> tuple[Floats, Floats]:
    """Unit vectors and lengths. A vector of no length points right."""
    lengths = np.sqrt(np.einsum("ki,ki->k", vectors, vectors))
    units = vectors / np.maximum(lengths, 1e-12)[:, None]
    units[lengths < 1e-12] = np.eye(vectors.shape[1])[0]
    return units, lengths


def normals(units: Floats) -> Floats:
    return np.stack((-units[:, 1], units[:, 0]), axis=1)


def crowding(ways: Floats, count: int, owners: Indices, units: Floats) -> Floats:
    """(count, len(ways)) how much each way from each owner is taken by the lines that leave it."""
    nearness = np.square(np.square(np.maximum(np.einsum("wi,ki->wk", ways, units), 0)))
    return np.stack([np.bincount(owners, way * way, count) for way in nearness], axis=1).astype(float)


def arrowheads(tips: Floats, units: Floats, lengths: Floats) -> Floats:
    """(k, 3, 2) triangles that point along the unit vectors."""
    bases, aside = tips - units * lengths[:, None], normals(units) * (0.4 * lengths[:, None])
    return np.stack((tips, bases + aside, bases - aside), axis=1)

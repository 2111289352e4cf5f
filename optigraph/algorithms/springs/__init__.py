"""Optigraph's own method: circular and orthogonal springs."""

from optigraph.algorithms.springs.algorithm import Springs

__all__ = ["Springs"]

"""How a drawing gets onto the lattice from an awkward start.

A firm lattice would lock in the tangles of a cramped start, so there it goes soft and firms up slowly.
"""

import numpy as np

from optigraph.algorithms.contract import Moment
from optigraph.algorithms.springs.laws import Law
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.lattice import GRIDS
from optigraph.quality.angles import angular_resolution, share_on_lattice

_SOFTEST, _GROWTH = 1e-4, 1.06
# A start is cramped if two edges meet at fewer degrees than this, unless this share is on the lattice.
_NARROW, _MOSTLY = 80, 0.8
_TIP = 0.005 * np.array([[0, 1, 0.6], [-1, 0, 0.3], [-0.6, -0.3, 0]])  # A slight turn.


def softened_if_cramped(moment: Moment, pairs: Indices, grid: str) -> Moment:
    return _with_firmness(moment, _SOFTEST) if _is_cramped(moment.positions, pairs, grid) else moment


def tipped_off_ridges(moment: Moment, pairs: Indices, grid: str) -> Moment:
    """An edge on the other grid lies on the ridge between two wells, where no force turns it either way."""
    positions, (other,) = moment.positions, set(GRIDS) - {grid}
    if not len(pairs) or share_on_lattice(positions, pairs, other) < _MOSTLY:
        return moment
    dim = positions.shape[1]
    turned = positions + (positions - positions.mean(axis=0)) @ _TIP[:dim, :dim]
    return moment.replace(positions=turned, settled=False)


def firmed(moment: Moment) -> Moment:
    firmness = moment.shared.get("firmness", 1.0)
    return _with_firmness(moment, min(1.0, firmness * _GROWTH)) if firmness < 1 else moment


def law_at(moment: Moment, law: Law) -> Law:
    firmness = moment.shared.get("firmness", 1.0)
    if firmness >= 1:
        return law
    # A soft spring is a circular one, in its length too.
    return law._replace(firmness=firmness, rest=1 + (law.rest - 1) * abs(firmness) ** 0.25)


def _is_cramped(positions: Floats, pairs: Indices, grid: str) -> bool:
    narrowest = angular_resolution(positions, pairs)
    if narrowest is None or narrowest >= _NARROW:
        return False
    return share_on_lattice(positions, pairs, grid) < _MOSTLY


def _with_firmness(moment: Moment, firmness: float) -> Moment:
    return moment.replace(shared={**moment.shared, "firmness": max(firmness, _SOFTEST)}, settled=False)

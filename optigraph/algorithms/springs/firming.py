"""A firm lattice would lock in the tangles of a cramped start, so there it goes soft and firms up slowly."""

from optigraph.algorithms.contract import Moment
from optigraph.algorithms.springs.laws import Law
from optigraph.graph.arrays import Floats, Indices
from optigraph.quality.angles import angular_resolution, share_on_lattice

_SOFTEST, _GROWTH = 1e-4, 1.06
# A start is cramped if two edges meet at fewer degrees than this, unless this share is on the lattice.
_NARROW, _MOSTLY = 80, 0.8


def softened_if_cramped(moment: Moment, pairs: Indices, grid: str) -> Moment:
    return _with_firmness(moment, _SOFTEST) if _is_cramped(moment.positions, pairs, grid) else moment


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

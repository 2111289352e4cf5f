"""Every algorithm by name. Each is imported on first use, so only what runs is compiled."""

from importlib import import_module

from optigraph.algorithms.contract import Algorithm
from optigraph.errors import UsageError, unknown_name

DEFAULT = "auto"

_BUILT_IN = {
    "springs": "springs.Springs",
    "auto": "auto.Auto",
    "stress": "stress.Stress",
    "multilevel": "multilevel.Multilevel",
    "eades": "eades.Eades",
    "fr": "fr.FruchtermanReingold",
    "kk": "kk.KamadaKawai",
    "gem": "gem.Gem",
    "spectral": "spectral.Spectral",
    "cost-spring": "cost_spring.CostSpring",
    "spectral-cost": "spectral_cost.SpectralCost",
    "j": "j.J",
    "jx": "j.JX",
}
_added: dict[str, type[Algorithm]] = {}


def algorithm_names() -> list[str]:
    return [*_BUILT_IN, *_added]


def algorithm_named(name: str) -> type[Algorithm]:
    key = str(name).strip().lower()
    if key in _added:
        return _added[key]
    if key not in _BUILT_IN:
        raise unknown_name("algorithm", str(name), algorithm_names())
    module, _, attribute = _BUILT_IN[key].rpartition(".")
    algorithm: type[Algorithm] = getattr(import_module(f"optigraph.algorithms.{module}"), attribute)
    return algorithm


def add_algorithm(algorithm: type[Algorithm]) -> None:
    """Make a user's algorithm known by its name."""
    if algorithm.name.lower() in _BUILT_IN:
        raise UsageError(f"'{algorithm.name}' is a built-in algorithm: choose another name")
    _added[algorithm.name.lower()] = algorithm

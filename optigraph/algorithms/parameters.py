"""Parameter declarations: the one source for sliders, `--set`, validation and the reference page."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from optigraph.errors import UsageError, unknown_name
from optigraph.graph.placement import NATURAL_LENGTH
from optigraph.graph.scene import Setting


@dataclass(frozen=True)
class Number:
    """A number from `low` to `high`, shown as a slider."""

    name: str
    default: float
    low: float
    high: float
    help: str
    _: KW_ONLY
    whole: bool = False
    slider: tuple[float, float] | None = None  # The part of a wide range that the slider covers.

    def parse(self, value: Any) -> float:
        try:
            number = float(value)
        except (TypeError, ValueError, OverflowError):
            number = math.nan
        if not self.low <= number <= self.high or (self.whole and not number.is_integer()):
            kind = "a whole number" if self.whole else "a number"
            raise UsageError(f"{self.name} must be {kind} from {self.low:g} to {self.high:g}, not '{value}'")
        return int(number) if self.whole else number


@dataclass(frozen=True)
class Choice:
    """One of a few words, shown as a row of buttons."""

    name: str
    default: str
    options: tuple[str, ...]
    help: str

    def parse(self, value: Any) -> str:
        word = str(value).strip().lower()
        if isinstance(value, bool) or word in ("true", "false"):
            word = "on" if word == "true" else "off"
        if word not in self.options:
            raise unknown_name(self.name, str(value), self.options)
        return word


Parameter = Number | Choice

LENGTH = Number("length", NATURAL_LENGTH, 0.001, 1e6, "The natural length of an edge.", slider=(20, 240))


def checked(declared: Sequence[Parameter], given: Mapping[str, Any]) -> dict[str, Setting]:
    """The given values, parsed and validated."""
    by_name = {parameter.name: parameter for parameter in declared}
    values: dict[str, Setting] = {}
    for name, value in given.items():
        parameter = by_name.get(name.lower().replace("-", "_"))
        if parameter is None:
            raise unknown_name("parameter", name, by_name)
        values[parameter.name] = parameter.parse(value)
    return values


def with_defaults(declared: Sequence[Parameter], given: Mapping[str, Any]) -> dict[str, Setting]:
    defaults = {parameter.name: parameter.parse(parameter.default) for parameter in declared}
    return defaults | checked(declared, given)

"""Numbers, flags and text, as files spell them."""

import json
import math
import re
from collections.abc import Callable, Container, Sequence
from html.entities import name2codepoint
from typing import Any

from optigraph.errors import OptigraphError

_NUMBER = re.compile(r"[-+]?(?:(\d{1,300})|(?:\d+\.\d*|\.\d+|\d+)(?:[eE][-+]?\d+)?)", re.ASCII)
_PADDED = re.compile(r"\+|-?0\d")
NOT_FINITE = re.compile(r"[-+]?(?:nan|inf|infinity)", re.IGNORECASE)
ENTITY = re.compile(r"&(?:#(\d{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w{2,8}));", re.ASCII)
_NAMED_ENTITIES = {**name2codepoint, "apos": ord("'")}
_FLAGS = {"true": True, "yes": True, "1": True, "1.0": True}
_FLAGS |= {"false": False, "no": False, "0": False, "0.0": False}


def as_number(text: str) -> int | float | None:
    """The finite number that the text spells, if any."""
    match = _NUMBER.fullmatch(text)
    if not match:
        return None
    if match[1]:
        return int(text)
    return value if math.isfinite(value := float(text)) else None


def number_or_text(text: str) -> int | float | str:
    """For formats without types. A code such as 007 or +44 stays text."""
    value = None if _PADDED.match(text) else as_number(text)
    return text if value is None else value


def bare_value(text: str) -> bool | int | float | str:
    """What a word without quotes stands for: a truth, a number or itself."""
    return text == "true" if text in ("true", "false") else number_or_text(text)


def is_number(value: Any) -> bool:
    """Whether the value is a number that arithmetic with floats can take."""
    return isinstance(value, float) or (type(value) is int and value.bit_length() < 1000)


def fits_a_float(value: Any) -> bool:
    """Whether the value is a number that a float holds exactly."""
    return is_number(value) and float(value) == value


def as_flag(value: Any) -> bool | None:
    return _FLAGS.get(str(value).strip().lower())


def coordinate(value: Any) -> float:
    """A finite float. Programs in some locales write a decimal comma."""
    try:
        number = float(value.replace(",", ".") if isinstance(value, str) else value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number) or isinstance(value, bool):
        raise OptigraphError(f"the coordinate {shown(value)} is not a finite number")
    return number


def as_text(value: Any) -> str:
    """Text as it is, and anything else as JSON."""
    if isinstance(value, str):
        return value
    return repr(value) if type(value) in (int, float) else json_text(value)


def json_text(value: Any) -> str:
    """Strict JSON, which a browser accepts too."""
    try:
        return _encode_json(value)
    except ValueError:
        return _encode_json(finite(value))


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else str(value)


_encode_json = json.JSONEncoder(ensure_ascii=False, allow_nan=False, default=_plain).encode


def finite(value: Any) -> Any:
    """The value as JSON can hold it: NaN means that there is none, and infinity becomes a word."""
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"
    if isinstance(value, dict):
        return {key: finite(part) for key, part in value.items()}
    return [finite(part) for part in value] if isinstance(value, list | tuple) else value


def without_entities(text: str) -> str:
    """Decode `&amp;`, `&eacute;` and `&#955;`. Unlike html.unescape, leave `a&copy=1` alone."""
    return ENTITY.sub(_character, text) if "&" in text else text


def _character(entity: re.Match[str]) -> str:
    decimal, hexadecimal, name = entity.groups()
    code = _NAMED_ENTITIES.get(name, -1) if name else int(decimal) if decimal else int(hexadecimal, 16)
    return chr(code) if 0 <= code <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF else entity[0]


def unused(name: str, taken: Container[str]) -> str:
    """The name, or if that is taken the first free one of name_2, name_3 and so on."""
    candidate, number = name, 1
    while candidate in taken:
        number += 1
        candidate = f"{name}_{number}"
    return candidate


def respelt(ids: Sequence[str], spell: Callable[[str], str]) -> list[str]:
    """The ids as a format can spell them, still all different."""
    taken = set(ids)
    names = []
    for name in ids:
        if (spelling := spell(name)) != name:
            taken.add(spelling := unused(spelling, taken))
        names.append(spelling)
    return names


def overlaid(record: dict[str, Any], fields: dict[str, Any]) -> dict[str, Any]:
    """Add a format's own fields to a record. A user's attribute of the same name steps aside."""
    for name, value in fields.items():
        if record.get(name) not in (None, "", value):
            record[unused(name, record)] = record[name]
        record[name] = value
    return record


def shown(value: Any) -> str:
    """A value as a message quotes it: short, and on one line."""
    text = str(value)
    return repr(text if len(text) <= 40 else text[:37] + "...")


def listed(parts: list[str]) -> str:
    """`a, b and c`, cut short when there are many."""
    if len(parts) > 9:
        parts = [*parts[:8], f"{len(parts) - 8} more"]
    return " and ".join(filter(None, (", ".join(parts[:-1]), parts[-1])))


def plain_name(name: str) -> str:
    """The name with only ASCII letters, digits and underscores, and a letter first."""
    plain = re.sub(r"\W", "_", name, flags=re.ASCII)
    return plain if plain[:1].isalpha() else f"a{plain}"

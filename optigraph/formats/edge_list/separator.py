"""Finding what separates the cells of an edge list."""

import re

from optigraph.errors import UsageError
from optigraph.formats.edge_list.cells import COMMENT_MARKS, SPACES, split_plainly
from optigraph.formats.edge_list.header import named_ends

WORDS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": SPACES}  # The likeliest first.
_QUOTED = re.compile(r'(?<![^\s,;|])"(?:[^"]++|"")*+"(?![^\s,;|])|(?<= )\{[^\n{]*:[^\n]*\}')
_DECIMAL_COMMA_ROW = re.compile(r"[^\s,]++\s++[^\s,]++(?:\s++[-+]?\d[\d.]*+(?:,\d++(?:[eE][-+]?\d++)?)?)++")


def separator_named(name: str) -> str:
    """The separator that the user means by a character or a word."""
    word = str(name).lower()
    separator = {**WORDS, "\\t": "\t", "pipe": "|", "whitespace": SPACES}.get(word.removesuffix("s"), name)
    if not isinstance(separator, str) or len(separator) != 1 or separator in '"\n':
        raise UsageError(f"the separator must be one character or one of {', '.join(WORDS)}, not {name!r}")
    return separator


def find_separator(sample: str) -> tuple[str, str | None]:
    """The separator, and a rival that would split every row as well, if there is one."""
    lines = [line.strip(" ") for line in _QUOTED.sub("quoted", sample).split("\n") if line.strip(" \t,;|")]
    data = [line for line in lines if not line.startswith(COMMENT_MARKS)] or lines
    for line in data[:20]:
        for separator in WORDS.values():
            is_clean = separator != SPACES or (
                not re.search("[,;|]", line) and not _all_have(data[-3:], "[,;|\t]")
            )
            if separator in line and is_clean and named_ends(split_plainly(line, separator)):
                return separator, None
    if _all_have(data, ".") and sum(map(bool, map(_DECIMAL_COMMA_ROW.fullmatch, data))) >= max(
        1, len(data) - 1
    ):
        return ("\t" if _all_have(data, "\t") else SPACES), None
    shares = {mark: sum(mark in line.strip() for line in data) for mark in WORDS.values() if mark != SPACES}
    best = max(shares, key=shares.__getitem__)
    # Tabs and spaces mixed, as in a file aligned by hand, are all just white space.
    mixed = (
        best == "\t"
        and any("\t" not in line for line in data[1:])
        and len({len(line.split()) for line in data[1:]}) == 1
    )
    if shares[best] * 2 < len(data) or not shares[best] or mixed:
        return SPACES, None
    if best == "\t" and _all_have(data, "^[^\t]+\t\t+[^\t]+$|,\t"):
        return ("," if _all_have(data, ",\t") else SPACES), None
    rival = best in ";|" and _all_have(data, r"(?<!\d),|,(?!\d)")
    return best, "," if rival else None


def _all_have(lines: list[str], pattern: str) -> bool:
    return all(re.search(pattern, line) for line in lines)

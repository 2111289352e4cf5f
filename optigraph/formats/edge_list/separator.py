"""Finding what separates the cells of an edge list."""

import re

from optigraph.errors import UsageError
from optigraph.formats.edge_list.cells import COMMENT_MARKS, SPACES, split_plainly
from optigraph.formats.edge_list.header import named_ends

WORDS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": SPACES}  # The likeliest first.
_QUOTED = re.compile(r'(?<![^\s,;|])"(?:[^"]++|"")*+"(?![^\s,;|])|\{[\'"][^\n{]*\}')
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
    rows = [line for line in lines if not line.startswith(COMMENT_MARKS)] or lines
    if separator := _in_header(rows):
        return separator, None
    if sum(map(bool, map(_DECIMAL_COMMA_ROW.fullmatch, rows))) >= max(1, len(rows) - 1):
        return "\t" if _all_have(rows, "\t") else SPACES, None
    shares = {mark: sum(mark in row.strip() for row in rows) for mark in WORDS.values() if mark != SPACES}
    best = max(shares, key=shares.__getitem__)
    if shares[best] * 2 < max(len(rows), 1):
        return SPACES, None
    if best == "\t":
        return _meaning_of_tabs(rows), None
    return best, "," if best != "," and _all_have(rows, r"(?<!\d),|,(?!\d)") else None


def _in_header(rows: list[str]) -> str | None:
    """What stands between words such as Source and Target."""
    for row in rows[:20]:
        for separator in WORDS.values():
            if separator in row and named_ends(split_plainly(row, separator)):
                if separator == "\t":
                    return _meaning_of_tabs(rows)
                # A title may say "from here to there" above rows that have a separator.
                if separator != SPACES or not (re.search("[,;|]", row) or _all_have(rows[-3:], "[,;|\t]")):
                    return separator
    return None


def _meaning_of_tabs(rows: list[str]) -> str:
    """In a file aligned by hand, tabs are only white space."""
    tabbed = [row for row in rows if "\t" in row]
    for mark in ",;":
        if not any(re.search(f"[^{mark}\t ] *\t", row.strip()) for row in tabbed):
            return mark
    width = len(split_plainly(rows[-1], SPACES))
    has_spaces_too = any("\t" not in row and len(split_plainly(row, SPACES)) == width for row in rows)
    is_regular = all(len(split_plainly(row, SPACES)) == len(row.split()) == width for row in tabbed)
    is_padded = any(re.fullmatch(r"\S+\t\t+\S+", row) for row in tabbed) and width == 2
    return SPACES if is_regular and (has_spaces_too or is_padded) else "\t"


def _all_have(rows: list[str], pattern: str) -> bool:
    return all(re.search(pattern, row) for row in rows)

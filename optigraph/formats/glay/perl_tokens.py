"""The words of the little Perl that Glay's files are written in."""

import re
import sys

from optigraph.errors import OptigraphError
from optigraph.formats.lines import Place

DOUBLE_QUOTED = r'"(?:[^"\\]|\\.)*+"'
_TOKEN = re.compile(
    rf"""(?:\s|\#[^\n]*+)*+(?:
        (?P<text>{DOUBLE_QUOTED}|'(?:[^'\\]|\\.)*+')
      | (?P<number>[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?(?!\w))
      | (?P<word>\w++(?:::\w++)*+)
      | (?P<variable>[$%@]\w++(?:::\w++)*+)
      | (?P<mark>=>|->|\.\.\.|.)
      | (?P<end>\Z))""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(r"\\(?:x\{([0-9a-fA-F]{1,6})\}|x([0-9a-fA-F]{1,2})|([0-7]{1,3})|(.))", re.DOTALL)
_CONTROLS = {"n": "\n", "t": "\t", "r": "\r", "f": "\f", "b": "\b", "a": "\a", "e": "\x1b"}
_NEEDS_ESCAPE = re.compile(r'["\\$@]|[\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff]')
_NAMED_ESCAPES = {"\n": r"\n", "\t": r"\t", "\r": r"\r"} | {mark: "\\" + mark for mark in '"\\$@'}


class Tokens:
    """A cursor on a text. `kind` and `token` describe what comes next."""

    def __init__(self, source: str) -> None:
        self._place = Place(source)
        self._matches = _TOKEN.finditer(source)
        self.kind, self.token, self._start = "", "", 0
        self.take()

    @property
    def line(self) -> int:
        return self._place.move_to(self._start)

    def take(self) -> str:
        """Move on, and return the token that was next, without its quotes."""
        taken = unquoted(self.token) if self.kind == "text" else self.token
        if self.kind != "end":
            match = next(self._matches)
            self.kind = kind = str(match.lastgroup)
            self.token = match[kind]
            if kind != "end":  # A file that ends too soon is blamed on its last word.
                self._start = match.start(kind)
        return taken

    def skip(self, *marks: str) -> bool:
        """Take the next token if it is one of these."""
        if self.token not in marks:
            return False
        self.take()
        return True

    def expect(self, mark: str) -> None:
        if not self.skip(mark):
            raise self.unexpected(f"'{mark}'")

    def unexpected(self, wanted: str) -> OptigraphError:
        if self.token in ('"', "'"):
            return OptigraphError("a quotation mark is never closed", line=self.line)
        found = "the end of the file" if self.kind == "end" else f"'{self.token[:40]}'"
        return OptigraphError(f"expected {wanted}, but found {found}", line=self.line)


def unquoted(literal: str) -> str:
    """The text of a Perl string. Nothing is interpolated: `$x` stays `$x`."""
    inside = literal[1:-1]
    if "\\" not in inside:
        return inside
    return _ESCAPE.sub(_unescaped, inside) if literal[0] == '"' else re.sub(r"\\([\\'])", r"\1", inside)


def quoted(text: str) -> str:
    """A Perl string that stands for this text, and in which Perl would find nothing to run."""
    return '"' + _NEEDS_ESCAPE.sub(_escaped, text) + '"'


def _escaped(match: re.Match[str]) -> str:
    return _NAMED_ESCAPES.get(match[0]) or f"\\x{{{ord(match[0]):x}}}"


def _unescaped(match: re.Match[str]) -> str:
    braced, short, octal, other = match.groups()
    if other is not None:
        return _CONTROLS.get(other, other)
    code = int(octal, 8) if octal else int(braced or short, 16)
    return chr(code) if code <= sys.maxunicode and not 0xD800 <= code <= 0xDFFF else "\ufffd"

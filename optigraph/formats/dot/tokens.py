"""The words and marks of a DOT file."""

import re
from collections.abc import Iterator

from optigraph.errors import OptigraphError
from optigraph.formats.lines import Place
from optigraph.formats.values import shown

GAP = r"(?:\s++|//[^\n]*+|\#[^\n]*+|/\*(?s:.*?)\*/)*+"
KEYWORDS = frozenset(("strict", "graph", "digraph", "subgraph", "node", "edge"))
NAME, END = "a name", "the end of the file"
_LETTER = r"A-Za-z_\x80-\U0010ffff"
_TOKEN = re.compile(
    rf"""(?a){GAP} (?:
        (?P<word> [{_LETTER}][{_LETTER}0-9]*+ | -?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?) )
      | (?P<mark> -> | -- | [{{}}\[\];,=:+] )
      | "(?P<quoted> (?:[^"\\]++|\\(?s:.))*+ )"
      | (?P<end> \Z ) | (?P<other> /\* | . ) )""",
    re.VERBOSE,
)
_ANGLE = re.compile("[<>]")
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)


class Bare(str):
    """A name without quotes, which may be a number."""

    __slots__ = ()


class Markup(str):
    """An HTML-like label, without its outer angle brackets."""

    __slots__ = ()


class Tokens:
    """A cursor on the text. `kind` is the mark or keyword under it, NAME or END."""

    def __init__(self, text: str) -> None:
        self._place = Place(text)
        self._tokens = self._scan(text)
        self.kind, self._text, self.offset = END, "", 0
        self.advance()

    def advance(self) -> None:
        self.kind, self._text, self.offset = next(self._tokens, (END, "", self.offset))

    def skip(self, kind: str) -> bool:
        """Step over a token of this kind, if it is next."""
        if self.kind != kind:
            return False
        self.advance()
        return True

    def expect(self, kind: str) -> None:
        if not self.skip(kind):
            raise self.unexpected(f"'{kind}'")

    def name(self) -> str:
        """Take a name, or several joined by +."""
        if self.kind != NAME:
            raise self.unexpected(NAME)
        parts = [self._text]
        self.advance()
        while self.skip("+"):
            if self.kind != NAME:
                raise self.unexpected("a quoted string")
            parts.append(self._text)
            self.advance()
        return parts[0] if len(parts) == 1 else "".join(parts)

    def unexpected(self, wanted: str) -> OptigraphError:
        found = END if self.kind == END else shown(self._text)
        return OptigraphError(f"expected {wanted}, but found {found}", line=self.line())

    def line(self) -> int:
        return self._place.move_to(self.offset)

    def _scan(self, text: str) -> Iterator[tuple[str, str, int]]:
        offset = 0
        while (token := _TOKEN.match(text, offset)) and (kind := token.lastgroup or "end") != "end":
            found, start, offset = token[kind], token.start(kind), token.end()
            if kind == "mark":
                yield found, found, start
            elif kind == "word":
                yield (found.lower() if found.lower() in KEYWORDS else NAME), Bare(found), start
            elif kind == "quoted":
                yield NAME, _ESCAPE.sub(_unescaped, found) if "\\" in found else found, start
            elif found == "<" and (offset := _markup_end(text, start)):
                yield NAME, Markup(text[start + 1 : offset - 1]), start
            else:
                unclosed = found in ('"', "<", "/*")
                cause = (
                    f"this {found} is never closed" if unclosed else f"{shown(found)} must be inside quotes"
                )
                raise OptigraphError(cause, line=self._place.move_to(start))


def _unescaped(escape: re.Match[str]) -> str:
    """Only a quote and a line break are escaped at this stage. Labels give meaning to the others."""
    return {'"': '"', "\n": ""}.get(escape[1], escape[0])


def _markup_end(text: str, start: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    return 0

"""Statements such as `vtx "a", "color=red";`, which make up gdc files and action files."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from optigraph.errors import OptigraphError
from optigraph.formats.glay.perl_tokens import Tokens

ELLIPSIS = "..."  # Glay's manual ends its examples with one.
_PERL_ONLY = re.compile(
    r"my|our|local|use|require|package|sub|for|foreach|while|until|if|unless|do|eval|printf?|say|die"
    r"|system|exec|open|unlink|delete|push|BEGIN|[$%@]\w.*|[`({.&]"
)


class Statement(NamedTuple):
    line: int
    verb: str
    words: list[str]


class PerlCode(OptigraphError):
    """Something that only Perl could run."""


def statements(source: str, verbs: Collection[str]) -> Iterator[Statement]:
    tokens = Tokens(source)
    while tokens.kind != "end":
        if tokens.skip(";", "1"):  # A Perl module ends with `1;`.
            continue
        line, verb = tokens.line, tokens.token.lower()
        if verb not in verbs:
            raise _refusal(tokens, " or ".join(f"'{verb}'" for verb in verbs))
        tokens.take()
        yield Statement(line, verb, _arguments(tokens, verbs))


def _arguments(tokens: Tokens, verbs: Collection[str]) -> list[str]:
    bracketed = tokens.skip("(")
    words: list[str] = []
    while tokens.kind in ("text", "number", "word") or tokens.token == ELLIPSIS:
        if tokens.token in verbs and words:
            raise tokens.unexpected("';'")
        if not tokens.skip(ELLIPSIS):
            words.append(tokens.take())
        if not tokens.skip(","):
            break
    if bracketed and not tokens.skip(")"):
        raise _refusal(tokens, "',' or ')'")
    if tokens.kind != "end" and not tokens.skip(";"):
        raise _refusal(tokens, "',' or ';'" if words else "a quoted word")
    return words


def _refusal(tokens: Tokens, wanted: str) -> OptigraphError:
    error = tokens.unexpected(wanted)
    is_code = _PERL_ONLY.fullmatch(tokens.token)
    return PerlCode(f"{error.cause}. Perl code is never run", line=error.line) if is_code else error

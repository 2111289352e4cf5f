"""Nested Perl data, as Data::Dumper writes it, to and from lists and dictionaries."""

import math
from typing import Any

from optigraph.errors import OptigraphError
from optigraph.formats.glay.perl_tokens import Tokens, quoted
from optigraph.formats.glay.statements import ELLIPSIS
from optigraph.formats.limits import check_nesting
from optigraph.formats.values import as_number

_MAX_SHARED = 100  # References to large or nested data could multiply a small file out.
_CONSTANTS = {"undef": None, "true": True, "false": False}


class DataParser:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self.variables: dict[str, Any] = {}
        self.lines: dict[tuple[str, str], int] = {}  # Where each key of each top-level hash stands.
        self.variable_lines: dict[str, int] = {}
        self._name = ""

    def assignments(self) -> dict[str, Any]:
        """A whole file of `%name = (...);`, `@name = (...);` and `$name = ...;`."""
        tokens = self.tokens
        while tokens.kind != "end":
            if tokens.skip(";", "1"):
                continue
            if tokens.kind != "variable":
                raise self._not_data("an assignment such as '%vtx = ('")
            line, variable = tokens.line, tokens.take()
            self._name = _bare_name(variable)
            self.variable_lines[self._name] = line
            tokens.expect("=")
            if variable[0] == "$":
                self._store(self.variables, self._name, 0)
            else:
                tokens.expect("(")
                self.variables[self._name] = {} if variable[0] == "%" else []
                self._fill(self.variables[self._name], ")", 1)
            if tokens.kind != "end" and not tokens.skip(";"):
                raise self._not_data("';'")
        return self.variables

    def value(self) -> Any:
        found: dict[str, Any] = {}
        self._store(found, "", 1)
        return found[""]

    def _store(self, container: Any, key: str | int, depth: int) -> None:
        """Parse a value into its place. It is there before it is whole, for references to find."""
        tokens = self.tokens
        if tokens.token in ("[", "{"):
            container[key], closing = ([], "]") if tokens.take() == "[" else ({}, "}")
            self._fill(container[key], closing, depth + 1)
        elif tokens.kind == "text":
            container[key] = tokens.take()
        elif tokens.kind == "number":
            text = tokens.take()
            container[key] = text if (value := as_number(text)) is None else value
        elif tokens.token in _CONSTANTS:
            container[key] = _CONSTANTS[tokens.take()]
        elif tokens.kind == "variable":
            container[key] = self._reference()
        else:
            raise self._not_data("a value")

    def _fill(self, container: Any, closing: str, depth: int) -> None:
        tokens = self.tokens
        check_nesting(depth, tokens.line)
        while not tokens.skip(closing):
            if tokens.skip(",", ELLIPSIS):
                continue
            if isinstance(container, list):
                container.append(None)
                self._store(container, len(container) - 1, depth)
            else:
                self._store(container, self._key(depth), depth)
            if tokens.token not in (",", closing):
                raise self._not_data(f"',' or '{closing}'")

    def _key(self, depth: int) -> str:
        tokens = self.tokens
        if tokens.kind not in ("text", "number", "word"):
            raise self._not_data("a key")
        line = tokens.line if depth == 1 else None
        key = tokens.take()
        if not tokens.skip("=>", ","):
            raise self._not_data("'=>'")
        if line is not None:
            self.lines[self._name, key] = line
        return key

    def _reference(self) -> Any:
        """Data::Dumper writes data that it has met before as a path to it: `$vtx{'a'}{'xyz'}`."""
        tokens, refusal = self.tokens, self._not_data("a value")
        try:
            target = self.variables[_bare_name(tokens.take())]
            while tokens.skip("->") or tokens.token in ("{", "["):
                opening, step = tokens.take(), tokens.take()
                target = target[step] if opening == "{" else target[int(step)]
                tokens.expect("}" if opening == "{" else "]")
        except (LookupError, TypeError, ValueError):
            raise refusal from None
        parts = list(target.values()) if isinstance(target, dict) else target
        is_small = isinstance(parts, list) and len(parts) <= _MAX_SHARED
        if not is_small or any(isinstance(part, list | dict) or len(str(part)) > 1000 for part in parts):
            raise refusal
        return target.copy()

    def _not_data(self, wanted: str) -> OptigraphError:
        error = self.tokens.unexpected(wanted)
        return OptigraphError(f"{error.cause} (the file is read as data, never run as Perl)", line=error.line)


def structure(text: str) -> Any:
    """The list or hash that a text in brackets or braces stands for; any other text stays as it is."""
    if text[:1] + text[-1:] not in ("[]", "{}"):
        return text
    tokens = Tokens(text)
    try:
        value = DataParser(tokens).value()
    except OptigraphError:
        return text
    return value if tokens.kind == "end" else text


def literal(value: Any, indent: str | None = None) -> str:
    """Perl for a value: on one line, or, given an indentation, with a line for each key of a hash."""
    match value:
        case None:
            return "undef"
        case bool():
            return "true" if value else "false"
        case int() | float() if isinstance(value, int) or math.isfinite(value):
            return str(value)
        case list() | tuple():
            return "[" + ", ".join(map(literal, value)) + "]"
        case dict():
            return "{" + entries(value, indent) + "}"
    text = str(value)
    # Single quotes are what Data::Dumper uses, but they have no escape for a line end.
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'" if text.isprintable() else quoted(text)


def entries(table: dict[Any, Any], indent: str | None = None) -> str:
    inner = None if indent is None else indent + "  "
    pairs = [f"{literal(str(key))} => {literal(value, inner)}" for key, value in table.items()]
    if indent is None or not pairs:
        return ", ".join(pairs)
    return f"\n{inner}" + f",\n{inner}".join(pairs) + f"\n{indent}"


def _bare_name(variable: str) -> str:
    return variable[1:].rpartition("::")[2]

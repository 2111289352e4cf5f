"""Reading XML for GraphML and GEXF: as a stream, with line numbers, and without expanding any entity."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NoReturn
from xml.parsers import expat

from optigraph.errors import OptigraphError
from optigraph.formats.limits import check_nesting
from optigraph.formats.lines import Place
from optigraph.formats.values import NOT_FINITE, as_flag, as_number, shown

_WHOLE_TYPES = {"int", "integer", "long", "short", "byte", "biginteger"}
_REAL_TYPES = {"float", "double", "bigdecimal"}


@dataclass(slots=True, eq=False)
class Element:
    tag: str  # Without its namespace prefix: programs disagree on the namespaces.
    attributes: dict[str, str]
    line: int
    parent: "Element | None"
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def required(self, name: str) -> str:
        if name not in self.attributes:
            raise OptigraphError(f"this <{self.tag}> has no '{name}'", line=self.line)
        return self.attributes[name]

    def find(self, tag: str) -> "Element | None":
        return next(self.find_all(tag), None)

    def find_all(self, tag: str) -> Iterator["Element"]:
        """The elements with this tag at any depth below, in the file's order."""
        for child in self.children:
            if child.tag == tag:
                yield child
            if child.children:
                yield from child.find_all(tag)


Handlers = Mapping[str, Callable[[Element], None]]


def starts_with_root(head: str, root: str) -> bool:
    return bool(re.match(rf"(?s)\s*+(?:<!--.*?-->\s*+|<[?!][^>]*+>\s*+|\]>\s*+)*+<(\w+:)?{root}\b", head))


def parse(text: str, root: str, opened: Handlers, closed: Handlers) -> None:
    """Call the handlers, by "parent/tag". An element that a `closed` handler took is forgotten."""
    body = text.lstrip()
    place = Place(text)
    lines_above = place.move_to(len(text) - len(body)) - 1
    parser = expat.ParserCreate()
    parser.buffer_text = parser.specified_attributes = True
    stack = [Element("", {}, 0, None)]

    def start(name: str, attributes: dict[str, str]) -> None:
        place.line = parser.CurrentLineNumber + lines_above
        check_nesting(len(stack))
        element = Element(name.rpartition(":")[2], attributes, place.line, stack[-1])
        if len(stack) == 1 and element.tag != root:
            raise OptigraphError(f"expected <{root}>, but this XML holds {shown(f'<{name}>')}")
        if len(stack) > 1 and element.tag == root:
            raise OptigraphError(f"a second <{root}> begins inside the first")
        if handle := opened.get(f"{stack[-1].tag}/{element.tag}"):
            handle(element)
        stack.append(element)

    def end(name: str) -> None:
        element = stack.pop()
        if handle := closed.get(f"{stack[-1].tag}/{element.tag}"):
            place.line = element.line
            handle(element)
            stack[-1].pieces.clear()
            element.children.clear()  # They point back at it, and would wait for the cycle collector.
        else:
            stack[-1].children.append(element)

    def refuse_entity(name: str, *details: Any) -> NoReturn:
        place.line = parser.CurrentLineNumber + lines_above
        raise OptigraphError(f"the XML entity {shown(name)} is refused: entities can expand without limit")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda piece: stack[-1].pieces.append(piece)
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    try:
        with place:
            parser.Parse(body, True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code).replace("no element found", "the file ends too early")
        raise OptigraphError(
            f"not valid XML at column {error.offset + 1}: {cause}", line=error.lineno + lines_above
        ) from None
    except UnicodeError:
        raise OptigraphError("not valid XML: it holds half of a character") from None


def typed(text: str, kind: str) -> Any:
    """A value of a declared type. One that does not fit its type is kept as text."""
    if kind != "boolean" and kind not in _WHOLE_TYPES and kind not in _REAL_TYPES:
        return text
    word = text.strip()
    value = as_flag(word) if kind == "boolean" else as_number(word.replace(",", "."))
    if value is not None:
        return float(value) if kind in _REAL_TYPES else value
    return float(word) if NOT_FINITE.fullmatch(word) else text if word else None

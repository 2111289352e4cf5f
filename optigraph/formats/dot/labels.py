"""Between plain text and Graphviz's three kinds of label: escaped text, records and HTML-like tables."""

import re
from collections.abc import Mapping

from optigraph.formats.dot.tokens import Markup
from optigraph.formats.values import ENTITY, without_entities

RECORD_SHAPES = ("record", "Mrecord")
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_RECORD_PART = re.compile(r"\\.|<[^<>|]*+>|[{}|]|[^\\<{}|]++|.", re.DOTALL)


def has_structure(label: str, is_record: bool) -> bool:
    """Whether the label is more than its text."""
    return isinstance(label, Markup) or (is_record and bool(re.search("[<{|]", _ESCAPE.sub("", label))))


def label_text(label: str, names: Mapping[str, str], is_record: bool = False) -> str:
    """The text that Graphviz would show. `names` has what \\N, \\G, \\T, \\H and \\E stand for."""
    if isinstance(label, Markup):
        return _markup_text(label)
    if is_record and has_structure(label, is_record):
        fields = (label_text(field, names).strip() for field in _record_fields(label))
        return "\n".join(filter(None, fields))
    if "\\" in label:
        # A line break ends a line, so one at the very end adds none.
        meanings = {"n": "\n", "l": "\n", "r": "\n", **names}
        label = _ESCAPE.sub(
            lambda escape: (
                ""
                if escape.end() == len(label) and escape[1] in "nlr"
                else meanings.get(escape[1], escape[1])
            ),
            label,
        )
    return without_entities(str(label))


def label_source(text: str, is_record: bool = False) -> str:
    """The label, still to be quoted, that shows this text."""
    source = ENTITY.sub(lambda entity: "&amp;" + entity[0][1:], value_source(text)).replace("\r", "&#13;")
    source += "\\n" * text.endswith("\n")
    return re.sub(r"[{}|<>]", r"\\\g<0>", source) if is_record else source


def value_text(value: str) -> str:
    """The text of any other attribute."""
    return _ESCAPE.sub(lambda escape: {"n": "\n", "\\": "\\"}.get(escape[1], escape[0]), str(value))


def value_source(text: str) -> str:
    return text.replace("\\", "\\\\").replace("\n", "\\n")


def _record_fields(label: str) -> list[str]:
    fields: list[list[str]] = [[]]
    for part in _RECORD_PART.findall(label):
        if part in ("{", "}", "|"):
            fields.append([])
        elif not part.startswith("<"):  # That would be a port's name.
            fields[-1].append(part)
    return ["".join(parts) for parts in fields]


def _markup_text(markup: str) -> str:
    text = re.sub(r"(?i)<br\b[^<>]*+>|</tr\s*>", "\n", " ".join(markup.split()))
    text = re.sub(r"<[^<>]*+>", "", re.sub(r"(?i)</td\s*>", " ", text))
    lines = (" ".join(line.split()) for line in text.split("\n"))
    return without_entities("\n".join(filter(None, lines)))

"""Which graph format or picture format a name asks for, known without loading what draws pictures."""

import os
from pathlib import PurePath

from optigraph.errors import UsageError, unknown_name
from optigraph.formats.table import format_for_path, format_named, format_names

PICTURE_FORMATS = ("svg", "png", "tikz", "gif")

_SUFFIXES = {f".{name}": name for name in PICTURE_FORMATS} | {".tex": "tikz"}


def picture_format_for(path: str | os.PathLike[str]) -> str | None:
    return _SUFFIXES.get(PurePath(path).suffix.lower())


def output_format(path: str | os.PathLike[str], name: str | None = None) -> str:
    """The graph format or picture format that has this name, or else the path's extension."""
    if not name and (found := picture_format_for(path) or format_for_path(path)):
        return found
    word = str(name or PurePath(path).suffix).removeprefix(".")
    try:
        return _SUFFIXES.get(f".{word.lower()}") or format_named(word).name
    except UsageError:
        known = [*format_names(), *PICTURE_FORMATS]
    if name:
        raise unknown_name("format", word, known)
    if not word:
        raise UsageError(f"'{path}' has no extension to name its format. Choose from: {', '.join(known)}.")
    raise unknown_name("extension", word, known)

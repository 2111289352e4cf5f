"""Finding an action by its name. Looking for one, or listing them, never runs any."""

import os
from collections.abc import Iterator
from pathlib import Path

from optigraph.actions.builtin.table import BUILT_IN, BuiltIn
from optigraph.errors import OptigraphError, UsageError, nearest_name, unknown_name

PATH_VARIABLE = "OPTIGRAPH_ACTION_PATH"
_SUFFIXES = ("", ".py", ".pm", ".act", ".action")


def find_action(name: str, beside: Path | None = None) -> BuiltIn | Path:
    """A path, else a file in the action path, else a built-in action, else a file of exactly this name.

    A relative path starts from the current folder or, failing that, from `beside`.
    """
    named_file = next(filter(_is_file, (Path(name), (beside or Path()) / name)), None)
    if Path(name).name != name or (named_file and named_file.suffix):
        if named_file is None:
            raise OptigraphError("there is no such action file", name)
        return named_file
    if listed := _in_action_path(name):
        return listed
    if (built_in := BUILT_IN.get(name.lower().replace("-", "_"))) is not None:
        return built_in
    if named_file is not None:
        return named_file
    for suffix in _SUFFIXES:
        if _is_file(Path(name + suffix)):
            raise UsageError(
                f"unknown action '{name}'. The current folder is not searched: to run the file that is "
                f"there, name it in full, {name}{suffix}, or add the folder to {PATH_VARIABLE}."
            )
    known = {**BUILT_IN, **users_actions()}
    if Path(name).suffix and not nearest_name(name, known):
        raise OptigraphError("there is no such action file", name)
    raise unknown_name("action", name, known)


def users_actions() -> dict[str, Path]:
    """The actions in the action path, by name. An earlier folder hides a later one."""
    found: dict[str, Path] = {}
    for folder in _folders():
        for path in _files_under(folder):
            if path.suffix.lower() in _SUFFIXES:
                found.setdefault(path.stem, path)
    return found


def _in_action_path(name: str) -> Path | None:
    for folder in _folders():
        namesakes = [path for path in _files_under(folder) if name in (path.name, path.stem)]
        matches = [path for path in namesakes if path.name == name or path.suffix.lower() in _SUFFIXES]
        # A file such as layout.txt is more likely data than meant to replace a built-in action.
        matches = matches or ([] if name in BUILT_IN else namesakes)
        if len(matches) > 1:
            raise OptigraphError(f"two actions are named '{name}': {matches[0]} and {matches[1]}")
        if matches:
            return matches[0]
    return None


def _folders() -> list[Path]:
    # Unlike in PATH, an empty entry does not mean the current folder.
    entries = os.environ.get(PATH_VARIABLE, "").split(os.pathsep)
    return [Path(os.path.expanduser(entry)) for entry in entries if entry]  # noqa: PTH111


def _files_under(folder: Path) -> Iterator[Path]:
    for parent, folders, files in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__")))
        yield from (Path(parent, name) for name in sorted(files) if not name.startswith((".", "__")))


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False

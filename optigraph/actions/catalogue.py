"""Every action that can be called by name, described without running any."""

import re
from dataclasses import dataclass
from pathlib import Path

from optigraph.actions.builtin.table import BUILT_IN
from optigraph.actions.search import users_actions

# The first line of the docstring or comment that a file opens with.
_OPENING = re.compile(r"""(?:\#!.*\n)?\s*(?:\#+[ \t]*|\"{3}\s*|'{3}\s*)(.*?)(?:\"{3}|'{3}|$)""", re.MULTILINE)
_USAGE = re.compile(r"^[# \t]*usage:[ \t]*(.*?)[ \t\"']*$", re.MULTILINE | re.IGNORECASE)
_HEAD = 2000


@dataclass(frozen=True, slots=True)
class ActionInfo:
    name: str
    summary: str
    usage: str  # Its arguments; empty if it takes none.
    in_editor: bool


def available_actions() -> list[ActionInfo]:
    """The built-in actions, then those in the action path."""
    built_in = {name: ActionInfo(name, it.summary, it.usage, it.in_editor) for name, it in BUILT_IN.items()}
    users = {name: _described(name, path) for name, path in users_actions().items()}
    return list((built_in | users).values())


def actions_as_text() -> str:
    return "".join(f"{f'{it.name} {it.usage}'.strip()}\n    {it.summary}\n" for it in available_actions())


def _described(name: str, path: Path) -> ActionInfo:
    head = ""
    try:
        if path.is_file():
            with path.open(encoding="utf-8-sig", errors="replace") as file:
                head = file.read(_HEAD)
    except OSError:
        pass  # Running it will say why it cannot be read.
    opening, usage = _OPENING.match(head), _USAGE.search(head)
    summary = opening[1].strip() if opening else ""
    return ActionInfo(name, summary or f"From {path}.", usage[1] if usage else "", in_editor=True)

"""Choosing the command, and parsing its arguments."""

import os
from argparse import Namespace
from collections.abc import Sequence
from types import ModuleType

from optigraph import __version__
from optigraph.cli.commands import convert, editor, generate, info, layout, listing, run
from optigraph.cli.parser import Parser
from optigraph.errors import UsageError, nearest_name, unknown_name

# Each is a module with USAGE, SUMMARY, EXAMPLES, `declare(parser)` and `execute(options, terminal, outputs)`.
COMMANDS = {
    "layout": layout,
    "convert": convert,
    "info": info,
    "generate": generate,
    "run": run,
    "list": listing,
}


def parse(argv: Sequence[str]) -> tuple[ModuleType, Namespace]:
    words = [str(word) for word in argv]
    if words[:1] == ["help"]:
        words = [*words[1:2], "--help"]
    elif words == ["version"]:
        words = ["--version"]
    if words and words[0] in COMMANDS:
        name = words.pop(0)
        command = COMMANDS[name]
        parser = Parser(f"optigraph {name}", command.USAGE, command.SUMMARY, command.EXAMPLES)
        command.declare(parser)
    else:
        command, parser = editor, _top_parser()
        if words[:1] not in (["-h"], ["--help"]):
            _refuse_slip(parser.arguments_in(words))
    return command, parser.options_from(words)


def _top_parser() -> Parser:
    lines = [f"  {name:<10}{command.SUMMARY.splitlines()[0]}" for name, command in COMMANDS.items()]
    description = "\n".join([editor.SUMMARY, "", "commands, which need no window (each has --help):", *lines])
    parser = Parser("optigraph", editor.USAGE, description, editor.EXAMPLES)
    parser.add_argument("--version", action="version", version=f"optigraph {__version__}")
    editor.declare(parser)
    return parser


def _refuse_slip(arguments: list[str]) -> None:
    """A new file may have any name, but one that is nearly a command or a scene is likelier a slip."""
    if command := next((word for word in arguments[1:] if word in COMMANDS), None):
        raise _misplaced(command)
    if not arguments or not arguments[0].replace("-", "").replace("_", "").isalnum():
        return
    from optigraph.formats.scenes import locate, scene_names

    word = arguments[0]
    if os.path.lexists(locate(word)):
        return
    if word in COMMANDS:
        raise _misplaced(word)
    if nearest := nearest_name(word, [*COMMANDS, *scene_names()], 0.65):
        kind = "command" if nearest in COMMANDS else "scene"
        raise UsageError(
            f"unknown {kind} '{word}'. Did you mean '{nearest}'? "
            f"To start a new file, give it an extension: {word}.json"
        )
    if len(arguments) > 1:
        choices = unknown_name("command", word, COMMANDS)
        raise UsageError(f"{choices} The editor needs no command: optigraph {arguments[1]}")


def _misplaced(command: str) -> UsageError:
    return UsageError(f"the command comes first: optigraph {command} {COMMANDS[command].USAGE}")

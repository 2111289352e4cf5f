"""Choosing the command, and parsing its arguments."""

from argparse import Namespace
from collections.abc import Sequence
from difflib import get_close_matches
from pathlib import Path
from types import ModuleType

from optigraph import __version__
from optigraph.cli.commands import convert, editor, generate, info, layout, listing, run
from optigraph.cli.parser import Parser
from optigraph.errors import UsageError, unknown_name

# Each is a module with SUMMARY, EXAMPLES, `declare(parser)` and `execute(options, terminal, outputs)`.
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
    if words and words[0] in COMMANDS:
        name = words.pop(0)
        command = COMMANDS[name]
        parser = Parser(f"optigraph {name}", command.SUMMARY, command.EXAMPLES)
    else:
        _refuse_mistyped_name(words)
        command, parser = editor, _top_parser()
    command.declare(parser)
    return command, parser.options_from(words)


def _top_parser() -> Parser:
    lines = [f"  {name:<10}{command.SUMMARY.splitlines()[0]}" for name, command in COMMANDS.items()]
    description = "\n".join([editor.SUMMARY, "", "commands, which need no window (each has --help):", *lines])
    parser = Parser("optigraph", description, editor.EXAMPLES)
    parser.usage = "optigraph [FILE | SCENE] [options]\n       optigraph COMMAND ..."
    parser.add_argument("--version", action="version", version=f"optigraph {__version__}")
    return parser


def _refuse_mistyped_name(words: list[str]) -> None:
    """A new file may have any name, but one that is nearly a command or a scene is likelier a slip."""
    if not words or not words[0].replace("-", "").replace("_", "").isalnum() or words[0].startswith("-"):
        return
    from optigraph.formats.scenes import locate, scene_names

    word = words[0]
    if _exists(locate(word)):
        return
    if nearest := get_close_matches(word.lower(), [*COMMANDS, *scene_names()], n=1, cutoff=0.65):
        kind = "command" if nearest[0] in COMMANDS else "scene"
        raise UsageError(
            f"unknown {kind} '{word}'. Did you mean '{nearest[0]}'? "
            f"To start a new file, give it an extension: {word}.json"
        )
    if len(words) > 1 and not words[1].startswith("-"):
        raise unknown_name("command", word, COMMANDS)


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except OSError:  # A name too long to be a file's.
        return False

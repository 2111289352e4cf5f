"""The flags that several commands share."""

import math
from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from optigraph.actions.console import Console
from optigraph.actions.outputs import Outputs
from optigraph.errors import unknown_name

if TYPE_CHECKING:
    from optigraph.actions.transfer import Transfer

_READER_OPTIONS = ("encoding", "separator", "header", "directed")
_PICTURE_OPTIONS = ("scale", "theme", "forces", "labels")


def declare_input(parser: ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN", help="a file, a bundled scene's name, or - for standard input")
    parser.add_argument("--from", dest="input_format", metavar="FORMAT", help="the format of IN")


def declare_output(parser: ArgumentParser, positional: bool = False) -> None:
    meaning = "a graph file, a picture, or - for standard output"
    if positional:
        parser.add_argument("output", metavar="OUT", help=meaning)
    else:
        parser.add_argument("-o", "--output", metavar="OUT", required=True, help=meaning)
    parser.add_argument(
        "--to", dest="output_format", metavar="FORMAT", help="the format of OUT (for -, json by default)"
    )


def declare_reader_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading, where a file leaves it open")
    group.add_argument("--encoding", type=_encoding, metavar="NAME", help="the text encoding, such as cp1250")
    group.add_argument("--separator", metavar="CHAR", help="what separates an edge list's columns")
    group.add_argument("--header", action=BooleanOptionalAction, help="whether an edge list has a header")
    direction = group.add_mutually_exclusive_group()
    direction.add_argument("--directed", action="store_true", default=None, help="edges have a direction")
    direction.add_argument(
        "--undirected", dest="directed", action="store_false", default=None, help="edges have none"
    )


def declare_picture_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("pictures")
    group.add_argument("--scale", type=positive_number, metavar="X", help="enlarge the picture X times")
    group.add_argument("--theme", type=theme, metavar="light|dark", help="the colours (default: light)")
    group.add_argument("--forces", action="store_true", default=None, help="draw the force arrows")
    group.add_argument(
        "--no-labels", dest="labels", action="store_false", default=None, help="leave the labels out"
    )


def declare_load(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--load",
        action="append",
        default=[],
        metavar="FILE.py",
        help="run a Python file that defines algorithms of your own",
    )


def reader_options(options: Namespace) -> dict[str, Any]:
    return _given(options, _READER_OPTIONS)


def transfer_for(options: Namespace, console: Console, outputs: Outputs) -> "Transfer":
    from optigraph.actions.transfer import Transfer

    return Transfer(console, outputs, reader_options(options), _given(options, _PICTURE_OPTIONS))


def load_algorithms(options: Namespace, console: Console, outputs: Outputs) -> None:
    for file in options.load:
        from optigraph.actions.pipeline import Pipeline

        Pipeline(transfer_for(options, console, outputs)).load(file)


def one_of(kind: str, *names: str) -> Callable[[str], str]:
    def chosen(word: str) -> str:
        if word.lower() not in names:
            raise unknown_name(kind, word, names)
        return word.lower()

    return chosen


theme = one_of("theme", "light", "dark")


def whole_number(word: str) -> int:
    try:
        return int(word)
    except ValueError:
        raise ArgumentTypeError(f"'{word}' is not a whole number") from None


def count(word: str) -> int:
    if (number := whole_number(word)) < 0:
        raise ArgumentTypeError(f"must be 0 or more, not {word}")
    return number


def positive_number(word: str) -> float:
    try:
        number = float(word)
    except ValueError:
        number = math.nan
    if not 0 < number < math.inf:
        raise ArgumentTypeError(f"'{word}' is not a number above 0")
    return number


def _encoding(word: str) -> str:
    try:
        b"x".decode(word, "ignore")
    except (LookupError, ValueError):
        raise ArgumentTypeError(f"unknown encoding '{word}'; try utf-8, utf-16 or cp1252") from None
    return word


def _given(options: Namespace, names: tuple[str, ...]) -> dict[str, Any]:
    return {name: value for name in names if (value := getattr(options, name, None)) is not None}

"""argparse, with mistakes raised as UsageError and the nearest name suggested."""

import argparse
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NoReturn

from optigraph.cli.terminal import Terminal
from optigraph.errors import UsageError, nearest_name

_NEGATIVE_NUMBER = re.compile(r"-\.?\d")
_FLAG = re.compile(r"--?[^\W\d][^ ]*")


class Parser(argparse.ArgumentParser):
    def __init__(self, name: str, usage: str, description: str, examples: str) -> None:
        super().__init__(
            prog=name,
            usage=f"{name} {usage}",
            description=description,
            epilog=f"examples:\n{examples}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,  # An abbreviation that works today would break when a flag is added.
        )
        self._negative_number_matcher = _NEGATIVE_NUMBER

    def options_from(self, words: Sequence[str]) -> argparse.Namespace:
        """Parse. Arguments may stand before, between or after the flags, and all after `--` are such."""
        end = words.index("--") if "--" in words else len(words)
        self._refuse_unknown_flags(words[:end])
        mixed = [part for word in words[:end] for part in self._unglued(word)]
        if not words[end + 1 :]:
            return self.parse_intermixed_args(mixed)
        # argparse's own mixing loses the `--`, so the arguments before it are moved behind it.
        places = self._places_of_arguments(mixed)
        flags = [word for place, word in enumerate(mixed) if place not in places]
        return self.parse_args([*flags, "--", *(mixed[place] for place in places), *words[end + 1 :]])

    def arguments_in(self, words: Sequence[str]) -> list[str]:
        """The words that are neither a flag nor a flag's value."""
        return [words[place] for place in self._places_of_arguments(words)]

    def error(self, message: str) -> NoReturn:
        message, advice = message.rstrip("."), f"See '{self.prog} --help'."
        if not message.startswith("argument ") and not message.endswith("?)"):
            # Neither a bad value nor a slip, so the line has the wrong shape.
            advice = f"Usage: {self.usage}"
        raise UsageError(f"{message}. {advice}")

    def _print_message(self, message: str, file: Any = None) -> None:
        """Help and the version are results, and like any other they may meet a closed pipe."""
        Terminal().say(message)

    def _places_of_arguments(self, words: Sequence[str]) -> list[int]:
        return [
            place
            for place, (before, word) in enumerate(pairwise(["", *words]))
            if not _FLAG.fullmatch(word.partition("=")[0]) and not self._awaits_value(before)
        ]

    def _awaits_value(self, word: str) -> bool:
        if action := self._option_string_actions.get(word):
            return action.nargs != 0
        return word.startswith("--") and "=" not in word  # A mistyped flag probably has one.

    def _unglued(self, word: str) -> list[str]:
        """Glay's `-d-` must reach argparse as two words, or a format could not follow it."""
        return [word[:2], "-"] if word[:2] in self._option_string_actions and word[2:] == "-" else [word]

    def _refuse_unknown_flags(self, words: Sequence[str]) -> None:
        """argparse would blame the argument that is missing because of a mistyped flag."""
        known = list(self._option_string_actions)
        for flag in (word.partition("=")[0] for word in words):
            has_value_glued_on = flag[:2] in known and f"-{flag}" not in known
            if _FLAG.fullmatch(flag) and flag not in known and not has_value_glued_on:
                self.error(f"unknown option '{flag}'{_suggestion(flag, known)}")


def _suggestion(flag: str, flags: list[str]) -> str:
    by_name = {known.lstrip("-"): known for known in flags}
    name = flag.lstrip("-").lower()
    longer = next((known for known in by_name if known.startswith(name)), None)
    nearest = longer or (len(name) > 1 and nearest_name(name, by_name, 0.55))
    return f" (did you mean '{by_name[nearest]}'?)" if nearest else ""

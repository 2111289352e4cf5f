"""argparse, with mistakes raised as UsageError and the nearest name suggested."""

import argparse
import re
from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any, NoReturn

from optigraph.cli.terminal import Terminal
from optigraph.errors import UsageError

_NEGATIVE_NUMBER = re.compile(r"-\.?\d")


class Parser(argparse.ArgumentParser):
    def __init__(self, name: str, description: str, examples: str) -> None:
        super().__init__(
            prog=name,
            description=description,
            epilog=f"examples:\n{examples}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,  # An abbreviation that works today would break when a flag is added.
        )
        self._negative_number_matcher = _NEGATIVE_NUMBER

    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message.rstrip('.')}. See '{self.prog} --help'.")

    def _print_message(self, message: str, file: Any = None) -> None:
        """Help and the version are results, and like any other they may meet a closed pipe."""
        Terminal().say(message)

    def options_from(self, words: Sequence[str]) -> argparse.Namespace:
        """Parse, blaming a mistyped flag rather than the argument that is missing because of it."""
        flags = list(self._option_string_actions)
        for word in words[: words.index("--") if "--" in words else None]:
            flag = word.partition("=")[0]
            if re.match(r"--?[^\W\d]", flag) and flag not in flags and " " not in flag:
                forgot_a_dash = f"-{flag}" in flags
                if flag[:2] not in flags or forgot_a_dash:
                    self.error(f"unknown option '{flag}'{_suggestion(flag, flags)}")
        # Glay's `-d-` must reach argparse as two words, or a format could not follow it.
        parts = [[word[:2], "-"] if word[:2] in flags and word[2:] == "-" else [word] for word in words]
        return self.parse_args([word for part in parts for word in part])


def _suggestion(flag: str, flags: list[str]) -> str:
    by_name = {known.lstrip("-"): known for known in flags}
    name = flag.lstrip("-").lower()
    longer = [known for known in by_name if known.startswith(name)]
    nearest = longer or get_close_matches(name, by_name, n=1, cutoff=0.55)
    return f" (did you mean '{by_name[nearest[0]]}'?)" if nearest else ""

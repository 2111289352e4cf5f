"""Parameter files: `name = value` lines, kept for the layouts that follow them."""

import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from optigraph.actions.transfer import text_of
from optigraph.errors import OptigraphError, UsageError, nearest_name, unknown_name
from optigraph.formats.values import shown

# What `layout` takes besides the parameters of an algorithm.
RUN_OPTIONS = ("algorithm", "seed", "start", "steps", "dim", "tasks")

# Glay's parameter files were Perl, so `$name = 'value';` is understood as well.
_LINE = re.compile(r"""\$?([^\W\d][\w-]*)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s;#"'$]+))\s*;?\s*(?:#.*)?""")


@dataclass(frozen=True, slots=True)
class Assignment:
    name: str
    value: str
    file: str | None = None  # None for a word of the command line.
    line: int | None = None

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Put this assignment's place on any error."""
        try:
            yield
        except OptigraphError as error:
            raise type(error)(error.cause, self.file, self.line) from None


class Parameters:
    def __init__(self) -> None:
        self.assignments: dict[str, Assignment] = {}  # A later file overrides an earlier one.
        self._known = set(RUN_OPTIONS)

    def read(self, path: Path) -> None:
        for number, line in enumerate(text_of(path).split("\n"), 1):
            if not (line := line.strip()) or line.startswith("#"):
                continue
            if not (match := _LINE.fullmatch(line)):
                raise OptigraphError(f"expected 'name = value', but found {shown(line)}", str(path), number)
            name = canonical(match[1])
            self.assignments[name] = Assignment(name, match[match.lastindex or 0], str(path), number)

    def check_names(self, likely: Collection[str] = ()) -> None:
        """Refuse a name that no algorithm has, suggesting the nearest of the likely ones if any is near.

        This waits for a layout or for the end, since an action may yet define an algorithm.
        """
        self._known.update(likely)
        if self.assignments.keys() - self._known:
            self._known.update(_all_parameter_names())
        for name, assignment in self.assignments.items():
            if name not in self._known:
                choices = [*likely, *RUN_OPTIONS]
                if not likely or not nearest_name(name, choices):
                    choices = sorted(self._known)
                with assignment.blamed():
                    raise unknown_name("parameter", name, choices)


def canonical(name: str) -> str:
    return name.strip().lower().replace("-", "_")


def whole_number(meaning: str, word: str) -> int:
    try:
        return int(word)
    except ValueError:
        raise UsageError(f"{meaning} must be a whole number, not '{word}'") from None


def _all_parameter_names() -> Iterable[str]:
    from optigraph.algorithms.catalogue import algorithm_named, algorithm_names

    return {parameter.name for name in algorithm_names() for parameter in algorithm_named(name).parameters}

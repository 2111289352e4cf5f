"""An action file: statements such as `action "layout", "J";`, with no programming."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from optigraph.actions.tagged import Tagged
from optigraph.actions.transfer import text_of
from optigraph.errors import OptigraphError, UsageError
from optigraph.formats.glay.statements import PerlCode, Statement, statements
from optigraph.formats.glay.tags import DEFINITIONS

if TYPE_CHECKING:
    from optigraph.actions.pipeline import Pipeline

_VERBS = ("action", "input", "dump", "parfile", *DEFINITIONS)
_PORT_IT = "port this action to Python, in a file whose name ends in .py (see docs/scripting.md)"


def run_statements(pipeline: "Pipeline", path: Path, arguments: Sequence[str]) -> None:
    if arguments:
        raise UsageError(f"{path.name} takes no arguments: only built-in and Python actions do")
    # All is parsed first, so that a mistake on the last line is found before the first one acts.
    for defining, run in groupby(_parsed(path), key=lambda statement: statement.verb in DEFINITIONS):
        if defining:
            _define(pipeline, list(run), path)
        else:
            for statement in run:
                _call(pipeline, statement, path)


def _parsed(path: Path) -> list[Statement]:
    text = text_of(path)
    try:
        return list(statements(text, _VERBS))
    except PerlCode as error:
        raise OptigraphError(f"{error.cause}: {_PORT_IT}", str(path), error.line) from None
    except OptigraphError as error:
        cause = f"{error.cause}. If this is Perl code, {_PORT_IT}"
        raise OptigraphError(cause, str(path), error.line) from None


def _define(pipeline: "Pipeline", definitions: list[Statement], path: Path) -> None:
    tagged = Tagged(pipeline.graph)
    try:
        for statement in definitions:
            tagged.tables.define(statement)
        pipeline.graph = tagged.graph()
    except OptigraphError as error:
        raise OptigraphError(error.cause, str(path), error.line) from None


def _call(pipeline: "Pipeline", statement: Statement, path: Path) -> None:
    words = statement.words if statement.verb == "action" else [statement.verb, *statement.words]
    try:
        if not words:
            raise OptigraphError("'action' needs the name of one")
        pipeline.run(words[0], words[1:])
    except OptigraphError as error:
        raise OptigraphError(str(error), str(path), statement.line) from None

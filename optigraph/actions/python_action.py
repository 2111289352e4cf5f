"""A Python action: a script that sees `vtx`, `edge`, `args` and `action`.

Those four names are public for ever, and docs/scripting.md defines them.
"""

import io
import traceback
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from optigraph.actions.tagged import Tagged
from optigraph.actions.transfer import text_of
from optigraph.errors import OptigraphError

if TYPE_CHECKING:
    from optigraph.actions.pipeline import Pipeline


class PythonAction:
    def __init__(self, pipeline: "Pipeline", path: Path, arguments: Sequence[str]) -> None:
        self._pipeline, self._path = pipeline, path
        self._tagged = Tagged(pipeline.graph)
        self._names: dict[str, Any] = {
            "vtx": self._tagged.tables.vtx,
            "edge": self._tagged.tables.edge,
            "args": list(arguments),
            "action": self._call,
            # Replacing sys.stdout instead would catch what every other thread prints, too.
            "print": self._print,
            "__file__": str(path),
        }

    def run(self, as_script: bool = True) -> None:
        source = text_of(self._path)
        self._names["__name__"] = "__main__" if as_script else __name__
        try:
            self._execute(source)
            self._store()
        except (Exception, SystemExit) as error:
            raise OptigraphError(_cause(error), str(self._path), self._line_of(error)) from error

    def _execute(self, source: str) -> None:
        try:
            exec(compile(source, str(self._path), "exec"), self._names)
        except SystemExit as ending:
            if ending.code:
                raise

    def _store(self) -> None:
        """Make the script's tables the pipeline's graph."""
        self._tagged.adopt(self._names.get("vtx"), self._names.get("edge"))
        self._pipeline.graph = self._tagged.graph()

    def _call(self, name: object, *arguments: object, **settings: object) -> None:
        """Run another action. A keyword argument is the word `name=value`."""
        self._store()
        words = [*map(str, arguments), *(f"{key}={value}" for key, value in settings.items())]
        self._pipeline.run(str(name), words)
        self._tagged.show(self._pipeline.graph)

    def _print(self, *values: object, file: Any = None, **how: Any) -> None:
        text = io.StringIO()
        print(*values, file=text if file is None else file, **how)
        self._pipeline.console.say(text.getvalue())

    def _line_of(self, error: BaseException) -> int | None:
        """The innermost line of the script that was running."""
        if isinstance(error, SyntaxError) and error.filename == str(self._path):
            return error.lineno
        frames = traceback.walk_tb(error.__traceback__)
        lines = [line for frame, line in frames if frame.f_code.co_filename == str(self._path)]
        return lines[-1] if lines else None


def _cause(error: BaseException) -> str:
    match error:
        case OptigraphError():
            return str(error)
        case SystemExit(code=code):
            return code if isinstance(code, str) else f"the action ended with exit code {code}"
        case SyntaxError(msg=message):
            return f"{type(error).__name__}: {message}"
    return f"{type(error).__name__}: {error}".removesuffix(": ")

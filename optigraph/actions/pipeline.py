"""Running actions in order, each on the graph that the last one left."""

from collections.abc import Sequence
from pathlib import Path

from optigraph.actions.builtin.table import BuiltIn
from optigraph.actions.parameter_file import Parameters
from optigraph.actions.python_action import PythonAction
from optigraph.actions.search import find_action
from optigraph.actions.statement_action import run_statements
from optigraph.actions.transfer import Transfer, dump_target
from optigraph.errors import OptigraphError
from optigraph.graph.graph import Graph


class Pipeline:
    def __init__(self, transfer: Transfer, graph: Graph | None = None) -> None:
        self.transfer = transfer
        self.console = transfer.console
        self.graph = Graph.from_edges([]) if graph is None else graph
        self.parameters = Parameters()
        self._callers: list[Path] = []

    def run_all(self, steps: Sequence[Sequence[str]]) -> None:
        """Run steps that are each an action's name and its arguments."""
        self._refuse_slips(steps)
        for name, *arguments in steps:
            self.run(name, arguments)
        self.parameters.check_names()

    def run(self, name: str, arguments: Sequence[str]) -> None:
        """Run one action. If it fails, the graph is as it was."""
        action = find_action(name, beside=self._callers[-1].parent if self._callers else None)
        before = self.graph
        try:
            if isinstance(action, BuiltIn):
                action.run(self, arguments)
            else:
                self._run_file(action, arguments)
        except Exception:
            self.graph = before
            raise

    def load(self, file: str) -> None:
        """Run a Python file for the algorithms that it defines."""
        PythonAction(self, Path(file), ()).run(as_script=False)

    def _run_file(self, path: Path, arguments: Sequence[str]) -> None:
        if any(path.samefile(caller) for caller in self._callers):
            chain = " -> ".join(caller.name for caller in (*self._callers, path))
            raise OptigraphError(f"an action may not call itself ({chain})")
        self._callers.append(path)
        try:
            if path.suffix.lower() == ".py":
                PythonAction(self, path, arguments).run()
            else:
                run_statements(self, path, arguments)
        finally:
            self._callers.pop()

    def _refuse_slips(self, steps: Sequence[Sequence[str]]) -> None:
        """A mistake in the last step should not come to light only after a long layout."""
        folders_are_final = True
        for name, *arguments in steps:
            action = find_action(name)
            if not isinstance(action, BuiltIn):
                folders_are_final = False  # It may make the folder that a later dump needs.
                continue
            action.check(arguments)
            if action.name == "dump" and folders_are_final:
                dump_target(self.transfer, *arguments)

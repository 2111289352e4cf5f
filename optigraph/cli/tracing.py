"""`layout --trace`: recording what the tasks do."""

from pathlib import Path

from optigraph.actions.transfer import Target, Transfer
from optigraph.actors.monitor import Monitor
from optigraph.actors.preparation import PER_VERTEX_LIMIT
from optigraph.actors.trace import chrome_trace
from optigraph.graph.graph import Graph


class Tracing:
    def __init__(self, path: Path, transfer: Transfer) -> None:
        self.monitor = Monitor()
        self._target = Target(str(path), "trace")
        self._transfer = transfer

    @staticmethod
    def grouping(graph: Graph, wanted: str) -> str:
        """Whoever asks for a trace wants to see the vertex tasks, if they are few enough to read."""
        return "per-vertex" if wanted == "auto" and len(graph.ids) <= PER_VERTEX_LIMIT else wanted

    def write(self) -> None:
        events = self.monitor.events
        self._transfer.deliver(chrome_trace(events), self._target)
        if len(events) == events.maxlen:
            self._transfer.console.note(
                f"{self._target.name}: the start of the run was cut, as a trace holds only the last "
                f"{len(events):,} events. Give --steps to trace the start."
            )

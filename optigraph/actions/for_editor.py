"""What the editor needs of actions: a list of them, and running one as a single edit."""

from collections.abc import Sequence

from optigraph.actions.catalogue import ActionInfo, available_actions
from optigraph.actions.console import Console
from optigraph.actions.outputs import Outputs
from optigraph.actions.pipeline import Pipeline
from optigraph.actions.transfer import Transfer
from optigraph.errors import OptigraphError
from optigraph.graph.graph import Graph

__all__ = ["ActionInfo", "apply_action", "available_actions"]


def apply_action(graph: Graph, name: str, arguments: Sequence[str]) -> tuple[Graph, str]:
    """The graph after an action, and what the action printed. It blocks, and may run on any thread."""
    transcript = _Transcript()
    with Outputs() as outputs:
        pipeline = Pipeline(Transfer(transcript, outputs), graph)
        pipeline.run_all([[name, *arguments]])
    return pipeline.graph, "".join(transcript.parts)


class _Transcript(Console):
    def __init__(self) -> None:
        self.parts: list[str] = []

    def say(self, text: str) -> None:
        self.parts.append(text)

    def note(self, text: str) -> None:
        self.say(f"{text}\n")

    def send(self, data: bytes) -> None:
        self.say(data.decode(errors="replace"))

    def receive(self, most: int) -> bytes:
        raise OptigraphError("the editor has no standard input: name a file")

    def edit(self, graph: Graph) -> Graph:
        return graph  # The editor is open already, so an action file that ends in `visual` just works.

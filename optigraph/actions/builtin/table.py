"""Every built-in action by name. Each is imported on first use."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from optigraph.errors import UsageError

if TYPE_CHECKING:
    from optigraph.actions.pipeline import Pipeline


@dataclass(frozen=True, slots=True)
class BuiltIn:
    name: str
    usage: str  # Also says how many arguments it takes: [OPTIONAL], REPEATED...
    summary: str
    function: str
    in_editor: bool = True

    def check(self, arguments: Sequence[str]) -> None:
        fewest = len(re.sub(r"\[.*\]", "", self.usage).split())
        too_many = "..." not in self.usage and len(arguments) > len(self.usage.split())
        if len(arguments) < fewest or too_many:
            given = f"'{' '.join(arguments)}'" if arguments else "none"
            raise UsageError(f"{self.name} takes {self.usage or 'no arguments'}, but was given {given}")

    def run(self, pipeline: "Pipeline", arguments: Sequence[str]) -> None:
        self.check(arguments)
        module, _, function = self.function.partition(".")
        getattr(import_module(f"optigraph.actions.builtin.{module}"), function)(pipeline, *arguments)


_BASIS = "degree|component|TAG"
BUILT_IN = {
    action.name: action
    for action in (
        BuiltIn("input", "FILE [FORMAT]", "Replace the graph by a file's or a scene's.", "exchange.read"),
        BuiltIn("dump", "FILE [FORMAT]", "Write the graph, or a picture of it.", "exchange.dump"),
        BuiltIn("parfile", "FILE", "Read parameters for the layouts that follow.", "layout.parfile", False),
        BuiltIn("layout", "[ALGORITHM] [NAME=VALUE...]", "Lay the graph out.", "layout.layout"),
        BuiltIn(
            "generate", "KIND [SIZE...] [seed=N]", "Replace the graph by a new one.", "exchange.generate"
        ),
        BuiltIn("visual", "", "Open the editor, and go on with the edited graph.", "exchange.visual", False),
        BuiltIn(
            "sizes", "VERTEX [EDGE]", "Give all vertices one size, and all edges another.", "styles.sizes"
        ),
        BuiltIn("color_by", _BASIS, "Colour vertices by degree, component or a tag.", "styles.color_by"),
        BuiltIn(
            "size_by",
            f"{_BASIS} [SMALLEST [LARGEST]]",
            "Size vertices by degree, by the size of their component, or by a tag.",
            "styles.size_by",
        ),
        BuiltIn("keep_biggest_component", "", "Drop all other components.", "pruning.keep_biggest_component"),
        BuiltIn(
            "drop_vertices",
            "WHICH...",
            "Drop vertices by id, or by a test such as color=red or degree<2.",
            "pruning.drop_vertices",
        ),
        BuiltIn(
            "drop_edges",
            "WHICH...",
            "Drop edges by id, by a test such as weight<0.5, or all loops or parallel ones.",
            "pruning.drop_edges",
        ),
        BuiltIn(
            "measure", "[json]", "Print the graph's counts and its drawing's quality.", "reports.measure"
        ),
        BuiltIn("showrgbtxt", "", "Print the colour names.", "reports.showrgbtxt", False),
        BuiltIn("list_actions", "", "Print the actions that can be called.", "reports.list_actions", False),
        BuiltIn("hello", "", "Print a greeting, to show that all is installed.", "reports.hello", False),
    )
}

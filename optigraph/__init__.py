"""Optigraph: force-directed graph drawing on trio actors. docs/python.md describes this interface."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from optigraph.errors import OptigraphError

if TYPE_CHECKING:
    from optigraph.algorithms.custom import CustomAlgorithm
    from optigraph.algorithms.parameters import Choice, Number
    from optigraph.api import layout, layout_async, measure, networkx_layout, read, write
    from optigraph.editor import edit
    from optigraph.graph.graph import Graph

__all__ = [
    "Choice",
    "CustomAlgorithm",
    "Graph",
    "Number",
    "OptigraphError",
    "edit",
    "layout",
    "layout_async",
    "measure",
    "networkx_layout",
    "read",
    "write",
]
__version__ = "0.1.0"

# Loaded on first use, so that `optigraph --help` waits for neither numba nor pygame.
_HOMES = {
    "Choice": "algorithms.parameters",
    "CustomAlgorithm": "algorithms.custom",
    "Graph": "graph.graph",
    "Number": "algorithms.parameters",
    "edit": "editor",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'optigraph' has no attribute '{name}'")
    return getattr(import_module(f"optigraph.{_HOMES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

"""A force or an algorithm of the user's own, in plain numpy. docs/custom-forces.md defines this interface."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from optigraph.algorithms.catalogue import add_algorithm
from optigraph.algorithms.custom_adapters import Placing, Pushing, PushingWithSprings
from optigraph.algorithms.parameters import LENGTH, Choice, Number, Parameter
from optigraph.errors import UsageError
from optigraph.graph.arrays import Indices
from optigraph.graph.graph import Graph


class CustomAlgorithm:
    """Subclass this and define one of two methods. The subclass is then an algorithm, known by its `name`.

    `force(self, vertex, positions)` returns the force on a vertex: one vector, or one row for each vertex
    that it comes from. It is added to the springs, or acts alone where `springs = False`.

    `move(self, vertex, positions)` returns the vertex's next position.
    """

    name: ClassVar[str]
    parameters: ClassVar[Sequence[Parameter]] = ()
    springs: ClassVar[bool] = True

    def __init__(self, graph: Graph, settings: Mapping[str, Any]) -> None:
        self.graph = graph
        self.settings = settings

    def neighbours(self, vertex: int) -> Indices:
        return self.graph.topology.neighbours_of(vertex)

    def __init_subclass__(cls) -> None:
        methods = [method for method in ("force", "move") if callable(getattr(cls, method, None))]
        if not methods and "name" not in vars(cls):
            return  # A base for other classes.
        if len(methods) != 1:
            raise UsageError(
                f"{cls.__name__} must define either force or move, taking (self, vertex, positions)"
            )
        name = vars(cls).get("name", cls.__name__)
        if not isinstance(name, str) or not name.strip():
            raise UsageError(f"the name of {cls.__name__} must be a word, not {name!r}")
        cls.name = name.strip().lower()
        adapter = Placing if methods == ["move"] else PushingWithSprings if cls.springs else Pushing
        declarations = {
            "definition": cls,
            "name": cls.name,
            "summary": (cls.__doc__ or "A custom algorithm.").strip().partition("\n")[0],
            "parameters": _all_parameters(cls, adapter.parameters),
        }
        add_algorithm(type(cls.__name__, (adapter,), declarations))


def _all_parameters(definition: type[CustomAlgorithm], ours: Sequence[Parameter]) -> tuple[Parameter, ...]:
    """The user's parameters, then ours. Of ours, only `length` may be declared anew."""
    own = definition.parameters
    if not isinstance(own, list | tuple) or not all(isinstance(each, Number | Choice) for each in own):
        raise UsageError(f"the parameters of {definition.name} must be a list of Number and Choice")
    if any(each.name == LENGTH.name and isinstance(each, Number) and each.low > 0 for each in own):
        ours = [each for each in ours if each.name != LENGTH.name]
    names = [each.name for each in (*own, *ours)]
    for each in own:
        if not re.fullmatch(r"[a-z][a-z0-9_]*", str(each.name)):
            raise UsageError(f"a parameter's name is in lower case, such as 'pull_2', not {each.name!r}")
        if names.count(each.name) > 1:
            raise UsageError(f"{definition.name} already has a parameter '{each.name}': choose another name")
        each.parse(each.default)
    return (*own, *ours)

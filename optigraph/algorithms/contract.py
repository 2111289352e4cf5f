"""What an algorithm declares, and what the actors may ask of it.

One step is: `survey` and `order` once, `move` for each task's share of that order, then `conclude`.
An algorithm never changes after it is built. All that changes from step to step is in the Moment.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

import numpy as np

from optigraph.algorithms.parameters import LENGTH, Parameter, with_defaults
from optigraph.graph.arrays import Flags, Floats, Indices, frozen
from optigraph.graph.constraints import constraints_of
from optigraph.graph.graph import Graph
from optigraph.graph.scene import Schedule

NOBODY = -1
WOKEN = "woken"  # The key that `wake` leaves in `Moment.shared`.


@dataclass(frozen=True, slots=True)
class Moment:
    """The drawing and the algorithm's state. Arrays are read-only and contiguous; numbers are finite."""

    positions: Floats  # (n, dim)
    pinned: Flags  # Fixed, or held by the mouse.
    memory: Floats  # (n, memory_width): each vertex's own state, such as its temperature.
    shared: Mapping[str, float] = field(default_factory=dict)  # The run's own state.
    step: int = 0
    age: int = 0  # Steps since `begin` or `wake`.
    settled: bool = False
    energy: float = math.nan  # What the algorithm tries to lower, for the plot.

    def __post_init__(self) -> None:
        frozen(self.positions)
        frozen(self.memory)

    @property
    def woken(self) -> bool:
        """Whether the run goes on from a given drawing, and not from its own start."""
        return WOKEN in self.shared

    def replace(self, **changes: Any) -> "Moment":
        return replace(self, **changes)


@dataclass(frozen=True, slots=True)
class Force:
    """One kind of force on one vertex, contribution by contribution."""

    kind: str  # "attraction", "repulsion", or another plain word such as "gravity".
    sources: Indices  # The vertex that each contribution comes from, or NOBODY.
    vectors: Floats  # (k, dim), in drawing units.
    formula: Callable[[int], str]  # Contribution k's formula with today's numbers in it.


class Algorithm(ABC):
    """A layout method, prepared for one graph. Building one may be slow, so it happens on a worker thread.

    It may depend on the graph's edges, attributes, fixed flags and dimension, but not on its positions.
    """

    name: ClassVar[str]
    summary: ClassVar[str]  # One line.
    parameters: ClassVar[tuple[Parameter, ...]] = (LENGTH,)
    schedule: ClassVar[Schedule] = "lockstep"
    dimensions: ClassVar[tuple[int, ...]] = (2, 3)
    memory_width: ClassVar[int] = 0
    # What `--start auto` means for a graph with positions, and for one without. "fresh" says that
    # `begin` makes its own start; a run from any other start then opens with `wake`.
    starts: ClassVar[tuple[str, str]] = ("keep", "random")

    def __init__(self, graph: Graph, settings: Mapping[str, Any], seed: int) -> None:
        self.settings: Mapping[str, Any] = with_defaults(self.parameters, settings)
        self.seed = seed
        self.topology = graph.topology
        self.dim = graph.dim
        self.constraints = constraints_of(graph)
        self.length = float(self.settings.get("length", LENGTH.default))
        self.everyone: Indices = frozen(np.arange(len(graph.ids), dtype=np.int64))

    def anchored(self, moment: Moment) -> Flags:
        """The vertices that cannot go along when their component is shifted."""
        return moment.pinned | (self.constraints.rows >= 0)

    def chores(self) -> Sequence[Callable[[], None]]:
        """Independent jobs that finish the preparation, to be run on all cores before anything else."""
        return ()

    def begin(self, moment: Moment) -> Moment:
        """The state before the first step. `moment` has the starting positions and a memory of zeros."""
        return moment

    def wake(self, moment: Moment) -> Moment:
        """Like `begin`, but after an edit or a slider change, when the drawing should be kept."""
        return self.begin(moment)

    def survey(self, moment: Moment) -> Any:
        """Work that all tasks of a lockstep step share, such as a far-field tree. Nobody changes it."""
        return None

    def order(self, moment: Moment) -> Indices:
        """The vertices that get a task in this step, in order."""
        return self.everyone

    @abstractmethod
    def move(self, moment: Moment, survey: Any, vertices: Indices) -> tuple[Floats, Floats]:
        """New rows of `positions` and of `memory` for a range of the order.

        How the order is cut into ranges must not change a bit. In lockstep the actors put pinned and
        constrained vertices right afterwards. In turn, each vertex of the range sees the moves before it,
        so the kernel itself must hold pinned vertices and project constrained ones.
        """

    @abstractmethod
    def conclude(self, before: Moment, after: Moment) -> Moment:
        """Finish a step: set `settled`, `energy` and `shared`. `after` has the moves and the new counts."""

    @abstractmethod
    def forces(self, moment: Moment, survey: Any, vertex: int) -> list[Force]:
        """What acts on a vertex, from the code that moves it. The vectors sum to the force that it uses."""

    def potential(self, moment: Moment, vertex: int, points: Floats) -> Floats | None:
        """The vertex's energy if it stood at each of the points; None if the method has no energy."""
        return None

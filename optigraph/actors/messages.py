"""All that the tasks say to each other. Every message is frozen, and every array in one is read-only."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from optigraph.algorithms.contract import Moment
from optigraph.graph.arrays import Flags, Floats, Indices
from optigraph.graph.graph import Graph

if TYPE_CHECKING:
    from optigraph.actors.channels import Channel

Grouping = Literal["auto", "per-vertex", "blocks"]


# From the graphics server


@dataclass(frozen=True, slots=True)
class Timeline:
    """Where the graph on show lies in the history. Places count from the state before the first step."""

    place: int = 0  # Negative once undo has gone back further than that.
    last: int = 0
    can_undo: bool = False
    can_redo: bool = False
    branches: int = 0  # How often an edit in the past has displaced later edits.
    later_work: Graph | None = None  # The newest state, while scrubbing has left edits ahead.


@dataclass(frozen=True, slots=True)
class Snapshot:
    graph: Graph
    revision: int  # Grows with everything that the user does.
    pinned: Flags  # Fixed, or held by the mouse.
    timeline: Timeline
    order: Indices | None = None  # In which the vertices moved, if a step has just made this snapshot.


@dataclass(frozen=True, slots=True)
class Positions:
    """What a vertex task reads."""

    moment: Moment
    survey: Any


# To the graphics server, from the editor


@dataclass(frozen=True, slots=True)
class Edit:
    change: Callable[[Graph], Graph]
    gesture: Hashable | None = None  # Edits of one gesture, such as a drag, are undone together.
    held: tuple[int, ...] | None = None  # In a drag: the vertices that the mouse holds from now on.
    made_for: Graph | None = None  # What the user saw. The edit is dropped if its vertices are gone.


@dataclass(frozen=True, slots=True)
class Load:
    """Start over with another graph and no history."""

    graph: Graph


@dataclass(frozen=True, slots=True)
class Undo:
    pass


@dataclass(frozen=True, slots=True)
class Redo:
    pass


@dataclass(frozen=True, slots=True)
class Seek:
    place: int


@dataclass(frozen=True, slots=True)
class Reset:
    """Put every free vertex back where the user last put it."""


@dataclass(frozen=True, slots=True)
class Recall:
    """Ask for the latest states up to the one on show, oldest first."""

    count: int
    reply: "Channel[tuple[Graph, ...]]"


# To the graphics server, from the sequencer and the vertex tasks


@dataclass(frozen=True, slots=True)
class Retrieve:
    reply: "Channel[Snapshot]"
    unsettled: bool = False  # Answer only when there is something to move.


@dataclass(frozen=True, slots=True)
class Offer:
    """The positions that vertex tasks get from now on, whatever the user edits meanwhile."""

    positions: Positions


@dataclass(frozen=True, slots=True)
class RetrievePositions:
    reply: "Channel[Positions]"


@dataclass(frozen=True, slots=True)
class Store:
    """A finished step, and the snapshot that it was computed from."""

    base: Snapshot
    graph: Graph
    order: Indices
    run: int  # The steps of one run are undone together.


Request = Edit | Load | Undo | Redo | Seek | Reset | Recall | Retrieve | Offer | RetrievePositions | Store


# To the sequencer


@dataclass(frozen=True, slots=True)
class Run:
    steps: int | None = None


@dataclass(frozen=True, slots=True)
class Step:
    pass


@dataclass(frozen=True, slots=True)
class Pause:
    pass


@dataclass(frozen=True, slots=True)
class Tune:
    """Change the algorithm's parameters."""

    parameters: tuple[tuple[str, Any], ...]
    gesture: Hashable | None = None


@dataclass(frozen=True, slots=True)
class Arrange:
    """How steps are carried out. In lockstep, none of this can change a result."""

    grouping: Grouping = "auto"
    pace: float = 0.0  # Seconds from one step of a run to the next.
    capacity: int = 8  # Of the channel that carries the vertex tasks' answers.
    slow: int | None = None
    reshuffle: int = 0  # Each number gives the tasks another order, and changes nothing else.


Command = Run | Step | Pause | Tune | Arrange | Retrieve


@dataclass(frozen=True, slots=True)
class Moved:
    vertices: Indices
    positions: Floats
    memory: Floats
    seconds: float = 0.0  # Spent computing.


# From the sequencer


@dataclass(frozen=True, slots=True)
class Status:
    state: Literal["paused", "preparing", "running", "settled"] = "paused"
    tasks: int = 0  # In the latest step.
    per_vertex: bool = True
    failure: Exception | None = None

"""Every state that the graph has been in, for undo and for the timeline."""

from collections.abc import Hashable
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from optigraph.actors.messages import Timeline
from optigraph.errors import OptigraphError
from optigraph.graph.arrays import Floats
from optigraph.graph.constraints import constraints_of
from optigraph.graph.graph import Graph
from optigraph.graph.scene import Progress

DEFAULT_BUDGET = 256 * 2**20
_OBJECT_BYTES = 2500  # The Python objects around one state's arrays.


@dataclass(slots=True)
class _State:
    graph: Graph
    origin: Floats  # Where the user last put each vertex.
    is_step: bool
    continues: bool  # It is undone together with the state before it.
    size: int
    displaced: tuple["_State", ...] = ()  # The future that this state replaced, if it held edits.


class History:
    """A line of states and a cursor. Adding a state in the past drops the future: the line branches.

    Work is never lost by scrubbing back: a run replays the edits ahead, and undoing a branch restores them.
    """

    def __init__(self, graph: Graph, budget: int = DEFAULT_BUDGET) -> None:
        self.budget = budget
        self.size = 0
        self._states = [_State(graph, graph.positions, is_step=False, continues=False, size=0)]
        self._cursor = 0
        self._first_step: int | None = None
        self._run: int | None = None
        self._gesture: Hashable | None = None
        self._last_edit = 0
        self._scrubbed = False  # The future was left by the timeline, and not taken back by undo.
        self._branches = 0

    @property
    def graph(self) -> Graph:
        return self._states[self._cursor].graph

    @property
    def timeline(self) -> Timeline:
        end, start = len(self._states) - 1, self._timeline_start()
        return Timeline(
            self._cursor - start,
            end - start,
            self._cursor > 0,
            self._cursor < end,
            self._branches,
            self._states[-1].graph if self._has_edits_ahead() else None,
        )

    def recent(self, count: int) -> tuple[Graph, ...]:
        return tuple(
            state.graph for state in self._states[max(0, self._cursor + 1 - count) : self._cursor + 1]
        )

    def add_edit(self, graph: Graph, gesture: Hashable | None = None) -> None:
        """Record an edit, which also wakes the run."""
        now = self._states[self._cursor]
        if graph is now.graph:
            return
        if graph.scene.progress is now.graph.scene.progress:
            graph = graph.replace(scene=replace(graph.scene, progress=graph.scene.progress.woken()))
        origin = _origin_after(now, graph)
        continues = gesture is not None and gesture == self._gesture
        displaced = tuple(self._states[self._cursor + 1 :]) if self._has_edits_ahead() else ()
        self._branches += bool(displaced)
        if continues and not now.is_step and self._cursor:
            # Only the gesture's latest state is worth keeping.
            self._cursor -= 1
            continues, displaced = now.continues, now.displaced
        elif continues:
            self._join_steps_to_gesture()
        self._append(graph, origin, is_step=False, continues=continues, displaced=displaced)
        self._gesture, self._run = gesture, None

    def add_step(self, graph: Graph, run: int) -> None:
        ahead = self._states[self._cursor + 1 : self._cursor + 2]
        if self._has_edits_ahead() or (ahead and ahead[0].is_step and _same_step(ahead[0].graph, graph)):
            self._cursor += 1  # Replaying the past gives the same future, so it is kept, edits and all.
        else:
            self._append(graph, self._states[self._cursor].origin, is_step=True, continues=run == self._run)
        self._run = run

    def reset(self) -> None:
        graph, origin = self.graph, self._states[self._cursor].origin
        with suppress(OptigraphError):  # A constraint that cannot be read is reported by the next step.
            origin = constraints_of(graph).project(origin)
        positions = np.where(graph.fixed[:, None], graph.positions, origin)
        self.add_edit(graph.replace(positions=positions, scene=replace(graph.scene, progress=Progress())))

    def undo(self) -> None:
        place = self._cursor
        while self._states[place].continues:
            place -= 1
        if displaced := self._states[place].displaced:
            self._states[place:] = displaced
            self._recount()
        self._go(place - 1, scrubbed=bool(displaced))

    def redo(self) -> None:
        place = self._cursor + 1
        while place + 1 < len(self._states) and self._states[place + 1].continues:
            place += 1
        self._go(place)

    def seek(self, place: int) -> None:
        self._go(self._timeline_start() + max(0, place), scrubbed=True)

    def _go(self, place: int, scrubbed: bool = False) -> None:
        self._scrubbed = scrubbed
        self._cursor = min(max(place, 0), len(self._states) - 1)
        self._gesture = self._run = None

    def _has_edits_ahead(self) -> bool:
        return self._scrubbed and self._last_edit > self._cursor

    def _timeline_start(self) -> int:
        return len(self._states) - 1 if self._first_step is None else self._first_step - 1

    def _join_steps_to_gesture(self) -> None:
        place = self._cursor
        while self._states[place].is_step:
            self._states[place].continues = True
            place -= 1

    def _append(
        self, graph: Graph, origin: Floats, is_step: bool, continues: bool, displaced: tuple[_State, ...] = ()
    ) -> None:
        if len(self._states) > self._cursor + 1:
            del self._states[self._cursor + 1 :]
            self._recount()
        size = _added_bytes(self.graph, graph, is_step) + sum(state.size for state in displaced)
        state = _State(graph, origin, is_step, continues, size, displaced)
        self._states.append(state)
        self._cursor += 1
        self.size += state.size
        if not is_step:
            self._last_edit = self._cursor
        elif self._first_step is None:
            self._first_step = self._cursor
        if self.size > self.budget:
            self._forget()

    def _forget(self) -> None:
        """Free a tenth of the budget: first the oldest states that undo skips anyway, then any old ones."""
        for only_skipped in (True, False):
            kept = [self._states[0]]
            for state, following in zip(self._states[1:], self._states[2:], strict=False):
                if self.size > 0.9 * self.budget and (following.continues or not only_skipped):
                    self.size -= state.size
                    following.continues &= state.continues
                else:
                    kept.append(state)
            self._states = [*kept, self._states[-1]]
        self._cursor = len(self._states) - 1
        self._recount()

    def _recount(self) -> None:
        places = list(enumerate(self._states))
        self.size = sum(state.size for state in self._states)
        self._first_step = next((place for place, state in places if state.is_step), None)
        self._last_edit = next(place for place, state in reversed(places) if not state.is_step)


def same_vertices(one: Graph, other: Graph) -> bool:
    """Whether the indices and the points that fit one state fit the other too."""
    return one.topology is other.topology and one.dim == other.dim


def _same_step(one: Graph, other: Graph) -> bool:
    same_count = one.scene.progress.step == other.scene.progress.step
    return same_count and np.array_equal(one.positions, other.positions)


def _origin_after(before: _State, edited: Graph) -> Floats:
    """Vertices that the edit added or moved have their origin where they now are."""
    old = before.graph
    if old.dim != edited.dim or not old.ids:
        return edited.positions
    rows = np.arange(len(old.ids))
    if edited.ids is not old.ids:
        index = {name: row for row, name in enumerate(old.ids)}
        rows = np.array([index.get(name, -1) for name in edited.ids], dtype=np.int64)
    untouched = (rows >= 0) & (old.positions[rows] == edited.positions).all(axis=1)
    return np.where(untouched[:, None], before.origin[rows], edited.positions)


def _added_bytes(before: Graph, graph: Graph, is_step: bool) -> int:
    """The memory that this state does not share with the one before it, counted generously."""
    run = graph.scene.progress
    size = _OBJECT_BYTES + graph.positions.nbytes + (0 if run.memory is None else run.memory.nbytes)
    if run.flight is not None:
        size += run.flight.positions.nbytes + run.flight.memory.nbytes + 3 * len(graph.ids)
    if not is_step:
        columns = (
            graph.ids,
            graph.labels,
            *graph.vertex_attributes.values(),
            *graph.edge_attributes.values(),
        )
        shared = (
            before.ids,
            before.labels,
            *before.vertex_attributes.values(),
            *before.edge_attributes.values(),
        )
        size += graph.positions.nbytes + len(graph.ids)
        size += sum(8 * len(column) for column in columns if not any(column is old for old in shared))
        if graph.topology is not before.topology:
            size += 3 * graph.edges.nbytes + 24 * len(graph.ids)
    return size

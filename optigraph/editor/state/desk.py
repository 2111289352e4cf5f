"""The parts of one open editor, laid side by side for commands and panels to use."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Protocol

from optigraph.editor.lessons.progress import LessonProgress
from optigraph.editor.state.analysis import Analysis
from optigraph.editor.state.document import Document
from optigraph.editor.state.jobs import Jobs
from optigraph.editor.state.link import Link
from optigraph.editor.state.notices import Notices
from optigraph.editor.state.playback import Playback
from optigraph.editor.state.preferences import Preferences
from optigraph.editor.state.recovery import Recovery
from optigraph.editor.state.selection import Selection
from optigraph.editor.state.view import View
from optigraph.editor.state.viewport import Viewport
from optigraph.editor.widgets.keys import Key
from optigraph.editor.widgets.ui import Ui
from optigraph.graph.graph import Graph
from optigraph.graph.scene import Setting


class Dialog(Protocol):
    def draw(self, ui: Ui) -> None: ...

    def on_key(self, key: Key) -> None: ...

    def close(self) -> None: ...


@dataclass
class Desk:
    ui: Ui
    link: Link
    view: View
    viewport: Viewport
    selection: Selection
    playback: Playback
    analysis: Analysis
    jobs: Jobs
    notices: Notices
    document: Document
    recovery: Recovery
    preferences: Preferences
    returns_graph: bool = False  # Closing hands the graph to a program, so nothing is lost by it.
    dialogs: list[Dialog] = field(default_factory=list)
    settings_by_algorithm: dict[str | None, Mapping[str, Setting]] = field(default_factory=dict)
    lesson: LessonProgress | None = None
    renaming: str | None = None  # The id of the vertex whose label is being typed.
    inspected_task: str | None = None
    hovered_vertex: int | None = None
    pointed_at: int | None = None  # Found while drawing, and highlighted from the next frame on.
    closing: bool = False

    @property
    def graph(self) -> Graph:
        return self.link.graph

    @property
    def unsaved_work(self) -> Graph | None:
        """It may lie ahead on the timeline."""
        states = (self.link.snapshot.timeline.later_work, self.graph)
        return next((graph for graph in states if graph is not None and self.document.unsaved(graph)), None)

    @property
    def title(self) -> str:
        return self.document.title + ("" if self.unsaved_work is None else " *")

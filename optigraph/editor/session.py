"""One editing session: the actors, the editor's task and autosave, from start to end."""

import gc
import logging
import sys
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from functools import partial

import trio

from optigraph.actors.engine import actors_for, latest
from optigraph.actors.history import DEFAULT_BUDGET
from optigraph.actors.monitor import Monitor
from optigraph.actors.sequencer import first_cause
from optigraph.actors.threads import in_background
from optigraph.drawing.canvas import warm_up
from optigraph.editor.commands import opening
from optigraph.editor.loop import Loop
from optigraph.editor.state.analysis import Analysis
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.jobs import Jobs
from optigraph.editor.state.link import Link
from optigraph.editor.state.notices import Notices
from optigraph.editor.state.opened import Opened, blank
from optigraph.editor.state.playback import Playback
from optigraph.editor.state.preferences import Preferences
from optigraph.editor.state.recovery import Recovery
from optigraph.editor.state.selection import Selection
from optigraph.editor.state.view import View
from optigraph.editor.state.viewport import Viewport
from optigraph.editor.widgets.ui import Ui
from optigraph.editor.window import Window
from optigraph.errors import OptigraphError
from optigraph.graph.graph import Graph

_AUTOSAVE_SECONDS = 1.0
_AUTOSAVE_SECONDS_RUNNING = 3.0


@dataclass
class Session:
    first: Callable[[], Opened]
    preferences: Preferences = field(default_factory=Preferences)
    theme: str | None = None
    budget: int = DEFAULT_BUDGET
    monitor: Monitor | None = None
    # What a program handed in. It gets that back if the window closes before the graph has opened.
    fallback: Graph | None = None


async def run_session(session: Session, window: Window) -> Graph:
    """Until the user closes the window. Returns the graph as it then is."""
    async with open_desk(session) as desk:
        placeholder = desk.graph
        await Loop(desk, window).run()
    return session.fallback if session.fallback is not None and desk.graph is placeholder else desk.graph


@asynccontextmanager
async def open_desk(session: Session) -> AsyncIterator[Desk]:
    """However the block ends, unsaved work is either given up by the user or left in a recovery file."""
    empty, recovery, desk = blank(), Recovery(), None
    recovery.find_orphans()
    # Threads that load or compile hold the GIL. Handing it over more often keeps the window quick.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(0.0005)
    try:
        async with (
            actors_for(empty.graph, True, session.budget, session.monitor) as wiring,
            trio.open_nursery() as nursery,
        ):
            notices, view = Notices(), View(theme=session.theme or session.preferences.theme)
            link, jobs = Link(wiring, await latest(wiring), notices), Jobs(nursery, notices)
            desk = Desk(
                Ui(),
                link,
                view,
                Viewport(empty.graph),
                Selection(empty.graph),
                Playback(link, view, session.monitor),
                Analysis(jobs),
                jobs,
                notices,
                empty.document,
                recovery,
                session.preferences,
                session.fallback is not None,
            )
            jobs.start("Opening", session.first, partial(opening.adopt, desk), exclusive=True)
            nursery.start_soon(_autosave, desk)
            nursery.start_soon(_describe_orphans, desk)
            nursery.start_soon(_compile_rasteriser, desk)
            yield desk
            nursery.cancel_scope.cancel()
    except BaseException as failure:
        if desk is not None and (work := desk.unsaved_work) is not None:
            logging.getLogger("optigraph").warning(_rescue(desk, work))
        recovery.close(keep_file=True)
        raise first_cause(failure) from None
    finally:
        sys.setswitchinterval(interval)
        gc.unfreeze()
    recovery.close(keep_file=False)


def _rescue(desk: Desk, work: Graph) -> str:
    try:
        desk.recovery.write(work, desk.document)
    except OptigraphError as error:
        return f"Your unsaved work could not be kept: {error}"
    return f"Your unsaved work is in {desk.recovery.path}. The next start will offer it."


async def _autosave(desk: Desk) -> None:
    warned = False
    while True:
        await trio.sleep(_AUTOSAVE_SECONDS_RUNNING if desk.playback.playing else _AUTOSAVE_SECONDS)
        try:
            await desk.recovery.keep(desk.unsaved_work, desk.document)
        except OptigraphError as error:
            if not warned:
                desk.notices.warn(f"Autosave is not working, so save often. {error}")
                desk.jobs.finished += 1
            warned = True


async def _describe_orphans(desk: Desk) -> None:
    for orphan in list(desk.recovery.orphans):
        await in_background(orphan.describe)
        desk.jobs.finished += 1


async def _compile_rasteriser(desk: Desk) -> None:
    await in_background(warm_up)
    gc.freeze()  # Searching numba's many lasting objects for garbage would drop five frames each time.
    desk.jobs.finished += 1

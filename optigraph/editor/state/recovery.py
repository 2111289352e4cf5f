"""Autosave. Each window keeps a recovery file of its own, and a lock on it that dies with the process."""

import time
import uuid
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import trio
from filelock import FileLock, Timeout

from optigraph.algorithms.run import same_preparation
from optigraph.editor.state.document import Document
from optigraph.editor.state.preferences import user_folder
from optigraph.editor.wording import counted
from optigraph.errors import OptigraphError
from optigraph.formats.atomic import write_atomically
from optigraph.formats.files import read_graph, write_graph
from optigraph.graph.graph import Graph
from optigraph.graph.scene import Progress

# A recovery file is an ordinary scene file with this one further attribute.
_ORIGIN = "optigraph_recovery_of"
# Writing a big scene makes the window stutter. While only positions change, they go in a file beside it.
_BIG = 2000


@dataclass
class Orphan:
    """The recovery file of a window that did not close properly. While we hold its lock, it is ours."""

    path: Path
    lock: FileLock
    subject: str = "a graph"

    @property
    def when(self) -> str:
        with suppress(OSError):
            return time.strftime("%d %b, %H:%M", time.localtime(self.path.stat().st_mtime))
        return "an unknown time"

    def read(self) -> tuple[Graph, Document]:
        graph = read_graph(self.path, "json").graph
        attributes = dict(graph.attributes)
        origin = attributes.pop(_ORIGIN, None)
        origin = origin if isinstance(origin, dict) else {}
        path, stamp = origin.get("path"), origin.get("stamp")
        document = Document(
            str(origin.get("title", "Recovered")),
            saved=None,
            path=Path(path) if isinstance(path, str) else None,
            format=origin.get("format"),
            stamp=tuple(stamp) if isinstance(stamp, list) else None,
        )
        with suppress(OSError, ValueError):
            newer = np.fromfile(_positions_beside(self.path, origin.get("edition")))
            graph = graph.replace(positions=newer.reshape(graph.positions.shape))
        return graph.replace(attributes=attributes), document

    def describe(self) -> None:
        with suppress(OptigraphError):
            graph, document = self.read()
            self.subject = f"{document.title} ({counted(len(graph.ids), 'vertex', 'vertices')})"

    def discard(self) -> None:
        _remove(self.path, self.lock)


class Recovery:
    def __init__(self) -> None:
        self.path = user_folder() / "recovery" / f"{uuid.uuid4().hex}.json"
        self.orphans: list[Orphan] = []
        self._lock = _lock_on(self.path)
        self._written: Graph | None = None
        self._edition = 0  # Counts the writes, so that positions are never put on another graph.
        self._adopted: list[Orphan] = []

    def find_orphans(self) -> None:
        """Newest first. A file whose lock is taken belongs to a window that is still open."""
        with suppress(OSError):
            for path in sorted(self.path.parent.glob("[!.]*.json"), key=lambda path: -path.stat().st_mtime):
                with suppress(Timeout):
                    (lock := _lock_on(path)).acquire()
                    self.orphans.append(Orphan(path, lock))

    def adopt(self, orphan: Orphan) -> None:
        """Its work is open now. Its file goes once ours holds the same."""
        self.orphans.remove(orphan)
        self._adopted.append(orphan)

    def discard(self, orphan: Orphan) -> None:
        self.orphans.remove(orphan)
        orphan.discard()

    def postpone(self, orphan: Orphan) -> None:
        """Leave it for another start to offer."""
        self.orphans.remove(orphan)
        orphan.lock.release()

    async def keep(self, wanted: Graph | None, document: Document) -> None:
        """Make the recovery file match the unsaved work, if there is any."""
        if wanted is self._written:
            return
        adopted = list(self._adopted)
        if wanted is None:
            with suppress(OSError):
                self.path.unlink()
        elif self._written is not None and _is_big_and_only_moved(self._written, wanted):
            beside = _positions_beside(self.path, self._edition)
            await trio.to_thread.run_sync(write_atomically, beside, wanted.positions.tobytes())
        else:
            await trio.to_thread.run_sync(self.write, wanted, document)
        self._written = wanted
        for orphan in adopted:
            self._adopted.remove(orphan)
            orphan.discard()

    def write(self, graph: Graph, document: Document) -> None:
        edition = self._edition + 1
        path = str(document.path) if document.path else None
        origin = {"title": document.title, "path": path, "format": document.format, "edition": edition}
        details = origin | {"stamp": document.stamp and list(document.stamp)}
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            if not self._lock.is_locked:
                self._lock.acquire()
        except OSError as error:
            raise OptigraphError(error.strerror or str(error), str(self.path.parent)) from None
        # A run's inner state is most of a file's size, and none of the user's work.
        scene = replace(graph.scene, progress=Progress())
        write_graph(
            graph.replace(attributes={**graph.attributes, _ORIGIN: details}, scene=scene), self.path, "json"
        )

        with suppress(OSError):
            _positions_beside(self.path, self._edition).unlink()
        self._edition = edition

    def close(self, keep_file: bool) -> None:
        for orphan in (*self.orphans, *self._adopted):
            orphan.lock.release()
        if keep_file:
            self._lock.release()
            return
        for orphan in self._adopted:
            orphan.discard()
        _remove(self.path, self._lock)


def _is_big_and_only_moved(before: Graph, graph: Graph) -> bool:
    unchanged = ("labels", "directed", "attributes")
    return (
        len(graph.ids) + len(graph.edges) > _BIG
        and same_preparation(before, graph)
        and before.scene.schedule == graph.scene.schedule
        and all(getattr(before, name) is getattr(graph, name) for name in unchanged)
    )


def _positions_beside(path: Path, edition: object) -> Path:
    return path.with_name(f"{path.name}.{edition}.positions")


def _lock_on(path: Path) -> FileLock:
    return FileLock(path.with_suffix(".lock"), timeout=0, thread_local=False)


def _remove(path: Path, lock: FileLock) -> None:
    """The file, whatever a kill left of a half-written successor, and the lock."""
    with suppress(OSError):
        for leftover in path.parent.glob(f"*{path.name}*"):
            leftover.unlink()
    lock.release()
    with suppress(OSError):
        path.with_suffix(".lock").unlink()

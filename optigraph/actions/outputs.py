"""The files that one command writes: all of them, or none."""

import errno
import os
import threading
from contextlib import suppress
from pathlib import Path
from types import TracebackType

from optigraph.errors import OptigraphError
from optigraph.formats.atomic import is_stream, write_atomically


class Outputs:
    """Each file is written at once, so that later steps can read it, and put back if one of them fails."""

    def __init__(self) -> None:
        self._spares: dict[Path, Path | None] = {}  # Where each file's old self waits; None if it is new.
        self._lock = threading.RLock()  # Ctrl+C arrives on another thread.

    def __enter__(self) -> "Outputs":
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        if error is None:
            self.keep()
        else:
            self.undo()

    def write(self, path: Path, data: bytes) -> None:
        check_writable(path)
        if is_stream(path):  # Outside the lock: a pipe may wait for ever, and Ctrl+C must not.
            write_atomically(path, data)
            return
        with self._lock:
            real = path.resolve()
            if real not in self._spares:
                self._spares[real] = _spare_of(real) if real.exists() else None
            write_atomically(path, data)

    @property
    def undoable(self) -> bool:
        """Whether a failure now would have files to put back."""
        return bool(self._spares)

    def keep(self) -> None:
        """Make final what has been written so far."""
        with self._lock:
            while self._spares:
                if spare := self._spares.popitem()[1]:
                    spare.unlink(missing_ok=True)

    def undo(self) -> None:
        with self._lock:
            while self._spares:
                path, spare = self._spares.popitem()
                with suppress(OSError):
                    if spare is not None:
                        spare.replace(path)
                    # A rename between two links to one file does nothing, and leaves both.
                    (spare or path).unlink(missing_ok=True)

    def abandon(self) -> None:
        """Undo, and let no other thread write again: the process is about to end."""
        self._lock.acquire()
        self.undo()


def check_writable(path: Path) -> None:
    """Refuse now, rather than after a long layout."""
    try:
        folder = path.resolve().parent
        if path.is_dir():
            reason = "it is a folder"
        elif is_stream(path):
            return
        elif not folder.is_dir():
            reason = "its folder does not exist"
        elif not os.access(folder, os.W_OK | os.X_OK) or (path.exists() and not os.access(path, os.W_OK)):
            reason = os.strerror(errno.EACCES).lower()
        else:
            return
    except (OSError, RuntimeError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
    raise OptigraphError(f"cannot be written: {reason}", str(path))


def _spare_of(path: Path) -> Path:
    """A second name for the file, which takes no room even on a full disk."""
    spare = path.with_name(f".optigraph-{os.urandom(6).hex()}.old")
    try:
        spare.hardlink_to(path)
    except OSError:  # Not every file system has links.
        import shutil

        try:
            shutil.copy2(path, spare)
        except OSError as error:
            spare.unlink(missing_ok=True)
            raise OptigraphError(f"cannot be written: {error.strerror}", str(path)) from None
    return spare

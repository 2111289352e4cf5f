"""Writing a file so that it is either wholly new or wholly as it was."""

import contextlib
import errno
import os
import stat
from pathlib import Path

from optigraph.errors import OptigraphError

_CAUSES = {
    errno.ENOSPC: "the disk is full",
    errno.ENOENT: "its folder does not exist",
    errno.EISDIR: "it is a folder",
    errno.EACCES: "permission denied for the file or its folder",
}
_OPEN_DESCRIPTORS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")


def write_atomically(path: str | os.PathLike[str], data: bytes) -> None:
    """Write beside the file, then rename over it. A link is followed and the file's mode is kept."""
    target = Path(path)
    try:
        if is_stream(target):
            with target.open("ab") as stream:
                stream.write(data)
        else:
            _replace(Path(os.path.realpath(target)), data)
    except OSError as error:
        cause = _CAUSES.get(error.errno or 0) or (error.strerror or str(error)).lower()
        raise OptigraphError(f"cannot be written: {cause}", str(path)) from None
    except ValueError:
        raise OptigraphError("cannot be written: that is not a possible file name", str(path)) from None


def is_stream(target: Path) -> bool:
    """Whether this is a device, a pipe or a redirected descriptor, which a rename would cut off."""
    return str(target).startswith(_OPEN_DESCRIPTORS) or (target.exists() and not target.is_file())


def _replace(target: Path, data: bytes) -> None:
    try:
        mode = stat.S_IMODE(target.stat().st_mode)
    except FileNotFoundError:
        mode = None
    # A rename asks only the folder, and would defeat the file's own write protection.
    if mode is not None and not os.access(target, os.W_OK):
        raise PermissionError("it is read-only")
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            if mode is not None:
                with contextlib.suppress(OSError):  # Memory sticks and some shares have no modes.
                    temporary.chmod(mode)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(target)
    except BaseException:
        with contextlib.suppress(OSError):
            temporary.unlink()
        raise

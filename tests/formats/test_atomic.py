import errno
import os
import subprocess
import sys

import pytest

from optigraph.errors import OptigraphError
from optigraph.formats.atomic import write_atomically

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs modes, links and /dev")


@pytest.fixture
def old(tmp_path):
    (tmp_path / "graph.json").write_bytes(b"old")
    return tmp_path / "graph.json"


@pytest.mark.parametrize(
    "fault, raised, message",
    [
        (OSError(errno.ENOSPC, "No space"), OptigraphError, "the disk is full"),
        (KeyboardInterrupt(), KeyboardInterrupt, None),
    ],
)
def test_a_failed_write_leaves_the_old_file_and_nothing_else(old, monkeypatch, fault, raised, message):
    def fail(descriptor):
        raise fault

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised, match=message):
        write_atomically(old, b"new")
    assert (old.read_bytes(), list(old.parent.iterdir())) == (b"old", [old])


@posix_only
def test_a_link_is_followed_and_the_mode_is_kept(old):
    old.chmod(0o640)
    link = old.with_name("link.json")
    link.symlink_to(old)
    write_atomically(link, b"new")
    assert (link.is_symlink(), old.read_bytes(), old.stat().st_mode & 0o777) == (True, b"new", 0o640)


def test_a_read_only_file_is_left_alone(old, monkeypatch):
    monkeypatch.setattr(os, "access", lambda path, mode: False)  # Modes do not bind root.
    with pytest.raises(OptigraphError, match="read-only"):
        write_atomically(old, b"new")
    assert old.read_bytes() == b"old"


def test_a_name_of_the_greatest_length_can_be_written(tmp_path):
    write_atomically(tmp_path / ("n" * 255), b"new")
    assert (tmp_path / ("n" * 255)).read_bytes() == b"new"


@posix_only
@pytest.mark.parametrize(
    "name, cause", [("missing/graph.json", "its folder does not exist"), (".", "it is a folder")]
)
def test_the_cause_is_named(tmp_path, name, cause):
    with pytest.raises(OptigraphError, match=cause):
        write_atomically(tmp_path / name, b"new")


@posix_only
def test_standard_output_is_written_to_and_not_replaced(old):
    program = (
        "from optigraph.formats.atomic import write_atomically; write_atomically('/dev/stdout', b' new')"
    )
    with old.open("ab") as redirected:
        subprocess.run([sys.executable, "-c", program], stdout=redirected, check=True)
    assert old.read_bytes() == b"old new"

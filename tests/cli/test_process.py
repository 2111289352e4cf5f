"""What only a real process can show."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.cli.shell import files_here, save

COMMAND = [sys.executable, "-m", "optigraph"]
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_help_imports_nothing_heavy():
    done = subprocess.run([sys.executable, "-X", "importtime", *COMMAND[1:], "--help"], check=True, **PIPES)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "optigraph.cli" in imported
    assert not imported & {"numba", "pygame", "numpy", "trio"}


def test_a_closed_pipe_ends_quietly_and_files_are_still_written():
    reader, writer = os.pipe()
    os.close(reader)
    line = [*COMMAND, "run", "-a", "generate", "grid", "30", "-d-", "-d", "g.gml"]
    done = subprocess.run(line, stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (done.returncode, done.stderr, files_here()) == (0, b"", ["g.gml"])


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full to stand in for a full disk")
def test_a_full_standard_output_is_one_message():
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*COMMAND, "run", "-a", "hello"], **PIPES | {"stdout": full}, check=False)
    assert done.returncode == 1 and done.stderr.count("\n") == 1


@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
def test_ctrl_c_ends_even_compiled_code_and_leaves_no_output():
    # Hashing is a long call into C that never looks for a signal, like the compiler or a kernel.
    save("busy.py", "import hashlib\nprint('busy')\nhashlib.pbkdf2_hmac('sha512', b'', b'', 2**31 - 1)\n")
    old = save("old.gml", "as it was")
    line = [*COMMAND, "run", "-a", "generate", "path", "-d", "old.gml", "-d", "new.gml", "-a", "busy.py"]
    with subprocess.Popen(
        line, **PIPES, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        try:
            assert process.stdout.readline() == "busy\n"
            process.send_signal(signal.SIGINT)
            assert process.wait(timeout=20) == 130
        finally:
            process.kill()
        assert process.stderr.read() == "optigraph: interrupted\n"
    assert old.read_text() == "as it was" and files_here() == ["busy.py", "old.gml"]


def test_the_window_opens_on_the_main_thread():
    script = (
        "import sys, threading, optigraph.editor, optigraph.cli\n"
        "optigraph.editor.edit = lambda graph: print(threading.current_thread().name) or graph\n"
        "sys.exit(optigraph.cli.main())"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, "run", "-a", "visual", "-a", "hello"], check=True, **PIPES
    )
    assert done.stdout.startswith("MainThread\nHello")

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
needs_signals = pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")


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


def interrupted(command, when="busy\n"):
    """Press Ctrl+C once the command has printed a line, and return its exit code and its messages."""
    with subprocess.Popen(
        command, **PIPES, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        try:
            assert process.stdout.readline() == when
            process.send_signal(signal.SIGINT)
            return process.wait(timeout=20), process.stderr.read()
        finally:
            process.kill()


@needs_signals
def test_ctrl_c_ends_even_compiled_code_and_leaves_no_output():
    # Hashing is a long call into C that never looks for a signal, like the compiler or a kernel.
    save("busy.py", "import hashlib\nprint('busy')\nhashlib.pbkdf2_hmac('sha512', b'', b'', 2**31 - 1)\n")
    old = save("old.gml", "as it was")
    line = [*COMMAND, "run", "-a", "generate", "path", "-d", "old.gml", "-d", "new.gml", "-a", "busy.py"]
    assert interrupted(line) == (130, "optigraph: interrupted\n")
    assert old.read_text() == "as it was" and files_here() == ["busy.py", "old.gml"]


@needs_signals
def test_ctrl_c_ends_a_write_to_a_pipe_that_nobody_empties():
    # The result is far more than a pipe holds, and only its first line is read.
    line = [*COMMAND, "generate", "grid", "100", "-o", "/dev/stdout", "--to", "json"]
    assert interrupted(line, when="{\n") == (130, "optigraph: interrupted\n")


@needs_signals
def test_ctrl_c_ends_the_reading_of_a_big_file_that_keeps_python_busy():
    save("big.txt", "a b\n" * 600_000)
    script = (
        "import sys, optigraph.actions.transfer as transfer, optigraph.cli\n"
        "transfer.parse_graph = lambda *_: print('busy', flush=True) or sum(range(10**15))\n"
        "sys.exit(optigraph.cli.main())"
    )
    assert interrupted([sys.executable, "-c", script, "convert", "big.txt", "g.gml"]) == (-signal.SIGINT, "")
    assert files_here() == ["big.txt"]


@pytest.mark.skipif(os.name != "posix", reason="a limit on the size of files stands in for a full disk")
def test_a_write_that_fails_halfway_leaves_the_old_file_whole():
    import resource

    old = save("g.gml", "as it was")
    done = subprocess.run(
        [*COMMAND, "generate", "grid", "40", "-o", "g.gml"],
        **PIPES,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        check=False,
    )
    assert done.returncode == 1 and "g.gml: cannot be written" in done.stderr
    assert old.read_text() == "as it was" and files_here() == ["g.gml"]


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

"""The installed command, in a real window under Xvfb, worked by xdotool."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import pytest

import optigraph
from tests.editor.driver import editor

SIZE = (1280, 800)


def wait_for(holds, seconds=180):
    deadline = time.monotonic() + seconds
    while not (found := holds()):
        assert time.monotonic() < deadline, "waited too long"
        time.sleep(0.05)
    return found


class Screen:
    def __init__(self, display):
        self.env = {name: value for name, value in os.environ.items() if name != "SDL_VIDEODRIVER"}
        self.env["DISPLAY"] = display
        self.processes = []

    def do(self, *words):
        return subprocess.run(
            ["xdotool", *map(str, words)], env=self.env, capture_output=True, text=True
        ).stdout

    def titled(self, title):
        return wait_for(lambda: self.do("search", "--name", f"^{title} .*Optigraph").split())[0]

    def open(self, path):
        command = [sys.executable, "-m", "optigraph", str(path)]
        # A test run in the background would otherwise pass on its deafness to Ctrl+C.
        listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
        self.processes.append(
            subprocess.Popen(command, env=self.env, stderr=subprocess.PIPE, text=True, preexec_fn=listen)
        )
        window = self.titled(path.name)
        self.do("windowraise", window, "windowfocus", "--sync", window, "mousemove", 640, 400)
        time.sleep(0.5)  # SDL takes the focus a moment after X gives it.
        return self.processes[-1]

    def join(self, start, end):
        middle = [(a + b) // 2 for a, b in zip(start, end, strict=True)]
        self.do("mousemove", *start, "keydown", "shift", "mousedown", 1, "mousemove", *middle)
        self.do("mousemove", *end, "mouseup", 1, "keyup", "shift")


@pytest.fixture
def screen():
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        assert not os.environ.get("OPTIGRAPH_REQUIRE_WINDOW"), "Xvfb and xdotool are missing"
        pytest.skip("needs Xvfb and xdotool")
    command = [
        "Xvfb",
        "-displayfd",
        "1",
        "-nolisten",
        "tcp",
        "-noreset",
        "-screen",
        "0",
        "{}x{}x24".format(*SIZE),
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        screen = Screen(f":{server.stdout.readline().strip()}")
        yield screen
        for process in screen.processes:
            process.kill()
            process.communicate()
        server.terminate()


def recoveries():
    return sorted(Path(os.environ["OPTIGRAPH_HOME"], "recovery").glob("[!.]*.json"))


def vertices_in(paths):
    return sorted(len(optigraph.read(path).ids) for path in paths)


async def test_build_a_triangle_fix_a_vertex_step_move_a_slider_and_save(screen, tmp_path):
    async with editor(size=SIZE) as user:
        slider = user.where("length")
    path, (a, b, c) = tmp_path / "triangle.json", ((300, 250), (600, 250), (450, 500))

    def saved():
        screen.do("key", "ctrl+s")
        time.sleep(0.3)
        return path.exists() and json.loads(path.read_text())

    process = screen.open(path)
    screen.do("mousemove", *a, "click", "--repeat", 2, "--delay", 60, 1)
    for start, end in ((a, b), (b, c), (c, a)):
        screen.join(start, end)
    screen.do("mousemove", *b, "click", 1, "key", "f")
    built = wait_for(saved)
    assert [(edge["source"], edge["target"]) for edge in built["edges"]] == [
        ("1", "2"),
        ("2", "3"),
        ("3", "1"),
    ]
    assert [node.get("fixed", False) for node in built["nodes"]] == [False, True, False]

    screen.do("key", "Right")
    wait_for(lambda: saved()["nodes"] != built["nodes"])
    screen.do("mousemove", *slider, "mousedown", 1, "mousemove_relative", 20, 0, "mouseup", 1)
    wait_for(lambda: saved()["graph"]["optigraph"]["parameters"].get("length", 0) > 130)
    final = json.loads(path.read_text())
    assert [now == then for now, then in zip(final["nodes"], built["nodes"], strict=True)] == [
        False,
        True,
        False,
    ]

    screen.do("key", "ctrl+q")
    assert (process.communicate(timeout=60)[1], process.returncode) == ("", 0)
    assert recoveries() == []


async def test_two_killed_windows_leave_separate_recoveries_and_the_next_start_offers_them(screen, tmp_path):
    first = screen.open(tmp_path / "one.json")
    screen.do("key", "n")
    wait_for(recoveries)
    second = screen.open(tmp_path / "two.json")
    screen.do("key", "n", "n", "n")
    wait_for(lambda: vertices_in(recoveries()) == [1, 3])
    async with editor() as user:
        assert user.ui.find("restore") is None, "those windows are still open"
    for process in (first, second):
        process.kill()
        process.wait()
    async with editor() as user:
        await user.click("restore")
        await user.rest()
        assert (len(user.graph.ids), user.desk.document.path) == (3, tmp_path / "two.json")
        await user.keys("ctrl+s")
        await user.rest()
    assert vertices_in(recoveries()) == [1]


def test_a_kill_in_the_middle_of_a_save_leaves_whole_files(screen, tmp_path):
    path = tmp_path / "big.json"
    optigraph.write(optigraph.Graph.from_edges([], n=20_000).replace(has_positions=True), path)
    process = screen.open(path)
    screen.do("key", "n")
    wait_for(recoveries)
    for _ in range(200):
        screen.do("key", "ctrl+s")
        deadline = time.monotonic() + 1
        while time.monotonic() < deadline and len(os.listdir(tmp_path)) == 1:  # noqa: PTH208
            pass
        process.send_signal(signal.SIGSTOP)
        if len(list(tmp_path.iterdir())) > 1:
            break
        process.send_signal(signal.SIGCONT)
    process.kill()
    process.wait()
    assert len(list(tmp_path.iterdir())) == 2, "no save was caught half done"
    assert vertices_in([path, *recoveries()])[0] in (20_000, 20_001)
    assert vertices_in([path, *recoveries()])[-1] == 20_001


def test_ctrl_c_ends_a_running_editor_and_keeps_the_work(screen, tmp_path):
    process = screen.open(tmp_path / "work.json")
    screen.do("key", "n", "n", "space")
    wait_for(lambda: vertices_in(recoveries()) == [2])
    process.send_signal(signal.SIGINT)
    errors = process.communicate(timeout=60)[1]
    assert process.returncode == 130
    assert "Traceback" not in errors
    assert str(recoveries()[0]) in errors


def test_with_no_display_it_names_the_command_that_needs_none():
    if sys.platform != "linux":
        pytest.skip("only Linux can be without a display")
    env = {name: value for name, value in os.environ.items() if "DISPLAY" not in name and "SDL" not in name}
    result = subprocess.run([sys.executable, "-m", "optigraph"], env=env, capture_output=True, text=True)
    assert (result.returncode, result.stdout) == (1, "")
    assert "no display" in result.stderr
    assert "optigraph layout" in result.stderr

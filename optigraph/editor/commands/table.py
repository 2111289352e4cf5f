"""Every command. The toolbar, the menus, the keys, the palette and the help all come from here."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from optigraph.algorithms.catalogue import algorithm_names
from optigraph.algorithms.starts import PLACEMENTS
from optigraph.editor.commands import (
    editing,
    experiments,
    exporting,
    laying_out,
    opening,
    recovering,
    saving,
    viewing,
)
from optigraph.editor.commands.command import Command
from optigraph.editor.dialogs.help import Help
from optigraph.editor.dialogs.palette import Palette
from optigraph.editor.lessons.shelf import bundled_lessons
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.playback import STEP_SIZES
from optigraph.editor.state.view import ANIMATIONS, SIDE_TABS
from optigraph.editor.widgets.menu import Item
from optigraph.formats.scenes import scene_names
from optigraph.graph.scene import SCHEDULES

_DIRECTIONS = {"Left": (-1, 0), "Right": (1, 0), "Up": (0, -1), "Down": (0, 1)}
_ON_THE_HELP_CARD = (
    "run step back reset untangle randomise fix delete rename add-vertex connect next-vertex undo redo save "
    "open select-all copy paste tool:select tool:vertex tool:fixed tool:edge rotate-right mirror fit arrows "
    "ghosts landscape drawer:tasks drawer:energy drawer:lessons dimension theme projector help"
)


def _has_vertices(desk: Desk) -> bool:
    return bool(desk.graph.ids)


def _has_selection(desk: Desk) -> bool:
    return bool(desk.selection.vertices)


def _has_recovery(desk: Desk) -> bool:
    return bool(desk.recovery.orphans)


def _switch(name: str, title: str, keys: str, help: str) -> Command:
    return Command(
        name,
        title,
        lambda desk: desk.view.toggle(name),
        keys,
        checked=lambda desk: getattr(desk.view, name),
        help=help,
    )


def _choice(field: str, value: str, title: str, keys: str = "", help: str = "") -> Command:
    return Command(
        f"{field}:{value}",
        title,
        lambda desk: setattr(desk.view, field, value),
        keys,
        checked=lambda desk: getattr(desk.view, field) == value,
        help=help,
    )


def _drawer(tab: str, title: str, keys: str) -> Command:
    return Command(
        f"drawer:{tab}",
        title,
        partial(viewing.toggle_drawer, tab=tab),
        keys,
        checked=lambda desk: desk.view.drawer == tab,
    )


def _show_help(desk: Desk) -> None:
    commands = (COMMANDS[name] for name in _ON_THE_HELP_CARD.split())
    Help(desk.dialogs, [(command.key, command.title.rstrip("…")) for command in commands])


def _show_palette(desk: Desk) -> None:
    fixed = (command.item(desk) for command in COMMANDS.values() if command.name != "palette")
    Palette(desk.dialogs, [*fixed, *_named_things(desk), *recent_files(desk)])


# fmt: off
_FILES = (
    Command("new", "New graph", opening.new, "Ctrl+N"),
    Command("scenes", "Scenes…", opening.choose_scene, "Ctrl+B", help="Pick a scene from the gallery"),
    Command("open", "Open…", opening.choose_file, "Ctrl+O", help="Open a graph file in any format"),
    Command("save", "Save", saving.save, "Ctrl+S"),
    Command("save-as", "Save as…", saving.save_as, "Ctrl+Shift+S"),
    Command("export", "Export a picture…", exporting.export_picture, "Ctrl+E",
            help="Export SVG, PNG, TikZ or GIF"),
    Command("generate", "Generate a graph…", opening.choose_generator, "Ctrl+G"),
    Command("actions", "Run an action…", laying_out.choose_action, "Ctrl+R"),
    Command("trace", "Save a trace…", exporting.export_trace, enabled=_has_vertices,
            help="Save the tasks and their messages as a trace that Perfetto opens"),
    Command("restore", "Restore the recovered work", recovering.restore, "", _has_recovery),
    Command("discard", "Discard the recovered work…", recovering.discard, "", _has_recovery),
    Command("postpone", "Leave the recovered work for later", recovering.postpone, "", _has_recovery),
    Command("restart", "Start the lesson again", opening.restart_lesson, "", lambda desk: desk.lesson),
    Command("quit", "Quit", saving.close_window, "Ctrl+Q"),
)
_EDITING = (
    _choice("tool", "select", "Select tool", "1", "Select and move; double-click adds a vertex"),
    _choice("tool", "vertex", "Vertex tool", "2", "Click to add a free vertex"),
    _choice("tool", "fixed", "Fixed vertex tool", "3", "Click to add a vertex that no force moves"),
    _choice("tool", "edge", "Edge tool", "4", "Drag from one vertex to another to add an edge"),
    Command("undo", "Undo", editing.undo, "Ctrl+Z", lambda desk: desk.link.snapshot.timeline.can_undo),
    Command("redo", "Redo", editing.redo, "Ctrl+Shift+Z Ctrl+Y",
            lambda desk: desk.link.snapshot.timeline.can_redo),
    Command("cut", "Cut", partial(editing.copy, then_delete=True), "Ctrl+X", _has_selection),
    Command("copy", "Copy", editing.copy, "Ctrl+C", _has_selection),
    Command("paste", "Paste", editing.paste, "Ctrl+V"),
    Command("delete", "Delete", editing.delete, "Delete", lambda desk: desk.selection),
    Command("select-all", "Select all", editing.select_all, "Ctrl+A", _has_vertices),
    Command("select-none", "Select nothing", viewing.back_out, "Esc"),
    Command("select-edges", "Select the edges between", editing.select_edges_between, "", _has_selection),
    Command("next-vertex", "Select the next vertex", partial(editing.select_next, direction=1), ".",
            _has_vertices),
    Command("previous-vertex", "Select the previous vertex", partial(editing.select_next, direction=-1), ",",
            _has_vertices),
    Command("another-vertex", "Select the next vertex too",
            partial(editing.select_next, direction=1, add=True), "Shift+.", _has_vertices),
    Command("add-vertex", "Add a vertex", editing.add_vertex_in_view, "N"),
    Command("connect", "Connect the selection", editing.connect, "C", _has_selection,
            help="Join the selected vertices in order; one alone gets a loop"),
    Command("fix", "Fix or free", editing.toggle_fixed, "F", _has_selection, editing.all_fixed),
    Command("rename", "Rename", editing.begin_renaming, "F2 Enter", _has_selection),
    Command("directed", "Directed edges", editing.toggle_directed, checked=lambda desk: desk.graph.directed),
    Command("rotate-right", "Rotate right", partial(editing.rotate, degrees=15), "]", _has_vertices),
    Command("rotate-left", "Rotate left", partial(editing.rotate, degrees=-15), "[", _has_vertices),
    Command("enlarge", "Scale up", partial(editing.scale, factor=1.25), "Shift+]", _has_vertices),
    Command("shrink", "Scale down", partial(editing.scale, factor=0.8), "Shift+[", _has_vertices),
    Command("mirror", "Mirror left to right", partial(editing.mirror, axis=0), "M", _has_vertices),
    Command("flip", "Mirror top to bottom", partial(editing.mirror, axis=1), "Shift+M", _has_vertices),
    *(Command(f"move:{way}", f"Move the selection {way.lower()}", partial(editing.nudge, dx=dx, dy=dy),
              f"Shift+{way}", _has_selection) for way, (dx, dy) in _DIRECTIONS.items()),
)
_RUNNING = (
    Command("run", "Run or pause", lambda desk: desk.playback.toggle(), "Space"),
    Command("step", "One step", lambda desk: desk.playback.forward(), "Right"),
    Command("back", "One step back", lambda desk: desk.playback.back(), "Left",
            lambda desk: desk.link.snapshot.timeline.place > 0 or desk.playback.mid_step),
    Command("reset", "Reset", laying_out.reset, "0", lambda desk: desk.graph.scene.progress.step,
            help="Put the vertices back where they were before any run"),
    Command("faster", "Faster", lambda desk: desk.playback.change_speed(1), "Up"),
    Command("slower", "Slower", lambda desk: desk.playback.change_speed(-1), "Down"),
    Command("untangle", "Untangle", laying_out.untangle, "U", _has_vertices,
            help="Make the best drawing that Optigraph can"),
    Command("randomise", "Randomise", partial(laying_out.start_from, start="random"), "R", _has_vertices,
            help="Scatter the free vertices"),
    *(Command(f"start:{start}", f"Start: {start}", partial(laying_out.start_from, start=start), "",
              _has_vertices) for start in (*PLACEMENTS, "cost-chosen")),
    Command("compare", "Compare algorithms…", laying_out.compare_algorithms, "", _has_vertices,
            help="Race several algorithms from this drawing"),
    Command("defaults", "Restore the default parameters", laying_out.restore_defaults, "",
            lambda desk: desk.graph.scene.parameters),
    Command("dimension", "Three dimensions", laying_out.switch_dimension, "Z",
            checked=lambda desk: desk.graph.dim == 3),
    *(_choice("animation", kind, f"Animation: {label}") for kind, label in ANIMATIONS.items()),
)
_EXPERIMENTS = (
    Command("schedules", "Compare schedules…", experiments.compare_schedules, "", experiments.small_enough,
            help="Run each schedule twice, with its tasks in different orders"),
    Command("slow", "Slow one vertex", experiments.toggle_slow_vertex, "", experiments.small_enough,
            lambda desk: desk.playback.arrangement.slow is not None, "Make the selected vertex's task slow"),
    Command("fail", "Make a vertex fail", experiments.fail_a_vertex, "", experiments.small_enough,
            help="Take a step in which the selected vertex's task raises an error"),
    Command("deadlock", "Cause a deadlock", experiments.cause_deadlock, "", experiments.small_enough,
            help="Make the sequencer wait for its tasks to end before it reads their answers"),
    Command("recover", "Recover from the deadlock", experiments.recover, "",
            lambda desk: desk.playback.monitor.faults.deadlock, help="Let the sequencer read the answers"),
)
_VIEWING = (
    Command("fit", "Fit the drawing", lambda desk: desk.viewport.fit(desk.graph), "Home"),
    Command("zoom-in", "Zoom in", partial(viewing.zoom, factor=1.25), "= Shift+="),
    Command("zoom-out", "Zoom out", partial(viewing.zoom, factor=0.8), "-"),
    *(Command(f"pan:{way}", f"Look {way.lower()}", partial(viewing.pan, dx=dx, dy=dy), f"Ctrl+{way}")
      for way, (dx, dy) in _DIRECTIONS.items()),
    *(Command(f"orbit:{way}", f"Orbit {way.lower()}", partial(viewing.orbit, dx=dx, dy=dy), f"Alt+{way}",
              lambda desk: desk.graph.dim == 3) for way, (dx, dy) in _DIRECTIONS.items()),
    Command("arrows", "Force arrows", viewing.toggle_arrows, "A", checked=lambda desk: desk.view.arrows),
    _switch("attraction", "Attraction arrows", "", "Show the pull of the edges on each vertex"),
    _switch("repulsion", "Repulsion arrows", "", "Show the push of the other vertices"),
    _switch("net", "Net force arrows", "", "Show the sum of all forces"),
    _switch("selection_only", "Arrows on the selection only", "", "Draw arrows on selected vertices only"),
    _switch("ghosts", "Next step's ghosts", "G", "Show where the next step puts each vertex"),
    _switch("strain", "Stretch colours", "S", "Colour the edges that are stretched or compressed"),
    _switch("trails", "Trails", "W", "Show the way that each vertex has come"),
    _switch("landscape", "Energy landscape", "H", "Show the selected vertex's energy at every place"),
    _switch("crossings", "Mark crossings", "X", "Ring each place where two edges cross"),
    _switch("labels", "Labels", "Shift+L", "Show the labels"),
    _drawer("tasks", "Task diagram", "T"),
    _drawer("sequence", "Sequence chart", "Shift+T"),
    _drawer("energy", "Energy plots", "E"),
    _drawer("lessons", "Lessons", "L"),
    *(_choice("side", tab, f"Panel: {tab}", f"Ctrl+{number}") for number, tab in enumerate(SIDE_TABS, 1)),
    Command("theme", "Dark theme", viewing.toggle_theme, "D", checked=lambda desk: desk.view.theme == "dark"),
    _switch("projector", "Projector mode", "P", "Enlarge text and marks for a lecture hall"),
    Command("palette", "Find a command…", _show_palette, "Ctrl+K"),
    Command("help", "Help", _show_help, "F1 Shift+/", help="Gestures and keys"),
)
# fmt: on
COMMANDS = {command.name: command for command in (*_RUNNING, *_FILES, *_EDITING, *_VIEWING, *_EXPERIMENTS)}
BY_KEY = {key: command for command in COMMANDS.values() for key in command.keys.split()}


def recent_files(desk: Desk) -> list[Item]:
    paths = map(Path, desk.preferences.recent)
    return [
        Item(str(path), f"Open {path.name}", partial(opening.open_path, desk, path), path.parent.name)
        for path in paths
    ]


def _named_things(desk: Desk) -> Iterator[Item]:
    """Choices that have a control of their own, so that the palette reaches them too."""
    groups = (
        ("Algorithm", algorithm_names(), partial(laying_out.choose_algorithm, desk)),
        ("Schedule", SCHEDULES, partial(experiments.choose_schedule, desk)),
        ("Step by", STEP_SIZES, desk.playback.set_size),
        ("Scene", scene_names(), partial(opening.open_scene, desk)),
    )
    for title, names, choose in groups:
        yield from (Item(f"{title}:{name}", f"{title}: {name}", partial(choose, name)) for name in names)
    for path, lesson in bundled_lessons():
        yield Item(f"lesson:{path.stem}", f"Lesson: {lesson.title}", partial(opening.open_path, desk, path))

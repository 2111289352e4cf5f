"""What `optigraph list` prints. All of it comes from the tables that the program itself uses."""

import json
import textwrap
from collections.abc import Callable

from optigraph.actions.catalogue import available_actions
from optigraph.algorithms.catalogue import algorithm_named, algorithm_names
from optigraph.algorithms.parameters import Choice, Parameter
from optigraph.algorithms.starts import STARTS
from optigraph.errors import unknown_name
from optigraph.formats.output_names import PICTURE_FORMATS
from optigraph.formats.scenes import SCENES_FOLDER, scene_names
from optigraph.formats.table import FORMATS
from optigraph.graph.generators import GENERATORS

Rows = dict[str, str]  # A name, perhaps with its arguments, and what it is.
_WIDTH = 100
_WIDEST_NAME = 34


def overview() -> str:
    names = {topic: ", ".join(row.split()[0] for row in rows()) for topic, rows in _TOPICS.items()}
    return _table(names) + "\nFor more, name a topic or an algorithm: optigraph list scenes\n"


def described(topic: str) -> str:
    word = topic.lower()
    if rows := _TOPICS.get(word) or _TOPICS.get(word + "s"):
        return _table(rows())
    if word not in algorithm_names():
        raise unknown_name("topic", topic, [*_TOPICS, *algorithm_names()])
    algorithm = algorithm_named(word)
    parameters = {
        f"{it.name}={str(it.default).removesuffix('.0')}": f"{it.help} {_range(it)}"
        for it in algorithm.parameters
    }
    return f"{algorithm.name}: {algorithm.summary}\n\n{_table(parameters)}"


def _range(parameter: Parameter) -> str:
    if isinstance(parameter, Choice):
        return f"One of: {', '.join(parameter.options)}."
    return f"From {parameter.low:g} to {parameter.high:g}."


def _algorithms() -> Rows:
    algorithms = map(algorithm_named, algorithm_names())
    return {it.name: f"{it.summary} ({', '.join(p.name for p in it.parameters)})" for it in algorithms}


def _scenes() -> Rows:
    scenes = {name: json.loads((SCENES_FOLDER / f"{name}.json").read_bytes()) for name in scene_names()}
    return {name: scene.get("graph", {}).get("description", "") for name, scene in scenes.items()}


def _generators() -> Rows:
    return {
        " ".join([it.name, *(f"[{size.name.upper()}]" for size in it.sizes)]): it.summary
        for it in GENERATORS.values()
    }


def _formats() -> Rows:
    graphs = {it.name: " ".join([it.title, *it.extensions]) for it in FORMATS}
    for it in FORMATS:
        if it.aliases:
            graphs[it.name] += f" (also called {', '.join(it.aliases)})"
    return graphs | {name: f"a picture .{name} (written only)" for name in PICTURE_FORMATS}


_TOPICS: dict[str, Callable[[], Rows]] = {
    "algorithms": _algorithms,
    "starts": lambda: STARTS,
    "scenes": _scenes,
    "generators": _generators,
    "formats": _formats,
    "actions": lambda: {f"{it.name} {it.usage}".strip(): it.summary for it in available_actions()},
}


def _table(rows: Rows) -> str:
    indent = " " * (max((len(name) for name in rows if len(name) <= _WIDEST_NAME), default=0) + 2)
    lines = []
    for name, text in rows.items():
        wrapped = textwrap.wrap(
            text, _WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
        )
        if wrapped and len(name) < len(indent):
            wrapped[0] = name + wrapped[0][len(name) :]
        else:
            wrapped.insert(0, name)
        lines += wrapped
    return "".join(f"{line}\n" for line in lines)

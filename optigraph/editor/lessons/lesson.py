"""A lesson as data: the `lesson` entry of a scene file, checked and parsed."""

import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from optigraph.editor.lessons.facts import FACTS
from optigraph.editor.state.playback import STEP_SIZES
from optigraph.editor.state.view import DRAWER_TABS, OVERLAYS, SIDE_TABS
from optigraph.errors import OptigraphError, unknown_name
from optigraph.graph.graph import Graph

_COMPARISONS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
_SHOWABLE = {
    "side": SIDE_TABS,
    "drawer": (*DRAWER_TABS, "closed"),
    "step_size": STEP_SIZES,
    "reset": (True,),
    "camera": ("still", "back"),
    **dict.fromkeys(OVERLAYS, (True, False)),
}


@dataclass(frozen=True)
class Stage:
    text: str
    after: str  # Shown once the stage is done.
    choices: tuple[str, ...]
    answer: int
    until: Mapping[str, Callable[[Any], bool]]
    show: Mapping[str, Any]
    point_at: tuple[str, ...]  # The names of controls to ring.


@dataclass(frozen=True)
class Lesson:
    title: str
    topic: str
    stages: tuple[Stage, ...]


def lesson_of(graph: Graph) -> Lesson | None:
    entry = graph.attributes.get("lesson")
    if not isinstance(entry, dict) or "stages" not in entry:
        return None
    if not isinstance(entry["stages"], list) or not entry["stages"]:
        raise OptigraphError("the lesson's 'stages' must be a list of one or more stages")
    stages = []
    for number, stage in enumerate(entry["stages"], 1):
        try:
            stages.append(_stage(stage))
        except OptigraphError as error:
            raise OptigraphError(f"stage {number} of the lesson: {error.cause}") from None
    return Lesson(str(graph.attributes.get("name", "Lesson")), str(entry.get("topic", "")), tuple(stages))


def _stage(entry: Any) -> Stage:
    if not isinstance(entry, dict) or not isinstance(entry.get("text"), str):
        raise OptigraphError("it must be an object with a 'text'")
    for key in entry.keys() - Stage.__dataclass_fields__.keys():
        raise unknown_name("key", key, Stage.__dataclass_fields__)
    choices, answer = entry.get("choices", []), entry.get("answer", 0)
    until, show = entry.get("until", {}), entry.get("show", {})
    if not isinstance(choices, list) or not isinstance(until, dict) or not isinstance(show, dict):
        raise OptigraphError("'choices' must be a list, and 'until' and 'show' must be objects")
    if bool(choices) == bool(until):
        raise OptigraphError("it needs either 'choices' or 'until'")
    if choices and answer not in range(1, len(choices) + 1):
        raise OptigraphError(f"'answer' must be the number of a choice, from 1 to {len(choices)}")
    for name, value in show.items():
        if name not in _SHOWABLE:
            raise unknown_name("thing to show", name, _SHOWABLE)
        if value not in _SHOWABLE[name]:
            raise unknown_name(name, str(value), (str(option).lower() for option in _SHOWABLE[name]))
    tests = {name: _test(name, wanted) for name, wanted in until.items()}
    after, point_at = str(entry.get("after", "")), tuple(str(entry.get("point_at", "")).split())
    return Stage(entry["text"], after, tuple(map(str, choices)), answer, tests, show, point_at)


def _test(fact: str, wanted: Any) -> Callable[[Any], bool]:
    """A value to equal, or a comparison such as ">= 3". The text is matched, never evaluated."""
    if fact not in FACTS and not fact.startswith("parameters."):
        raise unknown_name("fact", fact, FACTS)
    if match := re.fullmatch(r"\s*([<>]=?)\s*(-?\d+(?:\.\d+)?)\s*", str(wanted)):
        compare, bound = _COMPARISONS[match[1]], float(match[2])
        return lambda value: isinstance(value, int | float) and compare(value, bound)
    return lambda value: bool(value == wanted)

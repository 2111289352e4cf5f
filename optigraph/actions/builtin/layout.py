"""The `layout` action, and the parameter files that it heeds."""

from pathlib import Path
from typing import Any, get_args

from optigraph.actions.parameter_file import RUN_OPTIONS, Assignment, canonical, whole_number
from optigraph.actions.pipeline import Pipeline
from optigraph.errors import UsageError, unknown_name

_SPATIAL = ("gem", "j", "jx")  # Glay's own algorithms, and Glay drew in three dimensions.


def parfile(pipeline: Pipeline, file: str) -> None:
    pipeline.parameters.read(Path(file))


def layout(pipeline: Pipeline, *words: str) -> None:
    from optigraph.actions.laying_out import check_scene, laid_out
    from optigraph.actors.headless import LayoutRequest
    from optigraph.algorithms.catalogue import DEFAULT, algorithm_named
    from optigraph.algorithms.parameters import checked

    spoken = _assignments(words)
    given = pipeline.parameters.assignments | spoken
    named = given.pop("algorithm", None)
    check_scene(pipeline.graph, named.value if named else None)
    choice = named or Assignment("algorithm", pipeline.graph.scene.algorithm or DEFAULT)
    with choice.blamed():
        algorithm = algorithm_named(choice.value)
    declared = [parameter.name for parameter in algorithm.parameters]
    pipeline.parameters.check_names(likely=declared)

    options: dict[str, Any] = {"dim": 3} if named and algorithm.name.lower() in _SPATIAL else {}
    parameters: dict[str, Any] = {}
    for name, assignment in given.items():
        with assignment.blamed():
            if name in RUN_OPTIONS:
                options[name] = _run_option(name, assignment.value)
            elif name in declared:
                parameters |= checked(algorithm.parameters, {name: assignment.value})
            elif name in spoken:
                raise unknown_name("parameter", name, [*declared, *RUN_OPTIONS])
            else:
                pipeline.console.note(
                    f"{assignment.file}: {algorithm.name} has no '{name}', so it is not used"
                )
    request = LayoutRequest(algorithm.name, parameters, **options)
    pipeline.graph = laid_out(pipeline.graph, request, pipeline.console)


def _assignments(words: tuple[str, ...]) -> dict[str, Assignment]:
    found = {}
    for place, word in enumerate(words):
        name, equals, value = word.partition("=")
        if not equals and place:
            raise UsageError(f"layout takes NAME=VALUE after the algorithm, not '{word}'")
        name, value = (canonical(name), value) if equals else ("algorithm", word)
        found[name] = Assignment(name, value)
    return found


def _run_option(name: str, value: str) -> int | str:
    """Checked here, where a wrong value can still be traced to its line."""
    from optigraph.actors.messages import Grouping
    from optigraph.algorithms.starts import start_named

    if name == "start":
        return start_named(value)
    if name == "tasks":
        if value not in get_args(Grouping):
            raise unknown_name("grouping of tasks", value, get_args(Grouping))
        return value
    number = whole_number(name, value)
    if (name == "dim" and number not in (2, 3)) or (name == "steps" and number < 0):
        raise UsageError(f"{name} must be {'2 or 3' if name == 'dim' else '0 or more'}, not {value}")
    return number

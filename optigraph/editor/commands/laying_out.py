"""Choosing how the graph is laid out."""

from collections.abc import Hashable
from functools import partial
from typing import Any

from optigraph.actions.for_editor import apply_action
from optigraph.actors.headless import run_to_end
from optigraph.actors.messages import Arrange, Reset, Tune
from optigraph.actors.threads import in_background
from optigraph.algorithms import staging
from optigraph.algorithms.parameters import LENGTH, Parameter
from optigraph.algorithms.run import algorithm_of
from optigraph.editor.dialogs.actions import Actions
from optigraph.editor.dialogs.question import Question
from optigraph.editor.dialogs.races.algorithms import AlgorithmRace
from optigraph.editor.dialogs.races.starts import StartRace
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.opened import made_ready
from optigraph.errors import OptigraphError
from optigraph.graph.graph import Graph
from optigraph.graph.scene import Progress


def choose_algorithm(desk: Desk, name: str) -> None:
    """Coming back to an algorithm brings back its sliders, but for the length, which all share."""
    remembered = desk.settings_by_algorithm
    remembered[desk.graph.scene.algorithm] = desk.graph.scene.parameters
    own = {key: value for key, value in remembered.get(name, {}).items() if key != LENGTH.name}
    desk.link.edit(
        lambda graph: _supported(staging.with_parameters(staging.with_algorithm(graph, name), own))
    )


def tune(desk: Desk, parameter: Parameter, value: Any, gesture: Hashable | None = None) -> None:
    try:
        desk.link.to_sequencer(Tune(((parameter.name, parameter.parse(value)),), gesture))
    except OptigraphError as error:
        desk.notices.warn(error)


def restore_defaults(desk: Desk) -> None:
    desk.link.edit(lambda graph: staging.with_scene(graph, parameters={}))


def choose_dimension(desk: Desk, dim: int) -> None:
    desk.link.edit(lambda graph: _supported(staging.with_dimension(graph, dim)))
    desk.viewport.following = True


def switch_dimension(desk: Desk) -> None:
    choose_dimension(desk, 3 if desk.graph.dim == 2 else 2)


def reset(desk: Desk) -> None:
    desk.playback.pause()
    desk.link.to_server(Reset())


def start_from(desk: Desk, start: str) -> None:
    if start == "cost-chosen":
        desk.playback.pause()
        StartRace(desk, partial(adopt_drawing, desk))
        return
    graph = staging.with_scene(desk.graph, seed=desk.graph.scene.seed + 1, progress=Progress())
    work = partial(staging.started, graph, start)
    desk.jobs.start(f"Making the {start} start", work, partial(adopt_drawing, desk), exclusive=True)


def compare_algorithms(desk: Desk) -> None:
    desk.playback.pause()
    AlgorithmRace(desk, partial(adopt_drawing, desk))


def untangle(desk: Desk) -> None:
    """Run `auto` on actors of its own and take only its drawing, so that the user's settings stay."""
    desk.playback.pause()
    graph, viewport = desk.graph, desk.viewport

    def preview(step: Graph) -> None:
        viewport.preview, job.detail = step.positions, f"step {step.scene.progress.step}"
        viewport.keep_in_view(step.positions)

    async def work() -> Graph:
        entrant = staging.with_scene(
            staging.with_algorithm(graph, "auto"), schedule=None, progress=Progress()
        )
        entrant = await in_background(staging.started, entrant, "auto")
        try:
            result = await run_to_end(entrant, Arrange("blocks"), observer=preview, watched=True)
        finally:
            viewport.preview = None
        viewport.shown = result.positions
        return staging.with_scene(graph.replace(positions=result.positions), progress=Progress(begun=True))

    viewport.following = True
    job = desk.jobs.start_async("Untangling", work, partial(adopt_drawing, desk), exclusive=True)


def adopt_drawing(desk: Desk, graph: Graph) -> None:
    desk.link.edit(lambda _: graph)
    desk.viewport.fit(graph)


def choose_action(desk: Desk) -> None:
    def run(name: str, arguments: list[str]) -> None:
        def work() -> tuple[Graph, str]:
            result, printed = apply_action(graph, name, arguments)
            return (graph if result == graph else made_ready(result)[0]), printed

        def done(outcome: tuple[Graph, str]) -> None:
            if outcome[0] is not graph:
                adopt_drawing(desk, outcome[0])
            if outcome[1].strip():
                Question(desk.dialogs, name, outcome[1].strip())

        graph = desk.graph
        desk.jobs.start(f"Running {name}", work, done, exclusive=True)

    desk.playback.pause()
    try:
        Actions(desk.dialogs, run)
    except OptigraphError as error:
        desk.notices.warn(error)


def _supported(graph: Graph) -> Graph:
    kind = algorithm_of(graph)
    if graph.dim not in kind.dimensions:
        raise OptigraphError(f"{kind.name} does not work in {graph.dim} dimensions.")
    return graph

"""Running the actors to the end of a layout, with no window."""

import operator
import sys
import warnings
from collections.abc import Awaitable, Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar, cast, get_args

import trio

from optigraph.actors.channels import Wiring
from optigraph.actors.engine import actors_for, latest
from optigraph.actors.messages import Arrange, Grouping, Pause, Run
from optigraph.actors.monitor import Monitor
from optigraph.actors.sequencer import first_cause
from optigraph.actors.threads import in_background
from optigraph.algorithms import staging
from optigraph.algorithms.catalogue import DEFAULT
from optigraph.algorithms.starts import start_named
from optigraph.errors import UsageError, unknown_name
from optigraph.graph.constraints import LINE, PLANE
from optigraph.graph.graph import Graph, require_graph

Result = TypeVar("Result")
Observer = Callable[[Graph], None]
RACERS = 10


@dataclass(frozen=True)
class LayoutRequest:
    algorithm: str | None = None  # None: the scene's own, else the default.
    parameters: Mapping[str, Any] = field(default_factory=dict)
    seed: int | None = None  # None: the scene's own, else 0.
    start: str = "auto"
    steps: int | None = None
    dim: int | None = None  # None: 2, unless the graph's third dimension matters.
    tasks: str = "auto"


async def lay_out(
    graph: Graph, request: LayoutRequest, observer: Observer | None = None, monitor: Monitor | None = None
) -> Graph:
    """The graph when its run has settled or used up its steps. The observer sees the steps go by."""
    if request.tasks not in get_args(Grouping):
        raise unknown_name("grouping of tasks", str(request.tasks), get_args(Grouping))
    steps = None if request.steps is None else _whole("steps", request.steps)
    if steps is not None and steps < 0:
        raise UsageError(f"steps must be 0 or more, not {steps}")
    start, arrangement = start_named(request.start), Arrange(cast(Grouping, request.tasks))
    graph = await in_background(_staged, graph, request, start)
    if start != "cost-chosen":
        graph = await in_background(staging.started, graph, start)
        return await run_to_end(graph, arrangement, steps, observer, monitor)

    from optigraph.quality.cost import cost

    entrants = await in_background(random_starts, graph, RACERS)
    results = await race(entrants, arrangement, steps, lambda _, graph: observer and observer(graph), monitor)
    return await in_background(partial(min, results, key=lambda end: cost(end.positions, end.topology)))


def random_starts(graph: Graph, count: int) -> list[Graph]:
    first = graph.scene.seed * count
    return [staging.started(staging.with_seed(graph, first + racer), "random") for racer in range(count)]


async def race(
    entrants: Sequence[Graph],
    arrangement: Arrange,
    steps: int | None,
    observer: Callable[[int, Graph], object],
    monitor: Monitor | None = None,
) -> list[Graph]:
    """Run several graphs at once, each on actors of its own. A monitor follows the first."""
    results = list(entrants)

    async def compete(lane: int) -> None:
        watch = cast(Observer, partial(observer, lane))
        results[lane] = await run_to_end(entrants[lane], arrangement, steps, watch, None if lane else monitor)

    try:
        async with trio.open_nursery() as nursery:
            for lane in range(len(entrants)):
                nursery.start_soon(compete, lane)
    except ExceptionGroup as failures:
        raise first_cause(failures) from None
    return results


async def run_to_end(
    graph: Graph,
    arrangement: Arrange,
    steps: int | None = None,
    observer: Observer | None = None,
    monitor: Monitor | None = None,
    watched: bool = False,
) -> Graph:
    if steps == 0:
        return graph
    async with (
        actors_for(graph, watched, budget=0, monitor=monitor) as wiring,
        trio.open_nursery() as nursery,
    ):
        if observer is not None:
            nursery.start_soon(_relay, wiring, observer)
        await wiring.commands.send(arrangement)
        await wiring.commands.send(Run(steps))
        while (status := await wiring.status.receive()).state not in ("settled", "paused"):
            pass
        await wiring.commands.send(Pause())
        result = (await latest(wiring)).graph
        nursery.cancel_scope.cancel()
    if status.failure is not None:
        raise status.failure
    return result


def blocking(function: Callable[..., Awaitable[Result]], *args: Any) -> Result:
    """Call an async function from ordinary code, even where an event loop is running, as in a notebook."""
    asyncio = sys.modules.get("asyncio")
    if trio.lowlevel.in_trio_run() or (asyncio is not None and asyncio._get_running_loop() is not None):
        return _on_own_thread(function, args)
    return blocking_here(function, *args)


def blocking_here(function: Callable[..., Awaitable[Result]], *args: Any) -> Result:
    """The same, but always on this thread, which is where some systems deliver a window's events."""
    if trio.lowlevel.in_trio_run():
        raise UsageError("the editor runs an event loop of its own, so it cannot open from inside trio")
    try:
        with warnings.catch_warnings():
            # An asyncio loop around us is blocked meanwhile, so there is nothing to collide with.
            warnings.filterwarnings("ignore", "It looks like Trio's signal handling")
            return trio.run(function, *args)
    except BaseExceptionGroup as failures:
        raise first_cause(failures) from None


def _on_own_thread(function: Callable[..., Awaitable[Result]], args: tuple[Any, ...]) -> Result:
    scope = trio.CancelScope()
    tokens: list[trio.lowlevel.TrioToken] = []

    async def cancellable() -> Any:
        tokens.append(trio.lowlevel.current_trio_token())
        with scope:
            return await function(*args)

    with ThreadPoolExecutor(1) as thread:
        try:
            return cast(Result, thread.submit(blocking, cancellable).result())
        except KeyboardInterrupt:
            for token in tokens:
                token.run_sync_soon(scope.cancel)
            raise


async def _relay(wiring: Wiring, observer: Observer) -> None:
    while True:
        observer((await wiring.display.receive()).graph)


def _staged(graph: Graph, request: LayoutRequest, start: str) -> Graph:
    require_graph(graph)
    if request.dim not in (None, 2, 3):
        raise UsageError(f"dim must be 2 or 3, not {request.dim!r}")
    constrained = LINE in graph.vertex_attributes or PLANE in graph.vertex_attributes
    depth_matters = graph.scene.algorithm or start == "keep" or constrained or graph.fixed.any()
    graph = staging.with_algorithm(graph, request.algorithm or graph.scene.algorithm or DEFAULT)
    graph = staging.with_parameters(graph, request.parameters)
    if request.seed is not None:
        graph = staging.with_seed(graph, _whole("seed", request.seed))
    return staging.with_dimension(graph, int(request.dim or (graph.dim if depth_matters else 2)))


def _whole(name: str, value: Any) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise UsageError(f"{name} must be a whole number, not {value!r}") from None

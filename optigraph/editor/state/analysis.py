"""Forces, energy and quality for the views, computed beside the window by the algorithm's own code."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from optigraph.actors.headless import blocking, run_to_end
from optigraph.actors.history import same_vertices
from optigraph.actors.messages import Arrange
from optigraph.algorithms import inspection, run
from optigraph.algorithms.contract import Algorithm, Force
from optigraph.algorithms.parameters import LENGTH
from optigraph.algorithms.staging import length_of
from optigraph.drawing.camera import Camera
from optigraph.editor.state.derived import Derived, Identity
from optigraph.editor.state.jobs import Jobs
from optigraph.graph.arrays import Floats, Indices
from optigraph.graph.graph import Graph
from optigraph.quality.crossings import crossing_points
from optigraph.quality.measures import Quality, measure

MOST_ARROWS = 400
_MOST_CROSSINGS = 2000
_LANDSCAPE_CELLS = 24_000
_LANDSCAPE_WORK = 2e7  # Cells times vertices.


@dataclass(frozen=True)
class Totals:
    vertices: Indices
    sums: dict[str, Floats]  # By kind, a row for every vertex of the graph.


class Analysis:
    """Each answer may lag by a frame or more; it is None until there is one that fits the graph."""

    def __init__(self, jobs: Jobs) -> None:
        self.recent: tuple[Graph, ...] = ()  # The latest states, while trails or the energy plot need them.
        self._jobs = jobs
        self._prepared: tuple[Graph, Algorithm] | None = None
        self._subject: Graph | None = None
        self._start_afresh()

    def follow(self, graph: Graph) -> None:
        """Answers about another set of vertices would index the wrong ones, so they are dropped."""
        before, self._subject = self._subject, graph
        if before is None or not same_vertices(before, graph):
            self._start_afresh()

    def totals(self, graph: Graph, vertices: tuple[int, ...]) -> Totals | None:
        def work() -> Totals:
            algorithm = self._algorithm(graph)
            moment = inspection.present(algorithm, graph)
            sums = inspection.totals(algorithm, moment, algorithm.survey(moment), vertices)
            return Totals(np.array(vertices, dtype=np.int64), sums)

        return self._totals.want((Identity(graph), vertices), work)

    def forces(self, graph: Graph, vertex: int) -> list[Force] | None:
        def work() -> tuple[int, list[Force]]:
            algorithm = self._algorithm(graph)
            moment = inspection.present(algorithm, graph)
            return vertex, algorithm.forces(moment, algorithm.survey(moment), vertex)

        found = self.inspected.want((Identity(graph), vertex), work)
        return found[1] if found and found[0] == vertex else None

    def next_positions(self, graph: Graph, slow: int | None) -> Floats | None:
        def work() -> Floats:
            if graph.scene.schedule is not None:
                return blocking(run_to_end, graph, Arrange(slow=slow), 1).positions
            algorithm = self._algorithm(graph)
            return run.foresee(algorithm, run.moment_of(algorithm, graph, graph.fixed)).positions

        return self._next.want((Identity(graph), slow), work)

    def landscape(self, graph: Graph, vertex: int, camera: Camera, size: tuple[int, int]) -> Floats | None:
        """The vertex's energy on a grid over the canvas, indexed by column and then row."""

        def work() -> Floats | None:
            cells = max(600, min(_LANDSCAPE_CELLS, _LANDSCAPE_WORK / len(graph.ids)))
            pitch = (size[0] * size[1] / cells) ** 0.5
            counts = [max(2, round(side / pitch)) for side in size]
            xs, ys = (
                (np.arange(count) + 0.5) * side / count for count, side in zip(counts, size, strict=True)
            )
            pixels = np.stack(np.meshgrid(xs, ys, indexing="ij"), axis=-1).reshape(-1, 2)
            points = camera.unproject(pixels, size, graph.positions[vertex])
            algorithm = self._algorithm(graph)
            energies = algorithm.potential(inspection.present(algorithm, graph), vertex, points)
            return None if energies is None else energies.reshape(counts)

        return self._landscape.want((Identity(graph), vertex, camera, size), work)

    def curves(self, graph: Graph) -> tuple[Floats, dict[str, Floats]] | None:
        """Distances, and the force of each kind at them."""
        scene = graph.scene
        distances = np.linspace(0.02, 1, 80) * max(3 * LENGTH.default, 2 * length_of(graph))
        key = scene.algorithm, tuple(scene.parameters.items())
        return self._curves.want(key, lambda: (distances, inspection.force_by_distance(graph, distances)))

    def quality(self, graph: Graph, exact: bool = False) -> Quality | None:
        """With `exact`, the measures of an earlier drawing will not do."""
        found = self._quality.want(Identity(graph.positions), lambda: (graph.positions, measure(graph)))
        return found[1] if found and (found[0] is graph.positions or not exact) else None

    def crossings(self, graph: Graph) -> Floats | None:
        work = partial(crossing_points, graph.positions, graph.topology.pairs, _MOST_CROSSINGS)
        return self._crossings.want(Identity(graph.positions), work)

    def _start_afresh(self) -> None:
        jobs = self._jobs
        self.inspected: Derived[tuple[int, list[Force]]] = Derived(jobs)
        self._totals: Derived[Totals] = Derived(jobs, rest=1)
        self._next: Derived[Floats] = Derived(jobs, rest=1)
        self._landscape: Derived[Floats | None] = Derived(jobs, rest=1)
        self._curves: Derived[tuple[Floats, dict[str, Floats]]] = Derived(jobs)
        self._quality: Derived[tuple[Floats, Quality]] = Derived(jobs, rest=3)
        self._crossings: Derived[Floats] = Derived(jobs, rest=1)

    def _algorithm(self, graph: Graph) -> Algorithm:
        prepared = self._prepared
        if prepared is None or not run.same_preparation(prepared[0], graph):
            prepared = self._prepared = graph, run.prepare(graph)
        return prepared[1]

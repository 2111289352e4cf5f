"""Edits that set a graph up for a run: its algorithm, parameters, dimension and start."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from optigraph.algorithms import starts
from optigraph.algorithms.bounds import too_far
from optigraph.algorithms.catalogue import algorithm_named
from optigraph.algorithms.parameters import LENGTH, checked
from optigraph.algorithms.run import algorithm_of, seed_of
from optigraph.graph.constraints import constraints_of
from optigraph.graph.edits import in_dimensions
from optigraph.graph.graph import Graph
from optigraph.graph.placement import typical_length
from optigraph.graph.scene import Progress


def length_of(graph: Graph) -> float:
    """The natural length of an edge in this scene."""
    return float(graph.scene.parameters.get(LENGTH.name, LENGTH.default))


def with_scene(graph: Graph, **changes: Any) -> Graph:
    return graph.replace(scene=replace(graph.scene, **changes))


def with_algorithm(graph: Graph, name: str) -> Graph:
    """Switch algorithm. Of the parameters only `length` carries over: the others mean different things."""
    kind, scene = algorithm_named(name), graph.scene
    if kind.name == (scene.algorithm or "").lower():
        return graph
    declared = {parameter.name for parameter in kind.parameters} & {LENGTH.name}
    kept = {key: value for key, value in scene.parameters.items() if key in declared}
    progress = Progress(step=scene.progress.step)
    return with_scene(graph, algorithm=kind.name, parameters=kept, progress=progress)


def with_parameters(graph: Graph, given: Mapping[str, Any]) -> Graph:
    declared, scene = algorithm_of(graph).parameters, graph.scene
    parameters = checked(declared, scene.parameters) | checked(declared, given)
    if parameters == scene.parameters:
        return graph
    return with_scene(graph, parameters=parameters, progress=scene.progress.woken())


def with_seed(graph: Graph, seed: int) -> Graph:
    if seed == graph.scene.seed:
        return graph
    return with_scene(graph, seed=seed, progress=graph.scene.progress.woken())


def with_dimension(graph: Graph, dim: int) -> Graph:
    if dim == graph.dim:
        return graph
    positions = in_dimensions(graph.positions, dim)
    if dim == 3:
        # Forces among points in a plane stay in that plane, so free vertices are lifted off it a little.
        lift = np.random.default_rng(seed_of(graph)).uniform(-0.25, 0.25, len(positions))
        positions[:, 2] = np.where(graph.fixed, 0.0, lift * typical_length(positions, graph.edges))
    scene = replace(graph.scene, progress=Progress(step=graph.scene.progress.step))
    return _constrained(graph.replace(positions=positions, has_positions=graph.has_positions, scene=scene))


def started(graph: Graph, start: str) -> Graph:
    """The graph at step 0 of a new run, or as it is if it holds an unfinished run to go on with."""
    run = graph.scene.progress
    unfinished = run.memory is not None and not run.settled
    if start in ("auto", "keep") and unfinished and not too_far(graph.positions, length_of(graph)).any():
        return graph
    with_positions, without = algorithm_of(graph).starts
    if start == "auto" or (start == "keep" and not graph.has_positions):
        start = with_positions if graph.has_positions else without
    positions = graph.positions
    if start in starts.PLACEMENTS:
        positions = starts.place(graph, start, seed_of(graph), length_of(graph))
    # An algorithm that makes its own start would discard this one in `begin`, so it is woken instead.
    progress = Progress(begun=without == "fresh" and start != "fresh")
    return _constrained(graph.replace(positions=positions, scene=replace(graph.scene, progress=progress)))


def _constrained(graph: Graph) -> Graph:
    held = np.where(graph.fixed[:, None], graph.positions, constraints_of(graph).project(graph.positions))
    return graph.replace(positions=held, has_positions=graph.has_positions)

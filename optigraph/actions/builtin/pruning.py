"""Actions that drop vertices and edges."""

import operator
import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from optigraph.actions.builtin.traits import edge_trait, numeric, vertex_trait
from optigraph.actions.pipeline import Pipeline
from optigraph.errors import UsageError
from optigraph.graph.edits import remove
from optigraph.graph.graph import Graph

_TEST = re.compile(r"(.+?)(<=|>=|!=|==|=|<|>)(.*)", re.DOTALL)
_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def keep_biggest_component(pipeline: Pipeline) -> None:
    """Of components that are equally big, the first stays."""
    topology = pipeline.graph.topology
    if topology.component_count > 1:
        biggest = np.bincount(topology.components).argmax()
        pipeline.graph = remove(pipeline.graph, np.flatnonzero(topology.components != biggest).tolist())


def drop_vertices(pipeline: Pipeline, *which: str) -> None:
    pipeline.graph = remove(pipeline.graph, _chosen(which, partial(vertex_trait, pipeline.graph), "vertex"))


def drop_edges(pipeline: Pipeline, *which: str) -> None:
    graph = pipeline.graph
    chosen = _chosen([word for word in which if word not in _KINDS], partial(edge_trait, graph), "edge")
    for word in _KINDS.keys() & which:
        chosen.update(_KINDS[word](graph))
    pipeline.graph = remove(graph, edges=chosen)


def _loops(graph: Graph) -> list[int]:
    return np.flatnonzero(graph.edges[:, 0] == graph.edges[:, 1]).tolist()


def _repeats(graph: Graph) -> list[int]:
    """Every edge but the first between the same two ends."""
    ends = graph.edges if graph.directed else np.sort(graph.edges, axis=1)
    _, firsts = np.unique(ends, axis=0, return_index=True)
    return np.delete(np.arange(len(ends)), firsts).tolist()


_KINDS = {"loops": _loops, "parallel": _repeats}


def _chosen(words: Sequence[str], trait: Callable[[str], Sequence[Any]], kind: str) -> set[int]:
    """The rows that any word picks: the one with that id, or else those that pass it as a test."""
    rows = {name: row for row, name in enumerate(trait("id"))}
    chosen = set()
    for word in words:
        if word in rows:
            chosen.add(rows[word])
        elif test := _TEST.fullmatch(word):
            passes = _comparison(test[2], test[3].strip())
            values = enumerate(trait(test[1].strip()))
            chosen.update(row for row, value in values if value is not None and passes(value))
        else:
            raise UsageError(f"no {kind} has the id '{word}', and it is no test such as color=red")
    return chosen


def _comparison(sign: str, wanted: str) -> Callable[[Any], bool]:
    bound = numeric(wanted)
    if sign in _ORDERS:
        if bound is None:
            raise UsageError(f"{sign} compares numbers, and '{wanted}' is none")
        return lambda value: (number := numeric(value)) is not None and _ORDERS[sign](number, bound)

    def equal(value: Any) -> bool:
        if isinstance(value, bool):
            return str(value).lower() == wanted.lower()
        return str(value) == wanted or (bound is not None and numeric(value) == bound)

    return lambda value: equal(value) != (sign == "!=")

import asyncio
import io
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pygame
import pytest
import trio

import optigraph
from optigraph import Graph, OptigraphError

RING = Graph.from_edges([(vertex, (vertex + 1) % 6) for vertex in range(6)])


def test_every_public_name_is_there():
    assert all(getattr(optigraph, name) for name in optigraph.__all__)


def test_layout_returns_a_new_graph_and_steps_is_an_upper_bound():
    before = RING.positions.copy()
    assert optigraph.layout(RING, "springs", start="random", steps=3).scene.progress.step == 3
    assert optigraph.layout(RING, "springs", steps=10**6).scene.progress.step < 1000
    assert np.array_equal(RING.positions, before)


def test_a_scene_supplies_the_algorithm_and_the_dimension():
    assert optigraph.layout(optigraph.read("cube"), steps=1).scene.algorithm == "springs"
    assert optigraph.layout(optigraph.read("buckyball"), steps=1).dim == 3
    assert optigraph.layout(RING, steps=1).scene.algorithm == "auto"


def test_the_cost_chosen_start_is_the_cheapest_of_ten_random_ones():
    petersen = optigraph.read("petersen")
    chosen = optigraph.layout(petersen, start="cost-chosen", steps=20)
    entrants = (optigraph.layout(petersen, start="random", seed=seed, steps=20) for seed in range(10))
    assert optigraph.measure(chosen).cost == min(optigraph.measure(entrant).cost for entrant in entrants)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"algorithm": "sprngs"}, "Did you mean 'springs'"),
        ({"algorithm": "springs", "lenght": 3}, "Did you mean 'length'"),
        ({"length": float("nan")}, "length must be a number"),
        ({"start": "circel"}, "Did you mean 'circle'"),
        ({"tasks": "block"}, "Did you mean 'blocks'"),
        ({"steps": -1}, "steps must be 0 or more"),
        ({"seed": 1.5}, "seed must be a whole number"),
        ({"dim": 4}, "dim must be 2 or 3"),
    ],
)
def test_a_bad_argument_is_named(options, message):
    with pytest.raises(OptigraphError, match=message):
        optigraph.layout(RING, **options)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: optigraph.read("petersn"), "Did you mean the scene 'petersen'"),
        (lambda: optigraph.read("./petersen"), "no such file"),
        (lambda: optigraph.read(io.StringIO("a b")), "name or path, not StringIO"),
        (lambda: optigraph.read("cube", encoding=1250), "encoding must be text"),
        (lambda: optigraph.write(RING, None), "name or path"),
        (lambda: optigraph.write(RING, "ring.svgg"), "Did you mean 'svg'"),
        (lambda: optigraph.write(RING, "ring", "pgn"), "Did you mean 'png'"),
        (lambda: optigraph.networkx_layout(None), "takes a networkx graph"),
        (lambda: optigraph.networkx_layout(nx.path_graph(2), dim=1), "dim must be 2 or 3"),
        (lambda: optigraph.networkx_layout(nx.path_graph(2), np.zeros((2, 2))), "pos must be a dictionary"),
        (lambda: optigraph.networkx_layout(nx.path_graph(2), center=(1, 2, 3)), "center must be 2"),
        (lambda: optigraph.networkx_layout(nx.path_graph(2), scale=np.nan), "scale must be a finite"),
    ],
)
def test_a_bad_call_is_explained(call, message):
    with pytest.raises(OptigraphError, match=message):
        call()


async def test_layout_works_inside_trio_awaited_or_not():
    assert await optigraph.layout_async(RING, "springs") == optigraph.layout(RING, "springs")


def test_layout_works_inside_a_running_asyncio_loop():
    async def notebook_cell():
        return optigraph.layout(RING, "springs")

    assert asyncio.run(notebook_cell()) == optigraph.layout(RING, "springs")


def test_a_graph_shows_as_svg_in_a_notebook():
    assert ElementTree.fromstring(optigraph.layout(RING)._repr_svg_()).tag.endswith("svg")


def test_edit_returns_the_edited_graph(monkeypatch):
    from optigraph.editor.loop import Loop

    run = Loop.run

    async def press_n_and_close(loop):
        while loop.desk.jobs.running:
            await loop.frame([])
            await trio.sleep(0.01)
        pygame.event.post(pygame.Event(pygame.KEYDOWN, key=pygame.K_n, mod=0))
        pygame.event.post(pygame.Event(pygame.QUIT))
        await run(loop)

    monkeypatch.setattr(Loop, "run", press_n_and_close)
    edited = optigraph.edit(RING)
    assert (edited.ids[:6], len(edited.ids)) == (RING.ids, 7)


def test_networkx_layout_takes_any_hashable_nodes_and_scales_as_networkx_does():
    network = nx.path_graph([1, "1", (0, 1), frozenset("ab")])
    positions = optigraph.networkx_layout(network, scale=2, center=(10, 0))
    assert list(positions) == list(network)
    points = np.array(list(positions.values())) - (10, 0)
    assert np.abs(points).max() == pytest.approx(2)
    assert points.mean(axis=0) == pytest.approx(0)
    assert optigraph.networkx_layout(nx.Graph()) == {}


@pytest.mark.parametrize("algorithm", ["auto", "springs"])
def test_networkx_layout_keeps_fixed_nodes_and_the_callers_units(algorithm):
    corners = {(0, 0): (0.0, 0.0), (3, 3): (1.0, 1.0)}
    positions = optigraph.networkx_layout(nx.grid_2d_graph(4, 4), corners, fixed=corners, algorithm=algorithm)
    assert {node: tuple(positions[node]) for node in corners} == corners
    assert np.abs(list(positions.values())).max() < 2
    with pytest.raises(OptigraphError, match="no position"):
        optigraph.networkx_layout(nx.path_graph(3), fixed=[0])


@pytest.mark.parametrize("call", [optigraph.layout, optigraph.measure, lambda G: optigraph.write(G, "a.gml")])
def test_a_networkx_graph_in_the_wrong_place_is_told_what_to_do(call):
    with pytest.raises(OptigraphError, match="from_networkx"):
        call(nx.path_graph(2))

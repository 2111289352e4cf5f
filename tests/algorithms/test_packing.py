import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from optigraph.algorithms.packing import bounding_boxes, pack
from optigraph.graph.topology import Topology

GAP = 0.5


def sticks(count, dim, seed):
    """Components of one edge each, of very different sizes, lying on top of each other."""
    random = np.random.default_rng(seed)
    positions = random.normal(size=(2 * count, dim)) * np.repeat(random.lognormal(size=count), 2)[:, None]
    return positions, Topology(2 * count, np.arange(2 * count).reshape(-1, 2))


@given(st.integers(2, 60), st.sampled_from([2, 3]), st.integers(0, 99), st.booleans())
def test_components_keep_their_shape_and_end_a_gap_apart(count, dim, seed, pin):
    positions, topology = sticks(count, dim, seed)
    pinned = (np.arange(2 * count) == 0) & pin
    packed = pack(positions, topology, pinned, GAP)
    assert np.allclose(packed[::2] - packed[1::2], positions[::2] - positions[1::2])
    assert np.array_equal(packed[pinned], positions[pinned])
    low, high = bounding_boxes(packed, topology.components, count)
    apart = (low[:, None] - high[None]).max(axis=2)
    assert (np.maximum(apart, apart.T)[~np.eye(count, dtype=bool)] > GAP - 1e-6).all()


@pytest.mark.parametrize(("dim", "filled"), [(2, 0.75), (3, 0.4)])
def test_the_block_is_compact(dim, filled):
    positions, topology = sticks(20_000, dim, 0)
    block = np.ptp(pack(positions, topology, np.zeros(len(positions), bool), GAP), axis=0)
    assert (abs(positions[::2] - positions[1::2]) + GAP).prod(axis=1).sum() > filled * block.prod()
    assert block.max() < 2.5 * block.min()


def test_a_connected_graph_is_untouched():
    positions, topology = sticks(1, 2, 0)
    assert pack(positions, topology, np.zeros(2, bool), GAP) is positions

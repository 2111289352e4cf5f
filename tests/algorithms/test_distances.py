import networkx as nx
import numpy as np

from optigraph.algorithms.distances import UNREACHED, all_hops, hops_from
from optigraph.graph.generators import generate


def test_hops_agree_with_networkx():
    topology = generate("random", [60, 55]).topology
    network = nx.empty_graph(60)
    network.add_edges_from(topology.pairs.tolist())
    wanted = np.nan_to_num(nx.floyd_warshall_numpy(network), posinf=UNREACHED)
    assert (wanted == UNREACHED).any()
    assert np.array_equal(all_hops(topology), wanted)
    assert np.array_equal(hops_from(topology, 7), wanted[7])

"""Reading speed and memory: against networkx, and as the graph grows tenfold.

    python tests/benchmarks/reading.py [FILE]

The default graph has the size of the power grid of the western United States.
"""

import json
import sys
import tempfile
import time
import tracemalloc
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np

from optigraph.formats.files import read_graph, write_graph
from optigraph.graph.graph import Graph

PEERS = {
    "gml": partial(nx.read_gml, label="id"),
    "graphml": nx.read_graphml,
    "gexf": nx.read_gexf,
    "pajek": nx.read_pajek,
    "json": lambda path: nx.node_link_graph(json.loads(path.read_bytes()), edges="edges"),
    "edgelist": nx.read_edgelist,
    "csv": partial(nx.read_edgelist, delimiter=","),
    "dot": None,
    "mtx": None,
}


def copies(graph, count):
    size = len(graph.ids)
    return Graph.from_edges(
        np.concatenate([graph.edges + size * copy for copy in range(count)]), size * count
    )


def seconds(read, path):
    def once():
        start = time.process_time()
        read(path)
        return time.process_time() - start

    return min(once(), once())


def peak_bytes(path):
    tracemalloc.start()
    read_graph(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main():
    generated = Graph.from_edges(np.random.default_rng(0).integers(4941, size=(6594, 2)), 4941)
    graph = read_graph(sys.argv[1]).graph if len(sys.argv) > 1 else generated
    print(f"Ten copies: {10 * len(graph.ids):,} vertices and {10 * len(graph.edges):,} edges.")
    print("format    seconds  networkx/ours  peak MB  time x10/x1  memory x10/x1")
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small"), Path(folder, "large")
        for format, peer in PEERS.items():
            write_graph(copies(graph, 1), small, format)
            write_graph(copies(graph, 10), large, format)
            once, ours, peak = seconds(read_graph, small), seconds(read_graph, large), peak_bytes(large)
            ratio = f"{seconds(peer, large) / ours:.1f}" if peer else "-"
            growth = f"{ours / once:11.1f}  {peak / peak_bytes(small):13.1f}"
            print(f"{format:9} {ours:7.2f}  {ratio:>13}  {peak / 1e6:7.0f}  {growth}", flush=True)


if __name__ == "__main__":
    main()

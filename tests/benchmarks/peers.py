"""Other programs' layouts of the simple undirected graph, each with its default settings."""

import subprocess

import numpy as np


def sfdp(count, pairs):
    """Graphviz as a process. Without -Goverlap=true it would also spend time on removing overlaps."""
    lines = [*map(str, range(count)), *(f"{first}--{second}" for first, second in pairs.tolist())]
    source = "graph {\n" + "\n".join(lines) + "\n}\n"
    command = ["sfdp", "-Goverlap=true", "-Tplain"]
    plain = subprocess.run(command, input=source, capture_output=True, text=True, check=True).stdout
    positions = np.zeros((count, 2))
    for line in plain.splitlines():
        if line.startswith("node "):
            _, vertex, x, y, _ = line.split(maxsplit=4)
            positions[int(vertex)] = float(x), float(y)
    return positions


def igraph_fr(count, pairs):
    import igraph

    return np.array(igraph.Graph(count, pairs.tolist()).layout_fruchterman_reingold().coords)


def networkx_spring(count, pairs):
    import networkx

    network = networkx.empty_graph(count)
    network.add_edges_from(pairs.tolist())
    return np.array(list(networkx.spring_layout(network, seed=0).values()))


def sgd(count, pairs):
    import s_gd2

    return s_gd2.layout(*pairs.T.astype(np.int32), random_seed=0)


def sgd_sparse(count, pairs):
    import s_gd2

    return s_gd2.layout_sparse(*pairs.T.astype(np.int32), min(count, 200), random_seed=0)

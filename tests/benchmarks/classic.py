"""fr, kk and gem beside igraph, and cost-spring beside fr.

    python tests/benchmarks/classic.py [--start NAME] [--seeds N] [--cpu] [FILE...]

Graphs that are disconnected or have over 1,200 vertices are left out. Each figure is a median over the seeds.
"""

import argparse
import random
import time
from pathlib import Path

import igraph
import numpy as np

import optigraph
from optigraph.graph.generators import generate

MOST_VERTICES, TIMED_FROM = 1200, 400
# What is compared: (ours, theirs, figure) and the most that the ratio may be.
TARGETS = {
    ("fr", "igraph fr", "stress"): 1.05,
    ("kk", "igraph kk", "stress"): 1.05,
    ("gem", "igraph fr", "stress"): 1.05,
    ("cost-spring", "fr", "cost"): 1.0,
    ("fr", "igraph fr", "seconds"): 0.5,
    ("kk", "igraph kk", "seconds"): 0.5,
}
GENERATED = [("binary-tree", [6]), ("hypercube", [6]), ("random-tree", [450]), ("grid", [25, 25])]


def drawn(graph, method, seed, start):
    if not method.startswith("igraph"):
        return optigraph.layout(graph, method, seed, start)
    random.seed(seed)
    peer = igraph.Graph(len(graph.ids), graph.topology.pairs.tolist())
    exact = (
        peer.layout_fruchterman_reingold(grid=False) if method == "igraph fr" else peer.layout_kamada_kawai()
    )
    return graph.replace(positions=np.array(exact.coords))


def figures(graph, method, options):
    clock, runs = time.process_time if options.cpu else time.perf_counter, []
    for seed in range(options.seeds):
        began = clock()
        laid = drawn(graph, method, seed, options.start)
        seconds, quality = clock() - began, optigraph.measure(laid)
        runs.append((seconds, quality.stress, quality.cost))
    return dict(zip(("seconds", "stress", "cost"), np.median(runs, axis=0), strict=True))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--start", default="auto")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--cpu", action="store_true", help="use processor time, for a busy machine")
    options = parser.parse_args()
    graphs = {path.stem: optigraph.read(path) for path in options.files}
    graphs = graphs or {kind: generate(kind, sizes) for kind, sizes in GENERATED}
    methods = sorted({method for ours, theirs, _ in TARGETS for method in (ours, theirs)})
    for method in methods:  # Compile first.
        drawn(generate("petersen").replace(has_positions=False), method, 0, options.start)

    ratios = {target: [] for target in TARGETS}
    print(f"{'':28}", *(f"{f'{ours} {figure}':>17}" for ours, _, figure in TARGETS))
    for name, graph in graphs.items():
        count = len(graph.ids)
        if count > MOST_VERTICES or graph.topology.component_count != 1:
            continue
        bare = optigraph.Graph.from_edges(graph.topology.pairs, count)
        results = {method: figures(bare, method, options) for method in methods}
        cells = []
        for target in TARGETS:
            ours, theirs, figure = target
            counted = figure != "seconds" or count >= TIMED_FROM
            ratios[target] += [results[ours][figure] / results[theirs][figure]] * counted
            cells.append(f"{ratios[target][-1]:17.3f}" if counted else " " * 17)
        print(f"{name:22} {count:5}", *cells, flush=True)

    for (ours, theirs, figure), values in ratios.items():
        if values:
            mean, most = np.exp(np.log(values).mean()), TARGETS[ours, theirs, figure]
            verdict = "met" if mean <= most else "MISSED"
            print(
                f"{figure} of {ours} / {theirs}: {mean:.3f}, worst {max(values):.3f}; aim {most}: {verdict}"
            )


if __name__ == "__main__":
    main()

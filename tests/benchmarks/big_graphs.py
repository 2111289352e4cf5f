"""stress, multilevel and auto beside Graphviz sfdp, s_gd2, igraph and networkx.

    python tests/benchmarks/big_graphs.py [--only METHOD,...] [FILE...]

Needs sfdp and the `benchmark` extra. Memory is the whole process's peak, interpreter included.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean

from trials import trial, verdict

OURS = {"stress": 15, "multilevel": 5, "auto": 5}  # How many times as fast as sfdp each should be.
# The most vertices that each peer is given. s_gd2 also refuses disconnected graphs.
PEERS = {"sfdp": 10**6, "sgd": 5000, "sgd_sparse": 20_000, "igraph_fr": 20_000, "networkx_spring": 2000}
TIMED_FROM = 3000
GENERATED = [("random", [80, 110]), ("binary-tree", [9]), ("triangular", [32]), ("grid", [50, 70])]


def compared(name, graph, methods):
    """Each method's seconds, stress and crossings on one graph."""
    import optigraph

    count, topology, figures = len(graph.ids), graph.topology, {}
    for method in methods:
        if count > PEERS.get(method, count) or (method.startswith("sgd") and topology.component_count > 1):
            continue
        run = trial(method, count, topology.pairs)
        quality = optigraph.measure(graph.replace(positions=run.positions))
        figures[method] = {
            "seconds": run.seconds,
            "stress": quality.stress,
            "crossings": quality.crossings + 1,
        }
        costs = f"{run.seconds:8.3f} {run.cpu_seconds:8.3f} {run.megabytes:6.0f}"
        print(
            f"{name:28} {count:8} {method:16} {costs} {quality.stress:8.4f} {quality.crossings:10}",
            flush=True,
        )
    return figures


def ratios(results, ours, theirs, figure):
    return [each[ours][figure] / each[theirs][figure] for each in results if ours in each and theirs in each]


def judge(results, timed):
    for method, speed_up in OURS.items():
        if found := ratios(timed, method, "sfdp", "seconds"):
            verdict(f"{method}: time over sfdp's, at worst", max(found), 1 / speed_up)
    for ours, theirs, figure, most in [
        ("stress", "sgd", "stress", 1.03),
        ("multilevel", "sfdp", "crossings", 1),
        ("auto", "sfdp", "stress", 1),
        ("auto", "sfdp", "crossings", 1),
    ]:
        if found := ratios(results, ours, theirs, figure):
            name = f"{ours}: {figure} over {theirs}'s on {len(found)} graphs (worst {max(found):.2f})"
            verdict(name, geometric_mean(found), most)


def whole_process(path):
    """Seconds for the command line to read a file, lay it out and write it, with its kernels cached."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "optigraph", "layout", str(path), "-o", f"{folder}/out.json"]
        times = []
        for _ in range(3):
            began = time.perf_counter()
            subprocess.run(command, check=True, capture_output=True)
            times.append(time.perf_counter() - began)
    return min(times)


def main():
    # Imported here, since every trial's process imports this file and a peer's memory should be its own.
    import optigraph
    from optigraph.graph.generators import generate

    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--only", type=lambda text: text.split(","), default=[*OURS, *PEERS])
    options = parser.parse_args()
    graphs = {path: optigraph.read(path) for path in options.files}
    graphs = graphs or {Path(kind): generate(kind, sizes) for kind, sizes in GENERATED}

    print(f"{'graph':28} vertices {'method':16}  seconds      CPU     MB   stress  crossings")
    results = {path: compared(path.name, graph, options.only) for path, graph in graphs.items()}
    print()
    judge(results.values(), [results[path] for path, graph in graphs.items() if len(graph.ids) >= TIMED_FROM])
    biggest = max(graphs, key=lambda path: len(graphs[path].ids))
    if options.files and "sfdp" in results[biggest]:
        seconds = whole_process(biggest)
        name = f"the whole process on {biggest.name} ({seconds:.2f} s) over sfdp's time"
        verdict(name, seconds / results[biggest]["sfdp"]["seconds"], 0.5)


if __name__ == "__main__":
    main()

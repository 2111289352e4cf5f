"""What ten times the vertices costs, on grids and on random graphs with two edges for each vertex.

    python tests/benchmarks/scaling.py [--only METHOD,...] [--million]

Memory is the whole process's peak.
"""

import argparse

from trials import trial, verdict

from optigraph.graph.generators import generate


def shapes(count):
    side = round(count**0.5)
    return {"grid": generate("grid", [side, side]), "random": generate("random", [count, 2 * count])}


def measured(method, kind, graph, repeats):
    run = trial(method, len(graph.ids), graph.topology.pairs, repeats)
    costs = f"{run.seconds:8.2f} s {run.cpu_seconds:8.2f} s of CPU {run.megabytes:6.0f} MB"
    print(f"{method:11} {kind:7} {len(graph.ids):9,} {costs}", flush=True)
    return run


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--only", type=lambda text: text.split(","), default=["stress", "multilevel", "auto"])
    parser.add_argument(
        "--million", action="store_true", help="run a million vertices once, and nothing else"
    )
    options = parser.parse_args()
    if options.million:
        for kind, graph in shapes(1_000_000).items():
            for method in options.only:
                measured(method, kind, graph, 1)
        return
    smaller, bigger = shapes(10_000), shapes(100_000)
    for method in options.only:
        for kind in smaller:
            small, big = (measured(method, kind, graphs[kind], 3) for graphs in (smaller, bigger))
            verdict("  times the time", big.seconds / small.seconds, 15, "{:.1f}")
            verdict("  times the memory", big.megabytes / small.megabytes, 12, "{:.1f}")
            verdict("  megabytes", big.megabytes, 1000, "{:.0f}")


if __name__ == "__main__":
    main()

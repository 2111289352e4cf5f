"""Counting crossings: the sweep against a compiled test of all pairs.

python tests/benchmarks/crossings.py [FILE...]
"""

import sys
import time

import numba

import optigraph
from optigraph.graph.generators import generate
from optigraph.quality.crossings import count_crossings


@numba.njit(fastmath={"reassoc", "nsz"})
def all_pairs(ax, ay, bx, by):
    """Free of branches, so that it vectorises as the sweep does."""
    count = 0
    for one in range(len(ax)):
        ux, uy = bx[one] - ax[one], by[one] - ay[one]
        for other in range(one):
            vx, vy = bx[other] - ax[other], by[other] - ay[other]
            start = ux * (ay[other] - ay[one]) - uy * (ax[other] - ax[one])
            end = ux * (by[other] - ay[one]) - uy * (bx[other] - ax[one])
            first = vx * (ay[one] - ay[other]) - vy * (ax[one] - ax[other])
            last = vx * (by[one] - ay[other]) - vy * (bx[one] - ax[other])
            count += (start * end < 0) & (first * last < 0)
    return count


def timed(function, *arguments):
    """The result, and the least processor time of three calls."""
    times = []
    for _ in range(3):
        began = time.process_time()
        result = function(*arguments)
        times.append(time.process_time() - began)
    return result, min(times)


def main(files):
    graphs = {file: optigraph.read(file) for file in files} or {
        "triangular 100": generate("triangular", [100])
    }
    for name, graph in graphs.items():
        positions, pairs = optigraph.layout(graph).positions, graph.topology.pairs
        ours, our_time = timed(count_crossings, positions, pairs)
        theirs, their_time = timed(all_pairs, *positions[pairs].reshape(-1, 4).T.copy())
        print(
            f"{name}: sweep {ours} in {our_time:.4f} s, all pairs {theirs} in {their_time:.4f} s, "
            f"ratio {our_time / their_time:.3f} (target 0.1)"
        )


if __name__ == "__main__":
    main(sys.argv[1:])

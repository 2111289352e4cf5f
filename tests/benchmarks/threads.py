"""A `springs` step on a 100 x 100 grid: one thread, two threads, and a tick of d3-force.

    python tests/benchmarks/threads.py

Needs node and npm, which installs d3-force into a temporary folder.
"""

import json
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from trials import verdict

import optigraph
from optigraph.graph.generators import generate

STEPS, REPEATS = 40, 5
D3_SCRIPT = """
import {readFileSync} from "node:fs";
import {forceLink, forceManyBody, forceSimulation} from "d3-force";

const {count, pairs, ticks} = JSON.parse(readFileSync(0, "utf8"));
const simulation = forceSimulation(Array.from({length: count}, () => ({})))
  .force("link", forceLink(pairs.map(([source, target]) => ({source, target}))))
  .force("charge", forceManyBody())
  .stop()
  .tick(10);
const began = performance.now();
simulation.tick(ticks);
console.log((performance.now() - began) / 1000 / ticks);
"""


def springs_step(graph, threads):
    """Seconds, through the actors. The time of a short run is taken off, and with it the preparation."""
    os.environ["OPTIGRAPH_THREADS"] = str(threads)

    def quickest(steps):
        times = []
        for _ in range(REPEATS):
            began = time.perf_counter()
            laid = optigraph.layout(graph, "springs", start="keep", steps=steps)
            times.append(time.perf_counter() - began)
        assert laid.scene.progress.step == steps, "the run settled before its steps were timed"
        return min(times)

    return (quickest(2 + STEPS) - quickest(2)) / STEPS


def d3_tick(graph):
    job = json.dumps({"count": len(graph.ids), "pairs": graph.topology.pairs.tolist(), "ticks": STEPS})
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["npm", "install", "--silent", "--prefix", folder, "d3-force@3"], check=True)
        script = Path(folder, "tick.mjs")
        script.write_text(D3_SCRIPT)
        return float(
            subprocess.run(["node", script], input=job, text=True, capture_output=True, check=True).stdout
        )


def main():
    graph = optigraph.layout(generate("grid", [100, 100]), "springs", start="mds", steps=0)
    one, two = springs_step(graph, 1), springs_step(graph, 2)
    print(
        f"a springs step: {one * 1000:.2f} ms on one thread, {two * 1000:.2f} on two ({one / two:.2f} times)"
    )
    verdict("two threads' time over one's", two / one, 1 / 1.6)
    if not shutil.which("npm"):
        print("d3-force is left out: npm is not installed")
        return
    tick = d3_tick(graph)
    verdict(f"the step over a d3-force tick ({tick * 1000:.1f} ms)", two / tick, 0.2)


if __name__ == "__main__":
    main()

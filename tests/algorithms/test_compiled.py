import os
import subprocess
import sys

LAYOUT = """
import optigraph
from optigraph.graph.generators import generate
print(optigraph.layout(generate("random", [260, 330]), "springs", start="random", steps=4).positions.tolist())
"""


def test_freshly_compiled_and_cached_kernels_give_the_same_bits(tmp_path):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    fresh, cached = (
        subprocess.check_output([sys.executable, "-c", LAYOUT], env=environment) for _ in range(2)
    )
    assert any(tmp_path.rglob("*.nbc"))
    assert fresh == cached

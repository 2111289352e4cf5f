"""How much a file may hold. Readers check a claim against these before they allocate for it."""

from optigraph.errors import OptigraphError
from optigraph.graph.graph import MAX_EDGES, MAX_VERTICES

MAX_BYTES = 256 * 2**20
MAX_NESTING = 100
MAX_COLUMNS = 10_000  # Of an edge list.
# Attributes are columns, so a small file that gives each vertex a name of its own would cost n squared.
MAX_CELLS = 50_000_000


def check_bytes(count: int) -> None:
    if count > MAX_BYTES:
        raise OptigraphError(f"the file is larger than the limit of {MAX_BYTES // 2**20} MB")


def check_counts(vertices: int = 0, edges: int = 0, line: int | None = None) -> None:
    if vertices > MAX_VERTICES:
        raise OptigraphError(f"{vertices:,} vertices are more than the limit of {MAX_VERTICES:,}", line=line)
    if edges > MAX_EDGES:
        raise OptigraphError(f"{edges:,} edges are more than the limit of {MAX_EDGES:,}", line=line)


def check_nesting(depth: int, line: int | None = None) -> None:
    if depth > MAX_NESTING:
        raise OptigraphError(f"the nesting is deeper than the limit of {MAX_NESTING}", line=line)


def check_cells(rows: int, columns: int) -> None:
    if rows * columns > MAX_CELLS:
        raise OptigraphError(
            f"{columns:,} attributes on {rows:,} vertices or edges are more than "
            f"the limit of {MAX_CELLS:,} values"
        )

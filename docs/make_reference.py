"""Write parameters.md and the algorithms' pictures from the program itself.

Run `python docs/make_reference.py` after changing an algorithm or its parameters.
"""

from pathlib import Path

import optigraph
from optigraph.algorithms.catalogue import algorithm_named, algorithm_names
from optigraph.algorithms.parameters import Choice, Parameter
from optigraph.graph.generators import generate

DOCS = Path(__file__).parent
INTRODUCTION = """\
# Parameters

Set a parameter with its slider in the editor, with `--set NAME=VALUE`, as a keyword of `optigraph.layout`,
or in a parameter file. A slider may cover only the useful part of the range given here.
[Algorithms](algorithms.md) has the formulas.

`python docs/make_reference.py` writes this page from the algorithms' own declarations.
"""


def parameters_page() -> str:
    sections = [INTRODUCTION]
    for algorithm in map(algorithm_named, algorithm_names()):
        heading = f"## {algorithm.name}\n\n{algorithm.summary}\n\n"
        header = "| Name | Default | Values | Meaning |\n|---|---|---|---|\n"
        sections.append(heading + header + "".join(map(_row, algorithm.parameters)))
    return "\n".join(sections)


def _row(parameter: Parameter) -> str:
    if isinstance(parameter, Choice):
        default, values = f"`{parameter.default}`", ", ".join(f"`{word}`" for word in parameter.options)
    else:
        default, low, high = (
            f"{number:f}".rstrip("0").rstrip(".")
            for number in (parameter.default, parameter.low, parameter.high)
        )
        values = f"{low} to {high}" + ", whole" * parameter.whole
    meaning = parameter.help.replace("|", "\\|")
    return f"| `{parameter.name}` | {default} | {values} | {meaning} |\n"


def specimen() -> optigraph.Graph:
    """A mesh with a tree and a ring attached: the algorithms treat each part in their own way."""
    grid, tree, ring = generate("grid", [4, 4]), generate("binary-tree", [4]), generate("cycle", [6])
    return optigraph.Graph.from_edges(
        [*grid.edges, *(tree.edges + 16), *(ring.edges + 31), (15, 16), (3, 31)]
    )


def write_pictures() -> None:
    for name in algorithm_names():
        if name != "jx":  # Without constraints it draws what j draws.
            laid = optigraph.layout(specimen(), name)
            optigraph.write(laid, DOCS / "images" / f"algorithm-{name}.svg", scale=0.4, labels=False)


if __name__ == "__main__":
    (DOCS / "parameters.md").write_text(parameters_page(), encoding="utf-8")
    write_pictures()

"""`optigraph generate`"""

from argparse import ArgumentParser, Namespace

from optigraph.actions.outputs import Outputs
from optigraph.cli import options as shared
from optigraph.cli.terminal import Terminal

USAGE = "KIND [SIZE...] -o OUT [options]"
SUMMARY = """Make a graph of a known kind.
'optigraph list generators' shows the kinds and their sizes."""
EXAMPLES = """\
  optigraph generate grid 10 20 -o grid.gml
  optigraph generate random-tree 50 --seed 7 -o tree.svg"""


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("kind", metavar="KIND", help="such as grid, binary-tree or random")
    parser.add_argument(
        "sizes", metavar="SIZE", nargs="*", default=[], type=shared.whole_number, help="the kind's sizes"
    )
    shared.declare_output(parser)
    parser.add_argument(
        "--seed", type=shared.whole_number, default=0, metavar="N", help="for the random kinds (default: 0)"
    )
    shared.declare_picture_options(parser)


def execute(options: Namespace, terminal: Terminal, outputs: Outputs) -> None:
    from optigraph.graph.generators import generate

    transfer = shared.transfer_for(options, terminal, outputs)
    target = transfer.target(options.output, options.output_format)
    transfer.write(generate(options.kind, options.sizes, options.seed), target)

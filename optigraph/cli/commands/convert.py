"""`optigraph convert`"""

from argparse import ArgumentParser, Namespace

from optigraph.actions.outputs import Outputs
from optigraph.cli import options as shared
from optigraph.cli.terminal import Terminal

USAGE = "IN OUT [options]"
SUMMARY = """Write a graph in another format, or as a picture.
Positions are kept. For a picture, a graph that has none is laid out first."""
EXAMPLES = """\
  optigraph convert cube cube.graphml
  optigraph convert friends.csv - --to dot --directed
  optigraph convert buckyball ball.png --scale 2 --theme dark"""


def declare(parser: ArgumentParser) -> None:
    shared.declare_input(parser)
    shared.declare_output(parser, positional=True)
    shared.declare_reader_options(parser)
    shared.declare_picture_options(parser)


def execute(options: Namespace, terminal: Terminal, outputs: Outputs) -> None:
    transfer = shared.transfer_for(options, terminal, outputs)
    target = transfer.target(options.output, options.output_format)
    transfer.write(transfer.read(options.input, options.input_format), target)

"""`optigraph list`"""

from argparse import ArgumentParser, Namespace

from optigraph.actions.outputs import Outputs
from optigraph.cli import options as shared
from optigraph.cli.terminal import Terminal

USAGE = "[TOPIC] [options]"
SUMMARY = "Show the algorithms, starts, scenes, generators, formats or actions."
EXAMPLES = """\
  optigraph list
  optigraph list scenes
  optigraph list springs"""


def declare(parser: ArgumentParser) -> None:
    parser.add_argument(
        "topic", metavar="TOPIC", nargs="?", help="one of the above, or an algorithm for its parameters"
    )
    shared.declare_load(parser)


def execute(options: Namespace, terminal: Terminal, outputs: Outputs) -> None:
    from optigraph.cli.topics import described, overview

    shared.load_algorithms(options, terminal, outputs)
    terminal.say(overview() if options.topic is None else described(options.topic))

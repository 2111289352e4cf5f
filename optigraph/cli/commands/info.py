"""`optigraph info`"""

from argparse import ArgumentParser, Namespace

from optigraph.actions.outputs import Outputs
from optigraph.cli import options as shared
from optigraph.cli.terminal import Terminal

USAGE = "IN [options]"
SUMMARY = "Count a graph's parts, and measure its drawing if it has one."
EXAMPLES = """\
  optigraph info cube
  optigraph info network.gexf --json"""


def declare(parser: ArgumentParser) -> None:
    shared.declare_input(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    shared.declare_reader_options(parser)


def execute(options: Namespace, terminal: Terminal, outputs: Outputs) -> None:
    from optigraph.actions.facts import facts_as_json, facts_as_text

    graph = shared.transfer_for(options, terminal, outputs).read(options.input, options.input_format)
    terminal.say(facts_as_json(graph) if options.json else facts_as_text(graph))

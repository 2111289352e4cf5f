"""`optigraph run`"""

from argparse import Action, ArgumentParser, Namespace
from typing import Any

from optigraph.actions.outputs import Outputs
from optigraph.cli import options as shared
from optigraph.cli.terminal import Terminal
from optigraph.errors import UsageError

USAGE = "-i FILE [FORMAT] -p PARAMETERS -a ACTION [ARG...] -d FILE [FORMAT] ..."
SUMMARY = """Read, transform and write a graph by a series of actions.
The steps -i, -p, -a and -d run in the order given, and each may be repeated.
'optigraph list actions' shows the actions."""
EXAMPLES = """\
  optigraph run -i cube -a layout J -a sizes 0.2 0.1 -d cube.glay
  optigraph run -i net.lazy -p J.pars -a keep_biggest_component -a layout J -a visual
  optigraph run -a generate petersen -a ./my_action.py -d - gdc"""


class _Step(Action):
    """Adds an action and its arguments to the one list that all four flags share."""

    def __call__(self, parser: ArgumentParser, options: Namespace, words: Any, flag: Any = None) -> None:
        options.steps = [*options.steps, [*self.const, *words]]


def declare(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("steps")
    for flag, action, words, meaning in (
        ("-i", ["input"], ("FILE", "FORMAT"), "read a graph; - is standard input"),
        ("-p", ["parfile"], "PARAMETERS", "read 'name = value' lines for the layouts that follow"),
        ("-a", [], ("ACTION", "ARG"), "run a built-in action, an action file or a Python action"),
        ("-d", ["dump"], ("FILE", "FORMAT"), "write the graph; - is standard output"),
    ):
        count: Any = 1 if flag == "-p" else "+"
        group.add_argument(
            flag, action=_Step, dest="steps", const=action, nargs=count, metavar=words, help=meaning
        )
    parser.set_defaults(steps=[])
    shared.declare_reader_options(parser)
    shared.declare_picture_options(parser)


def execute(options: Namespace, terminal: Terminal, outputs: Outputs) -> None:
    from optigraph.actions.pipeline import Pipeline

    if not options.steps:
        raise UsageError("run needs at least one of -i, -p, -a and -d. See 'optigraph run --help'.")
    Pipeline(shared.transfer_for(options, terminal, outputs)).run_all(options.steps)

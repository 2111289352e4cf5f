"""`optigraph [FILE | SCENE]`"""

from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from optigraph.actions.outputs import Outputs, check_writable
from optigraph.cli import options as shared
from optigraph.cli.terminal import Terminal
from optigraph.errors import UsageError

USAGE = "[FILE | SCENE] [options], or optigraph COMMAND ..."
SUMMARY = """Build a graph by hand, watch forces lay it out, and see the concurrency that does it.
Without a command, the editor opens."""
EXAMPLES = """\
  optigraph
  optigraph buckyball --theme dark
  optigraph layout network.gml -o network.svg"""


def declare(parser: ArgumentParser) -> None:
    parser.add_argument(
        "source",
        metavar="FILE | SCENE",
        nargs="?",
        help="what to open; a FILE that does not exist yet starts empty and is saved there",
    )
    parser.add_argument("--theme", type=shared.theme, metavar="light|dark", help="the window's colours")
    parser.add_argument("--ui-scale", type=shared.positive_number, metavar="X", help="enlarge the interface")
    parser.add_argument("--trace", type=Path, metavar="FILE", help="write a trace of the tasks, for Perfetto")
    parser.add_argument(
        "--history-mb", type=shared.count, default=256, metavar="N", help="memory for history (default: 256)"
    )
    shared.declare_load(parser)
    shared.declare_reader_options(parser)


def execute(options: Namespace, terminal: Terminal, outputs: Outputs) -> None:
    if options.source == "-":
        raise UsageError("to edit a graph from standard input, use: optigraph run -i - -a visual -d FILE")
    if options.trace is not None:
        check_writable(options.trace)
    shared.load_algorithms(options, terminal, outputs)
    outputs.keep()

    from optigraph.editor import open_editor

    window = {"theme": options.theme, "scale": options.ui_scale, "history_mb": options.history_mb}
    reading = shared.reader_options(options)
    terminal.main_thread.show_window(
        partial(open_editor, options.source, trace=options.trace, **window, **reading)
    )

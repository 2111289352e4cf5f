"""From the arguments to an exit code. Whatever goes wrong is told in words, and undoes what was written."""

import os
import sys
from collections.abc import Sequence
from functools import partial

from optigraph.actions.outputs import Outputs
from optigraph.cli.arguments import parse
from optigraph.cli.process import INTERRUPTED, run_as_process
from optigraph.cli.terminal import Terminal
from optigraph.errors import OptigraphError, UsageError

SUCCESS, BAD_INPUT, BAD_USAGE = 0, 1, 2


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. Without `argv` it is the whole process, and Ctrl+C ends that process at once."""
    terminal, outputs = Terminal(), Outputs()
    if argv is not None:
        return _exit_code(argv, terminal, outputs)
    return run_as_process(partial(_exit_code, sys.argv[1:], terminal, outputs), terminal, outputs)


def _exit_code(argv: Sequence[str], terminal: Terminal, outputs: Outputs) -> int:
    try:
        with outputs:
            command, options = parse(argv)
            command.execute(options, terminal, outputs)
        return SUCCESS
    except SystemExit as finished:  # argparse, after --help or --version.
        return int(finished.code or SUCCESS)
    except KeyboardInterrupt:
        terminal.note("interrupted")
        return INTERRUPTED
    except Exception as error:
        if os.environ.get("OPTIGRAPH_DEBUG"):
            raise
        terminal.note(_explained(error))
        # A wrong name or value inside a file is bad input, not bad usage.
        return BAD_USAGE if isinstance(error, UsageError) and error.file is None else BAD_INPUT


def _explained(error: Exception) -> str:
    match error:
        case OptigraphError():
            return str(error)
        case MemoryError():
            return "there is not enough memory for this graph"
        case OSError(strerror=str(reason), filename=file):
            return f"{file}: {reason}" if file else reason
    return (
        f"unexpected {type(error).__name__}: {error}. This is a fault in Optigraph; "
        "set OPTIGRAPH_DEBUG=1 to see where it happened."
    )

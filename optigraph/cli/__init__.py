"""The `optigraph` command: arguments, progress and exit codes."""

from optigraph.cli.program import main

__all__ = ["main"]

from tests.cli.shell import optigraph, window

__all__ = ["optigraph", "window"]

"""DOT, the language of Graphviz. Its y grows upward, positions are in points and sizes in inches."""

from optigraph.formats.dot.reader import read, recognises
from optigraph.formats.dot.writer import write

__all__ = ["read", "recognises", "write"]

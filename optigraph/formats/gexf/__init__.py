"""GEXF, Gephi's format, in versions 1.0 to 1.3. Its y grows upward."""

from optigraph.formats.gexf.reader import read, recognises
from optigraph.formats.gexf.writer import write

__all__ = ["read", "recognises", "write"]

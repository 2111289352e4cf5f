"""GraphML, plain or as yEd and Gephi extend it."""

from optigraph.formats.graphml.reader import read, recognises
from optigraph.formats.graphml.writer import write

__all__ = ["read", "recognises", "write"]

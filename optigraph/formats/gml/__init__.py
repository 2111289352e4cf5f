"""GML, the Graph Modelling Language, in the dialects of yEd, Gephi, Cytoscape, igraph and networkx."""

from optigraph.formats.gml.reader import read, recognises
from optigraph.formats.gml.writer import write

__all__ = ["read", "recognises", "write"]

"""Node-link JSON: our scene file, and the styles of d3, networkx and graphology."""

from optigraph.formats.node_link.reader import read, recognises
from optigraph.formats.node_link.writer import write, write_d3, write_graphology

__all__ = ["read", "recognises", "write", "write_d3", "write_graphology"]

"""Pajek's network (.net) and project (.paj) files."""

from optigraph.formats.pajek.reader import read, recognises
from optigraph.formats.pajek.writer import write

__all__ = ["read", "recognises", "write"]

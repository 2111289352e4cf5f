"""Edge lists: CSV, TSV and plain text. One reader serves all three, since extensions say little here."""

from optigraph.formats.edge_list.reader import read, recognises
from optigraph.formats.edge_list.writer import write, write_csv, write_tsv

__all__ = ["read", "recognises", "write", "write_csv", "write_tsv"]

"""Graph files, in and out. `files` is the way in, and `table` lists the formats."""

"""Everything that the user can ask for. A command turns into messages; table.py lists them all."""

"""The parts of `stress`, `multilevel` and `auto`, whose cost grows about as fast as the graph."""

"""Layout algorithms and starts: pure functions of a graph, with no tasks and no window."""

"""What the editor remembers between frames, one concern to a file. The graph is the graphics server's."""

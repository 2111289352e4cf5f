"""The canvas: mouse gestures on it, and the picture and overlays that it shows."""

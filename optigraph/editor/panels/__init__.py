"""The bars and panels around the canvas. Each is a function that draws the desk into a box."""

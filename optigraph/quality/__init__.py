"""Measures of how good a drawing is. None depends on its scale or its place."""

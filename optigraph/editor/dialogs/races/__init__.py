"""Dialogs in which several layouts of one graph run side by side."""

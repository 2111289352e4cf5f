"""Dialogs. Each draws itself over the window, and reports what the user chose to a callback."""

"""The tasks that run every layout, and the only channels in the program."""

"""How a graph looks. One description, a Picture, is painted on a surface or written as SVG or TikZ."""

import os

# Without this, importing pygame prints a banner on standard output, where results go.
os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")

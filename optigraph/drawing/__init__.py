"""How a graph looks. One description, a Picture, is painted on a surface or written as SVG or TikZ.

    style, theme, marks, camera                 what to show, and from where
    view, routes                                where it all falls in one frame
    vertices, edges, labels, forces, guides     the layers, which `composer` stacks into a `picture`
    painter, svg, tikz, bitmaps                 a Picture as pixels or as a file

The editor comes in through `canvas`, and exports through `sheets`.
"""

import os

# Without this, importing pygame prints a banner on standard output, where results go.
os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")

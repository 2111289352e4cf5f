"""The pygame window. It owns no graph: it sends the actors messages and draws their snapshots."""

import os

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")

from optigraph.editor.launch import edit, open_editor

__all__ = ["edit", "open_editor"]

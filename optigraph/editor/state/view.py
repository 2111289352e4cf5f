"""The user's choices about what the window shows."""

from dataclasses import dataclass

TOOLS = ("select", "vertex", "fixed", "edge")
SIDE_TABS = ("layout", "forces", "tasks", "style", "quality")
ANIMATIONS = {"iteration": "per step", "vertex": "per vertex", "off": "off"}
DRAWER_TABS = ("tasks", "sequence", "energy", "lessons")


@dataclass(slots=True)
class View:
    tool: str = "select"
    side: str = "layout"
    drawer: str | None = None
    drawer_share: float = 0.44  # Of the height that the drawer and the canvas have between them.
    first_lane: int = 0  # Of the sequence chart, which scrolls to a vertex when it is selected.
    followed_vertex: int | None = None
    theme: str = "light"
    projector: bool = False
    animation: str = "iteration"
    labels: bool = True
    attraction: bool = False
    repulsion: bool = False
    net: bool = False
    selection_only: bool = False
    ghosts: bool = False
    strain: bool = False
    trails: bool = False
    landscape: bool = False
    crossings: bool = False

    @property
    def arrows(self) -> bool:
        return self.attraction or self.repulsion or self.net

    def toggle(self, name: str) -> None:
        setattr(self, name, not getattr(self, name))


OVERLAYS = ("attraction", "repulsion", "net", "ghosts", "strain", "trails", "landscape", "crossings")

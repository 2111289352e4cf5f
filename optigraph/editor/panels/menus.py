"""Which commands each menu holds. A hyphen is a dividing line."""

from optigraph.editor.commands.table import COMMANDS, recent_files
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box, Point
from optigraph.editor.widgets.menu import Item, open_menu

_MENUS = {
    "file": "new scenes open generate - save save-as export trace - actions - quit",
    "edit": "cut copy paste delete select-all - fix rename connect directed - "
    "rotate-right rotate-left enlarge shrink mirror flip",
    "view": "fit labels dimension - arrows ghosts strain trails landscape crossings - "
    "drawer:tasks drawer:sequence drawer:energy drawer:lessons - theme projector",
    "selection": "fix rename connect delete - cut copy paste - landscape",
    "nothing": "paste select-all - untangle randomise fit",
}
_ABOUT_STARTS = {
    "random": "Scatter the vertices over a square.",
    "circle": "Put them round a circle, in order.",
    "spectral": "Use the eigenvectors of the graph's Laplacian.",
    "insert": "Let them in one by one, from the centre out.",
    "mds": "Match the distances to a few pivot vertices.",
    "cost-chosen": "Race random starts, and take the cheapest.",
}


def open_named_menu(desk: Desk, name: str, anchor: Box) -> None:
    items: list[Item | None] = [
        None if word == "-" else COMMANDS[word].item(desk) for word in _MENUS[name].split()
    ]
    if name == "file" and desk.preferences.recent:
        items[-1:-1] = [*recent_files(desk), None]
    open_menu(desk.ui, anchor, items)


def open_start_menu(desk: Desk, anchor: Box) -> None:
    starts = [(name, name.removeprefix("start:")) for name in COMMANDS if name.startswith("start:")]
    items = [
        Item(name, start, COMMANDS[name].action(desk), _ABOUT_STARTS.get(start, "")) for name, start in starts
    ]
    open_menu(desk.ui, anchor, items)


def open_context_menu(desk: Desk, at: Point) -> None:
    open_named_menu(desk, "selection" if desk.selection else "nothing", Box(*at, 0, 0))

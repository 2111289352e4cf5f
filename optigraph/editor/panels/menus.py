"""Which commands each menu holds. A hyphen is a dividing line."""

from optigraph.algorithms.starts import STARTS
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


def open_named_menu(desk: Desk, name: str, anchor: Box) -> None:
    items: list[Item | None] = [
        None if word == "-" else COMMANDS[word].item(desk) for word in _MENUS[name].split()
    ]
    if name == "file" and desk.preferences.recent:
        items[-1:-1] = [*recent_files(desk), None]
    open_menu(desk.ui, anchor, items)


def open_start_menu(desk: Desk, anchor: Box) -> None:
    commands = {start: COMMANDS.get(f"start:{start}") for start in STARTS}
    items = [Item(it.name, start, it.action(desk), STARTS[start]) for start, it in commands.items() if it]
    open_menu(desk.ui, anchor, items)


def open_context_menu(desk: Desk, at: Point) -> None:
    open_named_menu(desk, "selection" if desk.selection else "nothing", Box(*at, 0, 0))

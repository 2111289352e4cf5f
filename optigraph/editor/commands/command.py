"""One thing that the user can ask for, by button, menu, key or palette."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.keys import spelled
from optigraph.editor.widgets.menu import Item
from optigraph.editor.widgets.ui import Action

Test = Callable[[Desk], object]


@dataclass(frozen=True)
class Command:
    name: str
    title: str
    run: Callable[[Desk], object]
    keys: str = ""  # Chords with spaces between them; the first is the one that is shown.
    enabled: Test = lambda _: True
    checked: Test = lambda _: False
    help: str = ""

    @property
    def key(self) -> str:
        return spelled(self.keys.partition(" ")[0])

    @property
    def tip(self) -> str:
        return (self.help or self.title.rstrip("…")) + (f" ({self.key})" if self.key else "")

    def action(self, desk: Desk) -> Action | None:
        return partial(self.run, desk) if self.enabled(desk) else None

    def item(self, desk: Desk) -> Item:
        return Item(self.name, self.title, self.action(desk), self.key, bool(self.checked(desk)))

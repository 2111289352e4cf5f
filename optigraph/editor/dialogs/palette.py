"""Every command, found by typing a few letters of it."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from functools import partial

import pygame

from optigraph.editor.dialogs.frame import Modal
from optigraph.editor.state.desk import Dialog
from optigraph.editor.widgets.controls import ROW
from optigraph.editor.widgets.keys import Key
from optigraph.editor.widgets.menu import Item, item_row
from optigraph.editor.widgets.scrolling import scrolling
from optigraph.editor.widgets.text_field import text_field
from optigraph.editor.widgets.ui import Ui


class Palette(Modal):
    def __init__(self, stack: list[Dialog], items: Sequence[Item]) -> None:
        super().__init__(stack)
        self.items = items
        self.query, self.place, self._moved = "", 0, False
        self.found: list[Item] = []
        self._search("")

    def draw(self, ui: Ui) -> None:
        body = self.card(ui, "Commands", 560, 480, light=True)
        text_field(
            ui,
            body.cut_top(32, 8),
            "search",
            self.query,
            self._search,
            "",
            "Type to search",
            live=True,
            focus=True,
        )
        reveal = f"item:{self.found[self.place].name}" if self.found and self._moved else None
        self._moved = False
        with scrolling(ui, body.inset(-16, 0), "palette", reveal=reveal) as column:
            for place, item in enumerate(self.found):
                action = item.action and partial(self._run, item)
                item_row(ui, column.cut_top(ROW), item, action, highlighted=place == self.place)
        if not self.found:
            ui.text(body.cut_top(48), "No command has those words.", ui.theme.muted, align=0.5)

    def on_key(self, key: Key) -> None:
        if key.code in (pygame.K_UP, pygame.K_DOWN) and self.found:
            self.place = (self.place + (1 if key.code == pygame.K_DOWN else -1)) % len(self.found)
            self._moved = True
        else:
            super().on_key(key)

    def accept(self) -> None:
        if self.found:
            self._run(self.found[self.place])

    def _run(self, item: Item) -> None:
        if item.action is not None:
            self.close()
            item.action()

    def _spellings(self, word: str) -> list[str]:
        """The word itself if any command has it, or else those that it may be a slip for."""
        labels = " ".join(item.label.casefold() for item in self.items)
        return [word] if word in labels else get_close_matches(word, set(re.findall(r"\w+", labels)), 5, 0.75)

    def _search(self, query: str) -> None:
        wanted = query.casefold().strip()
        words = [self._spellings(word) for word in wanted.split()]

        def matches(item: Item) -> bool:
            return all(any(word in item.label.casefold() for word in spellings) for spellings in words)

        def rank(item: Item) -> tuple[bool, bool, bool]:
            label = item.label.casefold()
            whole_word = f" {wanted} " in f" {label.rstrip('…')} "
            return item.action is None, not whole_word, not label.startswith(wanted)

        found = filter(matches, self.items)
        self.query, self.found, self.place, self._moved = query, sorted(found, key=rank), 0, True

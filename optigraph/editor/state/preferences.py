"""What is remembered from one start to the next."""

import json
import os
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from optigraph.errors import OptigraphError
from optigraph.formats.atomic import write_atomically

_RECENT_FILES = 8


def user_folder() -> Path:
    return Path(os.environ.get("OPTIGRAPH_HOME") or user_data_path("optigraph", appauthor=False))


@dataclass
class Preferences:
    theme: str = "light"
    width: int = 1280
    height: int = 800
    recent: list[str] = field(default_factory=list)
    lessons_done: list[str] = field(default_factory=list)

    @staticmethod
    def load() -> "Preferences":
        """The saved preferences, with the default for whatever is missing or damaged."""
        preferences = Preferences()
        with suppress(OSError, ValueError, AttributeError, RecursionError):
            saved = json.loads((user_folder() / "preferences.json").read_bytes())
            for name, default in asdict(preferences).items():
                if type(value := saved.get(name)) is type(default):
                    setattr(preferences, name, list(map(str, value)) if isinstance(value, list) else value)
        return preferences

    def change(self, **values: Any) -> None:
        """Only these are written, so that what another window has saved meanwhile stays."""
        vars(self).update(values)
        saved = json.dumps(asdict(Preferences.load()) | values, indent=1).encode()
        with suppress(OSError, OptigraphError):  # They are a convenience: no reason to interrupt anyone.
            user_folder().mkdir(parents=True, exist_ok=True)
            write_atomically(user_folder() / "preferences.json", saved)

    def remember(self, path: Path) -> None:
        recent = dict.fromkeys((str(path), *Preferences.load().recent, *self.recent))
        self.change(recent=list(recent)[:_RECENT_FILES])

    def note_finished(self, lesson: str) -> None:
        if lesson not in self.lessons_done:
            self.change(lessons_done=sorted({lesson, *self.lessons_done, *Preferences.load().lessons_done}))

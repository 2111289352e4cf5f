"""The window itself. It opens before anything slow is loaded."""

import locale
import os
import sys

import pygame

from optigraph.drawing import text
from optigraph.drawing.theme import Theme
from optigraph.errors import OptigraphError

SMALLEST = (1024, 640)
_NO_DISPLAY = (
    "there is no display to open the editor on. "
    "To lay out a graph without one, run: optigraph layout IN -o OUT.svg"
)


class Window:
    def __init__(self, size: tuple[int, int], scale: float = 1.0) -> None:
        _start_display()
        self.scale, self._title = scale, ""
        desktop = pygame.display.get_desktop_sizes()[0]
        least = min(SMALLEST[0], desktop[0]), min(SMALLEST[1], desktop[1])
        width, height = (
            max(low, min(round(side * scale), most))
            for side, low, most in zip(size, least, desktop, strict=True)
        )
        self.native = pygame.Window("Optigraph", (width, height), resizable=True, allow_high_dpi=True)
        self.native.minimum_size = least
        pygame.key.set_repeat(400, 40)
        pygame.key.start_text_input()

    @property
    def surface(self) -> pygame.Surface:
        return self.native.get_surface()

    @property
    def pixels_per_point(self) -> float:
        return self.surface.width / max(self.native.size[0], 1)

    @property
    def density(self) -> float:
        return self.scale * self.pixels_per_point

    def greet(self, theme: Theme) -> None:
        surface = self.surface
        surface.fill(theme.canvas)
        name = text.render("Optigraph", 28 * self.density, theme.muted, "bold")
        surface.blit(name, name.get_rect(center=surface.get_rect().center))
        pygame.event.pump()
        self.show("Optigraph")

    def show(self, title: str) -> None:
        if title != self._title:
            self._title = title
            # Under a UTF-8 locale SDL labels X11's plain title in a way that other programs cannot read.
            own_locale = locale.setlocale(locale.LC_CTYPE)
            locale.setlocale(locale.LC_CTYPE, "C" if pygame.display.get_driver() == "x11" else own_locale)
            self.native.title = text.printable(title)
            locale.setlocale(locale.LC_CTYPE, own_locale)
        self.native.flip()

    def close(self) -> None:
        self.native.destroy()
        pygame.display.quit()


def _start_display() -> None:
    if not getattr(pygame, "IS_CE", False):
        raise OptigraphError(
            "the editor needs pygame-ce, and pygame has overwritten it. To mend that, run: "
            "pip uninstall -y pygame pygame-ce && pip install pygame-ce"
        )
    hints = ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER")
    if sys.platform == "linux" and not any(map(os.environ.get, hints)):
        raise OptigraphError(_NO_DISPLAY)
    os.environ.setdefault("SDL_MOUSE_FOCUS_CLICKTHROUGH", "1")
    # SDL would turn a kill into a question about saving. Autosave has the work, so let it kill.
    os.environ.setdefault("SDL_NO_SIGNAL_HANDLERS", "1")
    try:
        pygame.display.init()
    except pygame.error:
        raise OptigraphError(_NO_DISPLAY) from None
    # SDL falls back on a driver that shows nothing, rather than fail.
    if pygame.display.get_driver() in ("offscreen", "dummy") and not os.environ.get("SDL_VIDEODRIVER"):
        pygame.display.quit()
        raise OptigraphError(_NO_DISPLAY)

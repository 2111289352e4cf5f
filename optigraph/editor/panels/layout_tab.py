"""The algorithm, with a control for each parameter that it declares."""

import math
from functools import partial
from typing import Any

from optigraph.algorithms.catalogue import algorithm_named, algorithm_names
from optigraph.algorithms.parameters import Choice, Number, with_defaults
from optigraph.algorithms.run import algorithm_of
from optigraph.editor.commands import laying_out
from optigraph.editor.panels.buttons import command_button, command_row
from optigraph.editor.panels.menus import open_start_menu
from optigraph.editor.state.desk import Desk
from optigraph.editor.state.view import ANIMATIONS
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.controls import ROW, button, heading, labelled, segmented, slider
from optigraph.editor.widgets.menu import dropdown
from optigraph.editor.widgets.painter import SMALL
from optigraph.editor.widgets.text_field import text_field
from optigraph.editor.widgets.ui import Ui


def draw(ui: Ui, desk: Desk, column: Box) -> None:
    kind, graph = algorithm_of(desk.graph), desk.graph
    names, choose = {name: name for name in algorithm_names()}, partial(laying_out.choose_algorithm, desk)
    dropdown(
        ui,
        labelled(ui, column, "Algorithm"),
        "algorithm",
        names,
        kind.name,
        choose,
        "The layout method",
        lambda name: algorithm_named(name).summary,
    )
    if desk.lesson is None:
        ui.paragraph(column, kind.summary, ui.theme.muted, SMALL)
    settings = with_defaults(kind.parameters, graph.scene.parameters)
    for parameter in kind.parameters:
        color = {"attraction": ui.theme.attraction, "repulsion": ui.theme.repulsion}.get(parameter.name)
        row = labelled(ui, column, parameter.name.replace("_", " ").capitalize(), color=color)
        if isinstance(parameter, Choice):
            _choice(ui, desk, row, parameter, settings[parameter.name])
        else:
            _number(ui, desk, row, parameter, float(settings[parameter.name]))

    heading(ui, column, "Drawing")
    command_row(ui, desk, column, {"untangle": "Untangle", "randomise": "Randomise"})
    start, compare, defaults = column.cut_top(ROW, 8).columns(3, 8)
    list_starts = partial(open_start_menu, desk, start) if graph.ids else None
    button(ui, start, "menu:start", "Start…", list_starts, "Begin from another placement")
    command_button(ui, desk, compare, "compare", "Compare…")
    command_button(ui, desk, defaults, "defaults", "Defaults")
    spaces, switch = {2: "2D", 3: "3D"}, partial(laying_out.choose_dimension, desk)
    segmented(
        ui, labelled(ui, column, "Space"), "space", spaces, graph.dim, switch, "Two dimensions or three (Z)"
    )
    animate = partial(setattr, desk.view, "animation")
    tip = "Show each step, each vertex's move, or only the result"
    segmented(
        ui, labelled(ui, column, "Animation"), "animation", ANIMATIONS, desk.view.animation, animate, tip
    )


def _choice(ui: Ui, desk: Desk, row: Box, parameter: Choice, value: Any) -> None:
    options = {option: option for option in parameter.options}
    fits = sum(ui.width(option, SMALL) + 12 for option in options) <= row.w
    control = segmented if fits else dropdown
    control(
        ui, row, parameter.name, options, value, partial(laying_out.tune, desk, parameter), parameter.help
    )


def _number(ui: Ui, desk: Desk, row: Box, parameter: Number, value: float) -> None:
    low, high = parameter.slider or (parameter.low, parameter.high)
    span = (high - low) or 1
    digits = 0 if parameter.whole else 1 - math.floor(math.log10(span / 2))

    def slide(share: float) -> None:
        rounded = min(max(round(low + share * span, digits), low), high)
        laying_out.tune(desk, parameter, rounded, ("slider", ui.gesture))

    def typed(text: str) -> None:
        laying_out.tune(desk, parameter, text.replace(",", "."))

    tip = f"Click to type a value from {parameter.low:g} to {parameter.high:g}"
    field = row.cut_right(52)
    slider(
        ui, row, parameter.name, (value - low) / span, slide, parameter.help, max(0.025, 10.0**-digits / span)
    )
    text_field(ui, field, f"{parameter.name} value", f"{value:.4g}", typed, tip, quiet=True)

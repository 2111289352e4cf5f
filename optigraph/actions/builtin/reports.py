"""Actions that only print."""

from optigraph.actions.catalogue import actions_as_text
from optigraph.actions.facts import facts_as_json, facts_as_text
from optigraph.actions.pipeline import Pipeline
from optigraph.errors import unknown_name
from optigraph.graph.colors import color_names


def measure(pipeline: Pipeline, style: str = "text") -> None:
    styles = {"text": facts_as_text, "json": facts_as_json}
    if style not in styles:
        raise unknown_name("style of report", style, styles)
    pipeline.console.say(styles[style](pipeline.graph))


def showrgbtxt(pipeline: Pipeline) -> None:
    """In the columns of X11's rgb.txt."""
    colors = color_names().items()
    pipeline.console.say("".join(f"{r:3} {g:3} {b:3}\t\t{name}\n" for name, (r, g, b) in colors))


def list_actions(pipeline: Pipeline) -> None:
    pipeline.console.say(actions_as_text())


def hello(pipeline: Pipeline) -> None:
    pipeline.console.say("Hello from Optigraph.\n")

"""What a writer returns, and its account of what the format cannot hold."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

from optigraph.formats.builder import SCENE_ENTRY, UNREAD
from optigraph.formats.values import as_text, is_number, json_text, listed, shown, unused
from optigraph.graph.colors import hex_color, parse_color
from optigraph.graph.graph import Columns, Graph
from optigraph.graph.scene import Progress, Scene


@dataclass(frozen=True, slots=True)
class Written:
    data: bytes
    notes: tuple[str, ...] = ()  # Empty unless something was lost.


class Losses:
    """Collects what one writing of one graph leaves out or changes."""

    def __init__(self, graph: Graph, title: str) -> None:
        self._graph = graph
        self._title = title
        self._dropped: dict[str, None] = {}
        self._notes: dict[str, None] = {}

    def drop(self, what: str, present: Any = True) -> None:
        if present:
            self._dropped[what] = None

    def note(self, sentence: str) -> None:
        self._notes[sentence] = None

    def drop_attributes(self, kind: str, names: Collection[str], kept: Collection[str] = ()) -> None:
        if lost := [shown(name) for name in names if name not in kept]:
            self.drop(f"the {kind} attribute{'s' * (len(lost) > 1)} {listed(lost)}")

    def drop_vertex_data(self) -> None:
        """For formats that hold only edges."""
        graph = self._graph
        self.drop("labels", graph.labels != graph.ids)
        self.drop("positions", graph.has_positions and graph.ids)
        self.drop("fixed flags", graph.fixed.any())
        self.drop_attributes("vertex", graph.vertex_attributes)

    def drop_ids(self) -> None:
        """For formats that number the vertices."""
        numbers = tuple(map(str, range(1, len(self._graph.ids) + 1)))
        self.drop("ids (vertices are numbered from 1)", self._graph.ids != numbers)

    def only_weights(self) -> tuple[Any, ...]:
        """For formats in which an edge has one number at most. Returns the weights, if there are any."""
        weights = self._graph.edge_attributes.get("weight", ())
        usable = all(weight is None or (is_number(weight) and math.isfinite(weight)) for weight in weights)
        self.drop_attributes("edge", self._graph.edge_attributes, kept=["weight"] * usable)
        return weights if usable else ()

    def drop_graph_data(self, kept: Collection[str] = ()) -> dict[str, Any]:
        """For formats with a place for a few named graph attributes at most. Returns those."""
        attributes = self.graph_attributes()
        self.drop("the scene's algorithm and settings", attributes.pop(SCENE_ENTRY, None))
        held = {name: attributes[name] for name in kept if isinstance(attributes.get(name), str)}
        self.drop_attributes("graph", attributes, held)
        return held

    def graph_attributes(self) -> dict[str, Any]:
        """The graph's attributes, with the scene's settings as one of them, in JSON."""
        attributes = self.renamed(self._graph.attributes, {SCENE_ENTRY})
        self.drop_attributes("graph", [name for name, value in attributes.items() if value is None])
        attributes = {name: value for name, value in attributes.items() if value is not None}
        if isinstance(unread := attributes.get(UNREAD), list) and unread:
            self.note(f"Not kept from the original file: {listed(list(map(str, unread)))}.")
            del attributes[UNREAD]
        scene = self._graph.scene
        self.drop("the state of the unfinished run", "run" in scene.to_json())
        settings = replace(scene, progress=Progress()).to_json()
        if settings != Scene().to_json():
            attributes[SCENE_ENTRY] = json_text(settings)
        return attributes

    def renamed(
        self, named: Mapping[str, Any], reserved: Collection[str] = (), spell: Callable[[str], str] = str
    ) -> dict[str, Any]:
        """The attributes under names that the format can spell and does not use itself."""
        taken = {*reserved, *named}
        result = {}
        for name, value in named.items():
            new_name = spell(name)
            if new_name != name or name in reserved:
                new_name = unused(new_name, taken)
                taken.add(new_name)
                self.note(f"In {self._title} the attribute {shown(name)} is called {shown(new_name)}.")
            result[new_name] = value
        return result

    def made_text(self, name: str) -> None:
        self.note(f"In {self._title} the values of {shown(name)} become text.")

    def retyped(self, name: str) -> None:
        """For formats without types, in which the text "1" and the number 1 look alike."""
        self.note(f"{self._title} has no types, so some values of {shown(name)} will be read back otherwise.")

    def with_text_labels(self, columns: Columns) -> dict[str, tuple[Any, ...]]:
        """For formats in which an edge's label can only be text."""
        labels = columns.get("label", ())
        if all(isinstance(label, str | None) for label in labels):
            return dict(columns)
        self.made_text("label")
        return {**columns, "label": tuple(None if label is None else as_text(label) for label in labels)}

    def portable_color(self, color: Any, keep_names: bool = False, name: str = "color") -> Any:
        """A colour as #rrggbb, which every program knows. What we cannot parse stays as it is."""
        spelling = r"#\w{6}(\w\w)?|[a-zA-Z]\w*" if keep_names else r"#\w{6}(\w\w)?"
        if (isinstance(color, str) and re.fullmatch(spelling, color)) or not (parsed := parse_color(color)):
            return color
        self.note(f"In {self._title} some values of {shown(name)} are respelt as #rrggbb.")
        return hex_color(parsed)

    def written(self, text: str) -> Written:
        dropped = [f"{self._title} cannot hold {listed(list(self._dropped))}."] if self._dropped else []
        # Only half a surrogate pair is unfit for UTF-8, and the backslash form is how JSON spells it.
        return Written(text.encode("utf-8", "backslashreplace"), (*dropped, *self._notes))

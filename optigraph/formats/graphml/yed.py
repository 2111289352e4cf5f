"""The drawing that yEd and yFiles keep as XML inside GraphML's <data> elements."""

import html
import re
from typing import Any

from optigraph.formats.values import as_number, coordinate
from optigraph.formats.xml_reading import Element


def look_of(data: Element) -> dict[str, Any]:
    """The label, position and attributes that one <data> element gives to a node or an edge."""
    look = _active_realizer(data)
    found: dict[str, Any] = {"label": _label(look)}
    if box := look.find("Geometry"):
        found |= _box(box.attributes)
    elif box := next((child for child in look.children if child.tag == "RectD"), None):
        found |= _box({name.lower(): value for name, value in box.attributes.items()})
    if (fill := look.find("Fill")) and fill.attributes.get("transparent") != "true":
        found["color"] = fill.attributes.get("color")
    if shape := look.find("Shape"):
        found["shape"] = shape.attributes.get("type")
    if line := look.find("LineStyle"):
        found |= {"color": line.attributes.get("color"), "size": as_number(line.attributes.get("width", ""))}
    return {name: value for name, value in found.items() if value is not None}


def _active_realizer(data: Element) -> Element:
    """A group has two looks, open and closed."""
    realizers = data.find("Realizers")
    if realizers is None:
        return data
    active = realizers.attributes.get("active", "0")
    return next((look for number, look in enumerate(realizers.children) if str(number) == active), data)


def _box(box: dict[str, str]) -> dict[str, float]:
    """yEd gives the top left corner, and we keep the centre."""
    x, y, width, height = (coordinate(box.get(name, 0)) for name in ("x", "y", "width", "height"))
    centre = {"x": x + width / 2, "y": y + height / 2} if "x" in box or "y" in box else {}
    return centre | ({"width": width, "height": height} if width and height else {})


def _label(look: Element) -> str | None:
    labels = [
        label for tag in ("NodeLabel", "EdgeLabel", "Label.Text", "Label") for label in look.find_all(tag)
    ]
    for label in labels:
        text = label.attributes.get("Text") or label.text.strip()
        if text[:6].lower() == "<html>":
            text = html.unescape(re.sub(r"<[^<>]*>", "", re.sub(r"(?i)<br\s*/?>", "\n", text))).strip()
        if text:
            return text
    return "" if labels and labels[0].tag == "NodeLabel" else None

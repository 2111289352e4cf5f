"""What `optigraph info` and the `measure` action tell about a graph."""

import json
from dataclasses import asdict
from typing import Any

from optigraph.graph.graph import Graph


def facts_as_json(graph: Graph) -> str:
    return json.dumps(_facts(graph), indent=2) + "\n"


def facts_as_text(graph: Graph) -> str:
    facts = _facts(graph)
    quality = facts.pop("quality", {})
    return "".join(f"{name + ':':<20}{_shown(value)}\n" for name, value in (facts | quality).items())


def _facts(graph: Graph) -> dict[str, Any]:
    facts: dict[str, Any] = {
        "vertices": len(graph.ids),
        "edges": len(graph.edges),
        "directed": bool(graph.directed),
        "components": graph.topology.component_count,
    }
    if graph.has_positions:
        from optigraph.quality.measures import measure

        facts |= {"dim": graph.dim, "quality": asdict(measure(graph))}
    return facts


def _shown(value: float | None) -> str:
    match value:
        case None:
            return "undefined"
        case bool():
            return "yes" if value else "no"
        case float():
            return f"{value:.4g}"
    return str(value)

"""A fault in what a file says of the whole graph has a line too."""

import pytest

from optigraph.errors import OptigraphError
from tests.formats.graphs import read


@pytest.mark.parametrize(
    "format, text, cause",
    [
        ("json", '{"edges": [],\n\n"nodes": 3}', "must be lists"),
        ("json", '{"nodes": [],\n\n"edges": 3}', "must be lists"),
        ("json", '{"arcs": [1],\n\n"nodes": []}', "no list called"),
        ("json", '{"nodes": [],\n\n"directed": "maybe"}', "true or false"),
        ("json", '{"elements": {\n\n"nodes": [], "directed": "maybe"}}', "true or false"),
        ("json", '{"nodes": [{"id": 1},\n{"id": 2, "in": {"id": "}"},\n"id": 3}]}', "two different values"),
        (
            "json",
            '{"nodes": [],\n"a": "' + "8" * 6000 + '",\n"b": ' + "9" * 5000 + "}",
            "thousands of digits",
        ),
        ("json", '{"nodes": [],\n"graph": {\n"optigraph": {"seed": "x"}}}', "'seed' must be"),
        ("json", '{\n"graph": {\n"optigraph": {"version": 2}}}', "version 2"),
        ("gml", "graph [\nnode [ id 1 ]\ndirected 7 ]", "0 or 1"),
        ("gml", "graph [\nnode [ id 1 ]\nedge 1 ]", "each 'edge' must be a list"),
        ("gml", "graph [ ]\n\nnode [\nid 1 ]", "each 'node' must be a list"),
        ("gml", 'graph [\n\noptigraph "{" ]', "damaged"),
        ("dot", 'graph {\na\noptigraph="{" }', "damaged"),
        ("graphml", '<graphml>\n<graph>\n<data key="optigraph">{</data></graph></graphml>', "damaged"),
        ("glay", "%vtx = ();\n%graph = (\noptigraph => 1);", "must be an object"),
        ("glay", "%vtx = ();\n\n$edge = 1;", "must be a hash"),
    ],
    ids=lambda value: value[:20],
)
def test_the_line_is_named(format, text, cause):
    with pytest.raises(OptigraphError, match=f"line 3: .*{cause}"):
        read(text, format=format)

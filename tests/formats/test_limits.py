"""A small file cannot make us spend much: each of these is refused before the memory is taken."""

import gzip
import tracemalloc

import pytest

from optigraph.errors import OptigraphError
from optigraph.formats import limits
from optigraph.formats.files import read_graph
from optigraph.formats.table import FORMATS
from tests.formats.graphs import read

MANY = " ".join(f"n{number}" for number in range(3000))
BOMBS = {
    "pajek vertices": ("*Vertices 1000000000", "limit of 1,000,000"),
    "mtx vertices": (
        "%%MatrixMarket matrix coordinate pattern general\n1000000000 1000000000 1\n1 1",
        "limit of 1,000,000",
    ),
    "mtx entries": (
        "%%MatrixMarket matrix coordinate pattern general\n9 9 1000000000\n1 1",
        "limit of 5,000,000",
    ),
    "mtx dense": ("%%MatrixMarket matrix array real symmetric\n1000000 1000000\n1", "promises"),
    "gexf count": ('<gexf><graph><nodes count="1000000000"/></graph></gexf>', "limit of 1,000,000"),
    "dot sets": (f"graph {{ {{{MANY}}} -- {{{MANY}}} }}", "limit of 5,000,000"),
    "dot named sets": (
        f"graph {{ subgraph s {{{MANY}}} -- a;" + "subgraph s {} -- subgraph s {} }",
        "limit of 5,000,000",
    ),
    "dot defaults": (f"graph {{ edge [{MANY}] {{{MANY}}} -- {{{MANY[:5000]}}} }}", "limit of 50,000,000"),
    "dot nesting": ("graph " + "{" * 5000, "limit of 100"),
    "gml nesting": ("graph [" + "a [" * 5000, "limit of 100"),
    "json nesting": ('{"nodes": ' + "[" * 5000, "limit of 100"),
    "xml nesting": ("<graphml>" + "<a>" * 5000, "limit of 100"),
    "xml entity": (
        '<!DOCTYPE graphml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>',
        "entity 'a'",
    ),
    "xml file entity": ('<!DOCTYPE gexf [<!ENTITY a SYSTEM "secret.txt">]><gexf>&a;</gexf>', "entity 'a'"),
}


@pytest.mark.parametrize("text, cause", BOMBS.values(), ids=BOMBS)
def test_a_claim_past_a_limit_is_refused_cheaply(text, cause):
    for format in FORMATS:
        format.recognises("")  # So that no import is counted.
    tracemalloc.start()
    try:
        with pytest.raises(OptigraphError, match=rf"line \d+: .*{cause}"):
            read(text)
        assert tracemalloc.get_traced_memory()[1] < 10_000_000
    finally:
        tracemalloc.stop()


def test_nesting_up_to_the_limit_is_read():
    assert read("graph " + "{" * 100 + "a" + "}" * 100).ids == ("a",)
    assert read("graph [" + "a [" * 99 + "]" * 100).attributes.keys() == {"a"}


def test_too_many_rows_are_refused_by_their_count():
    with pytest.raises(OptigraphError, match="6,000,000 edges are more than the limit"):
        read("1 2\n" * 6_000_000)


def test_a_huge_file_is_refused_by_its_size(tmp_path):
    with (tmp_path / "huge.gml").open("wb") as file:
        file.truncate(limits.MAX_BYTES + 1)
    with pytest.raises(OptigraphError, match=r"huge\.gml: .*limit of 256 MB"):
        read_graph(tmp_path / "huge.gml")


def test_a_compressed_file_counts_at_its_full_size(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 1000)
    with pytest.raises(OptigraphError, match="larger than the limit"):
        read(gzip.compress(b"a b\n" * 1000))


@pytest.mark.parametrize("limit, text", [("MAX_VERTICES", "1 2\n2 3\n3 4"), ("MAX_EDGES", "1 2\n" * 4)])
def test_a_file_that_claims_nothing_is_stopped_where_it_passes_a_limit(limit, text, monkeypatch):
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(OptigraphError, match=r"line [34]: 4 \w+ are more than the limit of 3"):
        read(text)

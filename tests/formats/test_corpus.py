"""Public files, as real programs wrote them."""

import csv

from optigraph.formats.files import parse_graph, read_graph, serialise


def public_files(corpus):
    for table in sorted(corpus.glob("*/expected.tsv")):
        for row in csv.DictReader(table.read_text().splitlines(), delimiter="\t"):
            yield table.parent / row["file"], row


def test_every_file_has_the_expected_counts_with_or_without_its_extension(corpus):
    found, expected = {}, {}
    for path, row in public_files(corpus):
        graph = read_graph(path).graph
        found[path.name] = len(graph.ids), len(graph.edges), graph.directed, graph.has_positions
        expected[path.name] = (
            int(row["vertices"]),
            int(row["edges"]),
            row["directed"] == "yes",
            row["has_positions"] == "yes",
        )
        assert parse_graph(path.read_bytes(), "nameless").graph == graph, path.name
    assert found == expected != {}


def test_every_file_is_held_whole_by_a_scene_file(corpus):
    for path, _ in public_files(corpus):
        graph = read_graph(path).graph
        written = serialise(graph, "json")
        assert (written.notes, parse_graph(written.data, "scene.json").graph) == ((), graph), path.name

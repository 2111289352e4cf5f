import csv
import io

import pytest

from optigraph.errors import OptigraphError, UsageError
from optigraph.formats.files import serialise
from optigraph.graph.graph import Graph
from tests.formats.graphs import loaded, named_edges, read

PATH = [("Ann", "Bo"), ("Bo", "Cy"), ("Cy", "Di")]


@pytest.mark.parametrize("separator", [",", ";", "\t", " ", "|", ", ", " ; ", "   ", "\t\t", ",\t"])
@pytest.mark.parametrize(
    "above",
    [
        "",
        "Source_Target\n",
        "FROM_TO\n",
        '"V1"_"V2"\n',
        "# made by hand, on a Monday\n% and checked\n",
        "My friends\n\nsource_target\n",
        "Who knows whom, as of 2024\nSource_Target\n",
        "The friends that I have\n",
        "person1_person2\n",
    ],
)
def test_separators_headers_titles_and_comments_all_give_the_same_edges(separator, above):
    text = above.replace("_", separator) + "\n\n".join(map(separator.join, PATH)) + "\n"
    assert named_edges(read(text, "friends.CSV")) == PATH


@pytest.mark.parametrize(
    "text, edges",
    [
        ("a,b\nc,d", [("a", "b"), ("c", "d")]),
        ("a b", [("a", "b")]),
        ("v1 v2\nv2 v3", [("v1", "v2"), ("v2", "v3")]),
        ("v1,v2\nv3,v4", [("v1", "v2"), ("v3", "v4")]),
        ("node1,node2\nnode3,node4", [("node1", "node2"), ("node3", "node4")]),
        ("start end\nstart a\na end", [("start", "end"), ("start", "a"), ("a", "end")]),
        ("a b\nsource target\nb source", [("a", "b"), ("source", "target"), ("b", "source")]),
        ("V1,V2\n1,2", [("1", "2")]),
        ("left,right\n1,2\n2,3", [("1", "2"), ("2", "3")]),
        ("Weight,Target,Source\n1,b,a", [("a", "b")]),
        ('"","from","to"\n"1","a","b"', [("a", "b")]),
        (",who,whom,weight\n0,a,b,1\n1,b,c,1", [("a", "b"), ("b", "c")]),
        ("sep=;\na,1;b\n", [("a,1", "b")]),
        ("Title,,\n,,\nSource,Target,\na,b,\n,,\n", [("a", "b")]),
        (
            "New York,Los Angeles\nLos Angeles,San Jose",
            [("New York", "Los Angeles"), ("Los Angeles", "San Jose")],
        ),
        ('"Lee, Ann" "#1 fan"\n"#1 fan" b', [("Lee, Ann", "#1 fan"), ("#1 fan", "b")]),
        ('"Lee, Ann","say ""hi"""\n"two\nlines", b ', [("Lee, Ann", 'say "hi"'), ("two\nlines", "b")]),
        ("Lee, Ann;Wu, Bo\nWu, Bo;Li, Cy", [("Lee, Ann", "Wu, Bo"), ("Wu, Bo", "Li, Cy")]),
        ("'New York' Boston\nO'Hare Boston", [("New York", "Boston"), ("O'Hare", "Boston")]),
        ("C#,F#\nF#,C", [("C#", "F#"), ("F#", "C")]),
        ("source,target\n#one,#two\n#two,#three", [("#one", "#two"), ("#two", "#three")]),
        ("1 2 # the first\n2\t3\n", [("1", "2"), ("2", "3")]),
        ("007,7\n7,7.0", [("007", "7"), ("7", "7.0")]),
        ("root,1\n1,2\n2,3", [("root", "1"), ("1", "2"), ("2", "3")]),
        ("Source,Target,2024\na,b,1", [("a", "b")]),
        ("source target 3\nsource a 1", [("source", "target"), ("source", "a")]),
        ("Table 1\nV1 V2\n1 2", [("1", "2")]),
        ("Friends, 2024\n1,2\n2,3", [("1", "2"), ("2", "3")]),
        ("My network\n\na b\nb c", [("a", "b"), ("b", "c")]),
        ("My network\na b 1\nb c 2", [("a", "b"), ("b", "c")]),
        ("a knows b\nb likes c", [("a", "b"), ("b", "c")]),
        ("1 -> 2 0.5\n2 -> 3 1", [("1", "2"), ("2", "3")]),
        ("a -> b\nb -> c", [("a", "b"), ("b", "c")]),
        ("a->b", [("a", "b")]),
        ("1--2\n2--3", [("1", "2"), ("2", "3")]),
        ("a ->b\nb-> c\nc -> d\nd→e", [("a", "b"), ("b", "c"), ("c", "d"), ("d", "e")]),
        ("My friends\n\nMary-Jo-->Bo # since May\nBo<->Cy", [("Mary-Jo", "Bo"), ("Bo", "Cy")]),
        ("from->to\na->b", [("a", "b")]),
        ("a->b 2\nb->c 0.5", [("a", "b"), ("b", "c")]),
        ("a--b c\nc d--e", [("a--b", "c"), ("c", "d--e")]),
        ("a--b 1\nc 2", [("a--b", "1"), ("c", "2")]),
        ("a->b,c", [("a->b", "c")]),
        ("```csv\na,b\nb,c\n```", [("a", "b"), ("b", "c")]),
        ("% bip unweighted\n1 1\n1 2", [("L1", "R1"), ("L1", "R2")]),
    ],
)
def test_edges(text, edges):
    assert named_edges(read(text)) == edges


@pytest.mark.parametrize(
    "text, weights",
    [
        ("a;b;1,5\nb;c;2", (1.5, 2)),
        ("a b 1,5\nb c 2,25", (1.5, 2.25)),
        ("a\tb\t1,5\nb\tc\t2,25", (1.5, 2.25)),
        ('Source,Target,WEIGHT\na,b,"1,5"\nb,c,2', (1.5, 2)),
        ("a;b;1.234,5\nb;c;2", (1234.5, 2)),
        ('a,b,"1,234.5"\nb,c,-2e3', (1234.5, -2000)),
        ("a,b,NA\nb,c,2\nc,d,3", (None, 2, 3)),
        ("a--b 2\nb--c", (2, None)),
        ("a b\nb c 2", (None, 2)),
        ("# source target weight\na b 3", (3,)),
        ("a b {'weight': np.float64(0.5), 'kind': 'x y'}\nb c {}", (0.5, None)),
    ],
)
def test_weights(text, weights):
    graph = read(text)
    assert (graph.ids[:2], graph.edge_attributes["weight"]) == (("a", "b"), weights)


@pytest.mark.parametrize(
    "text",
    [
        "Source,Target,Type\na,b,Directed",
        "% asym unweighted\n1 2",
        "# Directed graph: x\n# FromNodeId\tToNodeId\n1\t2",
        "a -> b",
        "a->b",
    ],
)
def test_a_file_can_say_that_it_is_directed_and_the_option_overrules_it(text):
    assert read(text).directed
    assert not read(text, directed=False).directed


@pytest.mark.parametrize(
    "text, words",
    [
        ("left,right\n1,2\n2,3", "--no-header"),
        ("who,whom\nAnn,Bo\nBo,Cy", "--header"),
        ("3 3\n1 2\n2 3\n3 1", "--header"),
        ("a,x;b\nb,y;c", "--separator"),
        ("a;b;1,234", "read as 1.234"),
        ("a,b\n#b,c\nb,d", "Line 2 was skipped"),
        ("Source,Target\na,b\nc,", "Line 3 was read as a vertex"),
        ("New York->Boston\nSan Jose->Boston", "'York->Boston' was read as one name"),
        ("Ann,Bo\nBo,ANN", "look alike"),
        ("Source,Target,Weight\na,b,heavy", "'heavy' is not a number"),
    ],
)
def test_a_guess_is_told(text, words):
    assert words in " ".join(loaded(text).notes)


def test_a_clear_file_needs_no_note():
    assert loaded("Source,Target,Weight\na,b,1.5\n").notes == loaded("1 2\n2 3\n").notes == ()


def test_options_settle_a_doubt():
    assert named_edges(read("who,whom\nAnn,Bo", header=True)) == [("Ann", "Bo")]
    assert named_edges(read("Source,Target", header=False)) == [("Source", "Target")]
    assert named_edges(read("x y\n\na b\nb c", header=False))[0] == ("x", "y")
    assert named_edges(read("a,x;b", separator="comma")) == [("a", "x;b")]
    assert named_edges(read("a:b", separator=":")) == [("a", "b")]
    assert named_edges(read("a--b 1", separator="space")) == [("a--b", "1")]
    with pytest.raises(UsageError, match="one character"):
        read("a,b", separator="commas and such")


@pytest.mark.parametrize(
    "text, line, cause",
    [
        ("a,b\nb,c\nd\n", 3, "two names"),
        ('a,b\n"b,c\nc,d', 2, "never closed"),
        ("Source,Target,Weight\na,b,1,5", 2, "4 cells where 3"),
        ("a,b\nb,c\nLee, Ann,d", 3, "needs quotes"),
        ("New York Los Angeles\nLos Angeles San Jose", 1, "in quotes"),
        ("this is not a graph at all", 1, "not clearly an edge"),
        (",a,b\na,0,1\nb,1,0", 1, "adjacency matrix"),
        ("0 1 1\n1 0 0\n1 0 0", 1, "adjacency matrix"),
        ("1 2 3 4\n2 3\n3 1 4", 1, "adjacency list"),
        ("A,B,C\n0,1,1\n1,0,0\n1,0,0", 1, "adjacency matrix"),
        ("1: 2 3\n2: 3 4", 1, "adjacency list"),
        ("0 1 3\n1 0 2\n2 1 3\n3 0 2", 1, "adjacency list"),
        ("a 2\nb {}\nc {}\nb 0", 1, "adjacency list"),
        ("1 One\n2 Two\n#\n1 2", 1, "TGF"),
        ("# a\nb 1\nc 2\n# b\nc 1", 1, "LGL"),
        ("nodedef>name VARCHAR,label VARCHAR\na,A", 1, "GDF"),
        ("id,x,y\n1,0.5,0.2\n2,0.1,0.3", 1, "table of vertices"),
        ("Ann Lee Bo {}\nBo Cy Wu {}", 1, "in quotes"),
        ("a->b\nb->c\nc->d->e", 3, "not clearly one edge"),
        ("a->b\nb->c\nc---d", 3, "not clearly one edge"),
        ("a->b\nb->c\nNew York->a", 3, "not clearly one edge"),
        ("a-b\nb-c", 1, "two names"),
        ("p edge 2 1\ne 1 2", 1, "DIMACS"),
        ("(1, 2)\n(2, 3)", 1, "brackets"),
        ("Id,Label\n1,Ann\n2,Bo", 1, "table of vertices"),
        ("a b {'w': open('x')}", 1, "plain values"),
    ],
)
def test_what_cannot_be_read_safely_is_refused(text, line, cause):
    with pytest.raises(OptigraphError, match=f"edges.txt, line {line}: .*{cause}"):
        read(text, "edges.txt")


@pytest.mark.parametrize(
    "text",
    [
        ",0,1\n0,VA,MD\n1,MD,PA\n",
        "0,1\nVA,MD\nMD,PA\n",
        "V1,V2\nVA,MD\nMD,PA\n",
        '"from" "to"\n"1" "VA" "MD"\n"2" "MD" "PA"\n',
    ],
)
def test_the_tables_of_pandas_and_r_give_their_edges(text):
    assert named_edges(read(text, "edges.txt")) == [("VA", "MD"), ("MD", "PA")]


def test_a_first_line_that_counts_the_vertices_and_edges_is_no_edge():
    graph = read("7 6\n" + "".join(f"{vertex} {vertex + 1}\n" for vertex in range(6)), "edges.txt")
    assert (len(graph.ids), len(graph.edges)) == (7, 6)


def test_a_column_that_a_spreadsheet_made_floats_of_is_pointed_out():
    assert "look alike" in " ".join(loaded("source,target\n1,2.0\n2,3.0\n", "edges.csv").notes)


def test_a_spreadsheet_finds_no_formula():
    names = ("=1+1", "@SUM(A1)", "+x", "-x", "-2")
    graph = Graph.from_edges([(0, 1), (2, 3), (4, 4)]).replace(
        ids=names, labels=names, edge_attributes={"=name": ("=2", None, None)}
    )
    table = list(csv.reader(io.StringIO(serialise(graph, "csv").data.decode())))
    assert table == [
        ["Source", "Target", "'=name"],
        ["'=1+1", "'@SUM(A1)", "'=2"],
        ["'+x", "'-x", ""],
        ["-2", "-2", ""],
    ]
    assert read(serialise(graph, "csv").data) == graph

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from optigraph import Graph, OptigraphError, read
from optigraph.actions.for_editor import apply_action, available_actions
from tests.cli.shell import files_here, save

NET = "vtx a size=0.3 xyz=1,2,0; vtx b xyz=4,5,0; vtx c xyz=7,8,0; edge e1 from=a to=b; edge e2 from=b to=c;"
DOUBLE = 'for tags in vtx.values():\n    tags["size"] = 2 * tags["size"] if "size" in tags else 0.1\n'
LEAVES_A_MARK = 'open("ran", "w").close()'


@pytest.fixture
def python(optigraph):
    def run(code, arguments=""):
        save("mine.py", code)
        return optigraph(f"run -i - -a mine.py {arguments} -d out.glay", stdin=NET)

    return run


def test_an_action_file_is_called_by_its_plain_name(optigraph, window):
    save("net", NET)
    save("pars", "steps = 1")
    save(
        "tidy",
        """# Statements may span lines.
        input "net", "lazy";  parfile "pars";
        vtx "lone", "color=red";  vtx "a", "color=blue", "xyz=[2,3,4.2]";
        edge "e2", "to=a";
        action "keep_biggest_component";
        action("layout", "springs");
        action "sizes",
            0.2, 0.1;
        dump "laided.glay";
        action 'visual';
        1;""",
    )
    assert optigraph("run -a tidy").code == 0
    graph = read("laided.glay")
    assert graph.ids == ("a", "b") and graph.edges.tolist() == [[0, 1], [1, 0]] and len(window) == 1
    assert graph.vertex_attributes == {"size": (0.2, 0.2), "color": ("blue", None)}


@pytest.mark.parametrize(
    "perl",
    [
        "foreach my $name (keys %vtx) { $vtx{$name}{size} *= 2; }",
        '$vtx{new}{color}="red";',
        'action "sizes", `touch ran`;',
        'drop_vtx("a");',
    ],
)
def test_perl_is_refused_before_any_line_acts(optigraph, perl):
    save("old.pm", f'action "hello";\n{perl}\n')
    outcome = optigraph("run -a old.pm")
    assert (outcome.code, outcome.out) == (1, "")
    assert "old.pm, line 2" in outcome.err and "port this action to Python" in outcome.err


def test_an_action_that_calls_itself_is_refused(optigraph):
    save("sub/ping", 'action "pong.py";')
    save("sub/pong.py", 'action("./ping")')
    outcome = optigraph("run -a sub/ping")
    assert outcome.code == 1 and "ping -> pong.py -> ping" in outcome.err


def test_an_action_may_run_twice(optigraph):
    save("double.py", DOUBLE)
    save("twice", 'action "double.py"; action "double.py";')
    assert optigraph("run -i - -a twice -d-", stdin=NET).graph.vertex_attributes["size"] == (1.2, 0.2, 0.2)


@pytest.mark.parametrize(
    "statement", ['action "sizs", 1;', 'edge "e", "from=a";', 'vtx "a", "xyz=[1]";', "action;"]
)
def test_a_failing_statement_names_its_file_and_line(optigraph, statement):
    save("steps", f'dump "out.glay";\n{statement}')
    outcome = optigraph("run -a steps")
    assert outcome.code == 1 and "steps, line 2" in outcome.err and files_here() == ["steps"]


def test_python_sees_the_tags_and_its_arguments(python):
    assert python('print(args, vtx["a"], edge["e1"])', "1 two").out == (
        "['1', 'two'] {'size': 0.3, 'xyz': [1.0, 2.0, 0.0], 'neighbour': {'b': 'e1'}, 'label': 'a', "
        "'fixed': False} {'from': 'a', 'to': 'b'}\n"
    )


def test_python_adds_moves_and_deletes(python):
    code = """import numpy as np
del vtx["c"]
vtx[7] = {"xyz": np.array([0, 0, 9]), "fixed": True, "label": "Seven", "rank": np.int64(3)}
edge["new"] = {"from": 7, "to": "a"}"""
    assert python(code).code == 0
    graph = read("out.glay")
    assert graph.labels == ("a", "b", "Seven") and graph.edge_attributes["id"] == ("e1", "new")
    assert graph.positions.tolist() == [[1, 2, 0], [4, 5, 0], [0, 0, 9]] and graph.fixed.tolist() == [0, 0, 1]
    assert graph.vertex_attributes["rank"] == (None, None, 3)


def test_python_and_the_actions_it_calls_see_each_others_changes(python):
    code = """first = vtx["a"]
vtx = {**vtx, "lone": {}}
action("keep_biggest_component")
action("layout", "springs", steps=1, length=50)
action("sizes", 5)
print(list(vtx), first["size"])"""
    assert python(code).out == "['a', 'b', 'c'] 5\n"
    assert read("out.glay").scene.parameters == {"length": 50}


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("x = 1\n1 / 0", "mine.py, line 2: ZeroDivisionError"),
        ("def f():\n    vtx['z']\n\nf()", "mine.py, line 2: KeyError"),
        ("x = 1\nfor", "mine.py, line 2: SyntaxError"),
        ("x = 1\naction('sizs')", "mine.py, line 2: unknown action"),
        ("action('dump', 'out.glay')\nraise SystemExit('no good')", "mine.py, line 2: no good"),
        ("vtx['a']['xyz'][0] = float('nan')", "mine.py: vertex 'a'"),
        ("vtx['a']['size'] = object()", "mine.py: vertex 'a'"),
        ("vtx = 3", "dictionaries"),
    ],
)
def test_failing_python_names_its_line_and_changes_no_file(python, code, expected):
    old = save("out.glay", "as it was")
    outcome = python(code)
    assert outcome.code == 1 and expected in outcome.err
    assert old.read_text() == "as it was"


def test_the_action_path_is_searched_recursively_and_first(optigraph, monkeypatch):
    save("one/deep/er/greet.py", "print('one')")
    save("two/greet.py", "print('two')")
    save("two/hello.pm", 'action "greet";')
    monkeypatch.setenv("OPTIGRAPH_ACTION_PATH", f"one{os.pathsep}two")
    assert optigraph("run -a hello").out == "one\n"
    save("one/greet", "")
    assert "two actions are named 'greet'" in optigraph("run -a greet").err


def test_no_code_is_picked_up_from_the_current_folder(optigraph, monkeypatch):
    monkeypatch.setenv("OPTIGRAPH_ACTION_PATH", os.pathsep)
    for name in ("hello.py", "mine.py"):
        save(name, LEAVES_A_MARK)
    save("hello", 'action "mine.py";')
    assert optigraph("run -a hello -a list_actions").out.startswith("Hello")
    assert "name it in full, mine.py" in optigraph("run -a mine").err
    optigraph("run -i mine.py")
    assert not Path("ran").exists()


def test_listing_describes_actions_without_running_them(optigraph, monkeypatch):
    save("mine/mark.py", f'"""Leave a mark.\n\nUsage: [COLOUR]\n"""\n{LEAVES_A_MARK}')
    save("mine/notes.txt", "Not an action.")
    monkeypatch.setenv("OPTIGRAPH_ACTION_PATH", "mine")
    actions = {action.name: action for action in available_actions()}
    assert (actions["mark"].summary, actions["mark"].usage) == ("Leave a mark.", "[COLOUR]")
    assert actions["sizes"].in_editor and not actions["visual"].in_editor
    assert "notes" not in actions and not Path("ran").exists()


def test_the_editor_gets_the_new_graph_and_the_printout_on_any_thread(optigraph):
    save("mine.py", DOUBLE + "print('done')\naction('visual')")
    with ThreadPoolExecutor(1) as worker:
        graph, printed = worker.submit(apply_action, Graph.from_edges([(0, 1)]), "mine.py", []).result()
    assert graph.vertex_attributes == {"size": (0.1, 0.1)} and printed == "done\n"
    assert graph.edge_attributes == {} and not graph.has_positions
    with pytest.raises(OptigraphError, match="no standard input"):
        apply_action(graph, "input", ["-"])


def test_python_that_changes_one_tag_changes_nothing_else(optigraph):
    graph = read("cube")
    odd = {"code": tuple(f"0{n}.0" for n in range(len(graph.ids))), "neighbour": graph.ids}
    graph = graph.replace(
        directed=True, vertex_attributes=odd, edge_attributes={"id": (7,) * len(graph.edges)}
    )
    save("idle.py", "")
    save("double.py", DOUBLE)
    assert apply_action(graph, "idle.py", [])[0] is graph
    assert apply_action(graph, "double.py", [])[0] == graph.replace(
        vertex_attributes=odd | {"size": (0.1,) * len(graph.ids)}
    )


MARCH = """from optigraph import CustomAlgorithm, Number
class March(CustomAlgorithm):
    parameters = [Number("stride", 1, 0, 9, "How far a step goes.")]
    def move(self, vertex, positions):
        return positions[vertex] + 1 / self.settings["stride"]
"""


@pytest.mark.parametrize(
    "line",
    [
        "run -i - -p pars -a march.py -a layout march start=keep steps=2 -d-",
        "layout - -o - --load march.py --algorithm march --set stride=0.5 --start keep --steps 2",
    ],
)
def test_python_may_define_an_algorithm(optigraph, line):
    save("march.py", MARCH)
    save("pars", "stride = 0.5")
    assert optigraph(line, stdin=NET).graph.positions[0].tolist() == [5, 6]


def test_a_failing_algorithm_names_its_file_and_line(optigraph):
    save("march.py", MARCH)
    outcome = optigraph("run -i - -a march.py -a layout march stride=0", stdin=NET)
    assert outcome.code == 1 and "march.py, line 5" in outcome.err

import io
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from PIL import Image, ImageFilter

from optigraph.drawing.camera import Camera
from optigraph.drawing.theme import DARK, LIGHT
from optigraph.errors import UsageError
from optigraph.export import notebook_svg, picture_bytes
from optigraph.formats.output_names import picture_format_for
from optigraph.graph.colors import hex_color
from optigraph.graph.graph import Graph
from optigraph.graph.scene import Scene
from tests.drawing.stage import HOSTILE_LABELS, SCRIPTS, count_of, graph_at, grid, inked, odd_graphs

pytestmark = pytest.mark.filterwarnings("error")
SHAPES = ("sphere", "cube", "pyramid", "diamond", "box", "ellipse", None, None, None)
STYLED = grid(3, directed=True, vertex_attributes={"shape": SHAPES, "color": ("red", "gold", None) * 3})
STYLED = STYLED.replace(edges=[*STYLED.edges, (0, 0), (4, 5)])
TETRAHEDRON = graph_at([(0, 0, 0), *80 * np.eye(3)], [(0, 1), (0, 2), (0, 3), (1, 2)])


def needs(*programs):
    return pytest.mark.skipif(not all(map(shutil.which, programs)), reason=f"needs {' and '.join(programs)}")


def image(data):
    return Image.open(io.BytesIO(data))


def pixels(picture):
    return np.asarray(picture.convert("RGB"))


def elements(svg, name):
    return list(ElementTree.fromstring(svg).iter(f"{{http://www.w3.org/2000/svg}}{name}"))


def in_a_row(labels):
    return graph_at([(0, 80 * row) for row in range(len(labels))], labels=tuple(labels))


def compiled(document, folder):
    (folder / "notes.tex").write_bytes(document)
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "-interaction=nonstopmode", "notes.tex"]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert result.returncode == 0 and "(1 page," in result.stdout, result.stdout
    return folder / "notes.pdf"


def assert_alike(first, second):
    first, second = (
        each.resize(first.size).filter(ImageFilter.BoxBlur(2))
        for each in (first.convert("RGB"), second.convert("RGB"))
    )
    assert np.abs(pixels(first).astype(int) - pixels(second)).max() < 60


def test_the_format_follows_the_extension():
    names = ("a.svg", "b.PNG", "c.tex", "d.tikz", "e.gif", "f.gml", "svg")
    assert [picture_format_for(name) for name in names] == ["svg", "png", "tikz", "tikz", "gif", None, None]


def test_an_svg_has_an_element_for_each_vertex_edge_and_label():
    svg = picture_bytes(grid(4), "svg")
    assert [len(elements(svg, name)) for name in ("circle", "line", "text")] == [16, 24, 16]
    assert not elements(picture_bytes(grid(4), "svg", labels=False), "text")


def test_labels_stay_text_in_svg():
    labels = [*HOSTILE_LABELS[:4], *SCRIPTS]
    assert {line.text for line in elements(picture_bytes(in_a_row(labels), "svg"), "text")} == set(labels)


def test_a_picture_grows_until_its_labels_have_room():
    graph = grid(6, labels=tuple(f"a rather long name for {number}" for number in range(36)))
    assert len(elements(picture_bytes(graph, "svg"), "text")) == 36


def test_nothing_is_cut_off():
    ink = inked(pixels(image(picture_bytes(STYLED.replace(labels=("W" * 30,) * 9), "png"))))
    assert ink.sum() == ink[10:-10, 10:-10].sum() > 0


@given(odd_graphs())
def test_any_graph_can_be_exported(graph):
    size = image(picture_bytes(graph, "png", scale=0.2)).size
    svg = picture_bytes(graph, "svg")
    assert float(ElementTree.fromstring(svg).get("width")) == pytest.approx(5 * size[0], abs=3)
    assert picture_bytes(graph, "tikz").isascii()


@needs("rsvg-convert")
def test_svg_and_png_look_alike():
    svg = picture_bytes(STYLED, "svg", labels=False)
    seen = subprocess.run(["rsvg-convert"], input=svg, capture_output=True, check=True).stdout
    assert_alike(image(picture_bytes(STYLED, "png", labels=False)), image(seen))


@needs("pdflatex", "pdftoppm")
def test_tikz_compiles_by_itself_and_looks_like_png(tmp_path):
    pdf = compiled(picture_bytes(STYLED, "tikz", labels=False), tmp_path)
    seen = subprocess.run(["pdftoppm", "-png", "-r", "300", pdf], capture_output=True, check=True).stdout
    assert_alike(image(picture_bytes(STYLED, "png", labels=False)), image(seen))


@needs("pdflatex")
def test_tikz_compiles_inside_a_document_whatever_the_labels(tmp_path):
    (tmp_path / "graph.tikz").write_bytes(picture_bytes(in_a_row([*HOSTILE_LABELS, *SCRIPTS]), "tikz"))
    document = rb"\documentclass{article}\usepackage{tikz}\begin{document}\input{graph.tikz}\end{document}"
    assert compiled(document, tmp_path).stat().st_size


def test_scale_enlarges_a_png_and_changes_nothing_else():
    plain, tripled = (image(picture_bytes(STYLED, "png", scale=scale, labels=False)) for scale in (1, 3))
    assert tripled.size == (3 * plain.width, 3 * plain.height)
    assert_alike(plain, tripled)


@pytest.mark.parametrize("scale", [0, -1, float("nan"), float("inf"), 1e4, 1e300, "2"])
@pytest.mark.parametrize("format", ["png", "gif", "tikz"])
def test_an_absurd_scale_is_refused(format, scale):
    with pytest.raises(UsageError, match="scale"):
        picture_bytes(STYLED, format, scale=scale)


def test_unknown_names_are_refused_with_a_suggestion():
    with pytest.raises(UsageError, match="Did you mean 'dark'"):
        picture_bytes(STYLED, "svg", theme="drak")
    with pytest.raises(UsageError, match="picture format"):
        picture_bytes(STYLED, "jpeg")


def test_forces_are_drawn_with_a_legend():
    graph = graph_at([(0, 0), (300, 0), (300, 30)], [(0, 1), (1, 2)])
    svg = picture_bytes(graph.replace(scene=Scene("springs")), "svg", forces=True, labels=False)
    assert {"Attraction", "Repulsion", "Net force"} == {line.text for line in elements(svg, "text")}
    assert svg.count(hex_color(LIGHT.attraction).encode()) > 2


def test_a_gif_shows_a_run_from_its_start_to_its_end():
    graph = graph_at([(0, 0), (200, 0), (0, 200)], vertex_attributes={"color": ("red", None, None)})
    frames = [np.array([(along, along), (200, 0), (0, 200)]) for along in np.linspace(0, 200, 500)]
    film = image(picture_bytes(graph, "gif", frames=[np.zeros((9, 2)), *frames], theme="dark", scale=0.5))
    assert 20 <= film.n_frames <= 80

    def red_spot(frame):
        film.seek(frame)
        assert tuple(pixels(film)[0, 0]) == DARK.canvas
        return (
            np.argwhere((pixels(film)[..., 0] > 200) & (pixels(film)[..., 1] < 50)).mean(axis=0) / film.size
        )

    assert (red_spot(0) < 0.2).all() and (red_spot(film.n_frames - 1) > 0.8).all()


def test_without_a_run_a_gif_turns_a_3d_graph_and_holds_a_2d_one():
    assert image(picture_bytes(TETRAHEDRON, "gif", scale=0.3)).n_frames == 72
    still = image(picture_bytes(STYLED, "gif"))
    assert still.n_frames == 1 and count_of(LIGHT.canvas, pixels(still))


def test_the_camera_chooses_the_side_from_which_3d_is_seen():
    front, side = (picture_bytes(TETRAHEDRON, "svg", camera=Camera(yaw=yaw)) for yaw in (0, 1))
    assert front != side
    assert front == picture_bytes(TETRAHEDRON, "svg", camera=Camera((9, 9, 9), zoom=50, yaw=0))


def test_a_notebook_gets_a_small_picture_or_a_summary():
    assert float(ElementTree.fromstring(notebook_svg(grid(30))).get("width")) <= 720
    assert "100,000 vertices" in notebook_svg(Graph.from_edges([], 100_000))


def test_vector_formats_need_no_compiler():
    script = """
import sys
from optigraph.export import picture_bytes
from optigraph.graph.graph import Graph
for format in ("svg", "tikz"):
    picture_bytes(Graph.from_edges([(0, 1)]), format)
print("numba" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "False\n"

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from optigraph.drawing.camera import Camera

SIZE = (800, 600)
numbers = st.floats(-500, 500)
cameras = st.builds(
    Camera, st.tuples(numbers, numbers, numbers), st.floats(0.01, 100), st.floats(-7, 7), st.floats(-1.5, 1.5)
)


def cloud(dim):
    return np.random.default_rng(0).normal(size=(30, dim)) * 100 + 1000


@pytest.mark.parametrize("dim", [2, 3])
@given(camera=cameras, pixel=st.tuples(numbers, numbers))
def test_a_dragged_point_lands_under_the_pointer_at_its_own_depth(dim, camera, pixel):
    point = cloud(dim)[0]
    screen, depths = camera.project(np.array([camera.unproject(pixel, SIZE, point), point]), SIZE)
    assert screen[0] == pytest.approx(pixel, abs=1e-6)
    assert depths[0] == pytest.approx(depths[1], abs=1e-6)


@pytest.mark.parametrize("dim", [2, 3])
@given(camera=cameras)
def test_panning_and_zooming_follow_the_pointer(dim, camera):
    points = cloud(dim)
    camera = camera.fitted(points, SIZE)
    before, _ = camera.project(points, SIZE)
    assert camera.panned(30, -7).project(points, SIZE)[0] == pytest.approx(before + np.array([30, -7]))
    zoomed, _ = camera.zoomed(3, before[4], SIZE).project(points, SIZE)
    assert zoomed == pytest.approx(before[4] + 3 * (before - before[4]), abs=1e-6)


@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize("unit", [1e-200, 1, 1e300])
def test_fitting_fills_the_surface_to_its_margin(dim, unit):
    points = cloud(dim) * unit
    screen, _ = Camera().fitted(points, SIZE, 20).project(points, SIZE)
    assert min(screen.min(), (SIZE - screen).min()) == pytest.approx(20)


def test_fitting_a_lone_point_centres_it_without_magnifying():
    camera = Camera().fitted(np.array([[5.0, 7.0]]), SIZE)
    assert (camera.centre, camera.zoom) == ((5, 7, 0), 1)


def test_orbiting_drags_the_near_side_along():
    near = np.array([[0.0, 0.0, -100.0]])
    screen, _ = Camera(yaw=0, pitch=0).orbited(20, 20).project(near, (0, 0))
    assert (screen > 10).all()

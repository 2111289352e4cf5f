"""Energy by step, and force against distance."""

from itertools import takewhile

import numpy as np

from optigraph.algorithms.staging import length_of
from optigraph.editor.state.desk import Desk
from optigraph.editor.widgets.box import Box
from optigraph.editor.widgets.plot import Series, plot
from optigraph.editor.widgets.ui import Ui

PLOTTED_STEPS = 1000


def draw(ui: Ui, desk: Desk, box: Box) -> None:
    left, right = box.columns(2, 24)
    _draw_energy(ui, desk, left)
    _draw_forces(ui, desk, right)


def _draw_energy(ui: Ui, desk: Desk, box: Box) -> None:
    # Only this run: another algorithm's energy is another quantity, and a reset counts from 0 again.
    algorithm, states = desk.graph.scene.algorithm, reversed(desk.analysis.recent)
    scenes = takewhile(
        lambda scene: scene.algorithm == algorithm and scene.progress.step, (s.scene for s in states)
    )
    points = [(scene.progress.step, scene.progress.energy) for scene in scenes]
    steps, energies = np.array(points[::-1], dtype=float).reshape(-1, 2).T
    steps, energies = steps[np.isfinite(energies)], energies[np.isfinite(energies)]
    if len(steps) < 2:
        ui.text(box, "Run a few steps to see the energy fall.", ui.theme.muted, align=0.5)
        return
    line = Series(f"now {energies[-1]:.5g}", steps, energies, ui.theme.accent)
    plot(ui, box, "Energy by step", [line], (float(energies.min()), float(energies.max())))


def _draw_forces(ui: Ui, desk: Desk, box: Box) -> None:
    curves = desk.analysis.curves(desk.graph)
    if curves is None or not any(curve.any() for curve in curves[1].values()):
        ui.text(
            box,
            "Computing…" if curves is None else "No force acts between two vertices alone.",
            ui.theme.muted,
            align=0.5,
        )
        return
    distances, forces = curves
    series = [Series(kind, distances, curve, ui.theme.force_color(kind)) for kind, curve in forces.items()]
    # Repulsion has no bound near zero, so the scale is taken from further out.
    reach = max(
        float(np.abs(np.nan_to_num(curve[len(curve) // 6 : -len(curve) // 4])).max())
        for curve in forces.values()
    )
    length = length_of(desk.graph)
    plot(ui, box, "Pull by distance", series, (-reach, reach), (length, f"L = {length:g}"))

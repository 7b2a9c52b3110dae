import math

import numpy as np
import pytest

from shellcollapse import fem, materials
from shellcollapse.fem.structure import Structure
from shellcollapse.mesh import surface_mesh

pytestmark = pytest.mark.filterwarnings("ignore::shellcollapse.fem.AnalysisWarning")
E = 210_000.0
SQUARE = surface_mesh(lambda u, v: (10 * u, 10 * v, 0), 1, 1)


def bar(material, strain):
    """Return the path of a bar, with its engineering strain and stress."""
    supports = [fem.Support([0, 1, 2, 3], "uz rx ry"), fem.Support("u0", "ux")]
    supports += [fem.Support("v0", "uy"), fem.Prescribed("u1", "ux", 10 * strain)]
    model = fem.Model(SQUARE, [fem.Shell(1.0, material)], supports, strain="finite")
    path = fem.nonlinear(model, control="load", stop_below_peak=None, max_plastic_strain=1.0)
    assert path.load_factors[-1] == pytest.approx(1.0)
    return path, strain * path.load_factors, path.reaction("u1", "ux") / 10


def hollomon():
    """True stress 800 strain^0.2, from where it meets the elastic line."""
    strain = np.geomspace((800 / E) ** 1.25, 0.6, 400)
    return materials.measured([0, *strain], [0, *(800 * strain**0.2)], "true")


@pytest.mark.parametrize("end", [0.2, 0.34, -0.25])
def test_a_bar_carries_its_true_stress_on_its_true_area(end):
    path, strain, stress = bar(hollomon(), end)
    plastic = np.abs(strain) > 0.002
    true = np.sign(end) * 800 * np.abs(np.log1p(strain[plastic])) ** 0.2
    assert stress[plastic] == pytest.approx(true / (1 + strain[plastic]), rel=1e-4)
    assert path.steps[-1].stress[0, 1, 0] == pytest.approx(true[-1], rel=1e-4)
    assert "large_strain" not in [event.kind for event in path.events]


def test_a_bar_peaks_at_consideres_strain():
    stresses = [bar(hollomon(), math.expm1(strain))[2][-1] for strain in (0.19, 0.2, 0.21)]
    assert stresses[0] < stresses[1] > stresses[2]
    assert stresses[1] == pytest.approx(800 * (0.2 / math.e) ** 0.2, rel=1e-4)


def test_a_tensile_test_gives_its_engineering_curve_back():
    _, strain, stress = bar(materials.quad_linear(250.0, 400.0, elastic_modulus=200_000.0), 0.2)
    knees = [0, 0.00125, 0.015, 0.0675, 0.225], [0, 250, 250, 343.75, 400]
    assert stress == pytest.approx(np.interp(strain, *knees), rel=2e-3)


def test_perfect_plasticity_is_a_constant_true_stress_and_warns_beyond_30_per_cent():
    path, _, stress = bar(materials.perfectly_plastic(300.0), -0.3)
    assert stress[-1] == pytest.approx(-300 / 0.7, rel=1e-4)
    assert any("30% at the mid-surface" in warning for warning in path.warnings)


def test_a_shortened_wall_has_the_plastic_moment_of_its_new_thickness():
    """In plane strain, M = (2 / sqrt 3) f_y t^2 / 4; this wall is 1 / 0.8 as thick as it was."""
    model = fem.Model(SQUARE, [fem.Shell(1.0, materials.perfectly_plastic(300.0))], strain="finite")
    structure = Structure(model, large=True, plastic=True)
    state, x = structure.at_rest(), SQUARE.points[:, 0]
    state.history[:, :, :2] = math.log(0.8), 0.0
    turn, motion = 0.2, np.zeros((4, 6))
    motion[:, 0], motion[:, 4] = -0.2 * x, turn * (x - 5) / 5
    moment = structure.respond(structure.advance(state, motion, 0.0)).residual[x > 5, 4].sum()
    expected = 10 * 2 / math.sqrt(3) * 300 * (1 / 0.8) ** 2 / 4
    assert moment == pytest.approx(expected * math.cos(turn), rel=0.005)

import math
from dataclasses import replace

import numpy as np
import pytest

from shellcollapse import InputError, fem, materials
from shellcollapse.mesh import surface_mesh

E, NU = 210_000.0, 0.3
RIGIDITY = E / (12 * (1 - NU**2))  # for a thickness of one
EDGES = [fem.Support(edge, "uz") for edge in ("u0", "u1", "v0", "v1")]


def enhanced(mesh, thickness, supports, loads, poisson=NU):
    shell = fem.Shell(thickness, materials.elastic(E, poisson))
    return fem.Model(mesh, [shell], supports, loads, element="enhanced")


def plate(length, along, across):
    mesh = surface_mesh(lambda u, v: (length * u, 1000 * v, 0), along, across)
    supports = [*EDGES, fem.Support("u0", "ux"), fem.Support(0, "uy")]
    supports += [fem.Support(edge, "rx" if "u" in edge else "ry") for edge in mesh.node_sets]
    return enhanced(mesh, 1.0, supports, [fem.EdgeLoad("u1", fx=-(math.pi**2) * RIGIDITY / 1e6)])


@pytest.mark.parametrize("t", [50.0, 0.1])
def test_one_element_is_an_exact_timoshenko_cantilever(t):
    mesh = surface_mesh(lambda u, v: (100 * u, 10 * v, 0), 1, 1)
    found = fem.linear(enhanced(mesh, t, [fem.Support("u0")], [fem.EdgeLoad("u1", fz=1.0)], 0.0))
    expected = 100**3 / (3 * E * t**3 / 12) + 100 / (5 / 6 * E / 2 * t)
    assert found.displacement("u1", "uz") == pytest.approx(expected)


@pytest.mark.parametrize(("along", "across"), [(4, 4), (4, 12), (12, 4)])
def test_a_square_plate_buckles_at_k_4_with_four_elements(along, across):
    """Timoshenko and Gere, section 9.2. The plain element is 9% high at 4 x 4."""
    assert fem.buckling(plate(1000, along, across)).factors[0] == pytest.approx(4.0, rel=0.01)


@pytest.mark.parametrize("along", [2, 4, 6, 9])
def test_long_elements_do_not_buckle_between_their_nodes(along):
    assert fem.buckling(plate(6000, along, 6)).factors[0] > 3.95


def test_a_plate_in_shear_buckles_at_k_9_33():
    model = plate(1000, 8, 8)
    flow = math.pi**2 * RIGIDITY / 1e6
    loads = [fem.EdgeLoad("u1", fy=flow), fem.EdgeLoad("u0", fy=-flow)]
    loads += [fem.EdgeLoad("v1", fx=flow), fem.EdgeLoad("v0", fx=-flow)]
    assert fem.buckling(replace(model, loads=loads)).factors[0] == pytest.approx(9.33, rel=0.015)


def test_a_faceted_tube_takes_axial_force_without_bending():
    arc = math.pi / 2
    mesh = surface_mesh(lambda u, v: (90 * u, 100 * np.cos(arc * v), 100 * np.sin(arc * v)), 3, 6)
    supports = [fem.Symmetry("u0", "x"), fem.Symmetry("v0", "z"), fem.Symmetry("v1", "y")]
    stress = fem.linear(enhanced(mesh, 1.0, supports, [fem.EdgeLoad("u1", fx=100.0)])).stress
    assert stress[:, :, 0] == pytest.approx(100.0, rel=0.002)


def test_four_elements_roll_into_a_quarter_circle_of_their_own_length():
    """Straight elements would end 0.6% too far out."""
    mesh = surface_mesh(lambda u, v: (100 * u, 100 * v, 0), 4, 8)
    turn = [fem.Support("u0"), fem.Prescribed("u1", "ry", -math.pi / 2)]
    end = fem.nonlinear(enhanced(mesh, 1.0, turn, [], 0.0), control="load").steps[-1]
    assert end.displacement("u1", "uz") == pytest.approx(200 / math.pi, rel=5e-4)


def test_a_smooth_bow_on_four_elements_is_amplified_in_full():
    """At half of Euler's load the bow doubles. Facets lose 5% of it."""
    mesh = surface_mesh(lambda u, v: (1000 * u, 500 * v, 0), 4, 2)
    bow = np.outer(np.sin(math.pi * mesh.points[:, 0] / 1000), [0, 0, 1.0])
    supports = [fem.Support("u0", "ux uy uz"), fem.Support("u1", "uz")]
    load = fem.EdgeLoad("u1", fx=-0.5 * math.pi**2 * E / 12 / 1e6)
    model = enhanced(mesh.moved(bow, smooth=True), 1.0, supports, [load], 0.0)
    end = fem.nonlinear(model, control="load").steps[-1]
    assert end.motion[:, 2].max() == pytest.approx(1.0, rel=0.015)


@pytest.mark.parametrize("key", ["element", "strain"])
def test_an_unknown_formulation_is_refused(key):
    with pytest.raises(InputError, match=f"{key} = 'S4R' is not known"):
        replace(plate(1000, 1, 1), **{key: "S4R"})

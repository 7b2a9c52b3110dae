"""Rolled and folded shapes. Solid values are from sectionproperties 3.10.2."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shellcollapse.errors import InputError
from shellcollapse.members.layout import with_fillet_walls
from shellcollapse.sections import Actions, Wall, gross_properties, shapes, to_first_yield
from shellcollapse.sections.layout import check_layout
from shellcollapse.sections.panels import panels
from shellcollapse.sections.prandtl import solid_torsion_constant
from shellcollapse.strips import Strips

ROLLED = [
    shapes.i_section(283, 300, 7.5, 10.5, 27),
    shapes.i_section(400, 200, 8, 16, 15, bottom_width=120, bottom_thickness=10),
    shapes.rolled_channel(200, 80, 6, 11, 13),
    shapes.tee(150, 150, 7.1, 10.7, 15),
]
HOT = shapes.rhs(100, 100, 10, 10, 15)
SIGMA = shapes.sigma(200, 62, 2, 45, 80, 15, lip=20, inside_radius=3)
RACK = shapes.rack(90, 45, 2, 15, 30, 10, lip_angle=45, inside_radius=2)


@pytest.mark.parametrize(
    ("section", "solid"),
    [
        (ROLLED[0], {"torsion_constant": 43.55e4}),
        (ROLLED[2], {"area": 2901, "i_y": 1909e4, "w_pl_y": 220.1e3, "torsion_constant": 8.89e4}),
        (ROLLED[3], {"area": 2691, "i_y": 509.4e4, "w_pl_y": 77.35e3, "torsion_constant": 9.86e4}),
        (HOT, {"area": 3492, "i_y": 462.0e4, "w_pl_y": 116.2e3}),
    ],
)
def test_properties_are_those_of_the_solid(section, solid):
    found = gross_properties(section)
    assert {key: getattr(found, key) for key in solid} == pytest.approx(solid, rel=2e-3)


@pytest.mark.parametrize(("ratio", "beta"), [(1, 0.1406), (2, 0.2287), (10, 0.3123)])
def test_the_stress_function_gives_a_rectangle_its_classical_constant(ratio, beta):
    """Timoshenko and Goodier's J = beta b t^3."""
    bar = shapes.custom([(0, 0), (5 * ratio, 0)], [Wall(0, 1, 5)])
    assert solid_torsion_constant(bar) == pytest.approx(beta * ratio * 5**4, rel=3e-3)


@pytest.mark.parametrize("section", [*ROLLED, HOT])
def test_shells_and_strips_have_all_the_steel(section):
    area, walls = gross_properties(section).area, with_fillet_walls(section)
    strips = Strips(section, to_first_yield(section, 355, Actions(1)), 210_000, 0.3)
    assert walls.widths @ walls.thicknesses == pytest.approx(area, rel=1e-5)
    assert strips.model.node_areas.sum() == pytest.approx(area, rel=1e-3)  # chords for arcs


def test_a_monosymmetric_i_has_its_shear_centre_nearer_the_larger_flange():
    found = gross_properties(shapes.i_section(413, 200, 8, 16, 0, 120, 10))
    top, bottom = 16 * 200**3 / 12, 10 * 120**3 / 12
    assert found.shear_centre_z == pytest.approx(198.5 - 400 * bottom / (top + bottom))
    assert found.warping_constant == pytest.approx(400**2 * top * bottom / (top + bottom))


@given(slope=st.floats(20, 130), width=st.floats(50, 90), lip=st.floats(10, 25))
def test_sloped_lips_and_unequal_flanges_have_their_outside_lengths(slope, width, lip):
    zed = shapes.zed(200, 60, 2, 20, 0, width, lip, slope)
    check_layout(zed)
    cut = math.tan(math.radians(slope / 2))
    assert zed.widths == pytest.approx([lip - cut, width - 1 - cut, 198, 59 - cut, 20 - cut])
    way = zed.direction(4, np.zeros(1))[0]
    assert math.degrees(math.atan2(-way[1], way[0])) == pytest.approx(slope)


@pytest.mark.parametrize(
    ("section", "half"),
    [(SIGMA, "lip flange web wall web"), (RACK, "lip flange wall flange web")],
)
def test_sigmas_and_racks_have_nine_panels_and_distort(section, half):
    check_layout(section)
    roles = [section.walls[panel.walls[0]].role for panel in panels(section)]
    assert roles == half.split() + half.split()[-2::-1]
    assert [panel.lip for panel in panels(section)] == [True, *[False] * 7, True]
    strips = Strips(section, to_first_yield(section, 355, Actions(1)), 210_000, 0.3)
    assert strips.symmetry_axis == "horizontal"
    assert strips.lowest("distortional").half_wavelength > strips.lowest("local").half_wavelength


def test_sharp_sigmas_and_racks_have_the_areas_of_their_centre_lines():
    sigma = shapes.sigma(200, 62, 2, 45, 80, 20, lip=20)
    assert gross_properties(sigma).area == pytest.approx(4 * (19 + 60 + 44 + 25 + 40))
    rack = shapes.rack(90, 45, 2, 15, 30, 10)
    assert gross_properties(rack).area == pytest.approx(4 * (44 + 43 + 13 + 28 + 9))


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: shapes.rhs(100, 100, 10, 10, 8), "outside_radius"),
        (lambda: shapes.zed(200, 60, 2, lip_angle=45), "no effect"),
        (lambda: shapes.zed(200, 60, 2, 20, lip_angle=170), "lip_angle"),
        (lambda: shapes.sigma(200, 62, 2, 70, 80, 15), "inner_web"),
        (lambda: shapes.tee(150, 40, 7, 10, 20), "root_radius"),
    ],
)
def test_impossible_sizes_are_refused_by_name(make, words):
    with pytest.raises(InputError, match=words):
        make()

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.cold_formed_1961 import computed, table_rows
from shellcollapse.sections import Section, Wall, gross_properties, section_notices, shapes
from shellcollapse.sections.actions import Actions, compression


def chain(points, t, *, closed=False, **more):
    count = len(points)
    walls = [Wall(i, (i + 1) % count, t) for i in range(count - 1 + closed)]
    return shapes.custom(points, walls, **more)


def unequal_i(top, bottom, h=400.0, t_f=10.0, t_w=6.0, **more):
    nodes = [(-top / 2, h), (0, h), (top / 2, h), (-bottom / 2, 0), (0, 0), (bottom / 2, 0)]
    walls = [*(Wall(a, a + 1, t_f) for a in (0, 1, 3, 4)), Wall(1, 4, t_w)]
    return shapes.custom(nodes, walls, **more)


def test_every_gross_value_of_vercosa():
    rows = table_rows(gross=True)
    assert len(rows) == 171
    for row in rows:
        assert computed(row) == pytest.approx(float(row["printed"]), rel=0.005), row


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        (shapes.i_section(300, 150, 7.1, 10.7, 15), (5381.2, 8.3561e7, 5.5707e5, 6.2836e5)),
        (shapes.i_section(100, 100, 6, 10, 12), (2603.6, 4.4955e6, 8.9909e4, 1.0421e5)),
        (shapes.i_section(770, 300, 14, 18, 30), (21849, 2.0888e9, 5.4255e6, 6.2248e6)),
        (shapes.semi_elliptical(203, 222.7, 6), (4170.1, 2.2251e7, 1.8217e5, 1.5012 * 1.8217e5)),
    ],
)
def test_solid_shapes_match_independent_integration(section, expected):
    found = gross_properties(section)  # the expected values have five figures
    assert (found.area, found.i_y, found.w_el_y, found.w_pl_y) == pytest.approx(expected, rel=1e-4)


@given(st.floats(4, 86), st.floats(20, 100))
def test_lozenge_refers_to_its_centre_line(angle, ratio):
    b, t, sin = 200.0, 200.0 / ratio, math.sin(math.radians(angle))
    found = gross_properties(shapes.lozenge(b, t, angle))
    inertia = 4 / 3 * t * b**3 * sin**2 + b * t**3 * (1 - sin**2) / 3
    expected = (inertia, inertia / (b * sin), 2 * b * b * t * sin)
    assert (found.i_y, found.w_el_y, found.w_pl_y) == pytest.approx(expected, rel=1e-6)


@given(st.floats(40, 400), st.floats(40, 400), st.floats(1, 15))
def test_sharp_tube_is_one_rectangle_less_another(h, b, t):
    found, hi, bi = gross_properties(shapes.rhs(h, b, t)), h - 2 * t, b - 2 * t
    assert found.i_y == pytest.approx((b * h**3 - bi * hi**3) / 12)
    assert found.w_pl_z == pytest.approx((h * b**2 - hi * bi**2) / 4)
    h, b = h - t, b - t
    assert found.torsion_constant == pytest.approx(
        2 * (b * h) ** 2 * t / (b + h) + (b + h) * t**3 / 1.5
    )
    assert found.warping_constant == pytest.approx(
        t * (b * h * (b - h)) ** 2 / (24 * (b + h)), abs=1e3
    )


def test_circular_tube():
    found, polar = gross_properties(shapes.chs(200, 4)), math.pi * (200**4 - 192**4) / 32
    assert (found.i_y, found.w_pl_y) == pytest.approx((polar / 2, (200**3 - 192**3) / 6), rel=1e-5)
    assert found.torsion_constant == pytest.approx(polar, rel=5e-4)  # (t / D)^2
    assert (found.warping_constant, found.principal_angle) == (0.0, 0.0)


def test_plain_channel_by_the_closed_forms():
    found = gross_properties(shapes.channel(202, 61, 2))  # 200 x 60 on the centre line
    assert found.warping_constant == pytest.approx(1.4914e9, rel=1e-4)
    assert found.shear_centre_y == pytest.approx(1 - 3 * 60**2 / (6 * 60 + 200))
    assert found.torsion_constant == pytest.approx(320 * 2**3 / 3)


@pytest.mark.parametrize("half", [0.3, 1.5, 3.0])
def test_open_arc_by_timoshenko_and_gere(half):
    r, t, sin, cos = 100.0, 1.0, math.sin(half), math.cos(half)
    arc = shapes.custom([(r * cos, -r * sin), (r * cos, r * sin)], [Wall(0, 1, t, 2 * half)])
    found, top, bottom = gross_properties(arc), sin - half * cos, half - sin * cos
    assert found.shear_centre_y == pytest.approx(2 * r * top / bottom)
    assert found.warping_constant == pytest.approx(t * r**5 / 1.5 * (half**3 - 6 * top**2 / bottom))


def test_two_cells_and_a_fin_by_bredts_equations():
    nodes = [(0, 0), (100, 0), (300, 0), (300, 80), (100, 80), (0, 80), (350, 80)]
    walls = [*(Wall(i, (i + 1) % 6, 2) for i in range(6)), Wall(1, 4, 1), Wall(3, 6, 6)]
    areas, flexibility = np.array([8000, 16000]), [[140 + 80, -80], [-80, 240 + 80]]
    expected = 4 * areas @ np.linalg.solve(flexibility, areas) + (760 * 8 + 80 + 50 * 216) / 3
    assert gross_properties(shapes.custom(nodes, walls)).torsion_constant == pytest.approx(expected)


def test_unequal_flanges_set_the_shear_centre_and_the_sign_of_beta():
    found, share = gross_properties(unequal_i(200, 100)), 8 / 9
    assert found.shear_centre_z == pytest.approx(400 * share)
    assert found.warping_constant == pytest.approx(share * 10 * 100**3 / 12 * 400**2)
    low = -(2000 * 400 + 2400 * 200) / 5400  # the flanges' heights above the centroid
    flanges = ((200, low + 400), (100, low))
    inertia = sum(10 * b * z**2 for b, z in flanges) + 2 * ((low + 400) ** 3 - low**3)
    third = sum(10 * b * z * (b**2 / 12 + z**2) for b, z in flanges)
    third += 1.5 * ((low + 400) ** 4 - low**4)
    assert found.beta_y == pytest.approx(third / inertia - 2 * (400 * share + low), rel=1e-3)
    assert found.beta_y < 0


def test_beta_is_the_polar_moment_of_the_bending_stress_about_the_shear_centre():
    section = chain([(70, 25), (70, 0), (0, 0), (0, 120), (-30, 120)], 0.1)
    found, shares = gross_properties(section), (np.arange(500) + 0.5) / 500
    points = np.array([section.points(wall, shares) for wall in range(4)])
    arms = ((points - [found.shear_centre_y, found.shear_centre_z]) ** 2).sum(axis=-1)
    for actions, beta in ((Actions(0, 1, 0), found.beta_y), (Actions(0, 0, 1), found.beta_z)):
        mean = (compression(section, actions, points) * arms).mean(axis=1)
        assert beta == pytest.approx(0.1 * section.widths @ mean, rel=1e-4)


def test_outer_fibres_count_a_junction_once():
    found = gross_properties(unequal_i(200, 100, fibres="outer"))
    assert found.area == pytest.approx(3000 + 6 * 390)
    assert found.plastic_axis_z == pytest.approx(5 + (2670 - 1000) / 6)


def test_concentrated_areas_at_the_tips_of_a_channel():
    """Booms on a skin that carries next to nothing: the shear centre is b / 2 behind the web."""
    points = [(60, 100), (0, 100), (0, -100), (60, -100)]
    found = gross_properties(chain(points, 1e-4, areas=[(node, 500.0) for node in range(4)]))
    expected = (2000, 2000 * 100**2, 2000 * 100, 2000 * 30, -30)
    values = (found.area, found.i_y, found.w_pl_y, found.w_pl_z, found.shear_centre_y)
    assert values == pytest.approx(expected, rel=1e-4)


def test_plastic_axis_stops_at_a_large_concentrated_area():
    found = gross_properties(chain([(0, 0), (0, 100), (50, 150)], 2, areas=[(0, 5000.0)]))
    assert found.plastic_axis_z == pytest.approx(0, abs=1e-5)
    assert found.w_pl_y == pytest.approx(200 * 50 + 100 * math.sqrt(2) * 125)


def test_back_to_back_channels_warp_like_an_i_and_say_that_they_are_unconnected():
    pair = shapes.back_to_back(shapes.channel(200.01, 60, 0.01))
    assert gross_properties(pair).warping_constant == pytest.approx(
        0.01 * 120**3 * 200**2 / 24, rel=1e-3
    )
    assert "2 unconnected parts" in section_notices(pair)[0]


def test_stepped_flat_plate():
    plate = shapes.custom([(0, 0), (50, 0), (100, 0)], [Wall(0, 1, 2), Wall(1, 2, 4)])
    found = gross_properties(plate)
    assert (found.w_el_y, found.w_pl_y) == pytest.approx((50 * 72 / 12 / 2, 50 * 20 / 4))
    assert found.shear_centre_y == pytest.approx((8 * 25 + 64 * 75) / 72)


@pytest.mark.parametrize(
    ("sizes", "exact"), [((300, 150, 7.1, 10.7, 15), 19.84e4), ((100, 100, 6, 10, 12), 9.34e4)]
)
def test_torsion_constant_counts_the_fillets(sizes, exact):
    """From solid finite elements in sectionproperties; without fillets it is 22% less."""
    assert gross_properties(shapes.i_section(*sizes)).torsion_constant == pytest.approx(
        exact, rel=0.01
    )


SECTIONS = [
    shapes.zed(200, 70, 2, 20, 3),
    shapes.hat(80, 100, 3, 30),
    shapes.rhs(120, 60, 4, 6),
    shapes.back_to_back(shapes.angle(90, 60, 4), 8),
    unequal_i(200, 100, fibres="outer", areas=[(0, 300.0)]),
    chain([(0, 0), (120, 0), (90, 70), (10, 40)], 3, closed=True),
]


@given(st.sampled_from(SECTIONS), st.floats(-3, 3), st.floats(-1e4, 1e4), st.randoms())
def test_results_do_not_depend_on_numbering_direction_or_position(section, turn, shift, random):
    def moved(y, z):
        point = complex(y, z) * np.exp(1j * turn) + shift
        return point.real, point.imag

    order = random.sample(range(len(section.nodes)), len(section.nodes))
    walls = []
    for wall in random.sample(section.walls, len(section.walls)):
        sign = random.choice([1, -1])
        start, end = (order.index(wall.start), order.index(wall.end))[::sign]
        walls.append(replace(wall, start=start, end=end, sweep=sign * wall.sweep))
    nodes = tuple(moved(*section.nodes[node]) for node in order)
    areas = tuple((order.index(node), area) for node, area in section.areas)
    before = gross_properties(section)
    after = gross_properties(Section(nodes, tuple(walls), areas, fibres=section.fibres))
    for key in ("area", "i_major", "i_minor", "torsion_constant", "warping_constant"):
        assert getattr(after, key) == pytest.approx(getattr(before, key), rel=1e-7), key
    assert (after.shear_centre_y, after.shear_centre_z) == pytest.approx(
        moved(before.shear_centre_y, before.shear_centre_z), abs=1e-5
    )
    assert math.sin(after.principal_angle - before.principal_angle - turn) == pytest.approx(
        0, abs=1e-7
    )


def test_a_half_circles_plastic_moduli_are_those_of_its_centre_line():
    """Its area is halved at 45 degrees, and the integral of |z - z_0| is 2 (sqrt 2 - 1) r^2 t."""
    r, t = 50.0, 8.0
    gross = gross_properties(shapes.custom([(-r, 0), (r, 0)], [Wall(0, 1, t, -math.pi)]))
    assert gross.w_pl_y == pytest.approx(2 * (math.sqrt(2) - 1) * r**2 * t, rel=2e-5)
    assert gross.w_pl_z == pytest.approx(2 * r**2 * t, rel=2e-5)

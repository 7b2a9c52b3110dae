import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.verification.interaction import check_values
from shellcollapse.design.papers.baptista_i import MajorAxis
from shellcollapse.design.papers.baptista_semi_elliptical import AboutY, AboutZ
from shellcollapse.errors import InputError
from shellcollapse.sections import gross_properties, shapes
from shellcollapse.sections.actions import Actions, Loading, to_first_yield
from shellcollapse.sections.plastic import plastic_factor
from shellcollapse.sections.solid import beyond

IPE_300, HE_100_B = (300.0, 150.0, 7.1, 10.7, 15.0), (100.0, 100.0, 6.0, 10.0, 12.0)
TUBE, ABOUT_Y = (203.0, 222.7, 6.0), Actions(moment_y=1.0)

forces = st.floats(-0.98, 0.98)
i_sizes = st.tuples(
    st.floats(150, 900), st.floats(100, 400), st.floats(3, 30), st.floats(4, 40), st.floats(0, 30)
)
tube_sizes = st.tuples(st.floats(150, 300), st.floats(200, 400), st.floats(2, 12))


def integrated(section, n):
    held = Actions(n * gross_properties(section).area)
    return plastic_factor(section, 1.0, Loading(ABOUT_Y, held))


def test_the_i_gives_its_check_values_to_five_figures():
    for sizes, quantity, n, value in check_values("i"):
        form = MajorAxis(*sizes)
        gross = {"area": form.area, "w_el_y": form.w_el, "i_y": 0.5 * form.w_el * form.depth}
        gross["w_pl_y"] = form.w_el * form.moment(0.0)
        found = form.moment(n) if quantity == "m_y" else gross[quantity]
        assert found == pytest.approx(value, rel=5e-5), (sizes, quantity, n)


def test_the_semi_ellipse_gives_its_check_values_but_for_its_rectangular_flat():
    """That approximation is known to cost 0.013% of a property and 0.0002 in m."""
    for sizes, quantity, n, value in check_values("semi_elliptical"):
        y, z = AboutY(*sizes), AboutZ(*sizes)
        if quantity.startswith("m_"):
            found = (y if quantity == "m_y" else z).moment(n)
            assert found == pytest.approx(value, abs=2.5e-4), (sizes, quantity, n)
            continue
        gross = {"area": y.area, "centroid_z": y.alpha_g * y.depth, "w_el_y": y.w_el}
        gross |= {"i_y": y.w_el * y.depth * (1.0 - y.alpha_g), "w_el_z": z.w_el}
        gross["i_z"] = 0.5 * z.w_el * z.width
        assert gross[quantity] == pytest.approx(value, rel=1.8e-4), (sizes, quantity)


@pytest.mark.parametrize(
    ("shape", "make"), [("i", shapes.i_section), ("semi_elliptical", shapes.semi_elliptical)]
)
def test_the_integration_gives_the_check_values_to_five_figures(shape, make):
    for sizes, quantity, n, value in check_values(shape):
        if quantity == "m_y":
            m = integrated(make(*sizes), n) / gross_properties(make(*sizes)).w_el_y
            assert m == pytest.approx(value, rel=5e-5), (sizes, n)


@settings(max_examples=12)
@given(i_sizes, st.floats(0.01, 0.98))
def test_any_i_agrees_with_integration_in_its_web_fillets_and_flanges(sizes, share):
    form, section = MajorAxis(*sizes), shapes.i_section(*sizes)
    web, flange = form.limits

    for n in (share * web, -web - share * (flange - web), flange + share * (1.0 - flange)):
        assert form.w_el * form.moment(n) == pytest.approx(integrated(section, n), rel=1e-5)
        assert form.forces(form.moment(n)) == pytest.approx((-abs(n), abs(n)), abs=1e-9)


@given(i_sizes, st.floats(0.0, 1.0))
def test_without_fillets_it_is_lescouarchs_criterion(sizes, n):
    """Baptista's Eqs (1), (2) and (5)."""
    h, b, t_w, t_f, _ = sizes
    h_w = h - 2.0 * t_f
    area = 2.0 * b * t_f + h_w * t_w
    web, flanges = h_w * t_w / area, n * area - h_w * t_w
    expected = b * t_f * (h_w + t_f) - 0.5 * flanges * (h_w + flanges / (2.0 * b))
    if n < web:
        left = 1.0 - n**2 / (2.0 * (h_w + t_f) / h_w * (1.0 - web) * web + web**2)
        expected = left * (b * h**2 - (b - t_w) * h_w**2) / 4.0

    form = MajorAxis(*sizes).without_fillets()

    assert form.w_el * form.moment(n) == pytest.approx(expected, abs=1e-10 * form.w_el)


@pytest.mark.parametrize(("sizes", "error"), [(IPE_300, 0.0042), (HE_100_B, 0.0108)])
def test_the_simplified_form_is_safe_by_the_known_margin(sizes, error):
    exact = MajorAxis(*sizes)
    simple, shares = replace(exact, simplified=True), np.linspace(0.0, exact.limits[1] - 1e-9, 50)

    ratios = [simple.moment(n) / exact.moment(n) for n in shares]

    assert (min(ratios), max(ratios)) == pytest.approx((1.0 - error, 1.0), abs=5e-5)
    assert simple.forces(simple.moment(shares[40]))[1] == pytest.approx(shares[40])
    assert simple.moment(0.8) == exact.moment(0.8)


def extra_share(form):
    """Return the steel that the rectangular flat adds, over the area, with round-off."""
    a, b, t = form.depth - form.thickness, 0.5 * form.width - form.thickness, form.thickness
    return b * t**3 / (3.0 * a**2) / form.area + 1e-5


@settings(max_examples=10)
@given(tube_sizes, st.floats(0.01, 0.99))
def test_any_semi_ellipse_agrees_with_integration_about_y(sizes, share):
    form, section = AboutY(*sizes), shapes.semi_elliptical(*sizes)
    error = extra_share(form) * form.area * form.depth  # that steel on the longest lever

    for n in (2.0 * share - 1.0, 1.0 - 0.2 * share, 0.03 * share - 1.0):  # sides, flat and crown
        assert form.w_el * form.moment(n) == pytest.approx(integrated(section, n), abs=error)


@settings(max_examples=15)
@given(tube_sizes, st.floats(0.0, 1.0))
def test_any_semi_ellipse_agrees_with_the_steel_beyond_an_upright_axis(sizes, share):
    form, section = AboutZ(*sizes), shapes.semi_elliptical(*sizes)
    error = extra_share(form) * form.area * form.width

    for level in (0.5 * form.width * share, 0.5 * form.width - 1.2 * form.thickness * share):
        area, moment, _ = beyond(section, np.array([1.0, 0.0]), level)
        n = 2.0 * area / gross_properties(section).area - 1.0
        assert form.w_el * form.moment(n) == pytest.approx(2.0 * moment, abs=error)


@given(tube_sizes, forces)
def test_the_force_for_a_moment_undoes_the_moment_for_a_force(sizes, n):
    for form in (AboutY(*sizes), AboutZ(*sizes)):
        least, largest = form.forces(form.moment(n))
        # The cases do not quite meet, by the extra steel.
        assert min(abs(least - n), abs(largest - n)) < 2.0 * extra_share(form)
        assert (form.moment(least), form.moment(largest)) == pytest.approx((form.moment(n),) * 2)


def test_the_largest_moment_about_y_needs_a_little_tension():
    form = AboutY(*TUBE)

    assert form.forces(form.moment(-0.073)) == pytest.approx((-0.073, -0.073), abs=2e-3)


@settings(max_examples=10)
@given(forces)
def test_the_elastic_limits_bring_the_extreme_fibre_to_yield(n):
    tube, rolled = shapes.semi_elliptical(*TUBE), shapes.i_section(*IPE_300)
    for form, section, moment in (
        (AboutY(*TUBE), tube, ABOUT_Y),
        (AboutZ(*TUBE), tube, Actions(moment_z=1.0)),
        (MajorAxis(*IPE_300), rolled, ABOUT_Y),
    ):
        loading = to_first_yield(section, 1.0, moment, n * gross_properties(section).area)
        m = form.elastic_moment(n)
        assert form.w_el * m == pytest.approx(loading.reference.moment, rel=1.8e-4)
        assert min(abs(limit - n) for limit in form.elastic_forces(m)) < 1e-12


@pytest.mark.parametrize("form", [MajorAxis(*IPE_300), AboutY(*TUBE), AboutZ(*TUBE)])
def test_the_ends_of_the_curve_and_what_lies_beyond_them(form):
    assert (form.moment(-1.0), form.moment(1.0)) == pytest.approx((0.0, 0.0), abs=1e-12)
    assert form.forces(0.0) == pytest.approx((-1.0, 1.0))
    for n in (1.01, math.nan):
        with pytest.raises(InputError, match="from -1 to 1"):
            form.moment(n)
    for m in (-0.1, 1.6):
        with pytest.raises(InputError, match=f"m = {m}"):
            form.forces(m)


def test_impossible_dimensions_are_refused():
    with pytest.raises(InputError, match="root_radius"):
        MajorAxis(100.0, 100.0, 6.0, 10.0, 60.0)
    with pytest.raises(InputError, match="thickness"):
        AboutY(100.0, 100.0, 60.0)

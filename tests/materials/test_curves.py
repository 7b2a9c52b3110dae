import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shellcollapse import InputError, materials
from shellcollapse.materials.curves import proof_stress, true_curve


def total_strain(material, stress):
    plastic = np.interp(stress, material.flow_stress, material.plastic_strain)
    return plastic + stress / material.elastic_modulus


def test_linear_hardening_has_its_slope_against_total_strain():
    steel = materials.linear_hardening(300.0, 2000.0, elastic_modulus=200_000.0)
    assert total_strain(steel, 400.0) == pytest.approx(0.0015 + 100 / 2000)


def test_quad_linear_has_yun_and_gardners_strains():
    steel = materials.quad_linear(250.0, 400.0, elastic_modulus=200_000.0)
    strains = np.array(steel.plastic_strain) + np.array(steel.flow_stress) / 200_000
    assert strains[[1, 3]] == pytest.approx([0.015, 0.225])


@given(st.floats(200, 700), st.floats(1.1, 2.5), st.floats(3, 20))
def test_ramberg_osgood_passes_through_its_equations(f_y, ratio, n):
    steel, f_u = materials.ramberg_osgood(f_y, ratio * f_y, n), ratio * f_y
    assert proof_stress(steel) == pytest.approx(f_y)
    below = 0.9 * f_y / 210_000 + 0.002 * 0.9**n
    assert total_strain(steel, 0.9 * f_y) == pytest.approx(below, rel=1e-3)
    slope = 210_000 / (1 + 0.002 * n * 210_000 / f_y)
    half = (f_u - f_y) / 2
    above = 0.002 + f_y / 210_000 + half / slope + (1 - 1 / ratio) * 0.5 ** (1 + 3.5 / ratio)
    assert total_strain(steel, f_y + half) == pytest.approx(above, rel=2e-3)


def test_a_true_table_equals_the_engineering_one_it_came_from():
    strain, stress = np.array([0, 355 / 210_000, 0.02, 0.1, 0.2]), np.array([0, 355, 360, 500, 470])
    plain = materials.measured(strain, stress, "engineering")
    true = materials.measured(np.log1p(strain), stress * (1 + strain), "true")
    assert plain.flow_stress == (355, 360, 500)  # cut where necking starts
    assert true.flow_stress == pytest.approx(plain.flow_stress)
    assert true.plastic_strain == pytest.approx(plain.plastic_strain)


def test_an_upper_yield_point_is_levelled_down():
    steel = materials.measured(
        [0.001, 0.0018, 0.003, 0.02, 0.1], [210, 378, 350, 352, 500], "engineering"
    )
    assert proof_stress(steel) == pytest.approx(350, abs=0.2)


@pytest.mark.parametrize(
    ("strain", "stress", "message"),
    [
        ([0, 0.17, 10], [0, 355, 500], "not in per cent"),
        ([0, 0.1], [355, 500], "not plastic strain"),
        ([0, 0.002, 0.001], [0, 355, 300], "falls to 0.001 at point 3"),
        ([0, 0.002], [0, 355, 400], "same number"),
        ([0, np.nan], [0, 355], "finite"),
    ],
)
def test_a_table_that_would_be_misread_is_refused(strain, stress, message):
    with pytest.raises(InputError, match=message):
        materials.measured(strain, stress, "engineering")


def test_a_true_table_is_kept_beyond_necking():
    plastic, stress = np.array([0, 0.1, 0.5, 1.5]), np.array([355, 552, 710, 800])
    steel = materials.measured([0, *(plastic + stress / 210_000)], [0, *stress], "true")
    assert true_curve(steel) == pytest.approx(np.column_stack([stress, plastic]))


def test_reduction_factors_are_interpolated():
    k = materials.reduction_factors(550.0)
    assert (k.k_y, k.k_p, k.k_e, k.k_p02) == pytest.approx((0.625, 0.27, 0.455, 0.415))
    assert materials.heated(355.0, 20.0) == materials.perfectly_plastic(355.0)


@given(st.floats(235, 460), st.floats(150, 1190))
def test_a_heated_curve_leaves_the_elastic_line_smoothly_and_ends_level(f_y, temperature):
    steel, k = materials.heated(f_y, temperature), materials.reduction_factors(temperature)
    stress, modulus = np.array(steel.flow_stress), 210_000 * k.k_e
    strain = total_strain(steel, stress)
    slopes = np.diff(stress) / np.diff(strain)
    assert steel.elastic_modulus == pytest.approx(modulus)
    assert stress[0] == pytest.approx(k.k_p * f_y, rel=0.02)
    assert (strain[-1], stress[-1]) == pytest.approx((0.02, k.k_y * f_y))
    assert np.all(np.diff(slopes[1:]) < 0.0)
    assert slopes[-1] < 0.002 * modulus


@pytest.mark.parametrize(
    ("f_y", "temperature", "message"),
    [(355, 1200, "outside"), (355, np.nan, "outside"), (1800, 700, "too high")],
)
def test_steel_beyond_the_fire_curves_is_refused(f_y, temperature, message):
    with pytest.raises(InputError, match=message):
        materials.heated(f_y, temperature)

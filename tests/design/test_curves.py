"""The plain rules: published values, and continuity at their limits."""

import math
from functools import partial

import pytest

from benchmarks.references import rows
from shellcollapse.design.aisi import s100_16 as aisi
from shellcollapse.design.eurocode import en1993_1_1_2005 as ec3
from shellcollapse.design.eurocode import en1993_1_3_2006 as cold
from shellcollapse.design.eurocode import en1993_1_5_2006 as plates


def of_slenderness(curve):
    return lambda slenderness: curve(1.0, slenderness**-2)


@pytest.mark.parametrize("row", rows("dsm_examples"), ids=lambda row: row["example"])
def test_dsm_matches_the_aisi_manual(row):
    overall = aisi.global_force if row["action"] == "P" else aisi.global_moment
    curve = aisi.local_strength if row["mode"] == "local" else overall
    found = curve(float(row["base_strength"]), float(row["elastic_critical"]))
    assert found == pytest.approx(
        float(row["nominal_strength"]), rel=0.009
    )  # as the rows were kept


def test_dsm_column_of_example_iii_7b():
    p_ne = aisi.global_force(0.822 * 55.0, 0.822 * 30.5)
    assert (p_ne, aisi.local_strength(p_ne, 7.23)) == pytest.approx((21.3, 12.5), rel=0.005)


def test_dsm_distortional_curves_at_slenderness_one_and_two():
    assert aisi.distortional_moment(1.0, 1.0) == pytest.approx(0.78)
    assert aisi.distortional_moment(4.0, 1.0) == pytest.approx(4.0 * 0.5 * 0.89)
    assert aisi.distortional_force(1.0, 1.0) == pytest.approx(0.75)
    assert aisi.distortional_force(1.0, 0.25) == pytest.approx(2**-1.2 - 0.25 * 2**-2.4)


@pytest.mark.parametrize("row", rows("en1993_1_5_effective_width"))
def test_effective_width_of_a_plate_in_uniform_compression(row):
    b, t, psi, epsilon = (float(row[key]) for key in ("b_mm", "t_mm", "psi", "epsilon"))
    k_sigma = plates.internal_buckling_factor(psi)
    slenderness = plates.plate_slenderness(b / t, 235 / epsilon**2, k_sigma)
    found = (k_sigma, slenderness, plates.internal_reduction(slenderness, psi))
    assert found == pytest.approx([float(row[k]) for k in ("k_sigma", "lambda_p", "rho")], rel=3e-3)


def test_buckling_curves_at_slenderness_one():
    found = [ec3.buckling_reduction(1.0, alpha) for alpha in ec3.IMPERFECTION_FACTORS.values()]
    assert found == pytest.approx([0.7253, 0.6656, 0.5970, 0.5399, 0.4671], abs=1e-4)


def test_buckling_factors_have_the_classical_values():
    psis = (1.0, 0.0, -1.0)
    assert [plates.internal_buckling_factor(x) for x in psis] == pytest.approx(
        [4, 7.81, 23.9], 1e-3
    )
    for tip_governs, expected in ((True, [0.43, 0.57, 0.85]), (False, [0.43, 1.70, 23.8])):
        found = [plates.outstand_buckling_factor(psi, tip_governs) for psi in psis]
        assert found == pytest.approx(expected, abs=2e-3)


def test_an_outstand_loses_the_end_of_its_compressed_zone():
    assert plates.outstand_lost_zone(0.6, 0.5, False) == pytest.approx((0.6, 1.0))
    assert plates.outstand_lost_zone(0.6, -1.0, True) == pytest.approx((0.8, 1.0))
    assert plates.outstand_lost_zone(0.6, -1.0, False) == pytest.approx((0.3, 0.5))


def test_class_limits_in_pure_bending_and_compression():
    assert ec3.internal_limits(235.0, 0.5, -1.0) == pytest.approx((72, 83, 124))
    assert ec3.internal_limits(235.0, 1.0, 1.0) == pytest.approx((33, 38, 42))
    assert ec3.outstand_limits(235.0, 1.0, True, 0.43) == pytest.approx((9, 10, 14))
    assert ec3.outstand_limits(235.0, 0.25, False, 4.0) == pytest.approx((72, 80, 42))
    assert ec3.part_class(50.0, (72.0, 80.0, 42.0)) == 4


# The codes round their constants, which leaves steps of up to half a per cent.
@pytest.mark.parametrize(
    ("curve", "limit"),
    [
        (of_slenderness(aisi.global_force), 1.5),
        (of_slenderness(aisi.global_moment), 2.78**-0.5),
        (of_slenderness(aisi.global_moment), 0.56**-0.5),
        (of_slenderness(aisi.local_strength), 0.776),
        (of_slenderness(aisi.distortional_force), 0.561),
        (of_slenderness(aisi.distortional_moment), 0.673),
        (partial(ec3.buckling_reduction, alpha=0.76), 0.2),
        (partial(plates.internal_reduction, psi=1.0), 0.673),
        (partial(plates.internal_reduction, psi=-1.0), 0.874),
        (plates.outstand_reduction, 0.748),
        (plates.internal_buckling_factor, 0.0),
        (plates.internal_buckling_factor, -1.0),
        (partial(plates.outstand_buckling_factor, tip_governs=False), 0.0),
        (cold.distortional_reduction, 0.65),
        (cold.lip_buckling_factor, 0.35),
        (lambda alpha: ec3.internal_limits(235.0, alpha, 0.0)[0], 0.5),
        (lambda alpha: ec3.internal_limits(235.0, alpha, 0.0)[1], 0.5),
        (lambda psi: ec3.internal_limits(235.0, 0.5, psi)[2], -1.0),
        (partial(ec3.reduced_moment, a=0.4), 0.2),
        (partial(ec3.reduced_minor_moment, a=0.4), 0.4),
        (partial(ec3.in_plane_factor, n=0.5, plastic=True, open_minor=True), 1.0),
    ],
)
def test_each_curve_is_continuous_at_its_limit(curve, limit):
    assert curve(limit - 3e-4) == pytest.approx(curve(limit + 3e-4), rel=8e-3)


def test_the_one_step_in_the_distortional_curve_is_the_codes_own():
    below, above = cold.distortional_reduction(1.38 - 1e-9), cold.distortional_reduction(1.38)
    assert (below, above) == pytest.approx((1.47 - 0.723 * 1.38, 0.66 / 1.38))


def test_inelastic_reserve_runs_from_first_yield_to_its_ceiling():
    assert aisi.global_reserve(1.0, 1.2, 2.78) == pytest.approx(1.0, abs=2e-4)
    assert aisi.global_reserve(1.0, 1.2, math.inf) == 1.2
    found = [aisi.sectional_reserve(1.0, 1.0, 1.9, ratio) for ratio in (1.0, 0.25, 0.01)]
    assert found == pytest.approx([1.0, 1.0 + 0.75 * 0.9, 1.8])
    assert aisi.sectional_reserve(1.0, 2.5, 1.9, 0.9) == pytest.approx(1.8)  # tension governs

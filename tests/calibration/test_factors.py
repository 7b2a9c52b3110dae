import math

import numpy as np
import pytest

from shellcollapse.calibration.assessment import assess
from shellcollapse.design import Sample
from shellcollapse.design.aisi import s100_16_k as aisi
from shellcollapse.design.eurocode import en1990_2002 as en1990
from shellcollapse.design.fitted.basis import Assumed

TABLE_D2 = {4: 11.40, 5: 7.85, 6: 6.36, 8: 5.07, 10: 4.51, 20: 3.64, 30: 3.44}


@pytest.mark.parametrize(("n", "printed"), TABLE_D2.items())
def test_fractile_factors_match_table_d2(n, printed):
    """EN 1990, V unknown, from public transcriptions; its entries rest on rounded t values."""
    assert en1990.design_fractile_factor(n, 3.8) == pytest.approx(printed, abs=0.03)


def test_the_design_value_is_the_fractile_of_a_simulated_resistance():
    random, count = np.random.default_rng(0), 1_000_000
    resistance = 1.05 * 1.2 * np.ones(count)
    for v in (0.10, 0.07, 0.03):
        sigma = math.sqrt(math.log(1.0 + v**2))
        resistance *= random.lognormal(-0.5 * sigma**2, sigma, count)
    gamma = en1990.partial_factor(1.05, 0.10, 500, en1990.Assumptions(3.8, 1.2, 0.07, 0.03))
    # Phi(-0.8 x 3.8) = 0.001183; the sampled fractile scatters by 0.1 %.
    assert 1.0 / gamma == pytest.approx(np.quantile(resistance, 0.001183), rel=0.004)


def test_few_tests_weigh_the_two_scatters_apart():
    """By hand: Q_rt = Q_delta = 0.09975, Q = 0.14072, and k_d,n = 4.51 for ten tests."""
    expected = math.exp((3.04 + 4.51) * 0.09975**2 / 0.14072 + 0.5 * 0.14072**2)
    assumed = en1990.Assumptions(v_yield=0.08, v_geometry=0.06)
    assert en1990.partial_factor(1.0, 0.1, 10, assumed) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("v_p", "n", "under_the_root"),
    [(0.12, 9, 0.0566 + 40 / 27 * 0.0144), (0.01, 3, 0.0566 + 5.7 * 0.065**2)],
)
def test_the_resistance_factor_by_hand(v_p, n, under_the_root):
    expected = 1.52 * 1.10 * 1.05 * math.exp(-2.5 * math.sqrt(under_the_root))
    assert aisi.resistance_factor(1.05, v_p, n, aisi.Assumptions()) == pytest.approx(expected)


def test_statistics_by_hand_overall_and_by_group():
    sample = Sample(np.ones(5), np.full(5, 0.5), list("abcde"), ["20", "20", "20", "8", "8"])
    found = assess(sample, np.array([0.4, 0.5, 0.6, 0.25, np.nan]), Assumed.with_changes({}))
    assert (found.overall.count, found.overall.share_unsafe) == (4, 0.25)
    assert list(found.groups) == ["8", "20"]
    three = found.groups["20"]
    assert (three.mean, three.cov, three.worst) == pytest.approx((1.0, 0.2, 1.2))
    assert (three.worst_case, three.gamma_m, found.groups["8"].phi) == ("c", None, None)
    assert three.b == pytest.approx(0.75 / 0.77)
    # Tested over predicted is 1.25, 1 and 0.8333: mean 1.02778, CoV 0.20405.
    spread = math.sqrt(0.0566 + 5.7 * 0.20405**2)
    assert three.phi == pytest.approx(1.672 * 1.02778 * math.exp(-2.5 * spread), rel=1e-4)

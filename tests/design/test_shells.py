"""EN 1993-1-6. The figures are worked by hand, for r / t = 100 and class B: delta = 0.4."""

import pytest

from shellcollapse.design.eurocode import en1993_1_6 as shells


def test_the_2007_curve():
    """alpha = 0.62 / (1 + 1.91 x 0.2673) = 0.4105, and the plastic limit is 1.0130."""
    curve = shells.curve_2007(200, 2, "B")
    found = [shells.meridional_reduction(x, curve) for x in (0.1, 0.5, 2.0)]
    assert found == pytest.approx([1.0, 1.0 - 0.6 * 0.3 / 0.8130, 0.4105 / 4], rel=2e-4)


def test_the_second_generation_curve():
    """alpha = 0.3940, beta = 0.4792, the plastic limit is 0.8698, and at 0.5 eta = 1.3334."""
    curve = shells.curve_second_generation(200, 2, "B")
    found = [shells.meridional_reduction(x, curve) for x in (0.0, 0.5, 2.0)]
    assert found == pytest.approx([1.1, 1.0 - 0.4792 * 0.5196**1.3334, 0.3940 / 4], rel=2e-4)


def test_the_critical_stress_is_the_classical_one_at_medium_length():
    classical = 210_000 * 2 / (200 * (3 * (1 - 0.3**2)) ** 0.5)
    assert shells.critical_stress(210_000, 200, 2) == pytest.approx(classical, rel=1e-3)
    factors = [shells.length_factor(20 * omega, 200, 2) for omega in (1, 20, 200, 5000)]
    assert factors == pytest.approx([1.6, 1.0, 0.9, 0.6])

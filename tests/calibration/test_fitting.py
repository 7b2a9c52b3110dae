import numpy as np
import pytest

from shellcollapse.calibration.curves import code_curves
from shellcollapse.calibration.fitting import bootstrap, cross_validate, fit_curve
from shellcollapse.design import Sample, calibrate
from shellcollapse.design.fitted.curves import FittedCurve
from shellcollapse.errors import InputError


def perry(x, alpha, plateau):
    """The lower root of (1 - chi)(1 - chi x^2) = eta chi, which is the curve's definition."""
    eta = alpha * np.maximum(x - plateau, 0.0)
    return np.array(
        [np.roots([s**2, -1 - e - s**2, 1]).real.min() for s, e in zip(x, eta, strict=True)]
    )


def plate(x):
    """Winter's effective width."""
    return np.where(x > 0.673, (1.0 - 0.22 / x) / x, 1.0)


def made_up(truth, count=200, noise=0.04):
    random = np.random.default_rng(1)
    x = random.uniform(0.25, 2.5, count)
    return x, truth(x) * random.lognormal(0.0, noise, count)


KNOWN = [
    ("ayrton_perry", lambda x: perry(x, 0.49, 0.4), {"alpha": 0.49, "plateau": 0.4}),
    ("winter", plate, {"coefficient": 0.22, "exponent": 0.5}),
]


@pytest.mark.parametrize(("family", "truth", "parameters"), KNOWN)
def test_known_parameters_are_recovered(family, truth, parameters):
    exact = fit_curve(family, *made_up(truth, 30, noise=0.0))
    assert exact.parameters == pytest.approx(parameters, abs=1e-4)
    x, y = made_up(truth)
    noisy, intervals = fit_curve(family, x, y), bootstrap(family, x, y, None, 40, seed=0)
    for name, (low, high) in intervals.items():
        assert high - low < 0.25 * parameters[name]
        assert abs(noisy.parameters[name] - parameters[name]) < 0.75 * (high - low)  # 3 sigma
    # The error left is the noise, whose own estimate from 200 points scatters by 5 %.
    assert cross_validate(family, x, y, None, seed=0).error == pytest.approx(0.04, rel=0.15)


@pytest.mark.parametrize("family", ["ayrton_perry", "winter"])
@pytest.mark.parametrize(("share", "allowed"), [(0.0, 0), (0.05, 10)])
def test_a_bound_touches_the_points_even_if_the_shape_cannot_reach_them(family, share, allowed):
    x, y = made_up(lambda x: 0.6 * plate(x))
    ratios = np.sort(fit_curve(family, x, y, share)(x) / y)
    assert 0.999 < ratios[-1 - allowed] <= 1.0 + 1e-9


def test_cross_validation_shows_that_a_safe_bound_can_miss_a_new_point():
    x, y = made_up(plate, 20)
    y[3] *= 0.7
    assert cross_validate("winter", x, y, 0.0, seed=0).worst > 1.2


@pytest.mark.parametrize(
    ("coefficient", "exponent", "limit"),
    [(0.15, 0.4, 0.776), (0.22, 0.5, 0.673), (0.25, 0.6, 0.561)],  # AISI S100 E3.2, F4.1, E4.1
)
def test_winter_is_continuous_at_the_limits_that_aisi_prints(coefficient, exponent, limit):
    curve = FittedCurve("winter", {"coefficient": coefficient, "exponent": exponent})
    assert curve.limit == pytest.approx(limit, abs=5e-4)
    assert curve(curve.limit * np.array([0.1, 1.0, 1.000001])) == pytest.approx(1.0, abs=1e-5)


def test_the_codes_curves_at_a_slenderness_of_one():
    found = [rule(np.array([1.0]))[0] for rule in code_curves().values()]
    eurocode = [0.7253, 0.6656, 0.5970, 0.5399, 0.4671]  # the usual tables of chi
    assert found == pytest.approx([*eurocode, 0.85, 0.78, 0.75], abs=5e-5)


@pytest.mark.parametrize(
    ("x", "words"),
    [
        (np.linspace(0.5, 2.0, 5), "too few points: 5"),
        (np.linspace(1.0, 1.2, 30), "too narrow a range"),
        (np.repeat([0.8, 1.6], 15), "too narrow a range"),
        (np.linspace(0.1, 0.5, 30), "beyond the plateau"),
    ],
)
def test_points_that_cannot_fix_a_curve_give_none(x, words):
    found = calibrate(Sample(x, plate(x)))
    assert not found.fits
    assert all(words in reason for reason in found.not_fitted.values())
    assert found.existing["DSM distortional, beam"].overall.mean == pytest.approx(1.0)


def test_two_slendernesses_beyond_the_plateau_fix_a_curve_with_a_warning():
    x = np.repeat([0.4, 0.5, 0.9, 1.1], 5)
    found = calibrate(Sample(x, plate(x)), resamples=20)
    assert found.fits["winter"].curve(x) == pytest.approx(plate(x), rel=1e-3)
    assert any("narrow range, 0.9 to 1.1" in warning for warning in found.warnings)


def test_a_weak_group_and_a_shape_that_cannot_fit_are_said():
    x, y = made_up(lambda x: perry(x, 0.76, 0.2), 40)
    groups = ["flat", "steep", "steep", "steep"] * 10
    y[::4] *= 0.75
    warnings = "\n".join(calibrate(Sample(x, y, groups=groups), resamples=20).warnings)
    assert "above group flat" in warnings
    assert "above group steep" not in warnings
    assert "winter: coefficient = 0.25 is at the end" in warnings


def test_a_sample_refuses_a_missing_strength():
    with pytest.raises(InputError, match="ratio must be"):
        Sample([1.0, 2.0], [0.5, float("nan")])


def test_the_family_that_the_points_follow_is_recommended():
    slenderness = np.linspace(0.3, 2.5, 30)
    phi = 0.5 * (1.0 + 0.34 * (slenderness - 0.2) + slenderness**2)
    ratio = 1.0 / (phi + np.sqrt(phi**2 - slenderness**2))
    found = calibrate(Sample(slenderness, ratio), resamples=20)
    assert len(found.fits) == 2
    assert "alpha" in found.fits[found.to_json()["recommended"]].curve.parameters

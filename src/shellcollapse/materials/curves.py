"""Stress-strain curves. Each becomes a table of flow stress against plastic strain.

The table is the engineering curve of a tensile test. Small-strain analysis follows it in tension
and in compression alike, and finite-strain analysis follows `true_curve`.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.errors import InputError, require_positive

STEEL_MODULUS = 210_000.0  # MPa
STEEL_POISSON = 0.3
_PROOF_STRAIN = 0.002
_NEGLIGIBLE_STRAIN = 1e-6
# A straight engineering line is a curved true one, so it is converted at these strains too.
_FURTHER_STRAINS = (*(i / 50 for i in range(1, 16)), 0.35, 0.4, 0.5, 0.6, 0.8, 1.0)


@dataclass(frozen=True)
class Material:
    """An isotropic von Mises material with isotropic hardening.

    The flow stress is linear between the table's points and constant after the last.
    An empty table is an elastic material. `true_points` are pairs of true stress and logarithmic
    plastic strain, for a material that was given so; finite strain then follows them instead.
    """

    elastic_modulus: float
    poisson_ratio: float
    plastic_strain: tuple[float, ...] = ()
    flow_stress: tuple[float, ...] = ()
    true_points: tuple[tuple[float, float], ...] = field(default=(), kw_only=True)

    def __post_init__(self) -> None:
        require_positive(elastic_modulus=self.elastic_modulus)
        if not -1.0 < self.poisson_ratio <= 0.5:
            raise InputError(f"poisson_ratio = {self.poisson_ratio} must lie in (-1, 0.5]")
        _check_table(np.array(self.plastic_strain), np.array(self.flow_stress))
        if self.true_points:
            _check_table(*np.array(self.true_points).T[::-1])


def _check_table(strain: Floats, stress: Floats) -> None:
    if strain.size != stress.size:
        raise InputError("plastic_strain and flow_stress must have the same length")
    if strain.size and not (strain[0] == 0.0 and np.all(np.diff(strain) > 0.0)):
        raise InputError("plastic_strain must start at 0 and increase")
    if stress.size and not (stress[0] > 0.0 and np.all(np.diff(stress) >= 0.0)):
        raise InputError("flow_stress must be above zero and never fall")


def elastic(
    elastic_modulus: float = STEEL_MODULUS, poisson_ratio: float = STEEL_POISSON
) -> Material:
    """Return a material that never yields."""
    return Material(elastic_modulus, poisson_ratio)


def perfectly_plastic(
    yield_strength: float,
    *,
    elastic_modulus: float = STEEL_MODULUS,
    poisson_ratio: float = STEEL_POISSON,
) -> Material:
    """Return a material whose stress stays at the yield strength."""
    require_positive(yield_strength=yield_strength)
    return Material(elastic_modulus, poisson_ratio, (0.0,), (yield_strength,))


def linear_hardening(
    yield_strength: float,
    tangent_modulus: float,
    *,
    elastic_modulus: float = STEEL_MODULUS,
    poisson_ratio: float = STEEL_POISSON,
) -> Material:
    """Return a bilinear material; tangent_modulus is the slope against total strain."""
    require_positive(yield_strength=yield_strength, tangent_modulus=tangent_modulus)
    if not tangent_modulus < elastic_modulus:
        raise InputError(
            f"tangent_modulus = {tangent_modulus:g} must be below elastic_modulus = "
            f"{elastic_modulus:g}"
        )
    slope = elastic_modulus * tangent_modulus / (elastic_modulus - tangent_modulus)
    far = 10.0  # a plastic strain that no analysis reaches
    stress = (yield_strength, yield_strength + far * slope)
    return Material(elastic_modulus, poisson_ratio, (0.0, far), stress)


def quad_linear(
    yield_strength: float,
    ultimate_strength: float,
    *,
    elastic_modulus: float = STEEL_MODULUS,
    poisson_ratio: float = STEEL_POISSON,
) -> Material:
    """Return the curve for hot-rolled steel of Yun and Gardner, J. Constr. Steel Res. 133 (2017).

    It is elastic, then flat, then hardens along two straight lines to the ultimate strength.
    """
    f_y, f_u = _strengths(yield_strength, ultimate_strength)
    e_sh = min(max(0.1 * f_y / f_u - 0.055, 0.015), 0.03)
    e_u = max(0.6 * (1.0 - f_y / f_u), 0.06)
    slope = (f_u - f_y) / (0.4 * (e_u - e_sh))
    first_leg = 0.25 * (e_u - e_sh)
    strain = np.array([f_y / elastic_modulus, e_sh, e_sh + first_leg, e_u])
    stress = np.array([f_y, f_y, f_y + slope * first_leg, f_u])
    return from_curve(strain, stress, elastic_modulus, poisson_ratio)


def ramberg_osgood(
    yield_strength: float,
    ultimate_strength: float,
    n: float,
    *,
    m: float | None = None,
    ultimate_strain: float | None = None,
    elastic_modulus: float = STEEL_MODULUS,
    poisson_ratio: float = STEEL_POISSON,
) -> Material:
    """Return the two-stage Ramberg-Osgood curve; yield_strength is the 0.2% proof stress.

    n and m are the exponents below and above the proof stress. Rasmussen's estimates
    m = 1 + 3.5 f_y / f_u and ultimate_strain = 1 - f_y / f_u are the defaults.
    """
    f_y, f_u = _strengths(yield_strength, ultimate_strength)
    m = 1.0 + 3.5 * f_y / f_u if m is None else m
    e_u = 1.0 - f_y / f_u if ultimate_strain is None else ultimate_strain
    require_positive(ultimate_strain=e_u)
    for name, exponent in (("n", n), ("m", m)):
        if not 1.0 <= exponent <= 200.0:
            raise InputError(f"the exponent {name} = {exponent} must lie between 1 and 200")
    plastic = np.geomspace(_NEGLIGIBLE_STRAIN, _PROOF_STRAIN, 80)
    lower = f_y * (plastic / _PROOF_STRAIN) ** (1.0 / n)
    share = np.linspace(0.0, 1.0, 81)[1:] ** 2  # closer together at the knee
    upper = f_y + share * (f_u - f_y)
    proof_modulus = elastic_modulus / (1.0 + _PROOF_STRAIN * n * elastic_modulus / f_y)
    proof_strain = _PROOF_STRAIN + f_y / elastic_modulus
    strain = np.concatenate(
        [
            plastic + lower / elastic_modulus,
            proof_strain + (upper - f_y) / proof_modulus + e_u * share**m,
        ]
    )
    return from_curve(strain, np.concatenate([lower, upper]), elastic_modulus, poisson_ratio)


def measured(
    strain: Sequence[float],
    stress: Sequence[float],
    measure: Literal["engineering", "true"],
    *,
    elastic_modulus: float = STEEL_MODULUS,
    poisson_ratio: float = STEEL_POISSON,
) -> Material:
    """Return the material of a tensile test: total strain (not per cent) and stress.

    The curve is cut at its largest engineering stress. Before that, an upper yield point or
    noise is levelled down to the stress that follows it, so that the curve never falls.
    Finite strain follows a true curve past necking, to its largest true stress.
    """
    e, s = np.array(strain, dtype=float), np.array(stress, dtype=float)
    _check_test(e, s, elastic_modulus)
    if measure == "engineering":
        return _from_test(e, s, elastic_modulus, poisson_ratio)
    if measure != "true":
        raise InputError(f"measure = {measure!r} must be 'engineering' or 'true'")
    true = _from_test(e, s, elastic_modulus, poisson_ratio)
    nominal = _from_test(np.expm1(e), s / np.exp(e), elastic_modulus, poisson_ratio)
    points = tuple(zip(true.flow_stress, true.plastic_strain, strict=True))
    return replace(nominal, true_points=points)


def true_curve(material: Material) -> Floats:
    """Return rows of true stress and logarithmic plastic strain, level beyond the last.

    In tension they give the engineering curve back, and hold its last stress up to a strain of
    one. A perfectly plastic material keeps a constant true stress instead.
    """
    if material.true_points:
        return np.array(material.true_points)
    given = np.array(material.plastic_strain)
    if given.size < 2:
        return np.column_stack([material.flow_stress, given])
    plastic = np.union1d(given[given < _FURTHER_STRAINS[-1]], _FURTHER_STRAINS)
    stress = np.interp(plastic, given, material.flow_stress)
    strain = plastic + stress / material.elastic_modulus
    true_stress = stress * (1.0 + strain)
    true_plastic = np.log1p(strain) - true_stress / material.elastic_modulus
    true_plastic[0] = 0.0  # it is -1.5 (f_y / E)^2
    rising = np.diff(np.maximum.accumulate(true_plastic), prepend=-1.0) > 1e-9
    return np.column_stack([true_stress, true_plastic])[rising]


def proof_stress(material: Material) -> float:
    """Return the stress at 0.2% plastic strain."""
    return float(np.interp(_PROOF_STRAIN, material.plastic_strain, material.flow_stress))


def _strengths(f_y: float, f_u: float) -> tuple[float, float]:
    require_positive(yield_strength=f_y, ultimate_strength=f_u)
    if not f_u > f_y:
        raise InputError(f"ultimate_strength = {f_u:g} must be above yield_strength = {f_y:g}")
    return f_y, f_u


def _check_test(strain: Floats, stress: Floats, modulus: float) -> None:
    if strain.ndim != 1 or strain.shape != stress.shape or strain.size < 2:
        raise InputError(
            f"strain has {strain.size} values and stress has {stress.size}; "
            "give the same number of each, at least two"
        )
    if not (np.isfinite(strain).all() and np.isfinite(stress).all() and stress.max() > 0.0):
        raise InputError("strain and stress must be finite numbers, with tension positive")
    if np.any(np.diff(strain) < 0.0):
        row = int(np.argmax(np.diff(strain) < 0.0)) + 1
        raise InputError(f"strain falls to {strain[row]:g} at point {row + 1}; remove unloading")
    # Judge the units where the stress is well clear of the noise at the start of a test.
    row = int(np.argmax(stress >= 0.2 * stress.max()))
    elastic_strain = stress[row] / modulus
    point = f"strain = {strain[row]:g} at stress = {stress[row]:g}"
    if strain[row] < 0.5 * elastic_strain:
        raise InputError(
            f"{point} is far below the elastic strain {elastic_strain:.3g}; "
            "give total strain, not plastic strain, and stress in the unit of elastic_modulus"
        )
    if strain[row] > 2.0 * elastic_strain + _PROOF_STRAIN:
        raise InputError(
            f"{point} is far above the elastic strain {elastic_strain:.3g}; give strain as a "
            "ratio, not in per cent, and start the table at or below yield"
        )


def _from_test(strain: Floats, stress: Floats, modulus: float, poisson: float) -> Material:
    keep = (stress > 0.0) & (np.arange(stress.size) <= np.argmax(stress))
    levelled = np.minimum.accumulate(stress[keep][::-1])[::-1]
    return from_curve(strain[keep], levelled, modulus, poisson)


def from_curve(strain: Floats, stress: Floats, modulus: float, poisson: float) -> Material:
    """Turn a rising curve of total strain into a table of plastic strain."""
    require_positive(elastic_modulus=modulus)
    plastic = strain - stress / modulus
    still_elastic = np.flatnonzero(plastic < 1.001 * _NEGLIGIBLE_STRAIN)
    start = still_elastic[-1] if still_elastic.size else 0
    plastic = np.concatenate([[0.0], plastic[start + 1 :]])
    rising = np.concatenate([[True], plastic[1:] > np.maximum.accumulate(plastic)[:-1]])
    return Material(
        modulus, poisson, tuple(plastic[rising].tolist()), tuple(stress[start:][rising].tolist())
    )


def von_mises(stress: Floats) -> Floats:
    xx, yy, xy = np.moveaxis(stress, -1, 0)
    return np.asarray(np.sqrt(xx * xx - xx * yy + yy * yy + 3.0 * xy * xy))

"""Carbon steel at a uniform temperature, to EN 1993-1-2:2005, 3.2.1 and Annex E."""

from dataclasses import dataclass

import numpy as np

from shellcollapse.errors import InputError, require_positive
from shellcollapse.materials.curves import STEEL_MODULUS, STEEL_POISSON, Material, from_curve

_ROOM, _NO_STRENGTH = 20.0, 1200.0  # degrees Celsius
_TEMPERATURES = np.arange(100.0, _NO_STRENGTH + 1.0, 100.0)
_FACTORS = (  # Table 3.1, and then Table E.1
    (1.0, 1.0, 1.0, 1.0, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0.0),
    (1.0, 0.807, 0.613, 0.42, 0.36, 0.18, 0.075, 0.05, 0.0375, 0.025, 0.0125, 0.0),
    (1.0, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.0675, 0.045, 0.0225, 0.0),
    (1.0, 0.89, 0.78, 0.65, 0.53, 0.30, 0.13, 0.07, 0.05, 0.03, 0.02, 0.0),
)
_YIELD_STRAIN = 0.02
_POINTS = 60  # on the ellipse


@dataclass(frozen=True)
class ReductionFactors:
    """Shares of the yield strength at 20 degrees, and for k_e of the modulus."""

    k_y: float  # the effective yield strength, at a strain of 2%
    k_p: float  # the proportional limit
    k_e: float
    k_p02: float  # the design strength of a class 4 section


def reduction_factors(temperature: float) -> ReductionFactors:
    """Return the factors at a steel temperature in degrees Celsius."""
    if not _ROOM <= temperature < _NO_STRENGTH:
        raise InputError(
            f"temperature = {temperature:g} is outside EN 1993-1-2; give degrees Celsius from "
            f"{_ROOM:g} to below {_NO_STRENGTH:g}"
        )
    return ReductionFactors(*(float(np.interp(temperature, _TEMPERATURES, k)) for k in _FACTORS))


def heated(
    yield_strength: float,
    temperature: float,
    *,
    elastic_modulus: float = STEEL_MODULUS,
    poisson_ratio: float = STEEL_POISSON,
) -> Material:
    """Return the curve of EN 1993-1-2, Figure 3.1, from the strength and modulus at 20 degrees.

    It is elastic, follows an ellipse to a strain of 2%, and is then level. The
    standard's fall beyond a strain of 15% and its optional hardening are left out.
    """
    require_positive(yield_strength=yield_strength, elastic_modulus=elastic_modulus)
    k = reduction_factors(temperature)
    f_y, f_p, modulus = k.k_y * yield_strength, k.k_p * yield_strength, k.k_e * elastic_modulus
    if f_p >= f_y:
        return Material(modulus, poisson_ratio, (0.0,), (f_y,))
    span, rise = _YIELD_STRAIN - f_p / modulus, f_y - f_p
    if not span * modulus > 2.0 * rise:
        raise InputError(
            f"yield_strength = {yield_strength:g} is too high for the curve of EN 1993-1-2 at "
            f"temperature = {temperature:g}; give a measured curve instead"
        )
    c = rise**2 / (span * modulus - 2.0 * rise)
    a, b = np.sqrt(span * (span + c / modulus)), np.sqrt(c * span * modulus + c * c)
    angle = np.linspace(np.arcsin(span / a), 0.0, _POINTS)  # from the top of the ellipse
    strain, stress = _YIELD_STRAIN - a * np.sin(angle), f_p - c + b * np.cos(angle)
    return from_curve(strain, stress, modulus, poisson_ratio)

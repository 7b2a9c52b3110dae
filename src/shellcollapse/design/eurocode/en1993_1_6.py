"""EN 1993-1-6: meridional buckling of an unstiffened cylinder. `r` is the radius of its middle.

The equations are given as generally known, and were not compared with a copy of the standard.
"""

import math
from dataclasses import dataclass
from typing import Literal

Quality = Literal["A", "B", "C"]
QUALITY_PARAMETERS: dict[Quality, float] = {"A": 40.0, "B": 25.0, "C": 16.0}


@dataclass(frozen=True)
class CapacityCurve:
    """The factors for imperfections and for plasticity, and where the curve leaves its plateau.

    `exponents` are those of the interaction at the squash limit and at the plastic limit, and
    `hardening` is chi at zero slenderness.
    """

    alpha: float
    beta: float
    squash_limit: float
    exponents: tuple[float, float] = (1.0, 1.0)
    hardening: float = 1.0

    @property
    def plastic_limit(self) -> float:
        return math.sqrt(self.alpha / (1.0 - self.beta))


def length_factor(length: float, r: float, t: float, clamped_ends: Literal[0, 1, 2] = 2) -> float:
    """Return C_x of the 2007 edition, for a short, a medium or a long cylinder."""
    omega = length / math.sqrt(r * t)
    if omega < 1.7:
        return 1.36 - 1.83 / omega + 2.07 / omega**2
    c_xb = (1.0, 3.0, 6.0)[clamped_ends]
    return min(1.0, max(0.6, 1.0 + 0.2 * (1.0 - 2.0 * omega * t / r) / c_xb))


def critical_stress(elastic_modulus: float, r: float, t: float, c_x: float = 1.0) -> float:
    return 0.605 * elastic_modulus * c_x * t / r


def imperfection_ratio(r: float, t: float, quality: Quality) -> float:
    """Return the characteristic amplitude over the thickness."""
    return math.sqrt(r / t) / QUALITY_PARAMETERS[quality]


def curve_2007(r: float, t: float, quality: Quality) -> CapacityCurve:
    return CapacityCurve(0.62 / (1.0 + 1.91 * imperfection_ratio(r, t, quality) ** 1.44), 0.6, 0.2)


def curve_second_generation(r: float, t: float, quality: Quality) -> CapacityCurve:
    delta = imperfection_ratio(r, t, quality)
    alpha, beta = 0.83 / (1.0 + 2.2 * delta**0.75), 1.0 - 0.75 / (1.0 + 1.1 * delta)
    return CapacityCurve(alpha, beta, 0.1, (1.35 - 0.1 * delta, 1.0 / (0.45 + 0.72 * delta)), 1.1)


def meridional_reduction(slenderness: float, curve: CapacityCurve) -> float:
    """Return chi, the characteristic buckling stress over f_y, at sqrt(f_y / critical stress)."""
    first, last = curve.squash_limit, curve.plastic_limit
    if slenderness <= first:
        return curve.hardening - (curve.hardening - 1.0) * slenderness / first
    if slenderness >= last:
        return curve.alpha / slenderness**2
    share = (slenderness - first) / (last - first)
    eta = curve.exponents[0] + share * (curve.exponents[1] - curve.exponents[0])
    return 1.0 - curve.beta * math.pow(share, eta)

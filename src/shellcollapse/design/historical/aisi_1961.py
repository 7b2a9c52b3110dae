"""Allowable-stress rules of AISI 1961 and NB-143 (1967). Historical: for assessing old structures.

Equation numbers are those of Vercosa (1981), who restates both codes. Stresses are in MPa.
"""

import math
from dataclasses import dataclass

from shellcollapse._units import STRESS

SAFETY_FACTOR = 1.65
COLUMN_SAFETY_FACTOR = 1.95
WIDEST_UNSTIFFENED = 60.0  # b/t
FULLY_STRESSED = 10.0  # b/t up to which an unstiffened flat takes the basic stress


@dataclass(frozen=True)
class Edition:
    """The constants of Eqs. 2.67-2.69 or 2.71-2.73, in the code's own unit of stress."""

    name: str
    unit: float
    stocky: tuple[float, float]
    slender: tuple[float, float]
    angle_strut: float
    equations: str


EDITIONS = {
    "aisi_1961": Edition(
        "AISI 1961", STRESS["psi"], (8640.0, 12950.0), (20000.0, 282.0), 8.09e6, "2.70-2.73"
    ),
    "nb_143": Edition(
        "NB-143", STRESS["kgf/cm2"], (600.0, 900.0), (1400.0, 20.0), 5.7e5, "2.66-2.69"
    ),
}


def basic_stress(f_y: float) -> float:
    """Return the basic design stress, Eq. 2.62."""
    return f_y / SAFETY_FACTOR


def effective_ratio(ratio: float, stress: float, E: float, *, sub_element: bool = False) -> float:
    """Return b_e/t of a stiffened flat whose b/t is `ratio`, Eqs. 3.59, 3.60 and 3.96.

    For deflection give the working stress. For strength, Eq. 3.62, give 1.65 times that.
    """
    if not stress > 0.0:
        return ratio
    root = math.sqrt(E / stress)
    effective = ratio if ratio <= 0.95 * root else 1.9 * root * (1.0 - 0.475 * root / ratio)
    return max(0.0, effective - 0.1 * max(0.0, ratio - 60.0)) if sub_element else effective


def unstiffened_stress(
    ratio: float, basic: float, edition: Edition, *, angle_strut: bool = False
) -> float:
    """Return the allowable compression of a flat with a free edge, for b/t up to 60."""
    if not 0.0 <= ratio <= WIDEST_UNSTIFFENED:
        raise ValueError(f"b/t must lie between 0 and {WIDEST_UNSTIFFENED:g}, got {ratio}")
    if ratio <= FULLY_STRESSED:
        return basic
    if ratio <= 25.0:
        offset, at_25 = (edition.unit * constant for constant in edition.stocky)
        stress = 1.667 * basic - offset - (basic - at_25) * ratio / 15.0
    elif angle_strut:
        stress = edition.unit * edition.angle_strut / ratio**2
    else:
        stress = edition.unit * (edition.slender[0] - edition.slender[1] * ratio)
    return min(basic, stress)


def column_stress(slenderness: float, q: float, f_y: float, E: float) -> float:
    """Return the allowable P/A at L/r: Eq. 2.74 with Q f_y for f_y, or Eq. 2.75, over 1.95."""
    short = q * f_y
    if slenderness**2 <= 2.0 * math.pi**2 * E / short:
        critical = short - (short * slenderness) ** 2 / (4.0 * math.pi**2 * E)
    else:
        critical = math.pi**2 * E / slenderness**2
    return critical / COLUMN_SAFETY_FACTOR


def least_stiffener_inertia(ratio: float, t: float, *, intermediate: bool) -> float:
    """Return the inertia that a stiffener needs to hold a flat.

    Vercosa takes stiffeners as adequate. This is AISI's rule as generally known, and only warns.
    """
    edge = max(9.2, 1.83 * math.sqrt(max(0.0, ratio**2 - 144.0))) * t**4
    return 2.0 * edge if intermediate else edge

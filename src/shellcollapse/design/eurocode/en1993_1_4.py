"""EN 1993-1-4:2006 with its amendments of 2015 and 2020, stainless steel.

Each f_y here is the proof stress times 210000 / E, which gives the standard's own epsilon.
"""

import math

from shellcollapse.design.eurocode.en1993_1_1_2005 import Limits, epsilon
from shellcollapse.design.eurocode.en1993_1_5_2006 import internal_buckling_factor

INTERNAL_PLATEAU = 0.651  # where rho reaches one
LATERAL_PLATEAU = 0.4


def internal_limits(f_y: float, alpha: float, psi: float) -> Limits:
    """Return the limits of an internal part, Table 5.2."""
    if alpha > 0.5:
        first, second = 396.0 / (13.0 * alpha - 1.0), 420.0 / (13.0 * alpha - 1.0)
    else:
        first, second = (36.0 / alpha, 38.0 / alpha) if alpha > 0.0 else (math.inf, math.inf)
    third = 18.5 * math.sqrt(internal_buckling_factor(psi)) if psi > -math.inf else math.inf
    return first * epsilon(f_y), second * epsilon(f_y), third * epsilon(f_y)


def internal_reduction(lambda_p: float) -> float:
    """Return rho, Eq. (5.1)."""
    if lambda_p <= INTERNAL_PLATEAU:
        return 1.0
    return min(1.0, 0.772 / lambda_p - 0.079 / lambda_p**2)


def interaction_factor(lambda_bar: float, n: float) -> float:
    """Return k_y or k_z, 5.5.2."""
    return min(1.2 + 2.0 * n, max(1.2, 1.0 + 2.0 * (lambda_bar - 0.5) * n))


def shear_reduction(lambda_w: float, eta: float, rigid_end_post: bool) -> float:
    """Return chi_w, 5.6."""
    if lambda_w < 0.65:
        return min(eta, 0.65 / lambda_w)
    return 1.56 / (0.91 + lambda_w) if rigid_end_post else 1.19 / (0.54 + lambda_w)

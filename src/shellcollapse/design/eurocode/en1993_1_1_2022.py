"""Where EN 1993-1-1:2022 differs from the edition of 2005."""

import math

from shellcollapse.design.eurocode.en1993_1_1_2005 import Limits, epsilon


def internal_limits(f_y: float, alpha: float, psi: float) -> Limits:
    """Return the limits of an internal part, Table 7.3."""
    if alpha > 0.5:
        first, second = 126.0 / (5.5 * alpha - 1.0), 188.0 / (6.53 * alpha - 1.0)
    else:
        first, second = (36.0 / alpha, 41.5 / alpha) if alpha > 0.0 else (math.inf, math.inf)
    third = 38.0 / (0.608 + 0.343 * psi + 0.049 * psi**2) if psi > -1.0 else 60.5 * (1.0 - psi)
    return first * epsilon(f_y), second * epsilon(f_y), third * epsilon(f_y)


def minor_axis_curve(curve_of_2005: str) -> str:
    """Return the curve about z of a rolled I in S460 and above, which is one lower."""
    return {"a0": "a", "a": "b"}.get(curve_of_2005, curve_of_2005)


def lateral_imperfection(rolled: bool, h_over_b: float, t_f: float, moduli_ratio: float) -> float:
    """Return alpha_LT of a doubly symmetric I from W_el,y / W_el,z, 8.3.2.3."""
    if rolled:
        k, most = (0.12, 0.34) if h_over_b > 1.2 and t_f <= 40.0 else (0.16, 0.49)
    else:
        k, most = (0.21, 0.64) if t_f <= 40.0 else (0.25, 0.76)
    return min(most, k * math.sqrt(moduli_ratio))


def lateral_reduction(lambda_lt: float, lambda_z: float, alpha: float, f_m: float) -> float:
    """Return chi_LT of a doubly symmetric I, 8.3.2.3."""
    eta = (lambda_lt / lambda_z) ** 2 * alpha * (lambda_z - 0.2) if lambda_z > 0.2 else 0.0
    phi = 0.5 * (1.0 + f_m * (eta + lambda_lt**2))
    return min(1.0, f_m / (phi + math.sqrt(max(0.0, phi**2 - f_m * lambda_lt**2))))

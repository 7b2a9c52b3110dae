"""EN 1993-1-1:2005, general rules for steel structures.

alpha is the share of a part that is compressed when the section is fully plastic. psi is the
elastic stress at its less compressed edge over that at the other: minus infinity in tension.
"""

import math
from typing import Literal

from shellcollapse.design.fitted.curves import ayrton_perry

Limits = tuple[float, float, float]
"""The largest c / t of classes 1, 2 and 3."""

IMPERFECTION_FACTORS = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}  # Table 6.1
PLATEAU = 0.2  # the slenderness up to which buckling may be ignored, 6.3.1.2(4)
LATERAL_TORSIONAL_PLATEAU = 0.4  # 6.3.2.2(4), with the value recommended in 6.3.2.3(1)


def epsilon(f_y: float) -> float:
    """Return the material factor of Table 5.2; f_y is in MPa."""
    return math.sqrt(235.0 / f_y)


def internal_limits(f_y: float, alpha: float, psi: float) -> Limits:
    """Return the limits of an internal part, Table 5.2 sheet 1."""
    if alpha > 0.5:
        first, second = 396.0 / (13.0 * alpha - 1.0), 456.0 / (13.0 * alpha - 1.0)
    else:
        first, second = (36.0 / alpha, 41.5 / alpha) if alpha > 0.0 else (math.inf, math.inf)
    third = 42.0 / (0.67 + 0.33 * psi) if psi > -1.0 else 62.0 * (1.0 - psi) * math.sqrt(-psi)
    return first * epsilon(f_y), second * epsilon(f_y), third * epsilon(f_y)


def outstand_limits(f_y: float, alpha: float, tip_compressed: bool, k_sigma: float) -> Limits:
    """Return the limits of an outstand, Table 5.2 sheet 2; k_sigma is from EN 1993-1-5."""
    share = alpha if tip_compressed else alpha * math.sqrt(alpha)
    plastic = epsilon(f_y) / share if share > 0.0 else math.inf
    return 9.0 * plastic, 10.0 * plastic, max(14.0, 21.0 * math.sqrt(k_sigma)) * epsilon(f_y)


def tube_limits(f_y: float) -> Limits:
    """Return the limits on d / t of a circular tube, Table 5.2 sheet 3."""
    square = epsilon(f_y) ** 2
    return 50.0 * square, 70.0 * square, 90.0 * square


def angle_is_slender(h: float, b: float, t: float, f_y: float) -> bool:
    """Return whether an angle in compression is class 4, Table 5.2 sheet 3."""
    return max(h, b) / t > 15.0 * epsilon(f_y) or 0.5 * (b + h) / t > 11.5 * epsilon(f_y)


def part_class(c_over_t: float, limits: Limits) -> int:
    """Return the class. Beyond the limit of class 3 it is 4 whatever the others are, 5.5.2(8)."""
    if c_over_t > limits[2]:
        return 4
    return next(number for number, limit in enumerate(limits, start=1) if c_over_t <= limit)


def buckling_reduction(lambda_bar: float, alpha: float) -> float:
    """Return chi, Eqs (6.49) and (6.56); here alpha is the imperfection factor."""
    return float(ayrton_perry(lambda_bar, alpha, PLATEAU))


def rolled_i_curves(h_over_b: float, t_f: float, s460: bool) -> tuple[str, str]:
    """Return the curves about y and z, Table 6.2."""
    if t_f > 100.0:
        return ("c", "c") if s460 else ("d", "d")
    if h_over_b > 1.2 and t_f <= 40.0:
        return ("a0", "a0") if s460 else ("a", "b")
    return ("a", "a") if s460 else ("b", "c")


def welded_i_curves(t_f: float) -> tuple[str, str]:
    """Return the curves about y and z, Table 6.2."""
    return ("b", "c") if t_f <= 40.0 else ("c", "d")


def hollow_curve(fabrication: Literal["hot_rolled", "welded", "cold_formed"], s460: bool) -> str:
    """Return the curve of a hollow section, or of a box without thick welds, Table 6.2."""
    hot = "a0" if s460 else "a"
    return {"hot_rolled": hot, "welded": "b", "cold_formed": "c"}[fabrication]


def lateral_torsional_i_curve(h_over_b: float, rolled: bool) -> str:
    """Return the curve of an I in the general case, Table 6.4. Other sections take d."""
    squat, deep = "ab" if rolled else "cd"
    return squat if h_over_b <= 2.0 else deep


def rolled_case_curve(h_over_b: float, rolled: bool) -> str:
    """Return the curve of an I for 6.3.2.3, Table 6.5."""
    squat, deep = "bc" if rolled else "cd"
    return squat if h_over_b <= 2.0 else deep


def rolled_case_reduction(lambda_bar: float, alpha: float) -> float:
    """Return chi_LT, Eq. (6.57), with the recommended plateau and beta = 0.75."""
    if lambda_bar <= LATERAL_TORSIONAL_PLATEAU:
        return 1.0
    square = 0.75 * lambda_bar**2
    phi = 0.5 * (1.0 + alpha * (lambda_bar - LATERAL_TORSIONAL_PLATEAU) + square)
    return min(1.0, lambda_bar**-2, 1.0 / (phi + math.sqrt(phi**2 - square)))


def gradient_relief(lambda_bar: float, k_c: float) -> float:
    """Return f, 6.3.2.3(2)."""
    return min(1.0, 1.0 - 0.5 * (1.0 - k_c) * (1.0 - 2.0 * (lambda_bar - 0.8) ** 2))


def in_plane_factor(lambda_bar: float, n: float, plastic: bool, open_minor: bool = False) -> float:
    """Return k_yy or k_zz over C_m, Table B.1. n is N_Ed over N_b,Rd about that axis.

    `open_minor` selects the k_zz of an I in place of that of a hollow section.
    """
    if not plastic:
        return 1.0 + 0.6 * min(lambda_bar, 1.0) * n
    return 1.0 + n * (
        min(2.0 * lambda_bar - 0.6, 1.4) if open_minor else min(lambda_bar - 0.2, 0.8)
    )


def cross_factors(k_yy: float, k_zz: float, plastic: bool) -> tuple[float, float]:
    """Return k_yz, and the k_zy of a member that does not twist, Table B.1."""
    return (0.6 * k_zz, 0.6 * k_yy) if plastic else (k_zz, 0.8 * k_yy)


def twisting_factor(lambda_z: float, n_z: float, plastic: bool, c_m: float = 1.0) -> float:
    """Return the k_zy of a member that can twist, Table B.2."""
    k_zy = 1.0 - (0.1 if plastic else 0.05) * min(lambda_z, 1.0) * n_z / (c_m - 0.25)
    return min(k_zy, 0.6 + lambda_z) if plastic and lambda_z < 0.4 else k_zy


def i_exponents(n: float) -> tuple[float, float]:
    """Return the exponents on M_y and M_z in Eq. (6.41) for an I."""
    return 2.0, max(1.0, 5.0 * abs(n))


def box_exponents(n: float) -> tuple[float, float]:
    """Return the exponents on M_y and M_z in Eq. (6.41) for a rectangular hollow section."""
    exponent = 1.66 / max(1.0 - 1.13 * n**2, 1.66 / 6.0)
    return exponent, exponent


def web_area_share(area: float, flanges_area: float) -> float:
    """Return a, a_w or a_f of 6.2.9.1(5): the share of the area outside two flanges."""
    return min(0.5, (area - flanges_area) / area)


def reduced_moment(n: float, a: float) -> float:
    """Return M_N / M_pl for an I about y or a box, 6.2.9.1(5), Eqs (6.36), (6.39) and (6.40).

    n is N / N_pl, of either sign.
    """
    return min(1.0, max(0.0, 1.0 - abs(n)) / (1.0 - 0.5 * a))


def reduced_minor_moment(n: float, a: float) -> float:
    """Return M_N / M_pl for an I about z, 6.2.9.1(5), Eqs (6.37) and (6.38)."""
    return max(0.0, 1.0 - (max(0.0, abs(n) - a) / (1.0 - a)) ** 2)


def reduced_tube_moment(n: float) -> float:
    """Return M_N / M_pl for a circular tube, 6.2.9.1(6) as corrected in 2009."""
    return max(0.0, 1.0 - math.pow(abs(n), 1.7))

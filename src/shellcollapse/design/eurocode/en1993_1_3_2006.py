"""EN 1993-1-3:2006, cold-formed members."""

import math

WIDEST_OUTSTAND, WIDEST_LIPPED_FLANGE, WIDEST_INTERNAL = 50.0, 60.0, 500.0  # b / t, Table 5.1
LIP_RANGE = (0.2, 0.6)  # c / b, 5.2(2); a shorter lip is ignored
LIP_ANGLES = (45.0, 135.0)  # degrees, 5.5.3.2(1)
THICKNESS_RANGE = (0.45, 15.0)  # mm, as recommended in 3.2.4(1)
DISTORTIONAL_PLATEAU = 0.65
OUTSTAND_PLATEAU = 0.673  # lambda_e0 of 6.1.4.1(2)


def largest_radius(t: float, elastic_modulus: float, f_y: float) -> float:
    """Return the inside radius above which the resistance must come from tests, 5.1(6)."""
    return 0.04 * t * elastic_modulus / f_y


def lip_buckling_factor(lip_over_flange: float) -> float:
    """Return k_sigma of a single edge fold from b_p,c / b_p, Eqs (5.13b) and (5.13c)."""
    return 0.5 + 0.83 * math.pow(max(0.0, lip_over_flange - 0.35), 2.0 / 3.0)


def spring_stiffness(
    elastic_modulus: float, nu: float, t: float, h_w: float, b_1: float, b_2: float, k_f: float
) -> float:
    """Return K for the edge stiffener of a lipped C or Z, Eq. (5.10b).

    b_1 and b_2 run from the web to the centroids of this stiffener and of the other one. k_f is
    the other's area over this one's, or zero if the other is in tension.
    """
    flexibility = b_1**2 * h_w + b_1**3 + 0.5 * b_1 * b_2 * h_w * k_f
    return elastic_modulus * t**3 / (4.0 * (1.0 - nu**2) * flexibility)


def stiffener_critical_stress(k: float, elastic_modulus: float, i_s: float, a_s: float) -> float:
    """Return sigma_cr,s, Eq. (5.15)."""
    return 2.0 * math.sqrt(k * elastic_modulus * i_s) / a_s


def distortional_reduction(lambda_d: float) -> float:
    """Return chi_d, Eq. (5.12). The code's curve steps up by 1.3% at 1.38."""
    if lambda_d <= DISTORTIONAL_PLATEAU:
        return 1.0
    return min(1.0, 1.47 - 0.723 * lambda_d) if lambda_d < 1.38 else 0.66 / lambda_d


def reserve_modulus(w_el: float, w_pl: float, slenderness_ratio: float) -> float:
    """Return the modulus of a fully effective section from lambda_e,max / lambda_e0, Eq. (6.5)."""
    return w_el + (w_pl - w_el) * min(1.0, max(0.0, 4.0 * (1.0 - slenderness_ratio)))


def beam_column_check(n: float, m: float) -> float:
    """Return the left side of Eq. (6.36), from N_Ed / N_b,Rd and M_Ed / M_b,Rd."""
    return math.pow(n, 0.8) + math.pow(m, 0.8)

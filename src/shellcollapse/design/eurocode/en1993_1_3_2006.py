"""EN 1993-1-3:2006, cold-formed members."""

import math

WIDEST_OUTSTAND, WIDEST_LIPPED_FLANGE, WIDEST_INTERNAL = 50.0, 60.0, 500.0  # b / t, Table 5.1
LIP_RANGE = (0.2, 0.6)  # c / b, 5.2(2); a shorter lip is ignored
LIP_ANGLES = (45.0, 135.0)  # degrees, 5.5.3.2(1)
THICKNESS_RANGE = (0.45, 15.0)  # mm, as recommended in 3.2.4(1)
DISTORTIONAL_PLATEAU = 0.65
CRIPPLING_PEAK = 460.0  # MPa: k_1 f_yb of 6.1.7.2 falls above it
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


def web_slenderness(s_over_t: float, f_y: float, elastic_modulus: float) -> float:
    """Return lambda_w of a web without stiffeners along it, Eq. (6.10a)."""
    return 0.346 * s_over_t * math.sqrt(f_y / elastic_modulus)


def shear_strength_ratio(lambda_w: float, stiffened_at_support: bool) -> float:
    """Return f_bv / f_yb, Table 6.1."""
    if lambda_w >= 1.4 and not stiffened_at_support:
        return 0.67 / lambda_w**2
    return min(0.58, 0.48 / lambda_w)


def one_web_factor(
    h: float, r: float, s: float, angle: float, f_y: float, end: bool, opposed: bool, lipped: bool
) -> float:
    """Return R_w / (t^2 f_yb) of a single web, Eq. (6.15); h, r and s are over t."""
    k, k_3 = f_y / 228.0, 0.7 + 0.3 * (angle / 90.0) ** 2
    if not end:
        k_45 = (1.22 - 0.22 * k) * min(1.0, 1.06 - 0.06 * r)
        if opposed:
            return k_3 * k_45 * (21.0 - h / 16.3) * (1.0 + 0.0013 * s)
        return k_3 * k_45 * (14.7 - h / 49.5) * (1.0 + 0.007 * s if s <= 60 else 0.75 + 0.011 * s)
    k_123 = (1.33 - 0.33 * k) * min(1.0, max(0.5, 1.15 - 0.15 * r)) * k_3
    if opposed:
        return k_123 * (6.66 - h / 64.0) * (1.0 + 0.01 * s)
    if lipped:
        return k_123 * (9.04 - h / 60.0) * (1.0 + 0.01 * s)
    return k_123 * (5.92 - h / 132.0) * (1.0 + 0.01 * s if s <= 60 else 0.71 + 0.015 * s)


def two_web_factor(r: float, l_a: float, angle: float, first_category: bool) -> float:
    """Return R_w / (t^2 sqrt(f_yb E)) for each web of a hat, Eq. (6.18); r and l_a are over t."""
    alpha = 0.057 if first_category else 0.115
    shape = (1.0 - 0.1 * math.sqrt(r)) * (2.4 + (angle / 90.0) ** 2)
    return alpha * shape * (0.5 + math.sqrt(0.02 * l_a))


def bearing_length(s_s: float, beta_v: float) -> float:
    """Return l_a in the second category, in mm, Eq. (6.19)."""
    s_s = min(s_s, 200.0)
    return s_s + (min(s_s, 10.0) - s_s) * min(1.0, max(0.0, (beta_v - 0.2) / 0.1))


def groove_stiffness(elastic_modulus: float, nu: float, t: float, b_1: float, b_2: float) -> float:
    """Return K of an intermediate stiffener at b_1 and b_2 from the flat's edges, Eq. (5.11)."""
    return elastic_modulus * t**3 * (b_1 + b_2) / (4.0 * (1.0 - nu**2) * b_1**2 * b_2**2)

"""The Direct Strength Method of AISI S100-16, for members without holes."""

import math

LOCAL_PLATEAU, COLUMN_DISTORTIONAL_PLATEAU, BEAM_DISTORTIONAL_PLATEAU = 0.776, 0.561, 0.673
# Table B4.1-1
WIDEST_STIFFENED, WIDEST_WEB, WIDEST_LIPPED, WIDEST_UNSTIFFENED = 500.0, 300.0, 160.0, 60.0
LARGEST_RADIUS, LONGEST_LIP, STRONGEST = 20.0, 0.7, 655.0


def global_force(p_y: float, p_cre: float) -> float:
    """Return P_ne, E2."""
    square = p_y / p_cre
    return p_y * math.pow(0.658, square) if square <= 1.5**2 else 0.877 * p_cre


def global_moment(m_yc: float, m_cre: float) -> float:
    """Return S_f F_n, F2.1; m_yc is the moment that yields the extreme compressed fibre."""
    if m_cre <= 0.56 * m_yc:
        return m_cre
    return m_yc * min(1.0, 10.0 / 9.0 * (1.0 - 10.0 * m_yc / (36.0 * m_cre)))


def local_strength(global_strength: float, critical: float) -> float:
    """Return P_nl from P_ne and P_crl, E3.2.1, or M_nl from M_ne and M_crl, F3.2.1."""
    if math.sqrt(global_strength / critical) <= LOCAL_PLATEAU:
        return global_strength
    ratio = math.pow(critical / global_strength, 0.4)
    return min(1.0, (1.0 - 0.15 * ratio) * ratio) * global_strength


def distortional_force(p_y: float, p_crd: float) -> float:
    """Return P_nd, E4.1."""
    if math.sqrt(p_y / p_crd) <= COLUMN_DISTORTIONAL_PLATEAU:
        return p_y
    ratio = math.pow(p_crd / p_y, 0.6)
    return (1.0 - 0.25 * ratio) * ratio * p_y


def distortional_moment(m_y: float, m_crd: float) -> float:
    """Return M_nd, F4.1."""
    if math.sqrt(m_y / m_crd) <= BEAM_DISTORTIONAL_PLATEAU:
        return m_y
    ratio = math.sqrt(m_crd / m_y)
    return min(1.0, (1.0 - 0.22 * ratio) * ratio) * m_y


def global_reserve(m_y: float, m_p: float, m_cre: float) -> float:
    """Return M_ne with inelastic reserve, for M_cre above 2.78 M_y, F2.4.2."""
    return min(m_p, m_p - (m_p - m_y) * (math.sqrt(m_y / m_cre) - 0.23) / 0.37)


def sectional_reserve(m_y: float, m_yc: float, m_p: float, slenderness_ratio: float) -> float:
    """Return M_nl, F3.2.3, or M_nd, F4.3, from the slenderness over its plateau, up to 1.

    m_yc is above m_y if the section first yields in tension.
    """
    strain_squared = 1.0 / max(slenderness_ratio, 1.0 / 3.0**2)
    at_three_yield_strains = m_y + (1.0 - 1.0 / 3.0**2) * (m_p - m_y)
    return min(m_yc + (1.0 - 1.0 / strain_squared) * (m_p - m_yc), at_three_yield_strains)


def amplification(p: float, p_e: float) -> float:
    """Return B_1 in uniform moment, C1.2.1.1; compression is positive."""
    return 1.0 / (1.0 - max(p, 0.0) / p_e) if p < p_e else math.inf

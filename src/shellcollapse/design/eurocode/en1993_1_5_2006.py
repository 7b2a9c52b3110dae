"""EN 1993-1-5:2006 with its 2009 corrigendum, plated structural elements.

psi is the stress at a plate's less compressed edge over that at its more compressed edge.
"""

import math

from shellcollapse.design.eurocode.en1993_1_1_2005 import epsilon


def internal_buckling_factor(psi: float) -> float:
    """Return k_sigma, Table 4.1. Below psi = -3, where the table ends, it stays constant."""
    if psi >= 0.0:
        return 8.2 / (1.05 + psi)
    if psi > -1.0:
        return 7.81 - 6.29 * psi + 9.78 * psi**2
    return 5.98 * (1.0 - max(psi, -3.0)) ** 2


def plate_slenderness(b_over_t: float, f_y: float, k_sigma: float) -> float:
    """Return lambda_p, 4.4(2)."""
    return b_over_t / (28.4 * epsilon(f_y) * math.sqrt(k_sigma))


def internal_reduction(lambda_p: float, psi: float) -> float:
    """Return rho, Eq. (4.2)."""
    psi = max(psi, -3.0)
    if lambda_p <= internal_limit(psi):
        return 1.0
    return min(1.0, (lambda_p - 0.055 * (3.0 + psi)) / lambda_p**2)


def internal_lost_zone(rho: float, psi: float) -> tuple[float, float]:
    """Return where the lost zone starts and ends, Table 4.1.

    Both are shares of the width, from the more compressed edge.
    """
    compressed = 1.0 if psi >= 0.0 else 1.0 / (1.0 - psi)
    start = rho * compressed * (2.0 / (5.0 - psi) if psi >= 0.0 else 0.4)
    return start, start + (1.0 - rho) * compressed


def internal_limit(psi: float) -> float:
    """Return the lambda_p up to which an internal plate is fully effective, Eq. (4.2)."""
    return 0.5 + math.sqrt(0.085 - 0.055 * max(psi, -3.0))


def outstand_buckling_factor(psi: float, tip_governs: bool) -> float:
    """Return k_sigma, Table 4.2, which stays constant beyond the table's last psi.

    `tip_governs` says that the free edge is the more compressed one.
    """
    if tip_governs:
        psi = max(psi, -3.0)
        return 0.57 - 0.21 * psi + 0.07 * psi**2
    if psi >= 0.0:
        return 0.578 / (psi + 0.34)
    psi = max(psi, -1.0)
    return 1.7 - 5.0 * psi + 17.1 * psi**2


def outstand_reduction(lambda_p: float) -> float:
    """Return rho, Eq. (4.3)."""
    return 1.0 if lambda_p <= 0.748 else min(1.0, (lambda_p - 0.188) / lambda_p**2)


def outstand_lost_zone(rho: float, psi: float, tip_governs: bool) -> tuple[float, float]:
    """Return where the lost zone starts and ends, as shares from the supported edge, Table 4.2."""
    compressed = 1.0 if psi >= 0.0 else 1.0 / (1.0 - psi)
    if tip_governs:
        return 1.0 - (1.0 - rho) * compressed, 1.0
    return rho * compressed, compressed

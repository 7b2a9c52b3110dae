"""The resistance factor from tests by AISI S100-16, K2.1.1, for LRFD."""

import math
from dataclasses import dataclass

FEWEST_TESTS, LEAST_VARIATION = 3, 0.065


@dataclass(frozen=True)
class Assumptions:
    """The values for members: m is material, f fabrication and q the load effect."""

    c_phi: float = 1.52
    beta_0: float = 2.5
    m_m: float = 1.10
    v_m: float = 0.10
    f_m: float = 1.00
    v_f: float = 0.05
    v_q: float = 0.21


def correction_factor(n: int) -> float:
    """Return C_P for three tests or more."""
    return 5.7 if n == FEWEST_TESTS else (1.0 + 1.0 / n) * (n - 1) / (n - 3)


def resistance_factor(p_m: float, v_p: float, n: int, assumed: Assumptions) -> float:
    """Return phi from the mean and the coefficient of variation of tested over predicted."""
    tested = math.sqrt(correction_factor(n)) * max(v_p, LEAST_VARIATION)
    spread = math.hypot(assumed.v_m, assumed.v_f, tested, assumed.v_q)
    return assumed.c_phi * assumed.m_m * assumed.f_m * p_m * math.exp(-assumed.beta_0 * spread)

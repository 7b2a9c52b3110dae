"""The partial factor of a resistance model by EN 1990:2002, Annex D.8."""

import math
from dataclasses import dataclass

import numpy as np

from shellcollapse._arrays import Floats

FEWEST_TESTS, MANY_TESTS = 4, 100
_ALPHA_R = 0.8  # C7(3): the share of the reliability index that falls to the resistance


@dataclass(frozen=True)
class Assumptions:
    """`overstrength` is the resistance with mean properties over that with nominal ones."""

    beta: float = 3.8
    overstrength: float = 1.0
    v_yield: float = 0.055
    v_geometry: float = 0.03


def characteristic_fractile_factor(n: int) -> float:
    """Return k_n of the 5 % value for an unknown coefficient of variation, Table D1."""
    from scipy.special import stdtrit

    return float(stdtrit(n - 1, 0.95) * math.sqrt(1.0 + 1.0 / n))


def design_fractile_factor(n: int, beta: float) -> float:
    """Return k_d,n for an unknown coefficient of variation, Table D2.

    The table rounds the probability of 0.8 x 3.8 to 0.1 %, and so does this.
    """
    from scipy.special import ndtr, ndtri, stdtrit

    rounding = ndtri(0.999) - _ALPHA_R * 3.8
    return float(stdtrit(n - 1, ndtr(_ALPHA_R * beta + rounding)) * math.sqrt(1.0 + 1.0 / n))


def mean_correction(r_e: Floats, r_t: Floats) -> float:
    """Return b, the least-squares slope of tested on predicted resistance, D8.2.2.3."""
    return float(r_e @ r_t / (r_t @ r_t))


def error_variation(r_e: Floats, r_t: Floats) -> float:
    """Return V_delta, D8.2.2.4."""
    return math.sqrt(math.expm1(np.var(np.log(r_e / r_t), ddof=1)))


def partial_factor(b: float, v_delta: float, n: int, assumed: Assumptions) -> float:
    """Return gamma_M, the nominal resistance over the design value of D8.3."""
    v_rt = math.hypot(assumed.v_yield, assumed.v_geometry)
    q_rt, q_delta, q = (
        math.sqrt(math.log1p(v**2)) for v in (v_rt, v_delta, math.hypot(v_rt, v_delta))
    )
    k_infinite = _ALPHA_R * assumed.beta
    spread = k_infinite * q
    if n < MANY_TESTS and q:
        spread = (k_infinite * q_rt**2 + design_fractile_factor(n, assumed.beta) * q_delta**2) / q
    return math.exp(min(spread + 0.5 * q**2, 700.0)) / (b * assumed.overstrength)

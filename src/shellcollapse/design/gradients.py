"""The codes' factors for the shape of a moment diagram."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shellcollapse._arrays import Floats

_STRAIGHT = 1e-4
_SWAY = 0.9  # C_m of a member that sways, below EN 1993-1-1 Table B.3
_LEAST_K_C = 0.91  # the largest that Table 6.6 gives to a loaded span with fixed ends


@dataclass(frozen=True)
class Gradient:
    """The factors of a moment diagram, which are one if it is uniform.

    c_m  EN 1993-1-1:2005 Table B.3
    k_c  its Table 6.6
    f_m  EN 1993-1-1:2022, for lateral-torsional buckling
    psi  the ratio of the end moments, if the diagram is one straight line
    """

    c_m: float = 1.0
    k_c: float = 1.0
    f_m: float = 1.0
    psi: float | None = 1.0


def gradient(
    x: Floats, moment: Floats, stretches: Sequence[tuple[float, float]], sways: bool
) -> Gradient:
    """Return the worst factors of the stretches between holds, each on the largest moment."""
    peak = float(np.abs(moment).max())
    if not stretches or not peak:
        return Gradient(psi=None)
    found = [_stretch(x, moment / peak, *ends) for ends in stretches]
    c_m = max(0.4, *(share * one.c_m for share, one in found))
    if sways:
        return Gradient(max(c_m, _SWAY), psi=None)
    k_c = max(math.sqrt(share) * one.k_c for share, one in found)
    f_m = max(1.0, min(one.f_m / share for share, one in found if share))
    return Gradient(c_m, k_c, f_m, found[0][1].psi if len(found) == 1 else None)


def _stretch(x: Floats, moment: Floats, start: float, stop: float) -> tuple[float, Gradient]:
    """Return the largest moment between two holds, and the factors on it."""
    gap = 1e-9 * (stop - start)
    values = np.interp(np.linspace(start + gap, stop - gap, 49), x, moment)
    peak = float(np.abs(np.append(values, moment[(start < x) & (x < stop)])).max())
    if peak < _STRAIGHT:
        return 0.0, Gradient()
    other, end = sorted((float(values[0]), float(values[-1])), key=abs)
    psi = other / end if abs(end) > _STRAIGHT * peak else 1.0
    bulge = values - np.linspace(values[0], values[-1], values.size)
    if np.abs(bulge).max() < _STRAIGHT * peak:
        c_m, f_m = max(0.4, 0.6 + 0.4 * psi), 1.25 - 0.1 * psi - 0.15 * psi**2
        return peak, Gradient(c_m, 1.0 / (1.33 - 0.33 * psi), f_m, round(psi, 6))
    side = np.sign(bulge[np.abs(bulge).argmax()])
    inner = values[1:-1][(side * values[1:-1]).argmax()]
    turns = side * inner > max(side * end, side * other)
    c_m = equivalent_moment_factor(end, psi, float(inner if turns else values[24]))
    k_c = 1.0 / math.sqrt(quarter_point_factor(peak, *np.abs(values[[12, 24, 36]]).tolist()))
    k_c = max(k_c, _LEAST_K_C) if abs(end) > _STRAIGHT * peak else k_c
    return peak, Gradient(c_m, k_c, 1.05 if k_c < 0.945 else 1.0, None)


def equivalent_moment_factor(m_h: float, psi: float, m_s: float) -> float:
    """Return C_m from the larger end moment and that in the span, Table B.3.

    It is the column for a distributed load, which is the higher one.
    """
    if abs(m_s) > abs(m_h):
        alpha = m_h / m_s
        return 0.95 + 0.05 * alpha * (1.0 + 2.0 * psi if alpha < 0.0 and psi < 0.0 else 1.0)
    alpha = m_s / m_h
    factor = 0.2 + 0.8 * alpha if alpha >= 0.0 else 0.1 * (1.0 - min(psi, 0.0)) - 0.8 * alpha
    return max(0.4, factor)


def quarter_point_factor(peak: float, m_a: float, m_b: float, m_c: float) -> float:
    """Return C_b from the sizes of the moments at the quarter points, AISI S100 F2.1.1."""
    return 12.5 * peak / (2.5 * peak + 3.0 * m_a + 4.0 * m_b + 3.0 * m_c)

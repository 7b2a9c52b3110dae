"""Baptista's plastic N-M interaction for a semi-elliptical hollow section.

The equation numbers are those of his paper on these sections; docs/interaction.md names it and
lists the misprints that are corrected here. His n is positive in tension, and ours in compression.
The outer semi-axes are a, the depth, and b, half the width.
"""

import functools
import math
from dataclasses import dataclass

from shellcollapse.design.papers.baptista import Symmetric, checked_force, checked_moment, last_true
from shellcollapse.design.resistance import Step
from shellcollapse.sections.shapes import semi_elliptical

_Line = tuple[str, float, str, int, str]


@dataclass(frozen=True)
class _Tube:
    """Outside dimensions. The gross properties take the flat wall as a rectangle 2 (b - t) wide."""

    depth: float
    width: float
    thickness: float

    def __post_init__(self) -> None:
        semi_elliptical(self.depth, self.width, self.thickness)  # refuses bad sizes

    @functools.cached_property
    def alphas(self) -> tuple[float, float, float]:
        """alpha_a, alpha_b and alpha_t, Eqs (6) to (8)."""
        a_t = self.thickness / self.depth
        return 1.0 - a_t, 1.0 - 2.0 * self.thickness / self.width, a_t

    @functools.cached_property
    def k_a(self) -> float:
        """Eq. (5)."""
        a_a, a_b, a_t = self.alphas
        return 1.0 - a_a * a_b + 4.0 / math.pi * a_b * a_t

    @property
    def area(self) -> float:
        return self.k_a * 0.25 * math.pi * self.depth * self.width

    def _working(self, own: list[_Line]) -> list[Step]:
        a_a, a_b, a_t = self.alphas
        lines = [
            ("alpha_a", a_a, "", 6, "(a - t) / a, with a the depth"),
            ("alpha_b", a_b, "", 7, "(b - t) / b, with b half the width"),
            ("alpha_t", a_t, "", 8, "t / a"),
            ("k_A", self.k_a, "", 5, "2 A / (pi a b)"),
            ("A", self.area, "mm2", 4, "area"),
            *own,
        ]
        return [Step(s, v, u, f"Baptista, semi-ellipse ({e})", w) for s, v, u, e, w in lines]


@dataclass(frozen=True)
class AboutY(_Tube):
    """Bending about the centroidal axis along the flat wall. A positive m compresses the crown."""

    @functools.cached_property
    def alpha_g(self) -> float:
        """The height of the centroid over a, Eqs (12) and (15)."""
        a_a, a_b, a_t = self.alphas
        return (4.0 * (1.0 - a_a**2 * a_b) + 6.0 * a_b * a_t**2) / (3.0 * math.pi * self.k_a)

    @functools.cached_property
    def k_i(self) -> float:
        """Eqs (11) and (14)."""
        a_a, a_b, a_t = self.alphas
        about_base = 1.0 - a_a**3 * a_b + 16.0 / (3.0 * math.pi) * a_b * a_t**3
        return about_base - 4.0 * self.k_a * self.alpha_g**2

    @property
    def w_el(self) -> float:
        """Eq. (16), with the factor pi / 8 that the print lacks."""
        return self.k_i * math.pi / 16.0 * self.depth**2 * self.width / (1.0 - self.alpha_g)

    def moment(self, n: float) -> float:
        """Return the fully plastic m, Eqs (28) to (33)."""
        return self._state(self._level(n))[1]

    def forces(self, m: float) -> tuple[float, float]:
        """Return the least and the largest n under which the section carries m.

        m is greatest with the neutral axis on the centroid, so both may be tensile.
        """
        m = checked_moment(m, self._state(self.alpha_g)[1])
        least, largest = (
            self._state(last_true(lambda z: self._state(z)[1] >= m, self.alpha_g, end))[0]
            for end in (1.0, 0.0)
        )
        return least, largest

    def elastic_moment(self, n: float) -> float:
        """Return m at first yield of the crown or of the flat wall, Eqs (23) and (24)."""
        return min(1.0 - checked_force(n), (1.0 + n) * (1.0 - self.alpha_g) / self.alpha_g)

    def elastic_forces(self, m: float) -> tuple[float, float]:
        m = checked_moment(m, 2.0 * (1.0 - self.alpha_g))
        return m * self.alpha_g / (1.0 - self.alpha_g) - 1.0, 1.0 - m

    def working(self, n: float) -> list[Step]:
        (a_a, _, a_t), z = self.alphas, self._level(n)
        equation = 32 if z < a_t else 30 if z < a_a else 28
        zone = {32: "the flat wall", 30: "the sides", 28: "the crown"}[equation]
        return self._working(
            [
                ("alpha_G", self.alpha_g, "", 15, "z_G / a"),
                ("k_I", self.k_i, "", 14, "8 I / (pi a^3 b)"),
                ("W_el", self.w_el, "mm3", 16, "elastic modulus, at the crown"),
                ("n", n, "", 20, "N / (A f_yd); positive in the sense of the crown's stress"),
                ("z_0 / a", z, "", equation, f"neutral axis, in {zone}"),
                ("m", self.moment(n), "", equation + 1, "M / (W_el f_yd)"),
            ]
        )

    def _state(self, z: float) -> tuple[float, float]:
        """Return n and m with the steel compressed above the height z a."""
        (a_a, a_b, a_t), k_a = self.alphas, self.k_a
        area, moment = _segment(z), _half_chord(z) ** 3
        if z < a_t:
            n = 1.0 - 4.0 / (math.pi * k_a) * (0.5 * math.pi - area)
            first = k_a * self.alpha_g * (1.0 - n) - 8.0 / (3.0 * math.pi) * (1.0 - moment)
        else:
            area -= a_a * a_b * _segment(z / a_a)
            moment -= a_a**2 * a_b * _half_chord(z / a_a) ** 3
            n = 4.0 / (math.pi * k_a) * area - 1.0
            first = 8.0 / (3.0 * math.pi) * moment - k_a * self.alpha_g * (1.0 + n)
        return n, 4.0 * (1.0 - self.alpha_g) / self.k_i * first

    def _level(self, n: float) -> float:
        checked_force(n)
        return last_true(lambda z: self._state(z)[0] >= n, 0.0, 1.0)


@dataclass(frozen=True)
class AboutZ(_Tube, Symmetric):
    """Bending about the axis of symmetry, with the neutral axis parallel to it.

    Under an axial force these stresses have a moment about y too, which something must supply.
    """

    @functools.cached_property
    def k_i(self) -> float:
        """Eq. (18)."""
        a_a, a_b, a_t = self.alphas
        return 1.0 - a_a * a_b**3 + 16.0 / (3.0 * math.pi) * a_b**3 * a_t

    @property
    def w_el(self) -> float:
        """Eq. (19), with pi / 8 for the printed pi / 4."""
        return self.k_i * math.pi / 32.0 * self.depth * self.width**2

    def moment(self, n: float) -> float:
        """Return the fully plastic m, Eqs (35) to (38)."""
        return self._state(self._level(n))[1]

    def forces(self, m: float) -> tuple[float, float]:
        """Return the least and the largest n under which the section carries m."""
        m = checked_moment(m, self._state(0.0)[1])
        n = self._state(last_true(lambda y: self._state(y)[1] >= m, 0.0, 1.0))[0]
        return -n, n

    def working(self, n: float) -> list[Step]:
        y = self._level(n)
        equation, zone = (37, "through the hollow") if y < self._foot else (35, "beside the hollow")
        return self._working(
            [
                ("k_I", self.k_i, "", 18, "8 I / (pi a b^3)"),
                ("W_el", self.w_el, "mm3", 19, "elastic modulus"),
                ("n", n, "", 20, "N / (A f_yd)"),
                ("y_0 / b", y, "", equation, f"neutral axis, {zone}"),
                ("m", self.moment(n), "", equation + 1, "M / (W_el f_yd)"),
            ]
        )

    @functools.cached_property
    def _foot(self) -> float:
        """Half the width of the hollow over b: where the case changes, in place of Eq. (34)."""
        a_a, a_b, a_t = self.alphas
        return a_b * _half_chord(a_t / a_a)

    def _state(self, y: float) -> tuple[float, float]:
        """Return n and m with the neutral axis y b from the axis of symmetry."""
        (a_a, a_b, a_t), foot = self.alphas, self._foot
        area, moment = _segment(y), _half_chord(y) ** 3
        if y < foot:
            area += 2.0 * a_t * (foot - y) - a_a * a_b * (_segment(y / a_b) - _segment(foot / a_b))
            moment -= a_a * a_b**2 * (_half_chord(y / a_b) ** 3 - (a_t / a_a) ** 3)
            moment += 1.5 * a_t * (foot**2 - y**2)
        return 1.0 - 2.0 / (math.pi * self.k_a) * area, 16.0 / (3.0 * math.pi * self.k_i) * moment

    def _level(self, n: float) -> float:
        size = abs(checked_force(n))
        return last_true(lambda y: self._state(y)[0] <= size, 0.0, 1.0)


def _half_chord(x: float) -> float:
    """Of the unit circle, at a distance x from its centre."""
    return math.sqrt(max(0.0, 1.0 - x**2))


def _segment(x: float) -> float:
    """Return the area of the unit circle beyond that chord."""
    return math.acos(min(x, 1.0)) - x * _half_chord(x)

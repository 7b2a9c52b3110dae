"""Baptista's plastic N-M interaction for an I with root fillets, bent about its major axis.

The equation numbers are those of his paper on I sections; docs/interaction.md names it.
"""

import math
from dataclasses import dataclass, replace

from shellcollapse.design.papers.baptista import Symmetric, checked_force, checked_moment, last_true
from shellcollapse.design.resistance import Step
from shellcollapse.sections.shapes import i_section

_FILLET_AREA = 4.0 - math.pi  # of all four, over r^2
_FILLET_DEPTH = (10.0 - 3.0 * math.pi) / (3.0 * _FILLET_AREA)  # flange to centroid, over r


@dataclass(frozen=True)
class MajorAxis(Symmetric):
    """An I by its outside dimensions. `simplified` runs the web's parabola through the fillets."""

    depth: float
    width: float
    web_thickness: float
    flange_thickness: float
    root_radius: float = 0.0
    simplified: bool = False

    def __post_init__(self) -> None:
        thicknesses = self.web_thickness, self.flange_thickness
        i_section(self.depth, self.width, *thicknesses, self.root_radius)  # refuses bad sizes

    def without_fillets(self) -> "MajorAxis":
        """Return the bare plates, for which Eqs (12) and (14) reduce to (6) and (7)."""
        return replace(self, root_radius=0.0)

    @property
    def alphas(self) -> tuple[float, float, float, float]:
        """alpha_b, alpha_h, alpha_e and alpha_r, Eqs (17) to (20)."""
        h, b = self.depth, self.width
        clear = h - 2.0 * self.flange_thickness
        return self.web_thickness / b, clear / h, self.root_radius / h, b / h

    @property
    def factors(self) -> tuple[float, float, float]:
        """k_A, k_I and k_M, Eqs (21), (24) and (28): A, I and W_pl over the enclosing box's."""
        a_b, a_h, a_e, a_r = self.alphas
        fillets, arm = _FILLET_AREA * a_e**2 / a_r, 0.5 * a_h - _FILLET_DEPTH * a_e
        own = (16.0 - 3.0 * math.pi - 16.0 / (3.0 * _FILLET_AREA)) * a_e**4 / a_r
        return (
            1.0 - (1.0 - a_b) * a_h + fillets,
            1.0 - (1.0 - a_b) * a_h**3 + own + 12.0 * fillets * arm**2,
            1.0 - (1.0 - a_b) * a_h**2 + 4.0 * fillets * arm,
        )

    @property
    def area(self) -> float:
        return self.factors[0] * self.width * self.depth

    @property
    def w_el(self) -> float:
        return self.factors[1] * self.width * self.depth**2 / 6.0

    @property
    def limits(self) -> tuple[float, float]:
        """The values of n at which the web's equation ends and the flange's begins."""
        (a_b, a_h, a_e, _), k_a = self.alphas, self.factors[0]
        flange = 1.0 - (1.0 - a_h) / k_a
        return flange if self.simplified or not a_e else a_b * (a_h - 2.0 * a_e) / k_a, flange

    def moment(self, n: float) -> float:
        """Return the fully plastic m, Eqs (12) to (14), or (31) and (32) if simplified."""
        n, (web, flange) = abs(checked_force(n)), self.limits
        if n >= flange:
            return self._in_flange(n)
        return self._in_web(n) if n <= web else self._in_fillet(self._tau(n))[1]

    def forces(self, m: float) -> tuple[float, float]:
        """Return the least and the largest n under which the section carries m."""
        m, (web, flange) = checked_moment(m, self.moment(0.0)), self.limits
        k_a, k_i, k_m = self.factors
        if m <= self._in_flange(flange):
            n = 1.0 - (1.0 - math.sqrt(1.0 - m * k_i / 1.5)) / k_a
        elif m >= self._in_web(web) or web == flange:
            n = math.sqrt(self.alphas[0] * max(0.0, k_m - m * k_i / 1.5)) / k_a
        else:
            n = self._in_fillet(last_true(lambda tau: self._in_fillet(tau)[1] >= m, 0.0, 1.0))[0]
        return -n, n

    def working(self, n: float) -> list[Step]:
        (a_b, a_h, a_e, a_r), (k_a, k_i, k_m), (web, flange) = (
            self.alphas,
            self.factors,
            self.limits,
        )
        lines = [
            ("alpha_b", a_b, "", 17, "t_w / b"),
            ("alpha_h", a_h, "", 18, "(h - 2 t_f) / h"),
            ("alpha_e", a_e, "", 19, "r / h"),
            ("alpha_r", a_r, "", 20, "b / h"),
            ("k_A", k_a, "", 21, "A / (b h)"),
            ("k_I", k_i, "", 24, "12 I / (b h^3)"),
            ("k_M", k_m, "", 28, "4 W_pl / (b h^2)"),
            ("A", self.area, "mm2", 22, "area"),
            ("W_el", self.w_el, "mm3", 26, "elastic modulus"),
            ("n_web", web, "", 14, "the web's equation holds up to this"),
            ("n_flange", flange, "", 12, "the flange's holds from this"),
            ("n", n, "", 15, "N / (A f_yd)"),
        ]
        equation, zone = (12, "a flange") if abs(n) >= flange else (14, "the web")
        if web < abs(n) < flange:
            equation, zone = 13, "the fillets"
            lines.append(("tau_R", self._tau(abs(n)), "", 13, "share of the way up the fillets"))
        lines.append(
            ("m", self.moment(n), "", equation, f"M / (W_el f_yd); neutral axis in {zone}")
        )
        return [Step(s, v, u, f"Baptista, I ({e})", words) for s, v, u, e, words in lines]

    def _in_flange(self, n: float) -> float:
        k_a, k_i, _ = self.factors
        return 1.5 / k_i * (1.0 - (1.0 - k_a * (1.0 - n)) ** 2)

    def _in_web(self, n: float) -> float:
        k_a, k_i, k_m = self.factors
        return 1.5 / k_i * max(0.0, k_m - (k_a * n) ** 2 / self.alphas[0])

    def _in_fillet(self, tau: float) -> tuple[float, float]:
        """Return n and m, Eq. (13). tau is 0 at the web's end of the fillet and 1 at the flange."""
        (a_b, a_h, a_e, a_r), (k_a, k_i, _) = self.alphas, self.factors
        rest, root = 1.0 - tau, math.sqrt(1.0 - tau**2)
        segment, fillet = math.acos(tau) - tau * root, 2.0 * a_e**2 / a_r
        beyond = 1.0 - a_h + 2.0 * a_b * a_e * rest + fillet * (2.0 * rest - segment)
        block = 4.0 * a_e * (a_b + 2.0 * a_e / a_r) * rest * (a_h - a_e * rest)
        hollow = 2.0 * fillet * (segment * (a_h - 2.0 * a_e) + 4.0 / 3.0 * a_e * root**3)
        return 1.0 - beyond / k_a, 1.5 / k_i * (1.0 - a_h**2 + block - hollow)

    def _tau(self, n: float) -> float:
        return last_true(lambda tau: self._in_fillet(tau)[0] <= n, 0.0, 1.0)

"""Buckling out of the plane of loading by the general method, EN 1993-1-1:2005 6.3.4."""

import math

from shellcollapse.design.checks import largest_factor
from shellcollapse.design.critical_loads import CriticalLoads
from shellcollapse.design.eurocode import en1993_1_1_2005 as ec
from shellcollapse.design.eurocode.reductions import beam_reduction, column_reduction
from shellcollapse.design.eurocode.section_check import SectionCheck
from shellcollapse.design.resistance import OutOfScope, Step
from shellcollapse.sections.actions import Actions

_CLAUSE = "EN 1993-1-1 6.3.4"


class GeneralCheck:
    """The critical factors of N and of M add as inverses, which is on the safe side."""

    def __init__(self, section: SectionCheck, critical: CriticalLoads) -> None:
        self._section, self._loads = section, critical.loads
        self.notes: list[str] = []
        member, (major, minor) = section.member, section.axes
        load = member.loading.at(1.0)
        if section.demands(load)[1][1]:
            raise OutOfScope("the general method covers no bending about the minor axis")
        self._squash, self._chi_y, self._lambda_y = section.area * member.f_y, 1.0, 0.0
        self._n_cr = math.inf
        if load.axial_force > 0.0:
            self._n_cr = min(self._loads.flexural_force(minor), self._loads.twisting_force())
            self._lambda_y = math.sqrt(self._squash / self._loads.flexural_force(major))
            self._chi_y = column_reduction(member, section.options, major, self._lambda_y).chi
        self._axis = section.demands(load)[0][0]
        self._m_cr = (
            self._loads.critical_moment(self._axis) if section.demands(load)[0][1] else math.inf
        )
        self._c_m = self._loads.gradient(major).c_m if critical.whole.far_section is None else 1.0

    def check(self, actions: Actions) -> tuple[float, str, list[Step]]:
        """Return the utilisation, the name of what sets it, and the working."""
        section, options = self._section, self._section.options
        force, (axis, moment) = max(actions.axial_force, 0.0), section.demands(actions)[0]
        n, m = force / self._squash, moment and moment / section.moment(axis)
        if not n + m:
            return 0.0, "", []
        ultimate = largest_factor(lambda factor: self._in_plane(factor * n, factor * m), 1e-10)
        inverse = force / self._n_cr + moment / self._m_cr
        slenderness, chi = math.sqrt(ultimate * inverse), 1.0
        steps = [Step("alpha_ult,k", ultimate, "", _CLAUSE, "in its plane, at the resistance")]
        if inverse:
            column = column_reduction(section.member, options, section.axes[1], slenderness).chi
            beam = beam_reduction(self._loads, options, axis, slenderness, self._squash).chi
            chi = (n + m) / (n / column + m / beam)
            steps += [
                Step("alpha_cr,op", 1.0 / inverse, "", self._loads.source, "out of its plane"),
                Step("lambda_op", slenderness, "", _CLAUSE, "slenderness"),
                Step("chi_op", chi, "", _CLAUSE, "between chi and chi_LT"),
            ]
        name = "buckling out of the plane" if chi < 1.0 else "the member in its plane"
        return options.gamma_m1 / (chi * ultimate), name, steps

    def _in_plane(self, n: float, m: float) -> float:
        n_y = n / self._chi_y
        k_yy = self._c_m * ec.in_plane_factor(self._lambda_y, min(n_y, 1.0), self._section.plastic)
        return max(n + m, n_y + k_yy * m)

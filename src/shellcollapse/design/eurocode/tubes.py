"""A class 4 round tube by EN 1993-1-6:2007, with the stresses of N and M taken alike."""

import math

from shellcollapse.design.eurocode import en1993_1_6 as shell
from shellcollapse.design.resistance import Step
from shellcollapse.members.member import Member

_CLAUSE = "EN 1993-1-6"
_QUALITIES: dict[str, shell.Quality] = {"a": "A", "b": "B", "c": "C"}


def tube_reduction(member: Member) -> tuple[float, list[Step]]:
    """Return the characteristic buckling stress over f_y, and the working."""
    sizes, quality = member.section.dimensions, _QUALITIES[member.fabrication_class]
    t = sizes["thickness"]
    r, (near, far) = 0.5 * (sizes["diameter"] - t), member.ends
    c_x = shell.length_factor(
        member.length, r, t, 2 if near.plate and far.plate else 1 if near.plate or far.plate else 0
    )
    critical = shell.critical_stress(member.material.elastic_modulus, r, t, c_x)
    curve, slenderness = shell.curve_2007(r, t, quality), math.sqrt(member.f_y / critical)
    chi = shell.meridional_reduction(slenderness, curve)
    return chi, [
        Step("C_x", c_x, "", f"{_CLAUSE} D.1.2.1", "for the length"),
        Step("sigma_x,Rcr", critical, "MPa", f"{_CLAUSE} D.1.2.1", "critical stress"),
        Step("alpha_x", curve.alpha, "", f"{_CLAUSE} D.1.2.2", f"fabrication class {quality}"),
        Step("lambda_x", slenderness, "", f"{_CLAUSE} 8.5.2", "slenderness"),
        Step("chi_x", chi, "", f"{_CLAUSE} 8.5.2", "on the area and the elastic modulus"),
    ]

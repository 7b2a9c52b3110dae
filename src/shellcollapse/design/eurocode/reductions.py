"""The reduction for each global mode, in each variant of Eurocode 3."""

from typing import NamedTuple

from shellcollapse.design.axes import Axis, elastic_moduli, principal_axes
from shellcollapse.design.checks import unchecked
from shellcollapse.design.eurocode import en1993_1_1_2005 as ec
from shellcollapse.design.eurocode import en1993_1_1_2022 as second
from shellcollapse.design.eurocode import en1993_1_4 as stainless
from shellcollapse.design.eurocode.editions import edition_of, steel_family
from shellcollapse.design.eurocode.scope import beam_curve, column_curve, fabrication, is_s460
from shellcollapse.design.fitted.curves import ayrton_perry
from shellcollapse.design.global_buckling import GlobalLoads
from shellcollapse.design.parts import is_closed
from shellcollapse.design.resistance import Options, Step
from shellcollapse.members.member import Member


class Reduction(NamedTuple):
    """Buckling may be ignored under an action of up to plateau^2 times the critical one."""

    chi: float
    plateau: float
    working: list[Step]
    notes: tuple[str, ...] = ()


def column_reduction(
    member: Member, options: Options, axis: Axis | None, slenderness: float
) -> Reduction:
    """Return that for flexure about an axis, or with None for a mode that twists."""
    symbol, edition = f"alpha_{axis.name if axis else 'T'}", edition_of(options)
    if edition == "stainless" and not options.buckling_curve:
        alpha, plateau = _stainless_curve(member, options, axis)
        step = Step(symbol, alpha, "", "EN 1993-1-4 Table 5.3", f"plateau {plateau:g}")
        return Reduction(float(ayrton_perry(slenderness, alpha, plateau)), plateau, [step])
    (curve, source), notes = column_curve(member, options, axis), []
    rolled = member.section.shape == "i" and fabrication(member, options) == "hot_rolled"
    minor = axis is None or axis.name == "z"
    if edition == "2022" and rolled and minor and is_s460(member) and source != "chosen":
        curve, source = second.minor_axis_curve(curve), "EN 1993-1-1:2022 Table 8.3"
        notes.append(unchecked("The minor-axis curve of S460 in EN 1993-1-1:2022"))
    alpha = ec.IMPERFECTION_FACTORS[curve]
    step = Step(symbol, alpha, "", source, f"curve {curve}")
    return Reduction(ec.buckling_reduction(slenderness, alpha), ec.PLATEAU, [step], tuple(notes))


def beam_reduction(
    loads: GlobalLoads, options: Options, axis: Axis, slenderness: float, squash: float
) -> Reduction:
    """Return that for lateral-torsional buckling; `squash` is N_Rk."""
    member, edition = loads.member, edition_of(options)
    i_beam = member.section.shape == "i" and loads.is_major(axis)
    if edition == "rolled" and i_beam:
        return _rolled(loads, options, axis, slenderness)
    if edition == "2022" and i_beam and not options.lateral_torsional_curve:
        return _second_generation(loads, options, axis, slenderness, squash)
    closed, (curve, source) = is_closed(member.section), beam_curve(member, options)
    start, plateau = ec.PLATEAU, ec.LATERAL_TORSIONAL_PLATEAU if closed else ec.PLATEAU
    if edition == "stainless" and not options.lateral_torsional_curve:
        cold = closed or fabrication(member, options) == "cold_formed"
        curve, source = "b" if cold else "d", "EN 1993-1-4 5.4.3"
        start = plateau = stainless.LATERAL_PLATEAU
    alpha = ec.IMPERFECTION_FACTORS[curve]
    chi = max(
        float(ayrton_perry(slenderness, alpha, start)), min(1.0, (plateau / slenderness) ** 2)
    )
    return Reduction(chi, plateau, [Step("alpha_LT", alpha, "", source, f"curve {curve}")])


def _rolled(loads: GlobalLoads, options: Options, axis: Axis, slenderness: float) -> Reduction:
    member, clause = loads.member, "EN 1993-1-1 6.3.2.3"
    sizes, rolled = member.section.dimensions, fabrication(member, options) == "hot_rolled"
    curve = options.lateral_torsional_curve or ec.rolled_case_curve(
        sizes["depth"] / sizes["width"], rolled
    )
    alpha, k_c = ec.IMPERFECTION_FACTORS[curve], loads.gradient(axis, lateral=True).k_c
    chi, f = ec.rolled_case_reduction(slenderness, alpha), ec.gradient_relief(slenderness, k_c)
    working = [
        Step("alpha_LT", alpha, "", "EN 1993-1-1 Table 6.5", f"curve {curve}"),
        Step("chi_LT,0", chi, "", clause, "before the relief for the gradient"),
        Step("k_c", k_c, "", "EN 1993-1-1 Table 6.6", "shape of the moment diagram"),
        Step("f", f, "", clause, "divides the reduction"),
    ]
    return Reduction(min(1.0, slenderness**-2, chi / f), ec.LATERAL_TORSIONAL_PLATEAU, working)


def _second_generation(
    loads: GlobalLoads, options: Options, axis: Axis, slenderness: float, squash: float
) -> Reduction:
    member, clause = loads.member, "EN 1993-1-1:2022 8.3.2.3"
    section, minor = member.section, principal_axes(member)[1]
    sizes, rolled = section.dimensions, fabrication(member, options) == "hot_rolled"
    ratio = elastic_moduli(section, axis)[0] / elastic_moduli(section, minor)[0]
    shape = sizes["depth"] / sizes["width"], sizes["flange_thickness"]
    alpha = second.lateral_imperfection(rolled, *shape, ratio)
    # A brace off the compressed flange raises N_cr,z, and must not take the imperfection away.
    lambda_z = max(slenderness, (squash / loads.flexural_force(minor)) ** 0.5)
    f_m = loads.gradient(axis, lateral=True).f_m
    working = [
        Step("alpha_LT", alpha, "", clause, "from W_el,y / W_el,z"),
        Step("lambda_z", lambda_z, "", clause, "slenderness about the minor axis"),
        Step("f_M", f_m, "", clause, "shape of the moment diagram"),
    ]
    chi = min(slenderness**-2, second.lateral_reduction(slenderness, lambda_z, alpha, f_m))
    return Reduction(chi, ec.PLATEAU, working, (unchecked("alpha_LT of EN 1993-1-1:2022"),))


def _stainless_curve(member: Member, options: Options, axis: Axis | None) -> tuple[float, float]:
    section, cold = member.section, fabrication(member, options) == "cold_formed"
    if axis is None:
        return 0.34, 0.2
    if is_closed(section):
        tough = steel_family(member, options) in ("austenitic", "duplex")
        return 0.49, 0.3 if section.shape == "rhs" and cold and tough else 0.2
    major = section.shape == "i" and axis.name == "y"
    return 0.49 if major or (cold and section.dimensions.get("lip")) else 0.76, 0.2

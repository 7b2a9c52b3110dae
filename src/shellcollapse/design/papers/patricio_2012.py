"""The uses that Patricio (2012) makes of code curves for lozenge beams. They are in no code."""

import math
from typing import Literal

from shellcollapse.design.aisi import s100_16 as aisi
from shellcollapse.design.axes import loaded_axes, plastic_moment
from shellcollapse.design.critical_loads import SECTIONAL, CriticalLoads, Mode, Sectional, Symmetry
from shellcollapse.design.eurocode import en1993_1_1_2005 as ec
from shellcollapse.design.parts import has_curved_walls
from shellcollapse.design.resistance import Curve, Options, OutOfScope, Resistance, Step
from shellcollapse.members.member import Member
from shellcollapse.sections.properties import properties

Base = Literal["el", "pl"]
PROPOSAL = "Patricio's rule: curve d on M_el, antisymmetric mode"
_SOURCE = "Patricio 2012"
_STUDIED = {"angle": (8.0, 20.0), "b/t": (38.0, 70.0), "f_y": (275.0, 460.0)}


def variant_label(kind: Sectional, base: Base, symmetry: Symmetry) -> str:
    return f"DSM {kind} curve on M_{base}, {symmetry} mode (Patricio)"


def curve_on_lowest_mode(
    curve: Curve, member: Member, options: Options, critical: CriticalLoads
) -> Resistance:
    """Apply a buckling curve to M_el, with the lowest critical moment of any kind."""
    notes = ["A buckling curve on M_el and the lowest mode is a comparison, not a Eurocode rule."]
    if has_curved_walls(member.section):
        notes.append("Curved walls are more sensitive to imperfections than these curves allow.")
    label = f"Curve {curve} on M_el and lowest M_cr (Patricio)"
    return _on_curve(
        label, curve, member, options, critical.lowest(), notes + critical.overall_notes()
    )


def proposed_rule(member: Member, options: Options, critical: CriticalLoads) -> Resistance:
    """Return the recommendation of section 4.1."""
    mode = _mode(member, critical, "antisymmetric")
    return _on_curve(PROPOSAL, "d", member, options, mode, _notes(member))


def dsm_variant(
    kind: Sectional,
    base: Base,
    symmetry: Symmetry,
    member: Member,
    options: Options,
    critical: CriticalLoads,
) -> Resistance:
    """Apply a DSM beam curve to the lowest mode of one symmetry, as in Figures 3.19 to 3.22."""
    mode, m_el = _mode(member, critical, symmetry), member.loading.reference.moment
    scale = m_el if base == "el" else plastic_moment(member, loaded_axes(member)[0])
    curve = aisi.local_strength if kind == "local" else aisi.distortional_moment
    moment, phi = curve(scale, mode.load_factor * m_el), options.phi_b
    equation = f"{_SOURCE} {'(1.26)' if kind == 'local' else '(1.27)'}"
    working = (
        Step(f"M_{base}", scale, "N mm"),
        mode.step("M_cr", m_el, "N mm"),
        Step("lambda", math.sqrt(scale / (mode.load_factor * m_el)), "", equation, "slenderness"),
        Step("phi_b", phi),
        Step("M", phi * moment, "N mm", equation, "resistance"),
    )
    notes = ("The thesis compares with this curve, and finds it unsafe for lozenges.", *mode.notes)
    label = variant_label(kind, base, symmetry)
    return Resistance(label, member.loading.at(phi * moment / m_el), None, notes, working)


def _on_curve(
    label: str, curve: Curve, member: Member, options: Options, mode: Mode, notes: list[str]
) -> Resistance:
    m_el, slenderness = member.loading.reference.moment, 1.0 / math.sqrt(mode.load_factor)
    alpha, gamma = ec.IMPERFECTION_FACTORS[curve], options.gamma_m1
    chi = ec.buckling_reduction(slenderness, alpha)
    working = (
        Step("M_el", m_el, "N mm", "", "first yield"),
        mode.step("M_cr", m_el, "N mm"),
        Step("lambda", slenderness, "", _SOURCE, "sqrt(M_el / M_cr)"),
        Step("alpha", alpha, "", "EN 1993-1-1 Table 6.1", f"curve {curve}"),
        Step("chi", chi, "", "EN 1993-1-1 (6.49)", "reduction"),
        Step("gamma_M1", gamma),
        Step("M", chi * m_el / gamma, "N mm", _SOURCE, "chi M_el / gamma_M1"),
    )
    return Resistance(label, member.loading.at(chi / gamma), None, (*notes, *mode.notes), working)


def _mode(member: Member, critical: CriticalLoads, symmetry: Symmetry) -> Mode:
    bent = not member.loading.at(1.0).axial_force and len(loaded_axes(member)) == 1
    if member.section.shape != "lozenge" or not bent:
        raise OutOfScope("it is for lozenges in pure bending about y or z")
    if loaded_axes(member)[0].inertia > 1.000001 * properties(member.section).i_minor:
        raise OutOfScope("it is for bending about the minor axis, with no lateral buckling")
    modes = [mode for kind in SECTIONAL if (mode := critical.sectional(kind, None, symmetry))]
    if not modes:
        raise OutOfScope(f"finite strips find no {symmetry} mode")
    return min(modes, key=lambda mode: mode.load_factor)


def _notes(member: Member) -> list[str]:
    sizes = member.section.dimensions
    own = {
        "angle": min(sizes["angle"], 90.0 - sizes["angle"]),
        "b/t": sizes["wall_width"] / sizes["thickness"],
        "f_y": member.f_y,
    }
    notes = ["One of the thesis's own 42 beams is about 2.5% weaker than this rule."]
    for name, (low, high) in _STUDIED.items():
        if not low <= round(own[name], 6) <= high:
            notes.append(f"{name} = {own[name]:.4g} is outside the {low:g} to {high:g} it studied.")
    return notes

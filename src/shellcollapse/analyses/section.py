"""The gross and plastic properties of a section."""

from typing import get_args

from shellcollapse.members.likely_units import size_notices, stress_notices
from shellcollapse.results.diagrams import Panels
from shellcollapse.results.section import Interaction, SectionResult, Strengths
from shellcollapse.sections.geometry import Section
from shellcollapse.sections.notices import section_notices
from shellcollapse.sections.plastic import AxisName, force_shares, interaction_curve
from shellcollapse.sections.properties import properties
from shellcollapse.sections.solid import on_centre_line

_FORCES = 11  # N / N_pl from -1 to 1 in steps of 0.2


def analyse_section(section: Section, f_y: float | None) -> SectionResult:
    gross, warnings, strengths = properties(section), section_notices(section), None
    warnings += size_notices(section)
    if f_y is not None:
        warnings += stress_notices(f_y)
        sizes = (gross.area, gross.w_el_y, gross.w_el_z, gross.w_pl_y, gross.w_pl_z)
        strengths = Strengths(f_y, *(f_y * size for size in sizes))
    if gross.i_yz:
        warnings.append(
            "y and z are not principal axes; the moduli about them hold only for a beam that is "
            "held against moving sideways, whereas the N-M values are for one that is free"
        )
    moduli = (interaction_curve(section, axis, _FORCES)[:_FORCES, 1] for axis in get_args(AxisName))
    return SectionResult(
        section,
        gross,
        strengths,
        Interaction(*(tuple(column.tolist()) for column in (force_shares(_FORCES), *moduli))),
        "centre" if on_centre_line(section) else "outer",
        tuple(warnings),
    )


def plastic_diagrams(section: Section) -> Panels:
    from shellcollapse.design.plastic_interaction import interaction_curves

    return {f"Bending about {a}": interaction_curves(section, a) for a in get_args(AxisName)}

"""The Eurocode 3 methods: the section, the member, and the member on a given curve."""

from dataclasses import replace

from shellcollapse.design.checks import action_steps, limit, require_uniform
from shellcollapse.design.critical_loads import CriticalLoads
from shellcollapse.design.eurocode.effective import EffectiveSection
from shellcollapse.design.eurocode.member_check import MemberCheck
from shellcollapse.design.eurocode.scope import require_covered
from shellcollapse.design.eurocode.section_check import SectionCheck
from shellcollapse.design.papers.patricio_2012 import curve_on_lowest_mode
from shellcollapse.design.resistance import Curve, Options, Resistance, Step
from shellcollapse.members.member import Member
from shellcollapse.sections.actions import Actions

_DOUBLY_SYMMETRIC = ("i", "rhs", "chs", "lozenge", "polygon")


def section_resistance(member: Member, options: Options, critical: CriticalLoads) -> Resistance:
    """Return the resistance of a member that is held against global buckling."""
    notes, section = require_covered(member, options, critical), SectionCheck(member, options)
    actions = _section_limit(section)
    label = f"EC3 cross-section, class {section.section_class}"
    return Resistance(label, actions, None, tuple(notes), tuple(section.working))


def member_resistance(member: Member, options: Options, critical: CriticalLoads) -> Resistance:
    """Return the lower of the section's resistance and the member's."""
    notes, section = require_covered(member, options, critical), SectionCheck(member, options)
    actions, governs = _section_limit(section), "the cross-section"
    buckling = MemberCheck(section)
    if buckling.utilisation(actions) > 1.0 + 1e-9:
        actions = limit(buckling.utilisation, member.loading)
        governs = buckling.check(actions)[1]
    notes += critical.overall_notes()
    interaction = buckling.check(actions)[2]
    if interaction and not section.sheet and member.section.shape not in _DOUBLY_SYMMETRIC:
        notes.append(
            "EN 1993-1-1 6.3.3 is written for doubly symmetric sections. Here it is used about "
            "the principal axes, with the factors of an I or of a hollow section."
        )
    result = action_steps(actions, "Rd", f"set by {governs}")
    working = (*section.working, Step("gamma_M1", options.gamma_m1), *interaction, *result)
    label = f"EC3 resistance, class {section.section_class}"
    return Resistance(label, actions, None, tuple(notes), working)


def on_curve(curve: Curve, member: Member, options: Options, critical: CriticalLoads) -> Resistance:
    """Return a column's resistance on this curve; in pure bending, Patricio's use of the curve."""
    if not member.loading.at(1.0).axial_force:
        return curve_on_lowest_mode(curve, member, options, critical)
    chosen = replace(options, buckling_curve=curve)
    return replace(
        member_resistance(member, chosen, critical), label=f"EC3 with column curve {curve}"
    )


def effective_sections(
    member: Member, options: Options, critical: CriticalLoads
) -> list[EffectiveSection]:
    """Return those that the resistance rests on; none if the gross section counts."""
    require_uniform(member)
    require_covered(member, options, critical)
    section = SectionCheck(member, options)
    _section_limit(section)
    return section.effective


def _section_limit(section: SectionCheck) -> Actions:
    actions = limit(section.utilisation, section.member.loading)
    section.working += [
        Step("gamma_M0", section.options.gamma_m0),
        *section.interaction_working(actions),
        *action_steps(actions, "c,Rd", "resistance of the cross-section"),
    ]
    return actions

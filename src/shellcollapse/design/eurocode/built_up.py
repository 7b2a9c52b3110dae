"""A column of two chords: EN 1993-1-1:2005, 6.4."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from shellcollapse.design.axes import Axis, elastic_moduli, principal_axes
from shellcollapse.design.built_up import JoinedLoads, chords, separation
from shellcollapse.design.checks import Limit, largest_factor, unchecked
from shellcollapse.design.critical_loads import CriticalLoads
from shellcollapse.design.eurocode import en1993_1_1_2005 as ec
from shellcollapse.design.eurocode.classification import classify
from shellcollapse.design.eurocode.editions import LABELS, edition_of
from shellcollapse.design.eurocode.scope import column_curve, require_covered
from shellcollapse.design.eurocode.section_check import SectionCheck
from shellcollapse.design.making import how_made
from shellcollapse.design.resistance import Options, OutOfScope, Resistance, Step
from shellcollapse.members.member import Member
from shellcollapse.sections.actions import Actions, to_first_yield
from shellcollapse.sections.pieces import least_radius
from shellcollapse.sections.properties import properties

_CLAUSE = "EN 1993-1-1 6.4"
_CLOSE = 15.0  # Table 6.9: the largest spacing, over i_min, of a member that acts as one
_BOW = 1.0 / 500.0  # 6.4.1(1)
_ALIKE = 0.1  # chords whose areas differ by more are not the code's equal ones


def efficiency(slenderness: float) -> float:
    """Return mu, the share of the chords' own inertia that counts, Table 6.8."""
    return min(1.0, max(0.0, 2.0 - slenderness / 75.0))


def shear_stiffness(rigidity: float, spacing: float) -> float:
    """Return S_v of chords of rigidity E I_ch between stiff battens, the limit in Eq. (6.73)."""
    return 2.0 * math.pi**2 * rigidity / spacing**2


@dataclass(frozen=True)
class _Chord:
    """The weaker chord: its area (effective, if it is slender) and its imperfection factor."""

    member: Member
    area: float
    curve: str

    def reduced(self, critical: float, count: int) -> float:
        squash = count * self.area * self.member.f_y
        return squash * ec.buckling_reduction(
            math.sqrt(squash / critical), ec.IMPERFECTION_FACTORS[self.curve]
        )


def resistance(
    member: Member, options: Options, critical: CriticalLoads, *, buckles: bool
) -> Resistance:
    """Return the lowest of the section, the solid member, and the chords between battens."""
    load, parts = member.loading.at(1.0), chords(member)
    areas = [properties(one.section).area for one in parts]
    if load.moment or load.axial_force <= 0.0 or edition_of(options) != "2005":
        raise OutOfScope(f"a built-up member is covered by {_CLAUSE} of 2005 alone, in compression")
    if len(parts) != 2 or np.ptp(areas) > _ALIKE * max(areas):
        raise OutOfScope(f"{_CLAUSE} is for two equal chords")
    options = replace(options, fabrication=how_made(member, options))
    parts = [
        replace(one, loading=to_first_yield(one.section, one.f_y, Actions(1.0))) for one in parts
    ]
    notes = [note for one in parts for note in require_covered(one, options, CriticalLoads(one))]
    checks = [
        SectionCheck(one, options, classify(one, options, one.loading.at(1.0))) for one in parts
    ]
    section = min(checks, key=lambda one: one.area)
    chord = _Chord(section.member, section.area, column_curve(section.member, options, None)[0])
    limits = [Limit(2.0 * chord.area * member.f_y / options.gamma_m0, "the cross-section")]
    working = [
        Step("A_ch", chord.area, "mm2", _CLAUSE, "of one chord; effective, if it is slender")
    ]
    if buckles:
        assert isinstance(critical.loads, JoinedLoads)
        limits += _buckling(chord, critical.loads, options)
        notes.append(unchecked(_CLAUSE))
    least = min(limits)
    working += [step for one in limits for step in one.working]
    working.append(Step("N_Rd", least.factor, "N", "", f"set by {least.name}"))
    label = f"{LABELS['2005'] if buckles else 'EC3 cross-section'}, class {section.section_class}"
    said = tuple(dict.fromkeys((*notes, *least.notes)))
    return Resistance(label, Actions(least.factor), None, said, tuple(working), least.name)


def _buckling(chord: _Chord, loads: JoinedLoads, options: Options) -> Iterator[Limit]:
    member, solid = loads.member, loads.solid
    modes = {
        f"flexural buckling about {a.name}": solid.flexural_force(a) for a in principal_axes(member)
    }
    for name, critical in (modes | {"buckling with twist": solid.twisting_force()}).items():
        if critical < math.inf:
            force = chord.reduced(critical, 2) / options.gamma_m1
            steps = (
                Step("N_cr", critical, "N", solid.source, f"{name}, as one section"),
                Step("N_b,Rd", force, "N", "EN 1993-1-1 6.3.1", f"the chord's curve {chord.curve}"),
            )
            yield Limit(force, name, steps)
    if loads.spacing > _CLOSE * least_radius(member.section):
        axes = (axis for axis in principal_axes(member) if separation(member, axis))
        yield from (_battened(chord, loads, axis, options) for axis in axes)


def _battened(chord: _Chord, loads: JoinedLoads, axis: Axis, options: Options) -> Limit:
    """The chord buckles in the middle bay, and is bent by the shear in the end one, 6.4.3."""
    member, a, own = loads.member, loads.spacing, properties(chord.member.section)
    modulus, length, h_0 = (
        member.material.elastic_modulus,
        loads.solid.length(axis),
        separation(member, axis),
    )
    y, z = axis.toward
    i_ch, i_apart = (
        y * y * own.i_z + 2.0 * y * z * own.i_yz + z * z * own.i_y,
        0.5 * h_0**2 * own.area,
    )
    mu = efficiency(length / math.sqrt((i_apart + 2.0 * i_ch) / (2.0 * own.area)))
    i_eff, s_v = i_apart + 2.0 * mu * i_ch, shear_stiffness(modulus * i_ch, a)
    critical = 1.0 / (length**2 / (math.pi**2 * modulus * i_eff) + 1.0 / s_v)
    buckling = chord.reduced(math.pi**2 * modulus * own.i_minor / a**2, 1) / options.gamma_m1
    squash = chord.area * member.f_y / options.gamma_m0
    bending = (
        min(elastic_moduli(chord.member.section, replace(axis, inertia=i_ch))) * squash / own.area
    )

    def utilisation(force: float) -> float:
        if force >= critical:
            return math.inf
        moment = force * _BOW * length / (1.0 - force / critical)
        in_chord = 0.5 * force + moment * h_0 * own.area / (2.0 * i_eff)
        return max(
            in_chord / buckling,
            0.5 * force / squash + 0.25 * a * math.pi * moment / length / bending,
        )

    force = largest_factor(utilisation)
    steps = (
        Step("h_0", h_0, "mm", _CLAUSE, "between the chords' centroids"),
        Step("mu", mu, "", "EN 1993-1-1 Table 6.8", "efficiency"),
        Step("I_eff", i_eff, "mm4", "EN 1993-1-1 (6.74)"),
        Step("S_v", s_v, "N", "EN 1993-1-1 (6.73)", f"stiff battens at a = {a:.4g} mm"),
        Step("N_ch,b,Rd", buckling, "N", _CLAUSE, "of one chord, over a"),
        Step("N_b,Rd", force, "N", "EN 1993-1-1 (6.69)", f"battened, about {axis.name}"),
    )
    note = (
        f"The fasteners are more than {_CLOSE:g} i_min apart, so the member is checked as a "
        "battened one. That rule is meant for chords well apart, and is low for ones that touch."
    )
    return Limit(force, f"the chords, buckling about {axis.name}", steps, (note,))

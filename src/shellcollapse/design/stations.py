"""The sections of a member that can govern, each as a prism under its own actions."""

from dataclasses import dataclass, replace

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.design.axes import principal_axes
from shellcollapse.design.resistance import OutOfScope
from shellcollapse.members.member import Member
from shellcollapse.members.statics import diagrams, governing
from shellcollapse.sections.actions import Actions, Loading, to_first_yield
from shellcollapse.sections.properties import properties
from shellcollapse.sections.recognition import recognised

_ALONG_A_TAPER = 13
_NOTHING = 1e-4


@dataclass(frozen=True)
class Station:
    """`member` is the section at x in uniform load, and its first yield is `factor` on the whole.

    It keeps the restraints, which say about which axes it bends. An `envelope` has the largest
    moment about each axis, although they act at different sections.
    """

    x: float
    factor: float
    member: Member
    envelope: bool = False

    def whole_factor(self, actions: Actions) -> float:
        """Return the load factor on the whole member that brings these actions here."""
        loading = self.member.loading
        if loading.reference.moment:
            return self.factor * actions.moment / loading.reference.moment
        grown = actions.axial_force - loading.held.axial_force
        return self.factor * grown / loading.reference.axial_force


def stations(member: Member) -> list[Station]:
    """Return those of the largest moment in each sense, and more along a taper.

    The one that yields first leads. There are none if the loads cause no normal stress.
    """
    worst = governing(member)
    if worst.factor == np.inf:
        return []
    held, grown = diagrams(member, 0.0), diagrams(member)
    force, radius = member.loading.held.axial_force, properties(member.section).r_major
    if np.hypot(held.moment_y, held.moment_z).max() > _NOTHING * abs(force) * radius:
        raise OutOfScope("the held axial force bends this member; let it grow with the forces")
    x, moments = grown.x, np.column_stack([grown.moment_y, grown.moment_z])
    least = _NOTHING * (np.abs(moments).max() + abs(member.loading.reference.axial_force) * radius)
    moments[np.abs(moments) < least] = 0.0
    here = np.flatnonzero(np.abs(x - worst.x) <= np.abs(x - worst.x).min())
    rows = [int(here[np.abs(moments[here]).sum(axis=1).argmax()])]
    signed = np.vstack([moments.T, -moments.T])
    rows += [int(one.argmax()) for one in signed if one.max() > 0.0]
    if member.far_section is not None:
        places = np.linspace(0.0, member.length, _ALONG_A_TAPER)
        rows += np.abs(x - places[:, None]).argmin(axis=1).tolist()
    found: list[Station] = []
    for one in filter(None, (_station(member, float(x[row]), moments[row]) for row in rows)):
        if not any(_covers(other, one) for other in found):
            found.append(one)
    return sorted(found, key=lambda one: round(one.factor / worst.factor, 6)) + _envelope(
        member, x, moments, found
    )


def _station(member: Member, x: float, moments: Floats) -> Station | None:
    growing = Actions(member.loading.reference.axial_force, *moments.tolist())
    if growing == Actions():
        return None
    section, held = recognised(member.section_at(x)), member.loading.held
    prism = replace(
        member,
        section=section,
        loading=Loading(growing, held),
        end_moment_ratio=1.0,
        forces=(),
        supports=(),
        stiffeners=(),
        far_section=None,
    )
    parts = [(axis, axis.moment(growing)) for axis in principal_axes(prism)]
    kept = (axis.actions(m) for axis, m in parts if abs(m) > _NOTHING * growing.moment)
    growing = sum(kept, Actions(growing.axial_force))
    loading = to_first_yield(section, member.f_y, growing, held.axial_force)
    size, at_yield = (abs(one.axial_force) + one.moment for one in (growing, loading.reference))
    return Station(x, at_yield / size, replace(prism, loading=loading))


def _covers(first: Station, second: Station) -> bool:
    """Return whether the second has the same section, and a like load that is no larger."""
    ours, theirs = (one.member.loading.reference for one in (first, second))
    gap = ours + -1.0 * theirs
    alike = gap.moment <= _NOTHING * ours.moment
    same = first.member.section == second.member.section
    return same and alike and first.factor <= second.factor * (1.0 + _NOTHING)


def _envelope(member: Member, x: Floats, moments: Floats, found: list[Station]) -> list[Station]:
    """The codes' checks of a member take the largest moment about each axis together."""
    if member.far_section is not None or not found:
        return []
    rows = np.abs(moments).argmax(axis=0)
    both = moments[rows, [0, 1]]
    if np.abs(moments - both).sum(axis=1).min() <= 1e-3 * np.abs(both).sum():
        return []
    if principal_axes(found[0].member)[0].skew or principal_axes(found[0].member)[0].name == "u":
        return []  # the two moments of such a section partly cancel
    one = _station(member, float(x[rows[0]]), both)
    return [replace(one, envelope=True)] if one else []

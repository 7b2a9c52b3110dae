"""The global critical loads of a member with any supports, forces and restraints."""

import functools
import math
from dataclasses import replace

import numpy as np

from shellcollapse.design.axes import Axis, principal_axes
from shellcollapse.design.global_buckling import GlobalLoads
from shellcollapse.design.gradients import Gradient, gradient
from shellcollapse.design.parts import is_closed
from shellcollapse.design.resistance import Options, OutOfScope
from shellcollapse.errors import InputError
from shellcollapse.members.buckling import Direction, member_modes, unbraced_lengths
from shellcollapse.members.member import Member
from shellcollapse.members.points import locate, on_a_wall, position
from shellcollapse.members.statics import diagrams
from shellcollapse.members.supports import Restraint
from shellcollapse.sections.actions import Actions, Loading
from shellcollapse.sections.panels import panels

_HELD = 1e-6  # of the member's length: the buckling length of what is held all along
_WEB_REACH = 1.5  # in depths: the length of web that bends under a brace on one flange


class BeamLoads(GlobalLoads):
    """Those of `whole` by beam theory, as actions on one of its sections.

    `member` is that section as a prism, and its load factor one is `factor` on the whole.
    """

    source = "beam theory"

    def __init__(self, member: Member, whole: Member, factor: float) -> None:
        super().__init__(member)
        self._whole, self._factor, self._flexible = whole, factor, with_flexible_webs(whole)

    def gradient(self, axis: Axis, lateral: bool = False) -> Gradient:
        whole, found = self._whole, diagrams(self._whole)
        moment = axis.toward[0] * found.moment_z + axis.toward[1] * found.moment_y
        upright = abs(axis.toward[1]) >= abs(axis.toward[0])
        way: Direction = "z" if upright != lateral else "y"
        sways = any(end.type == "free" for end in whole.ends) and not _on_end_bearings(whole)
        stretches = unbraced_lengths(whole, way)
        if lateral and stretches != unbraced_lengths(whole, "twist"):
            return Gradient(psi=None)
        return gradient(found.x, moment, stretches, sways)

    def length(self, axis: Axis | None) -> float:
        """In twist it is the longest stretch between rigid holds, or twice an overhang."""
        whole = self._whole
        if axis is not None:
            stiffness = self.member.material.elastic_modulus * axis.inertia
            length = math.pi * math.sqrt(stiffness / self.flexural_force(axis))
            return max(length, _HELD * whole.length)
        ends = zip((0.0, whole.length), whole.ends, strict=True)
        tips = {x for x, end in ends if end.type == "free"}
        spans = [(b - a) * (1 + bool({a, b} & tips)) for a, b in unbraced_lengths(whole, "twist")]
        return max(spans, default=_HELD * whole.length)

    def flexural_force(self, axis: Axis) -> float:
        """The member is kept from twisting, and from bending in the other plane."""
        major, minor = principal_axes(self.member)
        if is_closed(self.member.section) and self._whole.restraints and not self.is_major(axis):
            twisting = BeamLoads.twisting_force(self)  # the codes check no twist of a tube
        else:
            twisting = math.inf
        if (axis.name in "yz" and not axis.skew) or axis.name == "y":
            way = {"y" if axis.name == "y" else "z": math.inf}
            return min(twisting, self._straight(Restraint(None, "shear_centre", **way)))
        lowest = self._straight(Restraint(None, "shear_centre"))
        alike = not self._whole.restraints and all(e.turns_y == e.turns_z for e in self._whole.ends)
        scale = major.inertia / minor.inertia if alike and self.is_major(axis) else 1.0
        return min(twisting, scale * lowest)

    def twisting_force(self) -> float:
        modes = _modes(_as_column(self._flexible), 6)
        twisting = [force for kind, force in modes if kind != "flexural"]
        return twisting[0] if twisting else modes[-1][1] if len(modes) == 6 else math.inf

    def column(self) -> tuple[str, float]:
        return (_modes(_as_column(self._flexible), 6) or [("flexural", math.inf)])[0]

    def critical_moment(self, axis: Axis) -> float:
        """A moment that only the shift of the centroid causes is taken as uniform."""
        if not self.can_tip(axis):
            return math.inf
        if (moment := axis.moment(self.member.loading.reference)) <= 0.0:
            major, minor = principal_axes(self.member)
            lengths = (self.length(major), self.length(minor), self.length(None))
            return GlobalLoads(self.member, lengths).critical_moment(axis)
        bending = Loading(replace(self._whole.loading.reference, axial_force=0.0))
        modes = _modes(replace(self._flexible, loading=bending), 1)
        return modes[0][1] / self._factor * moment if modes else math.inf

    def lowest(self) -> tuple[str, float]:
        kind, factor = (_modes(self._flexible, 1) or [("global", math.inf)])[0]
        return kind, factor / self._factor

    def _straight(self, hold: Restraint) -> float:
        holds = (*self._whole.restraints, replace(hold, twist=math.inf))
        modes = _modes(replace(_as_column(self._whole), restraints=holds), 1)
        return modes[0][1] if modes else math.inf


class ShellLoads(BeamLoads):
    """Those of beam theory, scaled to the shell model's global mode under the member's own load.

    Loads that need not be that mode's are only ever lowered.
    """

    source = "shell model"

    def __init__(self, member: Member, whole: Member, factor: float, shell_factor: float) -> None:
        super().__init__(member, whole, factor)
        self._scale = shell_factor / (factor * super().lowest()[1]) or 1.0
        load = member.loading.reference
        self._alone = not (load.axial_force and load.moment)

    def flexural_force(self, axis: Axis) -> float:
        return self._as_column(super().flexural_force(axis))

    def twisting_force(self) -> float:
        return self._as_column(super().twisting_force())

    def column(self) -> tuple[str, float]:
        kind, force = super().column()
        return kind, self._as_column(force)

    def critical_moment(self, axis: Axis) -> float:
        own = self._alone and self.member.loading.reference.moment
        return super().critical_moment(axis) * (self._scale if own else min(1.0, self._scale))

    def lowest(self) -> tuple[str, float]:
        kind, factor = super().lowest()
        return kind, self._scale * factor

    def _as_column(self, force: float) -> float:
        own = not self.member.loading.reference.moment
        return force * (self._scale if own else min(1.0, self._scale))


class GivenLoads(GlobalLoads):
    """The closed forms on the user's lengths, and on those of `found` where there are none."""

    def __init__(self, found: GlobalLoads, options: Options) -> None:
        axes = (*principal_axes(found.member), None)
        y, z, twist = (
            given or found.length(axis)
            for given, axis in zip(options.buckling_lengths, axes, strict=True)
        )
        super().__init__(found.member, (y, z, twist), options.c_b or 1.0)

    def gradient(self, axis: Axis, lateral: bool = False) -> Gradient:
        """Only c_b says how the moment varies between the user's braces."""
        return Gradient(k_c=min(1.0, max(0.6, 1.0 / math.sqrt(self._c_b))))


def on_forks(member: Member) -> Member:
    """Return the member with its pinned ends free to warp, as the codes take them."""
    near, far = (replace(e, type="fork") if e.type == "pinned" else e for e in member.ends)
    return replace(member, ends=(near, far))


@functools.lru_cache(maxsize=8)
def with_flexible_webs(member: Member) -> Member:
    """Put the web's own bending in series with each restraint of the twist of one wall.

    Beam theory keeps the section's shape, and would let that wall hold the free flange rigidly.
    The web is a cantilever of stiffness 3 D / h, as in EN 1993-1-3 10.1.5.1.
    """
    section, steel = member.section, member.material
    if is_closed(section) or not any(one.twist for one in member.restraints):
        return member
    depth = float(np.ptp(np.array(section.nodes)[:, 1]))
    t = section.walls[locate(section, position(section, "centroid"))[0]].thickness
    t = min(t, max(panels(section), key=lambda panel: panel.width).thickness)
    web = steel.elastic_modulus * t**3 / (4.0 * (1.0 - steel.poisson_ratio**2) * depth)
    stiffened, found = {one.x for one in member.stiffeners}, []
    for one in member.restraints:
        whole = one.at in ("centroid", "shear_centre") or (one.x and set(one.x) <= stiffened)
        if one.twist and not whole and on_a_wall(section, position(section, one.at)):
            stiffness = web if one.x is None else web * _WEB_REACH * depth
            found.append(replace(one, twist=1.0 / (1.0 / one.twist + 1.0 / stiffness)))
        else:
            found.append(one)
    return replace(member, restraints=tuple(found))


def _on_end_bearings(member: Member) -> bool:
    """Return whether each free end has a bearing flush with it, and so does not overhang."""
    ends = zip((0.0, member.length), member.ends, strict=True)
    return all(
        any(abs(one.x - x) <= 0.501 * one.length for one in member.supports)
        for x, end in ends
        if end.type == "free"
    )


def _as_column(member: Member) -> Member:
    return replace(member, forces=(), end_moment_ratio=1.0, loading=Loading(Actions(1.0)))


@functools.lru_cache(maxsize=32)
def _modes(member: Member, count: int) -> list[tuple[str, float]]:
    try:
        return [(one.kind.replace("_", "-"), one.factor) for one in member_modes(member, count)]
    except InputError:
        if not member.loading.held.axial_force:
            raise
        raise OutOfScope("the held axial force alone buckles the member") from None

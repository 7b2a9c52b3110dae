"""Letting a symmetric part stand for the whole member, for as long as the whole would stay so.

The whole member's tangent splits into one matrix for each parity of the motion about the cuts. The
part's own is the symmetric one. While the others are positive, the whole member has no other way
to go, and its path is the part's.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.analyses.collapse.growth import Growth
from shellcollapse.fem.follower import Follower
from shellcollapse.fem.newton import Point
from shellcollapse.fem.state import State
from shellcollapse.fem.structure import Structure
from shellcollapse.fem.tangent import Tangent
from shellcollapse.imperfections.component import Variant, displacements
from shellcollapse.members.symmetry import SymmetryOption, cut_by
from shellcollapse.modelling.cutting import Parity
from shellcollapse.modelling.defaults import fine_reach
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.modelling.unfolding import Unfolding

_SAFE = 0.5  # of the critical load: an elastic member's steps below this are not looked at
_CENTRAL = 0.5  # of the fine mesh's reach, within which a failure counts as at mid-span
_UNEVEN = 0.001  # of the largest imperfection: a mode is symmetric only as closely as it is solved


class SymmetryLostError(Exception):
    """The whole member would leave the part's path before its strength is settled."""


class HiddenModes:
    """The motions of a member that its part, with this structure and imperfection, cannot make."""

    def __init__(self, part: ShellMember, structure: Structure, imperfection: Floats) -> None:
        self._part, self._own, self._imperfection = part, structure, imperfection

    def unstable(self, state: State, before: State) -> dict[Parity, int]:
        """Count those of each parity that are unstable at the end of a step, without contact."""
        state = replace(state, history=before.history)
        actions, counts = replace(self._own.attached.actions(state), touches=[]), {}
        for parity, structure in zip(self._part.hidden_parities, self._structures, strict=True):
            structure.respond(state, actions=actions)
            counts[parity] = Tangent(structure, state).unstable
        return counts

    @property
    def touched(self) -> bool:
        """Whether anything has come into contact, after which the counts are not the whole's."""
        return bool(self._own.attached.surfaces and self._own.attached.surfaces.awake)

    @cached_property
    def _structures(self) -> list[Structure]:
        part = self._part
        models = (part.imperfect_model(self._imperfection, one) for one in part.hidden_parities)
        return [Structure(replace(one, contact=None), large=True, plastic=True) for one in models]


class Guard:
    """Looks at each step of a part's path. `critical` is the whole member's buckling factor."""

    def __init__(self, hidden: HiddenModes, follower: Follower, critical: float) -> None:
        self._hidden, self._follower, structure = hidden, follower, follower.structure
        stressed = structure.constant_load.any() or structure.residual_stress is not None
        self._safe_load = 0.0 if stressed else _SAFE * critical
        self._before: State | None = None
        self._count = 0

    def passed(self, point: Point) -> Point:
        """Return the point with the whole member's count of unstable modes, or raise."""
        before, known = self._before, self._count
        self._before = point.state
        if before is None or self._is_safe(point, before):
            return point
        if not self._hidden.touched:
            self._count = sum(self._hidden.unstable(point.state, before).values())
        if (self._count or self._hidden.touched) and not self._began_after_the_peak():
            raise SymmetryLostError
        if self._count > known:
            self._follower.note_bifurcation()
        return replace(point, unstable=point.unstable + self._count)

    def _is_safe(self, point: Point, before: State) -> bool:
        plain = not (point.unstable or point.state.largest_strains.any() or self._hidden.touched)
        return plain and before.load_factor < point.state.load_factor < self._safe_load

    def _began_after_the_peak(self) -> bool:
        """Whether the latest step did. There the whole member too would pass a bifurcation."""
        top = self._follower.peak_step
        return top is not None and top < len(self._follower.load_factors) - 2


def lasting_symmetry(part: ShellMember, hidden: HiddenModes, growth: Growth) -> SymmetryOption:
    """Return those of a screening run's cuts that its member keeps just beyond the peak.

    A member that fails beside mid-span does so on one side only.
    """
    central = part.prism.length - growth.place(part.mesh) < _CENTRAL * fine_reach(part.member)
    midspan, plane = part.prism.cut_at_midspan and central, part.prism.cut_at_plane
    if part.member.fasteners or hidden.touched or not (midspan or plane):
        return "none"
    lost = [parity for parity, count in hidden.unstable(growth.after, growth.peak).items() if count]
    return cut_by(
        midspan and not any(parity.midspan for parity in lost),
        plane and not any(parity.plane for parity in lost),
    )


def unfolding_for(part: ShellMember, variant: Variant) -> Unfolding | None:
    """Return the way back to the whole member, unless its mesh or imperfection is not symmetric."""
    unfolding, whole = Unfolding(part), displacements(variant, part.whole.mesh.points)
    uneven = unfolding.moves(displacements(variant, part.mesh.points)) - whole
    symmetric = unfolding.exact and np.abs(uneven).max() <= _UNEVEN * np.abs(whole).max()
    return unfolding if symmetric else None

"""A built-up member as the codes see it: chords, and a slenderness that the fasteners modify."""

import math
from dataclasses import replace

import numpy as np

from shellcollapse.design.axes import Axis, centroid, principal_axes
from shellcollapse.design.checks import unchecked
from shellcollapse.design.global_buckling import GlobalLoads
from shellcollapse.design.gradients import Gradient
from shellcollapse.design.resistance import OutOfScope, Step
from shellcollapse.members.fasteners import longest_bay
from shellcollapse.members.member import Member
from shellcollapse.sections import shapes
from shellcollapse.sections.pieces import least_radius, pieces
from shellcollapse.sections.properties import properties
from shellcollapse.sections.recognition import recognised

_CLAUSE = "AISI S100 I1.2"
_IN_LINE = 0.05  # of a chord's radius of gyration: with less offset, no fastener is sheared


def require_fastened(member: Member) -> None:
    if member.section.part_count > 1 and not member.fasteners:
        raise OutOfScope("the section has parts that nothing connects; add a [[fastener]]")


def chords(member: Member) -> list[Member]:
    """Return each part as a member of its own, under the whole member's load.

    A rolled channel is made anew, since in a pair its fillets have become thicker walls.
    """
    sections, sizes = [*map(recognised, pieces(member.section))], member.section.dimensions
    if "web_thickness" in sizes:
        own = {key.removeprefix("part_"): size for key, size in sizes.items() if key != "gap"}
        sections = [shapes.rolled_channel(**own)] * 2
    return [replace(member, section=one, fasteners=()) for one in sections]


def separation(member: Member, axis: Axis) -> float:
    """Return how far apart the parts' centroids lie across an axis; zero if it cuts them all."""
    apart = float(np.ptp([centroid(part) @ axis.toward for part in pieces(member.section)]))
    return apart if apart > _IN_LINE * least_radius(member.section) else 0.0


class JoinedLoads(GlobalLoads):
    """The loads of the `solid` member, with (KL/r)^2 + (a/r_i)^2 where fasteners are sheared."""

    def __init__(self, solid: GlobalLoads, whole: Member) -> None:
        super().__init__(solid.member)
        self.solid, self.source = solid, f"{solid.source}, modified slenderness"
        self.spacing = longest_bay(whole.fasteners, whole.length)
        self._between = self.spacing / least_radius(solid.member.section)
        self._flexible = any(one.stiffness < math.inf for one in whole.fasteners)

    def gradient(self, axis: Axis, lateral: bool = False) -> Gradient:
        return self.solid.gradient(axis, lateral)

    def length(self, axis: Axis | None) -> float:
        if axis is None or not separation(self.member, axis):
            return self.solid.length(axis)
        return math.hypot(self.solid.length(axis), self._between * self._radius(axis))

    def twisting_force(self) -> float:
        return self.solid.twisting_force() * _ratio(
            super().twisting_force(), self._plain().twisting_force()
        )

    def column(self) -> tuple[str, float]:
        flexural = min(map(self.flexural_force, principal_axes(self.member)))
        kind, solid = self.solid.column()
        return min(
            ("flexural", flexural),
            (kind, solid),
            ("flexural-torsional", self.twisting_force()),
            key=lambda pair: float(f"{pair[1]:.9g}"),
        )

    def critical_moment(self, axis: Axis) -> float:
        return self.solid.critical_moment(axis) * _ratio(
            super().critical_moment(axis), self._plain().critical_moment(axis)
        )

    def lowest(self) -> tuple[str, float]:
        kind, factor = self.solid.lowest()
        return kind, factor * _ratio(super().lowest()[1], self._plain().lowest()[1])

    def working(self) -> list[Step]:
        steps = [Step("a / r_i", self._between, "", _CLAUSE, f"a = {self.spacing:.4g} mm")]
        for axis in (one for one in principal_axes(self.member) if separation(self.member, one)):
            ratio = self.length(axis) / self._radius(axis)
            steps.append(Step(f"(KL/r)_m,{axis.name}", ratio, "", _CLAUSE, "modified slenderness"))
        return steps

    def notes(self) -> list[str]:
        governing = max(self.length(a) / self._radius(a) for a in principal_axes(self.member))
        notes = [unchecked(f"The modified slenderness of {_CLAUSE}")]
        if self._between > 0.5 * governing:
            notes.append(
                f"a / r_i = {self._between:.3g} is more than half the member's slenderness of "
                f"{governing:.3g}, which {_CLAUSE} does not allow."
            )
        return notes + ["The rule leaves out the fasteners' own flexibility."] * self._flexible

    def _radius(self, axis: Axis) -> float:
        return math.sqrt(axis.inertia / properties(self.member.section).area)

    def _plain(self) -> GlobalLoads:
        """Return the closed forms on the solid member's lengths, to compare these with."""
        major, minor = map(self.solid.length, principal_axes(self.member))
        return GlobalLoads(self.member, (major, minor, self.solid.length(None)))


def _ratio(modified: float, plain: float) -> float:
    return modified / plain if plain < math.inf else 1.0

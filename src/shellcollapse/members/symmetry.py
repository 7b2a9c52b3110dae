"""Whether a member has the symmetry by which it is to be cut."""

from typing import Literal

import numpy as np

from shellcollapse.members.member import Member
from shellcollapse.sections.geometry import Section

SymmetryOption = Literal["none", "midspan", "section", "quarter"]


def cuts(symmetry: SymmetryOption) -> tuple[bool, bool]:
    """Return whether the member is cut at mid-span, and whether along the plane y = 0."""
    return symmetry in ("midspan", "quarter"), symmetry in ("section", "quarter")


def against_midspan(member: Member) -> str | None:
    """Return why the member cannot be cut at mid-span, or None if it can."""
    return None if _holes_mirror(member, 0, 0.5 * member.length) else "the holes are not symmetric"


def against_plane(member: Member) -> str | None:
    """Return why the member cannot be cut along the plane y = 0, or None if it can."""
    section, loading = member.section, member.loading
    in_plane = (section.ends[:, :, 0] == 0.0).all(axis=1) & (section.sweeps == 0.0)
    reasons = {
        "the section is not symmetric about it": not _walls_mirror(section),
        "the load is not symmetric about it": loading.reference.moment_z != 0.0,
        "the holes are not symmetric about it": not _holes_mirror(member, 1, 0.0),
        "a wall lies in it and could not buckle": in_plane.any(),
    }
    return next((reason for reason, applies in reasons.items() if applies), None)


def _holes_mirror(member: Member, axis: int, position: float) -> bool:
    """Whether the holes are their own mirror image in a plane normal to an axis."""
    holes = [[*h.centre(member.walls), h.length, h.width, h.circular] for h in member.holes]
    marks = np.array(holes).reshape(-1, 6)
    images = marks.copy()
    images[:, axis] = 2.0 * position - images[:, axis]
    return bool((np.abs(marks - images[:, None]).max(axis=2, initial=0.0) < 1e-6).any(axis=1).all())


def _walls_mirror(section: Section) -> bool:
    shares = np.array([0.0, 0.5, 1.0])
    marks = np.array([section.points(wall, shares) for wall in range(len(section.walls))])
    images = marks * [-1.0, 1.0]
    forward, backward = (
        np.abs(marks - one[:, None]).max(axis=(2, 3)) for one in (images, images[:, ::-1])
    )
    gaps = np.minimum(forward, backward) + np.abs(
        section.thicknesses - section.thicknesses[:, None]
    )
    return bool(gaps.min(axis=1).max() < 1e-9 * np.abs(marks).max())

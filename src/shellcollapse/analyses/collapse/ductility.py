"""The rotation capacity of a beam, read from its path."""

from collections.abc import Mapping

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.members.member import Member
from shellcollapse.members.statics import governing
from shellcollapse.results.run import RotationCapacity
from shellcollapse.sections.properties import properties


def rotation_capacity(member: Member, path: Mapping[str, Floats]) -> RotationCapacity | None:
    """Return None unless a statically determinate prism in pure bending passes its plastic moment.

    The capacity is the end rotation at which the moment falls back to M_pl, over the elastic
    rotation at M_pl, less one.
    """
    plastic = _plastic_moment(member)
    if plastic is None or not (path["moment"] > plastic).any():
        return None
    valid = path["walls_cross"] == 0
    moments, rotations = path["moment"][valid], np.abs(path["rotation"][valid])
    above = np.flatnonzero(moments > plastic)
    if not (above.size and rotations[1] > 0.0):
        return None
    last = above[-1]
    around = [min(last + 1, moments.size - 1), last]
    reached = float(np.interp(plastic, moments[around], rotations[around]))
    elastic = plastic * rotations[1] / moments[1]
    return RotationCapacity(reached / elastic - 1.0, bool(last == moments.size - 1), plastic)


def _plastic_moment(member: Member) -> float | None:
    """With more supports than statics needs, the moments at collapse are not the elastic ones."""
    ends = sorted(end.type for end in member.ends)
    holds = len(member.supports) + sum(2 if end == "fixed" else end != "free" for end in ends)
    redundant = holds != 2 or any(one.z for one in member.restraints)
    if member.far_section or member.holes or (redundant and not member.uniform_ends):
        return None
    loads, gross = governing(member).loading.at(1.0), properties(member.section)
    if loads.axial_force or bool(loads.moment_y) == bool(loads.moment_z):
        return None
    if abs(gross.i_yz) > 1e-6 * gross.i_major:
        return None
    return member.f_y * (gross.w_pl_y if loads.moment_y else gross.w_pl_z)

"""The displacements of the whole member that a path is plotted against."""

import math
from dataclasses import replace

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.sections.actions import Actions


class Gauges:
    """`rotation`, `shortening` and `deflection` are (n, 6) weights on a motion.

    Each is what its load works through: the mean rotation of the ends that carry a moment, and
    the mean deflection under the forces or the pressure. One with no such load is zero.
    """

    def __init__(self, shell: ShellMember) -> None:
        member, growing = shell.member, shell.loading.reference
        self._shell = shell
        ends = (
            1.0
            if "free" in (end.type for end in member.ends)
            else 1.0 + abs(member.end_moment_ratio)
        )
        self.rotation = shell.end_measure(
            1.0 / (ends * (growing.moment or 1.0)) * replace(growing, axial_force=0.0)
        )
        self.shortening = shell.end_measure(Actions(axial_force=1.0))
        self.deflection = shell.force_measure / (sum(force.value for force in member.forces) or 1.0)
        if member.pressure:
            self.deflection = _inwards(shell) * math.copysign(1.0, member.pressure)
        first = len(shell.mesh.points)
        self._ends = slice(first, first + 2 - shell.prism.cut_at_midspan)

    def end_rotation(self, motion: Floats) -> float:
        """About the moment's axis; without one, about whichever axis the ends turn."""
        if self._shell.loading.reference.moment:
            return float(np.vdot(self.rotation, motion))
        turns = motion[self._ends, 4:]
        return float(np.linalg.norm(turns[0] if len(turns) == 1 else 0.5 * (turns[0] - turns[1])))

    def sag(self, motion: Floats) -> float:
        """Return the deflection; with no transverse load, the largest of any section's centroid."""
        if self.deflection.any():
            return float(np.vdot(self.deflection, motion))
        shell = self._shell
        centres = np.average(motion[shell.grid, 1:3], axis=1, weights=shell.ring.areas)
        return float(np.linalg.norm(centres[:, int(shell.prism.cut_at_plane) :], axis=1).max())


def _inwards(shell: ShellMember) -> Floats:
    mesh, weights = shell.mesh, np.zeros_like(shell.force_measure)
    quads = np.concatenate([mesh.quads[mesh.elements(name)] for name in shell.wall_sets.values()])
    corners = mesh.points[quads]
    areas = 0.5 * np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    np.add.at(weights[:, :3], quads, -0.25 * shell.outwards * areas[:, None])
    return np.asarray(weights / np.linalg.norm(areas, axis=1).sum())

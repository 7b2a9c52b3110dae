"""From a buckling mode to the shape of an imperfection: (n, 3), largest displacement one."""

import numpy as np
from scipy.spatial import KDTree

from shellcollapse._arrays import Floats
from shellcollapse.imperfections.kinds import Kind, rigid_part
from shellcollapse.modelling.shell_member import SYMMETRIC, ShellMember
from shellcollapse.strips.critical import StripMode


def from_shell_mode(mode: Floats, kind: Kind, source: ShellMember, shell: ShellMember) -> Floats:
    """`source` may be a smaller part of the same member, whose mode is then mirrored."""
    points = shell.mesh.points.copy()
    signs = np.ones_like(points)
    if source.prism.cut_at_midspan:
        beyond = points[:, 0] > 0.5 * shell.length * (1.0 + 1e-12)
        points[beyond, 0], signs[beyond, 0] = shell.length - points[beyond, 0], -1.0
    if source.prism.cut_at_plane:
        signs[points[:, 1] < 0.0, 1] = -1.0
        points[:, 1] = np.abs(points[:, 1])
    return _oriented(signs * mode[KDTree(source.mesh.points).query(points)[1], :3], kind, shell)


def from_strip_mode(mode: StripMode, shell: ShellMember) -> Floats:
    """Repeat the mode's section along the member. A bow is rigid, and flat at fixed ends."""
    points = shell.mesh.points
    across, owners = np.unique(points[:, 1:], axis=0, return_inverse=True)
    moves = mode.moves_at(across)[owners.ravel()] * [0.0, 1.0, 1.0]
    if mode.kind != "global":
        along = np.sin(np.pi * points[:, :1] / mode.half_wavelength)
        return _oriented(moves * along, mode.kind, shell)
    along = np.sin(np.pi * points[:, :1] / shell.length) ** (
        2 if shell.member.ends[0].type == "fixed" else 1
    )
    return _oriented(rigid_part(shell, SYMMETRIC, moves) * along, mode.kind, shell)


def _oriented(moves: Floats, kind: Kind, shell: ShellMember) -> Floats:
    """Scale a shape and give it its sign.

    A bow adds to the deflection that the moment causes. Any other shape has its largest crest
    pointing inwards, the way a wall folds at collapse. Among equal crests that is the one nearest
    mid-span, then the highest, then the one at positive y. Where these say nothing, the crest's
    larger component is positive.
    """
    sizes = np.linalg.norm(moves, axis=1)
    crests = np.flatnonzero(sizes > (1.0 - 1e-4) * sizes.max())
    x, y, z = np.round(shell.mesh.points[crests] / shell.length - [0.5, 0.0, 0.0], 9).T
    crest = crests[np.lexsort((x, -y, -z, np.abs(x)))[0]]
    direction, reference = moves[crest, 1:], shell.loading.reference
    if kind == "global":
        wanted = -np.array([reference.moment_z, reference.moment_y])
    else:
        wanted = shell.whole.ring.centroid - shell.mesh.points[crest, 1:]
    sign = direction @ wanted
    if abs(sign) <= 0.05 * np.linalg.norm(wanted) * sizes.max():
        sign = direction[np.argmax(np.abs(direction) * [1.001, 1.0])]
    return np.asarray(moves / np.copysign(sizes.max(), sign))

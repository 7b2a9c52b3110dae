"""Amplitudes: at a named point, and the equivalent ones of EN 1993-1-5:2006, Annex C, Table C.2.

The values are cited as generally known; they were not compared with a copy of the standard.
"""

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.imperfections.kinds import Kind
from shellcollapse.members.layout import free_edges, is_open, widest_wall
from shellcollapse.members.points import Side
from shellcollapse.modelling.shell_member import ShellMember

ACCOMPANYING = 0.7  # C.5(5)
_PANEL, _TWIST = 1.0 / 200.0, 1.0 / 50.0
_BOWS = {"a0": 350.0, "a": 300.0, "b": 250.0, "c": 200.0, "d": 150.0}  # EN 1993-1-1, Table 5.1
_LATERAL_TORSIONAL = 0.5  # EN 1993-1-1, 5.3.4(3)
_GEOMETRIC_BOW = 1000.0


def bow(shell: ShellMember, curve: str | None) -> float:
    """Return the member's bow for a buckling curve; None where residual stresses are modelled."""
    if curve is None:
        return shell.length / _GEOMETRIC_BOW
    share = 1.0 if shell.loading.at(1.0).axial_force > 0.0 else _LATERAL_TORSIONAL
    return share * shell.length / _BOWS[curve]


def sectional(shell: ShellMember, kind: Kind, shape: Floats) -> float:
    """Return the largest amplitude at which no wall passes its own limit.

    A panel may be out of flat by 1/200 of its width. An outstand may be twisted by 1/50, and so
    may a flange with its lip in a distortional mode of an open section.
    """
    section, ring = shell.section, shell.ring
    panel = _PANEL * min(widest_wall(section)[0], shell.length)
    flats = section.sweeps == 0.0
    sizes = np.linalg.norm(shape[shell.grid], axis=2).max(axis=0)
    if kind == "distortional":
        flanges = [w for w, wall in enumerate(section.walls) if wall.role == "flange"]
        return (
            _TWIST * float(section.widths[flanges].min()) if flanges and is_open(section) else panel
        )
    lips = np.array([wall.role == "lip" for wall in section.walls])
    outstands = free_edges(section).any(axis=1) & flats & ~lips
    limits = np.where(outstands, _TWIST * section.widths, panel)
    return float(np.min(limits[ring.walls] / np.maximum(sizes[ring.sides].max(axis=1), 1e-9)))


def share_at(
    shell: ShellMember, shape: Floats, at: Side | tuple[float, float], direction: str | None
) -> float:
    """Return a shape's largest displacement along the line of nodes nearest a point of the section.

    A side means its outermost point, and the middle one if there are several.
    """
    points = shell.whole.ring.points
    if isinstance(at, str):
        axis, sign = int(at in ("top", "bottom")), 1.0 if at in ("top", "right") else -1.0
        outermost = points[sign * points[:, axis] > (sign * points[:, axis]).max() - 1e-6]
        point = 0.5 * (outermost.min(axis=0) + outermost.max(axis=0))
    else:
        point = np.array(at)
    if shell.prism.cut_at_plane:
        point[0] = abs(point[0])
    moves = shape[shell.grid[:, shell.ring.nearest(point[None])[0]]]
    sizes = np.abs(moves[:, "xyz".index(direction)]) if direction else np.linalg.norm(moves, axis=1)
    return float(sizes.max())

"""A measured imperfection, from a table of points on the perfect member."""

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.imperfections.wanted import Scan
from shellcollapse.modelling.shell_member import ShellMember


def measured_shape(shell: ShellMember, scan: Scan) -> Floats:
    """Return (n, 3) displacements through the measured ones.

    Each point goes to the nearest lengthwise line of nodes. Values are linear along those lines,
    constant beyond the last point of each, and linear round the section between them.
    """
    ring, points = shell.ring, shell.mesh.points
    lines, moves = ring.nearest(scan.points[:, 1:]), scan.deviations
    if moves.ndim == 1:
        moves = moves[:, None] * ring.normals[lines]
    stations, station_of = np.unique(points[:, 0].round(6), return_inverse=True)
    known, values = np.unique(lines), []
    for line in known:
        x, repeats = np.unique(scan.points[lines == line, 0], return_inverse=True)
        means = [
            np.bincount(repeats, part) / np.bincount(repeats) for part in moves[lines == line].T
        ]
        values.append(np.column_stack([np.interp(stations, x, mean) for mean in means]).ravel())
    field = ring.filled_in(known, np.array(values)).reshape(len(ring.points), -1, 2)
    return np.pad(field[ring.nearest(points[:, 1:]), station_of], ((0, 0), (1, 0)))

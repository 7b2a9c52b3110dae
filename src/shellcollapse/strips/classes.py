"""The global, distortional and local shapes of the constrained finite strip method.

By Adany and Schafer's criteria, none of them strains a strip in shear or across its width. Local
shapes do not warp. The others are in equilibrium as a frame: global ones keep the section's shape,
and distortional ones warp with no axial force, moment or bimoment.
"""

from collections.abc import Collection

import numpy as np
import scipy.linalg

from shellcollapse._arrays import Floats
from shellcollapse.strips.conditions import ModeClass
from shellcollapse.strips.element import series_strains
from shellcollapse.strips.model import StripModel

_RANK = 1e-7


def class_space(model: StripModel, classes: Collection[ModeClass]) -> Floats:
    """Return orthonormal columns that span the classes, with axial freedoms that multiply Y'."""
    count, size = len(model.points), model.size
    units = np.tile([size, 1.0, 1.0, 1.0 / size], count)[:, None]  # alike for any unit of length
    plain = units * _null(_membrane_strains(model) * units.T)
    warping = plain[::4] / size
    local, bending = _null(warping), series_strains(model)[0] @ plain
    frames = _null(local.T)
    frames -= local @ np.linalg.lstsq(bending @ local, bending @ frames, rcond=_RANK)[0]
    rigid = _null(bending @ frames / np.linalg.norm(bending, 2))
    on_nodes = warping @ frames
    overlaps = (on_nodes @ rigid).T @ _axial_stiffness(model) @ on_nodes
    spaces = {"local": local, "global": frames @ rigid, "distortional": frames @ _null(overlaps)}
    chosen = plain @ np.hstack([spaces[name] for name in classes])
    return np.asarray(np.linalg.qr(chosen)[0]) if chosen.size else chosen


def _membrane_strains(model: StripModel) -> Floats:
    """Return, for each strip, rows of its stretch across and of its shear."""
    rows, strips = np.zeros((2, len(model.strips), len(model.points), 4)), range(len(model.strips))
    for end, sign in enumerate((-1.0, 1.0)):
        nodes = model.strips[:, end]
        rows[0, strips, nodes, 1:3] = sign * model.tangents
        rows[1, strips, nodes, 0] = sign / model.size
        rows[1, strips, nodes, 1:3] = 0.5 * model.chords / model.size
    return rows.reshape(-1, model.free.size)


def _axial_stiffness(model: StripModel) -> Floats:
    """Return the integrals of products of the nodes' linear functions, over the whole area."""
    matrix, areas = np.zeros((len(model.points),) * 2), model.widths * model.thicknesses
    for i in range(2):
        for j in range(2):
            np.add.at(
                matrix, (model.strips[:, i], model.strips[:, j]), areas * (1 + (i == j)) / 6.0
            )
    return np.asarray(matrix / areas.sum())


def _null(matrix: Floats) -> Floats:
    """Return what a matrix with entries of order one cancels."""
    if not matrix.size:
        return np.eye(matrix.shape[1])
    _, sizes, ways = scipy.linalg.svd(matrix, full_matrices=len(matrix) < matrix.shape[1])
    return np.asarray(ways[int((sizes > _RANK).sum()) :].T)

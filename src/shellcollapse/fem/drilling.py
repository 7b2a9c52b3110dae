"""How firmly a node's rotation about the normal is tied to its elements; see docs/theory.md."""

import numpy as np

from shellcollapse._arrays import Flags, Floats
from shellcollapse.fem.model import Model
from shellcollapse.mesh import Mesh

# An element's mean drilling strain has the stiffness G t A. The others are shares of G t^3:
# bending stiffnesses, which cannot lock a thin curved shell as a share of G t A would.
# The variation between the nodes only has to be kept from being free.
_VARIATION = 0.02
# With large rotations, bending moments come to act partly about the normal at two kinds of node,
# which get a tie of their own. A moment that bends an element by a radian is about G t^3 / 4.
_UNDER_MOMENT = 10.0  # about a fixed axis, from a load, a support or a spring
_AT_KINK = 1.0  # for each radian between an element's director and the mean at its node


def about_fixed_axis(moments: Flags, turning: Flags) -> Flags:
    """Return whether each node has a moment about one axis, and may turn about both others."""
    couples = moments & np.roll(turning, 1, axis=1) & np.roll(turning, 2, axis=1)
    return np.asarray(couples.any(axis=1))


def drilling_stiffness(
    model: Model, areas: Floats, thickness: Floats, under_moment: Flags, *, large: bool
) -> Floats:
    """Return the stiffness, (e, 4, 4) and over G t, of the drilling strains at the four nodes.

    The nodes' own ties keep supports and kinks from giving way, so the weight does not scale them.
    """
    bending = thickness[:, None, None] ** 2
    mean = areas.sum(axis=1)[:, None, None] * np.full((4, 4), 1.0 / 16.0)
    variation = _VARIATION * bending * (np.eye(4) - 0.25) / 4.0
    stiffness = model.drilling_weight * (mean + variation)
    if large:
        own = _UNDER_MOMENT * under_moment[model.mesh.quads] + _AT_KINK * _kinks(model.mesh)
        stiffness += bending * own[:, :, None] * np.eye(4)
    return np.asarray(stiffness)


def _kinks(mesh: Mesh) -> Floats:
    """Return the mean of sine times cosine of the angle from each director to those at its node.

    It is zero on a smooth surface, and at a square corner, where each wall holds the other.
    """
    directors, spread = mesh.directors(), np.zeros((len(mesh.points), 3, 3))
    np.add.at(spread, mesh.quads, directors[..., :, None] * directors[..., None, :])
    pulled = np.einsum("eaij,eaj->eai", spread[mesh.quads], directors)
    counts = np.bincount(mesh.quads.ravel())[mesh.quads]
    return np.asarray(np.linalg.norm(np.cross(directors, pulled), axis=2) / counts)

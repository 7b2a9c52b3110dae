"""How far the enhanced element may bulge, from the width of the flat that it lies in."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from shellcollapse._arrays import Flags, Floats, Ints, unit
from shellcollapse.mesh import Mesh

# An element does not feel the curvature across its own bulge. A row of them that is longer than
# this share of its flat's width could therefore buckle between its nodes before the plate does.
_LONGEST = 0.6
_FOLD = np.cos(np.radians(5.0))  # between the directors of two elements at a node
_CORNER = np.cos(np.radians(20.0))  # between those on two sides of one element


def bulge_shares(mesh: Mesh) -> Floats:
    """Return the share of the bulge that counts along xi and along eta, (e, 2)."""
    corners = mesh.points[mesh.quads]
    sides = np.linalg.norm(np.roll(corners, -1, axis=1) - corners, axis=2)
    lengths = 0.5 * (sides[:, :2] + sides[:, 2:])
    rows = _rows(mesh)
    widths = np.bincount(rows.ravel(), lengths[:, ::-1].ravel())[rows]
    return np.asarray(np.minimum(1.0, _LONGEST * widths / lengths))


def _rows(mesh: Mesh) -> Ints:
    """Number the rows of elements that lie side by side in a flat, by their xi and eta sides."""
    directors, following = mesh.directors(), np.roll(mesh.quads, -1, axis=1)
    normals = unit(directors + np.roll(directors, -1, axis=1))
    flat: Flags = np.tile(np.sum(normals[:, :2] * normals[:, 2:], axis=2) > _CORNER, 2).ravel()
    edges = np.minimum(mesh.quads, following) * len(mesh.points) + np.maximum(mesh.quads, following)
    _, edge, counts = np.unique(edges.ravel(), return_inverse=True, return_counts=True)
    sides = np.argsort(edge, kind="stable")
    one, other = sides[counts[edge[sides]] == 2].reshape(-1, 2).T
    normals = normals.reshape(-1, 3)
    joined = flat[one] & flat[other] & (abs(np.sum(normals[one] * normals[other], axis=1)) > _FOLD)
    pairs = tuple(2 * (side[joined] // 4) + side[joined] % 2 for side in (one, other))
    links = sparse.coo_array((np.ones(joined.sum()), pairs), shape=(2 * len(mesh.quads),) * 2)
    return np.asarray(connected_components(links, directed=False)[1].reshape(-1, 2))

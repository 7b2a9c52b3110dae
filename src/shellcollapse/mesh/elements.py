"""Shell elements of any usual kind, made into the four-node ones that the solver has."""

import warnings
from collections.abc import Mapping

import numpy as np

from shellcollapse._arrays import Floats, Ints, place
from shellcollapse.errors import InputError
from shellcollapse.mesh.quads import MOST_ELEMENTS, Mesh

NONE = -1
_SLOTS = {3: [0, 1, 2], 6: [0, 1, 2, 4, 5, 6]} | {n: list(range(n)) for n in (4, 8, 9)}


def caution(text: str) -> None:
    """Warn of something in a file that its mesh does not hold as it is written."""
    warnings.warn(text, stacklevel=2)


def padded(nodes: Ints) -> Ints:
    """Return elements of 3, 4, 6, 8 or 9 nodes as (e, 9): corners, mid-sides, centre, or NONE."""
    shells = np.full((len(nodes), 9), NONE, dtype=np.int64)
    shells[:, _SLOTS[nodes.shape[1]]] = nodes
    return shells


def quadrilateral_mesh(
    points: Floats, shells: Ints, node_sets: Mapping[str, Ints], element_sets: Mapping[str, Ints]
) -> tuple[Mesh, Ints]:
    """Return the mesh of padded elements, and the element that each quadrilateral came from.

    Unless all have four nodes, each is divided into a quadrilateral at each corner.
    """
    if (far := ~(np.abs(points) < 1e30).all(axis=1)).any():
        raise InputError(f"a node is at {place(points[far][0])}; give finite coordinates")
    shells = _uncollapsed(shells)
    if (shells[:, 3] != NONE).all() and (shells[:, 4:] == NONE).all():
        return Mesh(points, shells[:, :4], node_sets, element_sets), np.arange(len(shells))
    parents, corner = np.nonzero(shells[:, :4] != NONE)
    if len(parents) > MOST_ELEMENTS:
        raise InputError(
            f"its {len(shells):,} elements make {len(parents):,} quadrilaterals and the limit is "
            f"{MOST_ELEMENTS:,}; coarsen it"
        )
    counts = np.bincount(parents)[parents]
    first = np.arange(len(parents)) - corner
    corners, after, before = shells[parents, corner], (corner + 1) % counts, (corner - 1) % counts
    sides = np.column_stack([corners, corners[first + after]])
    middles, halved = _middles(sides, shells[parents, 4 + corner], len(points))
    points = np.concatenate([points, points[halved].mean(axis=1)])
    sets = _on_halved_sides(node_sets, halved, len(points) - len(halved))
    centres, points = _centres(points, shells[:, 8], parents, corners, middles)
    for name, nodes in sets.items():
        lacking = np.bincount(parents, ~(np.isin(corners, nodes) & np.isin(middles, nodes)))
        sets[name] = np.concatenate([nodes, centres[(lacking == 0) & (shells[:, 8] == NONE)]])
    if grown := [name for name in sets if len(sets[name]) > len(node_sets[name])]:
        caution(
            f"Each element is divided into quadrilaterals, so node sets such as '{grown[0]}' gain "
            "the new nodes between theirs; a NodalLoad acts on those too."
        )
    quads = np.column_stack([corners, middles, centres[parents], middles[first + before]])
    regions = {name: np.flatnonzero(np.isin(parents, own)) for name, own in element_sets.items()}
    return Mesh(points, quads, sets, regions), parents


def _uncollapsed(shells: Ints) -> Ints:
    """A quadrilateral that lists a corner twice running is a triangle."""
    shells = shells.copy()
    for side in range(4):
        rows = np.flatnonzero((shells[:, side] == shells[:, (side + 1) % 4]) & (shells[:, 3] >= 0))
        kept = [k + start for start in (0, 4) for k in range(4) if k != side]
        shells[rows] = padded(shells[rows][:, kept])
    return shells


def _middles(sides: Ints, given: Ints, n_nodes: int) -> tuple[Ints, Ints]:
    """Return the node in the middle of each side, and the ends of the sides that need a new one."""
    ends, which = np.unique(np.sort(sides, axis=1), axis=0, return_inverse=True)
    which, shared = which.ravel(), np.full(len(ends), NONE)
    shared[which[given != NONE]] = given[given != NONE]
    new = shared == NONE
    shared[new] = n_nodes + np.arange(new.sum())
    return np.where(given == NONE, shared[which], given), ends[new]


def _on_halved_sides(sets: Mapping[str, Ints], halved: Ints, first: int) -> dict[str, Ints]:
    return {
        name: np.concatenate([nodes, first + np.flatnonzero(np.isin(halved, nodes).all(axis=1))])
        for name, nodes in sets.items()
    }


def _centres(
    points: Floats, given: Ints, parents: Ints, corners: Ints, middles: Ints
) -> tuple[Ints, Floats]:
    """New centres lie where the quadratic shape functions put them, so a curve stays curved."""
    triangle = (np.bincount(parents) == 3)[parents, None]
    shares = np.where(triangle, -1 / 9, -1 / 4) * points[corners]
    shares += np.where(triangle, 4 / 9, 1 / 2) * points[middles]
    positions, new = np.zeros((len(given), 3)), given == NONE
    np.add.at(positions, parents, shares)
    centres = np.where(new, len(points) + np.cumsum(new) - 1, given)
    return centres, np.concatenate([points, positions[new]])


def at_mid_surface(mesh: Mesh, offsets: Floats) -> Mesh:
    """Move the nodes, which lie `offsets` above each element's mid-surface, onto it.

    A node goes as near as it can to the mid-surfaces of all its elements: to their meeting at a
    fold, and half-way at a step, which so becomes a ramp over the elements on each side.
    """
    normals = mesh.directors()
    matrices, wanted = np.zeros((len(mesh.points), 3, 3)), np.zeros((len(mesh.points), 3))
    np.add.at(matrices, mesh.quads, normals[..., :, None] * normals[..., None, :])
    np.add.at(wanted, mesh.quads, -offsets[:, None, None] * normals)
    smooth = np.tan(np.radians(10.0)) ** 2  # normals within 20 degrees are of one surface
    inverses = np.linalg.pinv(matrices, rcond=smooth, hermitian=True)
    try:
        return mesh.moved(np.einsum("nij,nj->ni", inverses, wanted))
    except InputError as error:
        raise InputError(f"once its OFFSET is applied, {error}") from None

"""The check that supports, springs and couplings hold every part of a model."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from shellcollapse._arrays import Flags, Floats, Ints, place
from shellcollapse.errors import InputError
from shellcollapse.fem.constraints import Constraints, node_graph, rigid_motions


def check_supported(
    constraints: Constraints, quads: Ints, used: Flags, restraints: sparse.csr_array
) -> None:
    """Refuse a model of which some connected part can move as a rigid body.

    `used` marks the nodes that have equations. Each row of `restraints` is a weighted sum of the
    flattened motion that something resists.
    """
    points, leaders = constraints.points, constraints.leaders
    _, parts = connected_components(node_graph(leaders[quads], len(points)), directed=False)
    groups = [np.flatnonzero(parts[leaders] == label) for label in np.unique(parts[used])]
    size = float(np.ptp(points, axis=0).max())
    centres = [points[nodes].mean(axis=0) for nodes in groups]
    motions = sparse.block_diag(
        [
            rigid_motions((points[nodes] - centre) / size).reshape(-1, 6)
            for nodes, centre in zip(groups, centres, strict=True)
        ],
        format="csr",
    )
    freedoms = (6 * np.concatenate(groups)[:, None] + np.arange(6)).ravel()
    resisted = sparse.csr_array(restraints[:, freedoms] * np.where(freedoms % 6 < 3, 1.0, 1 / size))
    resisted = resisted * resisted.power(2).sum(axis=1)[:, None] ** -0.5
    rows = sparse.vstack([motions[constraints.held.ravel()[freedoms]], resisted @ motions])
    values, vectors = np.linalg.eigh((rows.T @ rows).toarray())
    free = vectors[:, values < 1e-12 * max(values[-1], 1.0)].reshape(len(groups), 6, -1)
    for own, centre in zip(free, centres, strict=True):
        if np.abs(own).max(initial=0.0) > 1e-3:
            directions, shares, _ = np.linalg.svd(own, full_matrices=False)
            words = _name_motions(directions[:, shares > 1e-3], centre, size)
            alone = np.unique(parts[leaders[quads]]).size == 1 and centre is centres[0]
            what = "the model" if alone else f"the part around {place(centre)}"
            raise InputError(
                f"a support is missing: {what} is free to {words}; hold it against that"
            )


def _name_motions(free: Floats, centre: Floats, size: float) -> str:
    """Word the rigid motions that the orthonormal columns of free, (6, k), span."""
    slides = [axis for axis in range(3) if np.sum(free[axis] ** 2) > 1.0 - 1e-6]
    words = [f"slide along {'xyz'[axis]}" for axis in slides]
    if free.shape[1] == 1 and not slides:
        move, turn = free[:3, 0], free[3:, 0]
        through = centre + size * np.cross(turn, move) / (turn @ turn)
        direction = np.round(turn / turn[np.argmax(np.abs(turn))], 3)
        return f"turn about the axis along {place(direction)} through {place(through)}"
    words += [
        f"turn about {'xyz'[axis]}" for axis in range(3) if np.abs(free[3 + axis]).max() > 1e-6
    ]
    return ", ".join(words)

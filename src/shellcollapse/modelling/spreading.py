"""How a force, a support or a restraint is shared among the nodes of one cross-section."""

import numpy as np

from shellcollapse._arrays import Floats, Ints, unit
from shellcollapse.fem.constraints import rigid_motions
from shellcollapse.members.layout import curved_walls, free_edges, is_open
from shellcollapse.modelling.ring import Ring
from shellcollapse.sections.geometry import Section
from shellcollapse.sections.solid import cross

_ACROSS = 1e-3  # the share of a force that a wall takes across itself, where it has a choice
_MOST_FREE_FOLDS = 4  # of a closed section


def distributing(ring: Ring, arms: Floats) -> Floats:
    """Return the six ties that make a point follow the mean rigid motion of (r, 3) arms from it.

    A force on that point reaches the walls in their own planes, as a shear flow does.
    """
    weights = np.zeros((len(arms), 3, 3))
    weights[:, 0, 0], weights[:, 1:, 1:] = ring.areas, _in_plane(ring)
    motions = rigid_motions(arms)[:, :3]
    flows = (weights @ motions).reshape(-1, 6)
    return np.asarray(np.linalg.solve(flows.T @ motions.reshape(-1, 6), flows.T))


def fork(ring: Ring, section: Section, *, at_an_end: bool) -> Floats:
    """Return the ties that hold a section in its own plane, and leave it free to warp.

    At an end, the edge of each flat also stays straight. Otherwise a moment near the plastic one,
    or the force in a buckled wall, would have to enter as a linear stress and fail the end.
    """
    count, root = len(ring.points), np.sqrt(ring.areas)[:, None]
    plane = np.linalg.qr(root * np.column_stack([np.ones(count), ring.points - ring.centroid]))[0]
    axial = plane.T
    if at_an_end:
        free = _free_warping(ring, section, plane, root)
        axial = np.eye(count) - free @ free.T
    along_x = np.kron(axial * root.T / root.mean(), [1.0, 0.0, 0.0])
    return np.vstack([along_x, np.kron(np.eye(count), np.eye(3)[1:])])


def flows(ring: Ring, point: Floats, force: Floats, torque: float = 0.0) -> Floats:
    """Return (r, 2) forces in the walls' planes that do the work of a force at a point.

    They do so in any twist, however large, so the height of the force counts too.
    """
    arms = ring.points - point
    fields = np.stack(
        [*np.broadcast_to(np.eye(2)[:, None], (2, *arms.shape)), arms[:, ::-1] * [-1, 1], arms],
        axis=2,
    )
    shares = _in_plane(ring) @ fields
    work = np.einsum("rik,ril->kl", fields, shares)
    return np.asarray(shares @ np.linalg.solve(work, [*force, torque, 0.0]))


def rigid_fit(ring: Ring, moves: Floats) -> tuple[Floats, Floats]:
    """Return the (k, 2) sway and the (k, 1) twist about the centroid nearest to (k, r, 2) moves."""
    turning = (ring.points - ring.centroid)[:, ::-1] * [-1.0, 1.0]
    twist = (moves * turning).sum(axis=2) @ ring.areas / (ring.areas @ (turning**2).sum(axis=1))
    return np.average(moves, axis=1, weights=ring.areas), twist[:, None]


def at_point(ring: Ring, point: Floats) -> Floats:
    """Return the (r,) shares of the two nodes on either side of a point of a wall."""
    side, share = _side_at(ring, point)
    return np.bincount(ring.sides[side], [1.0 - share, share], len(ring.points)).astype(float)


def flat_at(ring: Ring, point: Floats, normal: Floats) -> Ints:
    """Return the sides of the flat through a point that most nearly faces along a normal.

    It runs on past a junction, so an I's flange is one flat.
    """
    side, share = _side_at(ring, point)
    touching = np.array([side])
    if min(share, 1.0 - share) < 1e-6:
        touching = np.flatnonzero((ring.sides == ring.sides[side, round(share)]).any(axis=1))
    along = unit(ring.chords)
    side = touching[np.abs(along[touching] @ normal).argmin()]
    offsets = cross(along[side], ring.points[ring.sides] - ring.points[ring.sides[side, 0]])
    in_line = np.abs(offsets).max(axis=1) < 1e-6 * np.ptp(ring.points)
    found = np.arange(len(along)) == side
    for _ in range(in_line.sum()):
        found = in_line & np.isin(ring.sides, ring.sides[found]).any(axis=1)
    return np.flatnonzero(found)


def across(ring: Ring, point: Floats, normal: Floats, width: float) -> Floats:
    """Return the (r,) shares of a force that is spread evenly over a width of a flat."""
    sides = flat_at(ring, point, normal)
    places = (ring.points[ring.sides[sides]] - point) @ unit(ring.chords[sides[0]])
    covered = np.clip(places, -0.5 * width, 0.5 * width)
    lengths = np.abs(np.diff(covered)[:, 0])
    second = (covered.mean(axis=1) - places[:, 0]) / np.diff(places)[:, 0]
    shares = lengths[:, None] * np.column_stack([1.0 - second, second]) / lengths.sum()
    return np.bincount(ring.sides[sides].ravel(), shares.ravel(), len(ring.points)).astype(float)


def slope(ring: Ring, sides: Ints) -> Floats:
    """Return the (r, 2) weights that give the rotation of the line between a flat's edges."""
    nodes, along = np.unique(ring.sides[sides]), unit(ring.chords[sides[0]])
    places, weights = ring.points[nodes] @ along, np.zeros_like(ring.points)
    turn = along[::-1] * [-1.0, 1.0] / np.ptp(places)
    weights[nodes[places.argmax()]], weights[nodes[places.argmin()]] = turn, -turn
    return weights


def _side_at(ring: Ring, point: Floats) -> tuple[int, float]:
    offsets, chords = point - ring.points[ring.sides[:, 0]], ring.chords
    shares = np.clip((offsets * chords).sum(axis=1) / (chords**2).sum(axis=1), 0.0, 1.0)
    side = int(np.linalg.norm(offsets - shares[:, None] * chords, axis=1).argmin())
    return side, float(shares[side])


def _in_plane(ring: Ring) -> Floats:
    """Return each node's (2, 2) area of wall, by the direction in which that wall runs."""
    along, found = unit(ring.chords), np.zeros((len(ring.points), 2, 2))
    each = along[:, :, None] * along[:, None, :] + _ACROSS * np.eye(2)
    np.add.at(found, ring.sides, (0.5 * ring.side_areas[:, None, None] * each)[:, None])
    return found


def _free_warping(ring: Ring, section: Section, plane: Floats, root: Floats) -> Floats:
    """Return orthonormal columns for the warping of torsion, and that of distortion.

    A tube with many folds has only the first: its folds would otherwise yield one by one.
    """
    size = np.linalg.norm(root * (ring.points - ring.centroid) ** 2)
    free = _beyond(plane, root * _sectorial(ring)[:, None] / size, 1e-3)
    if curved_walls(section).any() or not (
        is_open(section) or len(section.folds) <= _MOST_FREE_FOLDS
    ):
        return free
    edges = np.unique(ring.nearest(np.vstack([section.folds, section.ends[free_edges(section)]])))
    straight = root * ring.filled_in(edges, np.eye(edges.size))
    distorting = _beyond(np.hstack([plane, free]), straight / np.linalg.norm(straight, axis=0), 0.2)
    return np.hstack([free, distorting])


def _beyond(known: Floats, columns: Floats, least: float) -> Floats:
    """Return an orthonormal basis of what the columns hold beyond the known ones."""
    vectors, sizes, _ = np.linalg.svd(columns - known @ (known.T @ columns), full_matrices=False)
    return np.asarray(vectors[:, sizes > least])


def _sectorial(ring: Ring) -> Floats:
    """Return the warping of the nodes in free torsion: that which leaves the least shear."""
    swept = cross(ring.points[ring.sides[:, 0]] - ring.centroid, ring.chords)
    weights = np.sqrt(ring.side_areas) / np.linalg.norm(ring.chords, axis=1)
    return np.asarray(
        np.linalg.lstsq(weights[:, None] * ring.difference.toarray(), weights * swept)[0]
    )

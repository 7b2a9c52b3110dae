"""Meshing transverse stiffeners: the pockets between a section's walls and its convex hull."""

import math
from collections import defaultdict
from itertools import pairwise

import numpy as np

from shellcollapse._arrays import Floats, Ints, nearest, unit
from shellcollapse.errors import InputError
from shellcollapse.members.member import Member
from shellcollapse.members.stiffeners import Stiffener
from shellcollapse.mesh import Mesh
from shellcollapse.mesh.filling import fill
from shellcollapse.mesh.prism import Prism
from shellcollapse.modelling.ring import Ring, section_ring
from shellcollapse.sections.solid import cross

Plate = tuple[Floats, Ints]  # nodes in y and z, and quadrilaterals

_SLIVER = 0.02  # of the largest pocket's area


def with_stiffeners(mesh: Mesh, member: Member, prism: Prism) -> Mesh:
    """Add an element set "stiffener_k" for each, which shares the nodes of the walls."""
    points, quads, sets = mesh.points, mesh.quads, dict(mesh.element_sets)
    for number, stiffener in enumerate(member.stiffeners):
        x, first = prism.stations[np.abs(prism.stations - stiffener.x).argmin()], len(quads)
        for nodes, elements in plates(section_ring(member.walls, prism, x), stiffener):
            placed = np.column_stack([np.full(len(nodes), x), nodes])
            gaps, numbers = nearest(mesh.points, placed)
            new = gaps > 1e-9 * mesh.size
            numbers[new] = len(points) + np.arange(new.sum())
            points, quads = np.vstack([points, placed[new]]), np.vstack([quads, numbers[elements]])
        sets[f"stiffener_{number}"] = np.arange(first, len(quads))
    return Mesh(points, quads, {}, sets)


def plates(ring: Ring, stiffener: Stiffener) -> list[Plate]:
    """Return the mesh of each pocket that the stiffener fills."""
    loops = _pockets(ring)
    areas = [_area(ring.points[loop]) for loop in loops]
    wanted = {"both": 0.0, "left": -1.0, "right": 1.0}[stiffener.side]
    offsets = [ring.points[loop, 0].mean() - ring.centroid[0] for loop in loops]
    found = [
        fill(_boundary(ring, loop))
        for loop, area, offset in zip(loops, areas, offsets, strict=True)
        if area > _SLIVER * max(areas) and wanted * offset >= 0.0
    ]
    if not found:
        raise InputError("the section has no room for it on that side")
    for nodes, quads in found:
        edges = np.roll(nodes[quads], -1, axis=1) - nodes[quads]
        if cross(unit(edges), unit(np.roll(edges, -1, axis=1))).min() < 2e-3:
            raise InputError(
                "the space between the walls is not convex, so no plate can be meshed in it; hold "
                "the section with a [[restraint]] or a fork instead"
            )
    return found


def _pockets(ring: Ring) -> list[list[int]]:
    """Return the anticlockwise loops of nodes that the walls and the hull enclose.

    A wall that ends inside a pocket, as a longitudinal stiffener does, passes through it.
    """
    beside: defaultdict[int, set[int]] = defaultdict(set)
    for a, b in [*ring.sides.tolist(), *_hull_sides(ring.points)]:
        beside[a].add(b)
        beside[b].add(a)
    while loose := [node for node, others in beside.items() if len(others) == 1]:
        beside[beside.pop(loose[0]).pop()].discard(loose[0])
    unused, loops = {(a, b) for a, others in beside.items() for b in others}, []
    while unused:
        (a, b), loop = min(unused), []
        while (a, b) in unused:
            unused.remove((a, b))
            loop.append(a)
            a, b = b, _leftmost(ring.points, a, b, beside[b])
        loops.append(loop)
    return [loop for loop in loops if _area(ring.points[loop]) > 0.0]


def _hull_sides(points: Floats) -> list[tuple[int, int]]:
    """Return the hull's sides, broken at every node that lies on them."""
    from scipy.spatial import ConvexHull

    corners, size = ConvexHull(points).vertices, np.ptp(points)
    sides: list[tuple[int, int]] = []
    for a, b in zip(corners, np.roll(corners, -1), strict=True):
        along, offsets = unit(points[b] - points[a]), points - points[a]
        on = np.flatnonzero(np.abs(cross(along, offsets)) < 1e-9 * size)
        sides += pairwise(on[np.argsort(offsets[on] @ along)].tolist())
    return sides


def _leftmost(points: Floats, before: int, node: int, others: set[int]) -> int:
    back = complex(*(points[before] - points[node]))
    turns = {
        other: np.angle(complex(*(points[other] - points[node])) / back) % math.tau
        for other in others - {before}
    }
    return max(turns, key=lambda other: turns[other])


def _boundary(ring: Ring, loop: list[int]) -> Floats:
    """Return a pocket's outline, with its free edges divided so that it has an even count.

    Where a free edge is tangent to a rounded corner, the sliver between them is left out.
    """
    walls = {frozenset(side) for side in ring.sides.tolist()}
    while True:
        free = np.array([frozenset(side) not in walls for side in pairwise([*loop, loop[0]])])
        edges = np.roll(ring.points[loop], -1, axis=0) - ring.points[loop]
        hollow = cross(unit(np.roll(edges, 1, axis=0)), unit(edges)) < -1e-6
        tips = (free & np.roll(hollow, 1)) | (np.roll(free, 1) & np.roll(hollow, -1))
        if not tips.any() or len(loop) < 5:
            break
        loop = [node for k, node in enumerate(loop) if k != tips.argmax()]
    lengths = np.linalg.norm(edges, axis=1)
    counts = np.where(free, np.ceil(lengths / lengths[~free].mean() - 0.5).clip(1), 1).astype(int)
    counts[np.argmax(free * lengths)] += counts.sum() % 2
    parts = zip(ring.points[loop], edges, counts, strict=True)
    return np.vstack([start + np.arange(n)[:, None] / n * edge for start, edge, n in parts])


def _area(outline: Floats) -> float:
    return 0.5 * float(cross(outline, np.roll(outline, -1, axis=0)).sum())

"""The end plates of a CalculiX deck, and the load cell that drives them.

CalculiX refuses shell nodes in a rigid body, and has no equations for their rotations. So a plate
is one elastic tetrahedron as large as the section, with corners at the centroid and along x, y and
z from it. Linear equations make the end section follow it, at any rotation. They hold a short
collar of shells beyond the end too, which clamps the walls.

A stiff spring joins the node DRIVE to one that moves with the growing load's own displacement.
Prescribing DRIVE leaves the plates' other motions free, and its reaction is the load.
"""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.decks import cards
from shellcollapse.decks.cards import Lines, row
from shellcollapse.decks.job import Job, elastic_motion

Term = tuple[int, int, float]  # node and freedom, from zero, and coefficient

ARM = 1000.0  # mm. It makes a moment a force, since CalculiX has one tolerance for all residuals
_COLLAR = 5.0  # its length in wall thicknesses
_LOAD_CELL = 1e4  # its stiffness over the member's


class Ends:
    """Numbers the nodes and elements that it adds after those of `cards.mesh`."""

    def __init__(self, job: Job) -> None:
        self._job, self._mesh = job, job.model.mesh
        self._size = float(np.linalg.norm(np.ptp(job.shell.whole.ring.points, axis=0)))
        self._nodes = len(self._mesh.points) + len(job.plates)
        self._elements = len(self._mesh.quads)
        self._corners: dict[str, list[int]] = {}

    def lines(self) -> Lines:
        yield from cards.elastic("ENDS", self._job.shell.member.material)
        for body, outwards in zip(self._job.model.rigid_bodies, (-1.0, 1.0), strict=False):
            yield from self._plate(body.name, np.array(body.point), outwards)
        yield "*SOLID SECTION, ELSET=PLATES, MATERIAL=ENDS"
        yield from self._load_cell()

    def _new_nodes(self, points: Floats) -> tuple[Ints, Lines]:
        first, self._nodes = self._nodes, self._nodes + len(points)
        return np.arange(first, self._nodes), cards.nodes(points, first)

    def _new_element(self, kind: str, name: str, nodes: Iterable[int]) -> Lines:
        self._elements += 1
        yield f"*ELEMENT, TYPE={kind}, ELSET={name}"
        yield row(self._elements, *(node + 1 for node in nodes))

    def _plate(self, name: str, centre: Floats, outwards: float) -> Lines:
        job, edge = self._job, self._job.edges[name]
        tips, lines = self._new_nodes(centre + self._size * np.eye(3))
        self._corners[name] = corners = [job.plates[name], *tips.tolist()]
        yield from lines
        yield from self._new_element("C3D4", "PLATES", corners)
        length = _COLLAR * max(wall.thickness for wall in job.model.shells)
        rim = self._mesh.points[edge] + [outwards * length, 0.0, 0.0]
        collar, lines = self._new_nodes(rim)
        yield from lines
        for wall, (members, thickness) in cards.walls(job).items():
            quads = _collar(self._mesh.quads[members], edge, collar)
            region = f"COLLAR_{name.upper()}_{wall}"
            yield from cards.elements(quads, region, self._elements)
            yield from (f"*SHELL SECTION, ELSET={region}, MATERIAL=ENDS", row(thickness))
            self._elements += len(quads)
        offsets = (np.vstack([self._mesh.points[edge], rim]) - centre) / self._size
        yield "*EQUATION"
        for node, offset in zip([*edge.tolist(), *collar.tolist()], offsets.tolist(), strict=True):
            shares = list(zip(corners, [1.0 - sum(offset), *offset], strict=True))
            for i in range(3):
                yield from _equation([(node, i, -1.0), *((n, i, share) for n, share in shares)])
        yield from self._supports(name)

    def _supports(self, name: str) -> Lines:
        for freedom in cards.plate_supports(self._job)[name]:
            (node, i, _), *others = terms = self._motion(name, freedom, self._size)
            if others:
                yield from ("*EQUATION", *_equation(terms))
            else:
                yield from ("*BOUNDARY", row(node + 1, i + 1, i + 1))

    def _motion(self, name: str, freedom: int, weight: float) -> list[Term]:
        """Return a plate's displacement, or the sine of its rotation, times a weight."""
        (centre, _, at_y, at_z), per_size = self._corners[name], weight / self._size
        turns = {
            3: [(at_z, 1, -per_size)],  # the centre never moves sideways
            4: [(at_z, 0, per_size), (centre, 0, -per_size)],
            5: [(at_y, 0, -per_size), (centre, 0, per_size)],
        }
        return turns.get(freedom, [(centre, freedom, weight)])

    def _load_cell(self) -> Lines:
        job, growing = self._job, self._job.shell.loading.reference
        force = growing.axial_force or growing.moment / ARM
        travel = elastic_motion(job.shell, job.stop.motion) * (1.0 if growing.axial_force else ARM)
        (drive, follower), lines = self._new_nodes(np.zeros((2, 3)))
        yield from lines
        yield from cards.named_set("NSET", "DRIVE", [drive])
        yield from self._new_element("SPRING2", "LOAD_CELL", [drive, follower])
        yield from ("*SPRING, ELSET=LOAD_CELL", row(1, 1), f"{_LOAD_CELL * force / travel:.6e}")
        yield from ("*BOUNDARY", row("DRIVE", 2, 3), row(follower + 1, 2, 3))
        work = job.shell.end_measure(growing) / (force if growing.axial_force else 2.0 * force)
        terms = [
            term
            for name, plate in job.plates.items()
            for freedom in range(6)
            for term in self._motion(name, freedom, float(work[plate, freedom]))
        ]
        yield from ("*EQUATION", *_equation([(follower, 0, -1.0), *terms]))


def _collar(quads: Ints, edge: Ints, collar: Ints) -> Ints:
    """Return an element beyond each side that lies on the edge, with its neighbour's normal."""
    beyond = dict(zip(edge.tolist(), collar.tolist(), strict=True))
    sides = np.stack([quads, np.roll(quads, -1, axis=1)], axis=2).reshape(-1, 2)
    on_edge = sides[np.isin(sides, edge).all(axis=1)].tolist()
    return np.array([[b, a, beyond[a], beyond[b]] for a, b in on_edge], dtype=np.int64)


def _equation(terms: Iterable[Term]) -> Lines:
    """The terms sum to zero, and the first one's freedom is eliminated."""
    merged: defaultdict[tuple[int, int], float] = defaultdict(float)
    for node, freedom, coefficient in terms:
        merged[node + 1, freedom + 1] += coefficient
    kept = [row(*key, value) for key, value in merged.items() if abs(value) > 1e-12]
    yield str(len(kept))
    yield from (row(*kept[i : i + 3]) for i in range(0, len(kept), 3))

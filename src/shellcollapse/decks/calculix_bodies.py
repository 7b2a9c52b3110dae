"""The plates, forks and other bodies of a CalculiX deck.

CalculiX refuses shell nodes in a rigid body, and has no equations for their rotations. So a body's
frame is one elastic tetrahedron, and linear equations make a plate's nodes follow it. At an end
they hold a short collar of shells too, which clamps the walls.
"""

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.decks import cards, ties
from shellcollapse.decks.cards import Lines, Numbers, Term, row
from shellcollapse.decks.job import Job

_COLLAR = 5.0  # its length in wall thicknesses
_OUTWARDS = {"start_plate": -1.0, "end_plate": 1.0}


class Bodies:
    """`lines` must be written before `terms` is asked for."""

    def __init__(self, job: Job, numbers: Numbers) -> None:
        self._job, self._mesh, self._numbers = job, job.model.mesh, numbers
        self._frames: dict[str, ties.Frame] = {}

    def lines(self) -> Lines:
        job = self._job
        yield from cards.elastic("ENDS", job.shell.member.material)
        for body in job.model.rigid_bodies:
            frame, tips = ties.new_frame(job, body, self._numbers)
            self._frames[body.name] = frame
            yield from tips
            yield from self._numbers.elements("C3D4", "PLATES", [frame.corners])
            if body.name in job.edges:
                yield from self._plate(body.name)
            yield from self._supports(body.name)
        yield "*SOLID SECTION, ELSET=PLATES, MATERIAL=ENDS"
        if ties.needed(job):
            yield from ties.lines(job, self._frames, self._numbers)
            yield from ("*BOUNDARY", row("TIES", 2, 3))

    def terms(self, weights: Floats) -> list[Term]:
        """Return (n, 6) weights on the model's free motions as terms, in order along the member."""
        job, first = self._job, len(self._mesh.points)
        weights = np.where(job.held, 0.0, weights)
        assert not weights[:first, 3:].any(), "a member's loads put no moment on a shell's node"
        used = np.abs(weights) > 1e-14 * np.abs(weights).max()
        along = np.argsort(self._mesh.points[:, 0], kind="stable").tolist()
        found = [(n, i, float(weights[n, i])) for n in along for i in range(3) if used[n, i]]
        for name, node in job.bodies.items():
            for freedom in np.flatnonzero(used[node]).tolist():
                found += self._motion(name, freedom, float(weights[node, freedom]))
        return cards.merged(found)

    def _plate(self, name: str) -> Lines:
        job, frame, nodes = self._job, self._frames[name], self._job.edges[name]
        points = self._mesh.points[nodes]
        if name in _OUTWARDS:
            length = _COLLAR * max(wall.thickness for wall in job.model.shells)
            rim = points + np.array([_OUTWARDS[name] * length, 0.0, 0.0])
            collar, lines = self._numbers.nodes(rim)
            yield from lines
            yield from self._collar(name, collar)
            nodes, points = np.append(nodes, collar), np.vstack([points, rim])
        yield "*EQUATION"
        for node, shares in zip(nodes.tolist(), frame.shares(points).tolist(), strict=True):
            for i in range(3):
                carried = [(n, i, share) for n, share in zip(frame.corners, shares, strict=True)]
                yield from cards.equation([(node, i, -1.0), *carried])

    def _collar(self, name: str, collar: Ints) -> Lines:
        walls = cards.walls(self._job)
        for wall in map(str.upper, self._job.shell.wall_sets.values()):
            members, thickness = walls[wall]
            quads = _beyond(self._mesh.quads[members], self._job.edges[name], collar)
            region = f"COLLAR_{name.upper()}_{wall}"
            yield from self._numbers.elements("S4", region, quads)
            yield from (f"*SHELL SECTION, ELSET={region}, MATERIAL=ENDS", row(thickness))

    def _supports(self, name: str) -> Lines:
        for freedom in cards.supports(self._job)[name]:
            (node, i, _), *others = terms = self._motion(name, freedom, self._frames[name].size)
            if others:
                yield from ("*EQUATION", *cards.equation(terms))
            else:
                yield from ("*BOUNDARY", row(node + 1, i + 1, i + 1))

    def _motion(self, name: str, freedom: int, weight: float) -> list[Term]:
        """Return a body's displacement, or the sine of its rotation, times a weight."""
        frame = self._frames[name]
        (centre, _, at_y, at_z), per_size = frame.corners, weight / frame.size
        turns = {
            3: [(at_z, 1, -per_size), (centre, 1, per_size)],
            4: [(at_z, 0, per_size), (centre, 0, -per_size)],
            5: [(at_y, 0, -per_size), (centre, 0, per_size)],
        }
        return turns.get(freedom, [(centre, freedom, weight)])


def _beyond(quads: Ints, edge: Ints, collar: Ints) -> list[list[int]]:
    """Return an element beyond each side that lies on the edge, with its neighbour's normal."""
    beyond = dict(zip(edge.tolist(), collar.tolist(), strict=True))
    sides = np.stack([quads, np.roll(quads, -1, axis=1)], axis=2).reshape(-1, 2)
    on_edge = sides[np.isin(sides, edge).all(axis=1)].tolist()
    return [[b, a, beyond[a], beyond[b]] for a, b in on_edge]

"""What ends, supports and restraints do to the beam elements."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.members.beam.elements import TWIST, Elements, Stations, Y, Z, product
from shellcollapse.members.beam.sections import Sections
from shellcollapse.members.member import Member
from shellcollapse.members.supports import End, Restraint

_RIGID = 1e11  # times E I / L^3: a stiffer spring would add only round-off
_REPEATED = 1e-9


@dataclass(frozen=True, eq=False)
class Movements:
    """k movements that forces work through: rows u - (height phi^2 + 2 lever phi phi') / 2."""

    at: Stations
    rows: Floats
    height: Floats | float = 0.0
    lever: Floats | float = 0.0

    def softening(self, forces: Floats) -> Floats:
        """Return the blocks of the stiffness that forces on these movements take away."""
        twist, rate = self.at.row(TWIST), self.at.row(TWIST, 1)
        direct = product(-forces * self.height, twist, twist)
        return direct + product(-2.0 * forces * self.lever, twist, rate)


@dataclass(frozen=True, eq=False)
class Hold:
    """Springs on movements, or with no `stiffness` a rigid hold of them."""

    moves: Movements
    stiffness: Floats | None = None


def point_movements(at: Stations, points: Floats, direction: Floats) -> Movements:
    return Movements(at, direction @ at.movement(points), points @ direction)


def holds(member: Member, sections: Sections, elements: Elements) -> list[Hold]:
    found: list[Hold] = []
    for x, outwards, end in zip((0.0, member.length), (-1.0, 1.0), member.ends, strict=True):
        at = elements.at(np.array([x]))
        rows = _end_rows(end, outwards, at, sections, elements.warps)
        found += [Hold(Movements(at, row)) for row in rows]
    if member.supports:
        at = elements.at(elements.nearest_nodes(np.array([one.x for one in member.supports])))
        found += [Hold(Movements(at, at.row(field))) for field in (Y, Z, TWIST)]
    for restraint in member.restraints:
        found += _restraint_holds(member, restraint, sections, elements)
    return found


def _end_rows(
    end: End, outwards: float, at: Stations, sections: Sections, warps: bool
) -> Iterator[Floats]:
    if end.type == "free":
        return
    turns = at.movement(sections.place("shear_centre", at.x), 1)
    for field, free in ((Y, end.turns_z), (Z, end.turns_y)):
        yield at.row(field) + outwards * end.offset * turns[:, field]
        if not free:
            yield turns[:, field]
    yield at.row(TWIST)
    if end.plate and warps:
        yield at.row(TWIST, 1)


def _restraint_holds(
    member: Member, restraint: Restraint, sections: Sections, elements: Elements
) -> Iterator[Hold]:
    """A rigid hold all along is one of value and slope at the nodes, and two values between."""
    inertia = float(np.linalg.eigvalsh(sections.sampled.inertia).min())
    stiffest = _RIGID * member.material.elastic_modulus * inertia / member.length**3
    for field, k in enumerate((restraint.y, restraint.z, restraint.twist)):
        if not k or restraint.x == ():
            continue
        total = k * (member.length if restraint.x is None else 1.0)
        rigid = total >= (math.inf if field == TWIST else stiffest)
        if restraint.x is not None:
            at = elements.at(elements.nearest_nodes(np.array(restraint.x, dtype=float)))
            springs = None if rigid else np.full(at.x.size, k)
            yield Hold(_moved(restraint, field, at, sections), springs)
        elif rigid:
            at = elements.in_each(np.array([0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0]))
            yield Hold(_moved(restraint, field, at, sections))
            yield Hold(_slope(restraint, field, elements.in_each(np.array([0.0, 1.0])), sections))
        else:
            yield Hold(_moved(restraint, field, elements.gauss, sections), k * elements.weights)


def _moved(restraint: Restraint, field: int, at: Stations, sections: Sections) -> Movements:
    if field == TWIST:
        return Movements(at, at.row(TWIST))
    return point_movements(at, sections.place(restraint.at, at.x), np.eye(2)[field])


def _slope(restraint: Restraint, field: int, at: Stations, sections: Sections) -> Movements:
    if field == TWIST:
        return Movements(at, at.row(TWIST, 1))
    points, slopes = (sections.place(restraint.at, at.x, order) for order in (0, 1))
    rows = (at.movement(points, 1) + at.movement(slopes))[:, field] - at.row(field)
    return Movements(at, rows, slopes[:, field], points[:, field])


class Constraints:
    """The rigid holds, each of which removes one unknown unless it repeats earlier ones.

    `basis` turns the unknowns that are left into all of them. Its columns have unit `scale`.
    """

    def __init__(self, rigid: list[Movements], scale: Floats) -> None:
        self._rows = np.vstack([np.empty((0, scale.size)), *map(_spread, rigid)]) * scale
        self._scale = scale
        self._sizes = np.abs(self._rows).max(axis=1)
        self._rows /= self._sizes[:, None]
        reduced, self._kept, self._removed = _eliminate(self._rows)
        left = np.setdiff1d(np.arange(scale.size), self._removed)
        self.basis = np.zeros((scale.size, left.size))
        self.basis[left, np.arange(left.size)] = 1.0
        self.basis[self._removed] = -reduced[np.ix_(self._kept, left)]
        self.basis *= scale[:, None]

    def reactions(self, unbalanced: Floats) -> Floats:
        """Return the force of each row, given the stiffness times the solution less the loads."""
        forces, square = np.zeros(len(self._rows)), self._rows[np.ix_(self._kept, self._removed)]
        forces[self._kept] = np.linalg.solve(square.T, (self._scale * unbalanced)[self._removed])
        return np.asarray(forces / self._sizes)


def _spread(moves: Movements) -> Floats:
    rows = np.zeros((len(moves.rows), moves.at.size))
    np.put_along_axis(rows, moves.at.unknowns, moves.rows, axis=1)
    return rows


def _eliminate(rows: Floats) -> tuple[Floats, Ints, Ints]:
    """Gauss-Jordan elimination. Return the reduced rows, the independent ones and their pivots."""
    reduced, kept, pivots = rows.copy(), [], []
    for number, row in enumerate(reduced):
        pivot = int(np.abs(row).argmax())
        if abs(row[pivot]) < _REPEATED:
            row[:] = 0.0
            continue
        row /= row[pivot]
        others = np.flatnonzero(reduced[:, pivot])
        others = others[others != number]
        reduced[others] -= np.outer(reduced[others, pivot], row)
        kept.append(number)
        pivots.append(pivot)
    return reduced, np.array(kept, dtype=np.int64), np.array(pivots, dtype=np.int64)

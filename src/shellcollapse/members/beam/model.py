"""A member as beam elements: its stiffness, and its first-order state under load."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.errors import InputError
from shellcollapse.members.beam.division import divide
from shellcollapse.members.beam.elements import TWIST, Stations, product
from shellcollapse.members.beam.holds import Constraints, Movements, holds, point_movements
from shellcollapse.members.beam.mechanisms import free_movement
from shellcollapse.members.beam.sections import Sections, Slices
from shellcollapse.members.member import Member
from shellcollapse.sections.actions import Actions

FEWEST_ELEMENTS = 12
_SOFTEST = 1e-14  # a pivot of the stiffness, scaled to a unit diagonal, that is round-off


class State(NamedTuple):
    """A first-order solution, and the forces of the loads and holds that go with it."""

    solution: Floats
    actions: Actions
    forces: list[tuple[Movements, Floats]]


class EndLoad(NamedTuple):
    """The moments, (moment_z, moment_y), on an end that faces along `outwards` x."""

    at: Stations
    outwards: float
    moments: Floats


@dataclass(frozen=True, eq=False)
class Strains:
    """At k stations: the curvatures in y and z, phi'' and phi', and what resists them.

    The resultants are moment_z, moment_y, the bimoment, and the torque that phi' works against.
    """

    at: Stations
    slices: Slices
    rows: Floats  # (k, 4, 18)
    rigidity: Floats  # (k, 4, 4)

    def of(self, solution: Floats) -> Floats:
        return self.at.values(self.rows, solution)

    def resultants(self, solution: Floats) -> Floats:
        return np.asarray(np.einsum("kij,kj->ki", self.rigidity, self.of(solution)))


class Beam:
    def __init__(self, member: Member, least: int) -> None:
        self.member = member
        self.sections = Sections(member)
        self.elements = divide(member, self.sections, least)
        self.holds = holds(member, self.sections, self.elements)
        self.radius = math.sqrt(self.sections.sampled.polar[0])
        self.mechanism = free_movement(self.elements, self.holds, self.radius)

    def strains(self, at: Stations) -> Strains:
        material, slices, rate = self.member.material, self.sections.at(at.x), at.row(TWIST, 1)
        bending = at.movement(slices.shear_centre, 2) + slices.slant[:, :, None] * rate[:, None]
        rows = np.concatenate([bending, at.row(TWIST, 2)[:, None], rate[:, None]], axis=1)
        rigidity = np.zeros((at.x.size, 4, 4))
        rigidity[:, :2, :2], rigidity[:, 2:, 2:] = slices.inertia, slices.warping
        rigidity[:, 2, 2] = rigidity[:, 2, 2].clip(min=0.0)
        rigidity[:, 3, 3] += slices.torsion_constant / (2.0 * (1.0 + material.poisson_ratio))
        return Strains(at, slices, rows, material.elastic_modulus * rigidity)

    @cached_property
    def inside(self) -> Strains:
        """The strains at the Gauss points."""
        return self.strains(self.elements.gauss)

    @cached_property
    def stiffness(self) -> Floats:
        rows, weights = self.inside.rows, self.elements.weights[:, None, None]
        whole = self.inside.at.matrix(rows.swapaxes(1, 2) @ (weights * self.inside.rigidity) @ rows)
        for hold in self.holds:
            if hold.stiffness is not None:
                moves = hold.moves
                whole += moves.at.matrix(product(hold.stiffness, moves.rows, moves.rows))
        return whole

    @cached_property
    def constraints(self) -> Constraints:
        if self.mechanism:
            raise InputError(f"{self.mechanism}; add a support or a restraint")
        rigid = [hold.moves for hold in self.holds if hold.stiffness is None]
        return Constraints(rigid, 1.0 / np.sqrt(np.diag(self.stiffness)))

    @cached_property
    def flexibility(self) -> Floats:
        """F, whose columns meet the rigid holds and make F^T K F the identity."""
        basis = self.constraints.basis
        unit = orthonormal(basis, basis.T @ self.stiffness @ basis)
        if unit is None:
            raise InputError("the member's springs are too soft to hold it; make them stiffer")
        return unit

    @cached_property
    def held(self) -> State:
        return self._solve(self.member.loading.held, [])

    @cached_property
    def growing(self) -> State:
        """The state that each unit of the load factor adds."""
        return self._solve(self.member.loading.reference, self._forces())

    def end_loads(self, actions: Actions) -> list[EndLoad]:
        """The moments vary linearly from x = 0 to the length, and on to any pins beyond."""
        member, (near, far) = self.member, self.member.ends
        cantilever = near.type == "fixed" and far.type == "free"
        slope = 0.0 if cantilever else (member.end_moment_ratio - 1.0) / member.length
        moments = np.array([actions.moment_z, actions.moment_y])
        return [
            EndLoad(self.elements.at(np.array([x])), outwards, (1.0 + slope * pin) * moments)
            for x, outwards, pin in (
                (0.0, -1.0, -near.offset),
                (member.length, 1.0, member.length + far.offset),
            )
        ]

    def _forces(self) -> list[tuple[Movements, Floats]]:
        elements, forces = self.elements, []
        for force in self.member.forces:
            start, stop = elements.nearest_nodes(np.array(force.reach))
            if stop > start:
                at = elements.gauss
                shares = elements.weights * ((start < at.x) & (at.x < stop)) / (stop - start)
            else:
                at, shares = elements.at(np.array([start])), np.ones(1)
            points = self.sections.place(force.at, at.x)
            moves = point_movements(at, points, np.array(force.direction))
            forces.append((moves, force.value * shares))
        return forces

    def _loads(self, actions: Actions, forces: list[tuple[Movements, Floats]]) -> Floats:
        at, sections = self.elements.gauss, self.sections
        # The axial force acts along x, and so across the centroids' line if a taper tilts it.
        tilt = sections.along(sections.sampled.centroid, at.x, 1) * self.elements.weights[:, None]
        slopes = at.movement(self.inside.slices.centroid, 1)
        loads = at.vector(actions.axial_force * np.einsum("kd,kdi->ki", tilt, slopes))
        for end in self.end_loads(actions):
            turns = end.at.movement(sections.place("shear_centre", end.at.x), 1)
            loads += end.at.vector(end.outwards * end.moments @ turns)
        for moves, sizes in forces:
            loads += moves.at.vector(sizes[:, None] * moves.rows)
        return loads

    def _solve(self, actions: Actions, forces: list[tuple[Movements, Floats]]) -> State:
        loads = self._loads(actions, forces)
        solution = self.flexibility @ (loads @ self.flexibility)
        reactions = self.constraints.reactions(self.stiffness @ solution - loads)
        acting = list(forces)
        for hold in self.holds:
            moves = hold.moves
            if hold.stiffness is None:
                own, reactions = np.split(reactions, [len(moves.rows)])
            else:
                own = -hold.stiffness * moves.at.values(moves.rows, solution)
            acting.append((moves, own))
        return State(solution, actions, acting)


@lru_cache(maxsize=4)
def _beam(member: Member, least: int) -> Beam:
    return Beam(member, least)


def beam_of(member: Member, least: int = 0) -> Beam:
    """Return the member in at least so many elements. Recent ones are kept, with their solves."""
    return _beam(member, max(least, FEWEST_ELEMENTS))


def orthonormal(basis: Floats, stiffness: Floats) -> Floats | None:
    """Mix a basis so that its stiffness is the identity; None if that is not positive definite."""
    try:
        lower = np.asarray(np.linalg.cholesky(stiffness), dtype=float)
    except np.linalg.LinAlgError:
        return None
    if not np.diag(lower).min(initial=1.0) ** 2 > _SOFTEST:
        return None
    return np.asarray(basis @ _lower_inverse(lower).T)


def _lower_inverse(lower: Floats) -> Floats:
    """Invert a lower triangle by halves: NumPy has no triangular solve, and SciPy loads slowly."""
    half = len(lower) // 2
    if half < 24:
        return np.asarray(np.linalg.inv(lower), dtype=float)
    first, second = _lower_inverse(lower[:half, :half]), _lower_inverse(lower[half:, half:])
    corner = -second @ lower[half:, :half] @ first
    return np.block([[first, np.zeros(corner.T.shape)], [corner, second]])

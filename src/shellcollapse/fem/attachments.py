"""All that acts on the nodes besides the elements: loads, springs, couplings and contact."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from shellcollapse._arrays import Floats, Ints
from shellcollapse.fem.bodies import Bodies
from shellcollapse.fem.constraints import Constraints, find_nodes
from shellcollapse.fem.contact.surfaces import Surfaces
from shellcollapse.fem.contact.touches import Touches
from shellcollapse.fem.couplings import Tie
from shellcollapse.fem.kernels.data import Walls
from shellcollapse.fem.loads import nodal_loads
from shellcollapse.fem.model import Coupling, Model
from shellcollapse.fem.pressure import Pressure
from shellcollapse.fem.reference import Reference
from shellcollapse.fem.springs import Springs
from shellcollapse.fem.state import State


@dataclass(frozen=True)
class Actions:
    """Forces in a state. The (n, 6) ones are not yet collected at the leaders."""

    total: Floats  # of the loads, springs, couplings and contact on the nodes
    growing: Floats  # the loads that the load factor scales, at one
    pulls: list[Floats]  # (k, 3) internal forces of each coupling
    touches: list[Touches]


class Attachments:
    """Their forces and their matrices."""

    def __init__(
        self,
        model: Model,
        constraints: Constraints,
        shape: Reference,
        walls: Walls,
        *,
        large: bool,
    ) -> None:
        self._large, self.bodies = large, Bodies(constraints)
        firmness = _firmness(model, constraints, shape, walls)
        self.springs, self._pressure = Springs(model, firmness), Pressure(model)
        self.ties = [
            Tie(model, body, constraints, firmness)
            for body in model.rigid_bodies
            if isinstance(body, Coupling)
        ]
        self.growing = nodal_loads(model, shape, constant=False)
        self.constant = nodal_loads(model, shape, constant=True)
        self.surfaces = Surfaces(model, constraints, walls) if large and model.contact else None
        self._still = np.zeros_like(self.constant)

    def patterns(self) -> list[tuple[Ints, Ints]]:
        """Return the rows and columns of the matrices, by the numbers that `matrices` gives."""
        ties = [tie.pattern for tie in self.ties]
        return [self.springs.pattern, self.bodies.lever_pattern, self._pressure.pattern, *ties]

    def restraints(self) -> sparse.csr_array:
        """Return the motions that springs and couplings resist at rest, one in each row."""
        ties = [tie.rows(self._still.size) for tie in self.ties]
        return sparse.csr_array(sparse.vstack([self.springs.weights, *ties]))

    def actions(self, state: State) -> Actions:
        constant, growing, shape = self.constant, self.growing, self._shape(state)
        if self._large and self._pressure:
            changes = self._pressure.changes(shape)
            constant, growing = constant + changes[0], growing + changes[1]
        total, pulls = constant + state.load_factor * growing, self.pulls(state)
        if self.springs:
            total += self.springs.nodal_forces(state.motion)
        for tie, own in zip(self.ties, pulls, strict=True):
            tie.add_forces(total, -own, tie.offsets(shape))
        touches = self.surfaces.touches(state) if self.surfaces else []
        for one in touches:
            one.add_forces(total)
        return Actions(total, growing, pulls, touches)

    def pulls(self, state: State) -> list[Floats]:
        """Return the (k, 3) internal forces of each coupling."""
        motion, rotations = state.motion, state.rotations
        return [
            tie.pulls(
                tie.slips(motion, rotations)
                if self._large
                else tie.slip_rates(self._still, rotations, motion),
                rotations,
            )
            for tie in self.ties
        ]

    def matrices(
        self, state: State, actions: Actions, *, buckling: bool
    ) -> Iterator[tuple[int, Floats]]:
        """Yield the number of a pattern and its entries: the tangent, or its geometric part."""
        geometric, shape = self._large or buckling, self._shape(state)
        if self.springs and not buckling:
            yield 0, self.springs.entries
        if geometric and actions.total[self.bodies.followers, :3].any():
            yield 1, self.bodies.lever_stiffness(actions.total, state.rotations)
        if geometric and self._pressure:
            yield 2, self._pressure.stiffness(shape, state.load_factor)
        for number, (tie, pulls) in enumerate(zip(self.ties, actions.pulls, strict=True), start=3):
            offsets = tie.offsets(shape)
            if buckling:
                matrix = np.zeros((pulls.size + 6, pulls.size + 6))
            else:
                matrix = tie.material_stiffness(offsets, state.rotations)
            if geometric:
                tie.add_geometric_stiffness(matrix, pulls, offsets)
            yield number, matrix.ravel()

    def _shape(self, state: State) -> Floats:
        """Return the motion that gives the shape on which equilibrium is written."""
        return state.motion if self._large else self._still


def _firmness(model: Model, constraints: Constraints, shape: Reference, walls: Walls) -> Floats:
    """Estimate the elements' stiffness against each freedom, (n, 6), to size penalties by."""
    points, quads = constraints.points, model.mesh.quads
    membrane = walls.thickness * walls.modulus
    each = np.column_stack([membrane, membrane * shape.areas.sum(axis=1)])
    firmness = np.zeros((len(points), 2))
    np.maximum.at(firmness, quads, each[:, None, :])
    for number, body in enumerate(model.rigid_bodies, start=len(model.mesh.points)):
        nodes = find_nodes(model, body.nodes)
        firmness[number] = firmness[nodes].sum(axis=0)
        firmness[number, 1] += firmness[nodes, 0] @ ((points[nodes] - points[number]) ** 2).sum(1)
    return np.repeat(firmness, 3, axis=1)

"""Stresses and strains that follow from a response."""

from dataclasses import dataclass, field

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.fem.constraints import find_nodes
from shellcollapse.fem.kernels.data import EQUIVALENT, PLASTIC
from shellcollapse.fem.model import Model, Nodes, freedom_index
from shellcollapse.fem.structure import Response, State, Structure
from shellcollapse.materials.curves import von_mises


@dataclass(frozen=True, eq=False)
class Solution:
    """One state of equilibrium. Reference nodes of rigid bodies follow the mesh's nodes.

    motion          (n, 6) displacements and rotations. A large rotation is the sum of its
                    increments, which is the angle when the axis keeps its direction.
    reactions       (n, 6) that the supports and springs exert
    stress          (e, 3, 3) element means on the bottom, middle and top (the side of the
                    normal): xx, yy, xy, with x from the element's first node to its second.
                    With finite strain it is true stress, and plastic strain is logarithmic.
    plastic_strain  (e,) the largest equivalent plastic strain in each element
    spring_forces   that each Spring exerts along its weights, in the order of the supports
    """

    model: Model
    load_factor: float
    motion: Floats
    reactions: Floats
    stress: Floats
    plastic_strain: Floats
    spring_forces: Floats = field(default_factory=lambda: np.empty(0))

    def displacement(self, nodes: Nodes, freedom: str) -> float:
        """Return the mean of a freedom, such as "uz" or "ry", over nodes."""
        return float(self.motion[find_nodes(self.model, nodes), freedom_index(freedom)].mean())

    def reaction(self, nodes: Nodes, freedom: str) -> float:
        """Return the sum over nodes of the force or moment that holds a freedom."""
        return float(self.reactions[find_nodes(self.model, nodes), freedom_index(freedom)].sum())


def solution(structure: Structure, state: State, response: Response) -> Solution:
    springs = structure.attached.springs
    return Solution(
        structure.model,
        state.load_factor,
        state.motion,
        np.where(structure.constraints.held, response.residual, 0.0)
        + springs.nodal_forces(state.motion),
        point_stresses(structure, response.strains, response.history).mean(axis=1),
        response.history[:, :, EQUIVALENT].reshape(len(structure.model.mesh.quads), -1).max(axis=1),
        springs.forces(state.motion),
    )


def point_stresses(structure: Structure, strains: Floats, history: Floats | None = None) -> Floats:
    """Return (e, 4, 3, 3): Gauss point, face, component. Without history, as if elastic."""
    walls = structure.walls
    modulus, poisson = walls.modulus[:, None, None], walls.poisson[:, None, None]
    membrane, curvature = np.split(strains.reshape(-1, 4, 1, 6), 2, axis=-1)
    z = walls.thickness[:, None, None] * np.array([-0.5, 0.0, 0.5])
    strain = membrane + z[..., None] * curvature
    if history is not None:
        strain -= history[:, [0, history.shape[1] // 2, -1], PLASTIC].reshape(strain.shape)
    xx, yy, xy = np.moveaxis(strain, -1, 0)
    stress = np.stack([xx + poisson * yy, yy + poisson * xx, 0.5 * (1.0 - poisson) * xy], axis=-1)
    return np.asarray(stress * (modulus / (1.0 - poisson**2))[..., None])


def yield_ratios(structure: Structure, strains: Floats, history: Floats | None = None) -> Floats:
    """Return each element's largest von Mises stress over its first yield stress, or zero."""
    stresses = von_mises(point_stresses(structure, strains, history))
    return np.asarray(stresses.max(axis=(1, 2)) / structure.walls.first_yield)

"""Stresses and strains that follow from a response."""

from dataclasses import dataclass, field

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.fem.constraints import find_nodes
from shellcollapse.fem.kernels.data import PLASTIC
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
        _stresses(structure, _of_elements(response.strains), _of_elements(_faces(state.history)))[
            :, 0
        ],
        state.largest_strains,
        springs.forces(state.motion),
    )


def point_stresses(structure: Structure, strains: Floats, history: Floats | None = None) -> Floats:
    """Return (e, 4, 3, 3): Gauss point, face, component. Without history, as if elastic."""
    plastic = 0.0 if history is None else _faces(history).reshape(-1, 4, 3, 3)
    return _stresses(structure, strains.reshape(-1, 4, 6), plastic)


def _faces(history: Floats) -> Floats:
    """Return the plastic strain at the bottom, the middle and the top."""
    return history.take([0, history.shape[1] // 2, -1], axis=1)[..., PLASTIC]


def _of_elements(values: Floats) -> Floats:
    """Return the means over each element's Gauss points, (e, 1, ...)."""
    return np.asarray(0.25 * (values[::4] + values[1::4] + values[2::4] + values[3::4]))[:, None]


def _stresses(structure: Structure, strains: Floats, plastic: Floats | float) -> Floats:
    """Return (e, k, 3, 3) from (e, k, 6) strains and curvatures, and their plastic part."""
    walls = structure.walls
    modulus, poisson = walls.modulus[:, None, None], walls.poisson[:, None, None]
    z = walls.thickness[:, None, None] * np.array([-0.5, 0.0, 0.5])
    strain = strains[:, :, None, :3] + z[..., None] * strains[:, :, None, 3:] - plastic
    xx, yy, xy = np.moveaxis(strain, -1, 0)
    stress = np.stack([xx + poisson * yy, yy + poisson * xx, 0.5 * (1.0 - poisson) * xy], axis=-1)
    return np.asarray(stress * (modulus / (1.0 - poisson**2))[..., None])


def yield_ratios(structure: Structure, strains: Floats, history: Floats | None = None) -> Floats:
    """Return each element's largest von Mises stress over its first yield stress, or zero."""
    stresses = von_mises(point_stresses(structure, strains, history))
    return np.asarray(stresses.max(axis=(1, 2)) / structure.walls.first_yield)

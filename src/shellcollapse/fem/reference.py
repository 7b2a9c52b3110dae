"""What each element needs to know of its undeformed shape."""

from dataclasses import dataclass

import numpy as np

from shellcollapse._arrays import Floats, unit
from shellcollapse.fem.kernels.data import CENTRE, Undeformed, Walls
from shellcollapse.mesh import Mesh

_CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])
_POINTS = np.vstack([_CORNERS / np.sqrt(3.0), [0.0, 0.0]])  # the Gauss points, then the centre
_FACTORS = 1.0 + _POINTS[:, None, :] * _CORNERS  # (point, node, natural axis)
SHAPE = 0.25 * _FACTORS[:CENTRE].prod(axis=2)  # (Gauss point, node)
_SHAPE_GRADIENT = 0.25 * (_CORNERS * _FACTORS[:, :, ::-1]).transpose(0, 2, 1)

_SHEAR_CORRECTION = 5.0 / 6.0


@dataclass(frozen=True)
class Reference:
    """Local frames at the four Gauss points and the centre. Axis 1 runs from node 0 to node 1."""

    axes: Floats  # (e, 5, 3, 3) two tangents and the normal
    inverse: Floats  # (e, 5, 2, 2) from natural derivatives to local ones
    areas: Floats  # (e, 4)

    @property
    def gradients(self) -> Floats:
        """Of the shape functions along the local axes, (e, 5, 2, 4)."""
        return np.asarray(self.inverse @ _SHAPE_GRADIENT)

    @property
    def tangents(self) -> Floats:
        """T1 and T2 at the centre, (e, 2, 3)."""
        return self.axes[:, CENTRE, :2]

    @property
    def normals(self) -> Floats:
        """At the Gauss points, (e, 4, 3)."""
        return self.axes[:, :CENTRE, 2]


def reference_shape(mesh: Mesh) -> Reference:
    tangents = _SHAPE_GRADIENT @ mesh.points[mesh.quads][:, None]
    normal = np.cross(tangents[:, :, 0], tangents[:, :, 1])
    third, along = unit(normal), tangents[:, CENTRE:, 0]
    first = unit(along - third * np.sum(along * third, axis=2, keepdims=True))
    axes = np.stack([first, np.cross(third, first), third], axis=2)
    inverse = np.linalg.inv(tangents @ axes[:, :, :2].transpose(0, 1, 3, 2))
    return Reference(axes, inverse, np.linalg.norm(normal[:, :CENTRE], axis=2))


def undeformed(mesh: Mesh, shape: Reference, walls: Walls, drilling: Floats) -> Undeformed:
    """`drilling` is the stiffness of the drilling strains over G t."""
    rigidity = (walls.thickness * walls.modulus / (2.0 * (1.0 + walls.poisson)))[:, None, None]
    fields = (
        mesh.directors(),
        shape.tangents,
        shape.gradients.transpose(0, 1, 3, 2),
        _hourglass_weights(mesh, shape),
        _hourglass_strains(shape, walls.poisson),
        rigidity * _shear_stiffness(shape),
        rigidity * drilling,
    )
    return Undeformed(*map(np.ascontiguousarray, fields))


def _hourglass_weights(mesh: Mesh, shape: Reference) -> Floats:
    """Return the nodal weights of w, which is zero for a linear field (Flanagan and Belytschko)."""
    local = mesh.points[mesh.quads] @ shape.tangents.transpose(0, 2, 1)
    signs = _CORNERS.prod(axis=1)
    linear = np.einsum("ei,eia->ea", signs @ local, shape.gradients[:, CENTRE])
    return np.asarray(0.25 * (signs - linear))


def _hourglass_strains(shape: Reference, poisson: Floats) -> Floats:
    """Return each Gauss point's membrane strain for a unit of x,1 . w, x,2 . w and w . w / 2.

    The first two are bending along each natural axis with free lateral strain, and with no mean,
    so that the patch test holds. The third is the mean lengthening of the fibres as they twist.
    """
    inverse = shape.inverse[:, CENTRE]
    x, y = inverse[:, 0], inverse[:, 1]  # (e, natural axis): the gradients of xi and eta
    nu = poisson[:, None]
    bending = np.stack([x * x - nu * y * y, y * y - nu * x * x, 2.0 * (1.0 + nu) * x * y], axis=2)
    levers = (
        _POINTS[:CENTRE, ::-1] * (shape.areas.mean(axis=1, keepdims=True) / shape.areas)[..., None]
    )
    strains = np.einsum("epn,ena,eni->epai", levers, np.linalg.inv(inverse), bending)
    twist = np.stack([x * x, y * y, 2.0 * x * y], axis=2).sum(axis=1, keepdims=True) / 3.0
    return np.concatenate([strains, np.repeat(twist[:, None], 4, axis=1)], axis=2)


def _shear_stiffness(shape: Reference) -> Floats:
    """Return that of the four edges' strains, over G t."""
    xi, eta = _POINTS[:CENTRE].T
    tying = np.zeros((4, 2, 4))  # edges 2 and 3 run against their natural axes
    tying[:, 0, 0], tying[:, 0, 2] = 0.5 * (1.0 - eta), -0.5 * (1.0 + eta)
    tying[:, 1, 1], tying[:, 1, 3] = 0.5 * (1.0 + xi), -0.5 * (1.0 - xi)
    local = shape.inverse[:, :CENTRE] @ tying
    shear = (shape.areas[:, :, None, None] * (local.transpose(0, 1, 3, 2) @ local)).sum(axis=1)
    return np.asarray(_SHEAR_CORRECTION * shear)


def simpson_layers(count: int) -> tuple[Floats, Floats]:
    """Return z / t from face to face, and weights that sum to one."""
    weights = np.where(np.arange(count) % 2, 4.0, 2.0)
    weights[[0, -1]] = 1.0
    return np.linspace(-0.5, 0.5, count), weights / weights.sum()

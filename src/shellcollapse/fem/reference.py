"""What each element needs to know of its undeformed shape."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shellcollapse._arrays import Floats, Ints, unit
from shellcollapse.fem.flats import bulge_shares
from shellcollapse.fem.kernels.data import CENTRE, Undeformed, Walls
from shellcollapse.mesh import Mesh

_CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])
_POINTS = np.vstack([_CORNERS / np.sqrt(3.0), [0.0, 0.0]])  # the Gauss points, then the centre
_FACTORS = 1.0 + _POINTS[:, None, :] * _CORNERS  # (point, node, natural axis)
SHAPE = 0.25 * _FACTORS[:CENTRE].prod(axis=2)  # (Gauss point, node)
_SHAPE_GRADIENT = 0.25 * (_CORNERS * _FACTORS[:, :, ::-1]).transpose(0, 2, 1)

_SHEAR_CORRECTION = 5.0 / 6.0
# Edge k runs from node k to the next. Its strain is a sum of x_a . d_b, and its bubble is a
# parabola of unit height along it that falls to nothing at the opposite edge.
_STARTS, _ENDS = np.eye(4), np.roll(np.eye(4), 1, axis=1)
_EDGE_STRAINS = 0.25 * (_ENDS - _STARTS)[:, :, None] * (_ENDS + _STARTS)[:, None, :]
_MIDDLES, _DIRECTIONS = 0.5 * (_ENDS + _STARTS) @ _CORNERS, 0.5 * (_ENDS - _STARTS) @ _CORNERS
_ALONG, _TOWARDS = ((_POINTS[:CENTRE] @ way.T)[..., None] for way in (_DIRECTIONS, _MIDDLES))
_BUBBLE_GRADIENT = 0.5 * (1.0 - _ALONG**2) * _MIDDLES - _ALONG * (1.0 + _TOWARDS) * _DIRECTIONS
# The curvature along two opposite edges is sampled on them, and not at the Gauss points between.
_ON_THE_EDGES = np.sqrt(3.0)
# The directors of a plate show half of the change in its twist.
_WHOLE_TWIST = 2.0


@dataclass(frozen=True)
class Reference:
    """Local frames at the four Gauss points and the centre. Axis 1 runs from node 0 to node 1."""

    axes: Floats  # (e, 5, 3, 3) two tangents and the normal
    inverse: Floats  # (e, 5, 2, 2) from natural derivatives to local ones
    areas: Floats  # (e, 4)

    @cached_property
    def gradients(self) -> Floats:
        """Of the shape functions along the local axes, (e, 5, 2, 4)."""
        return np.asarray(self.inverse @ _SHAPE_GRADIENT)

    @cached_property
    def from_natural(self) -> Floats:
        """The local strain for a unit of each natural one at the centre, (e, 3, 3)."""
        xi, eta = self.inverse[:, CENTRE].transpose(2, 0, 1)
        return np.stack([_strain(xi, xi), _strain(eta, eta), _strain(xi, eta)], axis=1)

    @cached_property
    def levers(self) -> Floats:
        """Xi and eta of the Gauss points, (e, 4, 2), scaled to have no mean over the area."""
        shares = self.areas.mean(axis=1, keepdims=True) / self.areas
        return np.asarray(_POINTS[:CENTRE] * shares[..., None])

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
    inverse = _inverted(tangents @ axes[:, :, :2].transpose(0, 1, 3, 2))
    return Reference(axes, inverse, np.linalg.norm(normal[:, :CENTRE], axis=2))


def _inverted(matrices: Floats) -> Floats:
    """Invert many 2 x 2 matrices at once."""
    (a, b), (c, d) = np.moveaxis(matrices, (-2, -1), (0, 1))
    adjugates = np.stack([d, -b, -c, a], axis=-1).reshape(matrices.shape)
    return np.asarray(adjugates / (a * d - b * c)[..., None, None])


def undeformed(
    mesh: Mesh, shape: Reference, walls: Walls, drilling: Floats, *, enhanced: bool
) -> Callable[[Ints], Undeformed]:
    """Return a function that works it out for some of the elements, on any thread.

    `drilling` is the stiffness of the drilling strains over G t.
    """
    rigidity = (walls.thickness * walls.modulus / (2.0 * (1.0 + walls.poisson)))[:, None, None]
    directors, bulges = mesh.directors(), bulge_shares(mesh) if enhanced else None

    def of(some: Ints) -> Undeformed:
        own = Reference(shape.axes[some], shape.inverse[some], shape.areas[some])
        corners, poisson = mesh.points[mesh.quads[some]], walls.poisson[some]
        hourglass, shear = _hourglass_weights(corners, own), _shear_stiffness(own)
        if bulges is None:
            curving = _plain_curving(own.gradients)
        else:
            sheared = _sheared_shares(corners, walls.thickness[some], poisson)
            shear *= sheared[:, :, None] * sheared[:, None, :]
            curving = _enhanced_curving(own, corners, hourglass, 1.0 - sheared)
            curving[:, CENTRE, ..., :2] *= bulges[some, None, None]
        curving = np.ascontiguousarray(curving[:, :, 1:])
        products = (corners[:, 1:] - corners[:, :1]) @ directors[some].transpose(0, 2, 1)
        return Undeformed(
            directors[some],
            own.tangents,
            own.gradients[:, CENTRE].transpose(0, 2, 1),
            curving,
            (products.reshape(-1, 1, 1, 12) @ curving.reshape(-1, 5, 12, 3))[:, :, 0],
            own.from_natural,
            hourglass,
            _hourglass_strains(own, poisson),
            rigidity[some] * shear,
            rigidity[some] * drilling[some],
        )

    return of


def _strain(a: Floats, b: Floats) -> Floats:
    """Return the symmetric part of the product of two plane vectors, as (11, 22, twice 12)."""
    (a1, a2), (b1, b2) = np.moveaxis(a, -1, 0), np.moveaxis(b, -1, 0)
    return np.stack([a1 * b1, a2 * b2, a1 * b2 + a2 * b1], axis=-1)


def _plain_curving(gradients: Floats) -> Floats:
    """Return the symmetric part of x,i . d,j for a unit of each x_a . d_b, (..., a, b, 3)."""
    by_node = np.swapaxes(gradients, -1, -2)
    return _strain(by_node[..., :, None, :], by_node[..., None, :, :])


def _sheared_shares(corners: Floats, thickness: Floats, poisson: Floats) -> Floats:
    """Return the share of each edge's strain that is shear in a Timoshenko beam, (e, 4)."""
    squares = np.sum((np.roll(corners, -1, axis=1) - corners) ** 2, axis=2)
    shearing = (2.0 * thickness**2 / (_SHEAR_CORRECTION * (1.0 - poisson)))[:, None]
    return np.asarray(shearing / (shearing + squares))


def _enhanced_curving(shape: Reference, corners: Floats, hourglass: Floats, bent: Floats) -> Floats:
    """Return the enhanced element's curvature for a unit of each x_a . d_b, (e, 5, a, b, 3).

    `bent` is the share of each edge's strain that bends it. At the centre the axes are natural.
    """
    count, to_local = len(corners), shape.from_natural
    centre = _plain_curving(shape.gradients[:, CENTRE]).reshape(count, 1, 16, 3)
    # The directors' hourglass mode, times x,xi and x,eta, varies the curvature and the twist.
    modes = (_SHAPE_GRADIENT[CENTRE, :, :, None] * hourglass[:, None, None, :]).reshape(-1, 2, 16)
    direct = _ON_THE_EDGES * shape.levers[..., ::-1, None] * to_local[:, None, :2]
    varying = direct + _WHOLE_TWIST * shape.levers[..., None] * to_local[:, None, 2:]
    # The director gains a bubble along each edge, whose mean of 2/3 takes up the bent share.
    edges = (np.roll(corners, -1, axis=1) - corners) @ shape.tangents.transpose(0, 2, 1)
    heights = -3.0 * edges * (bent / np.sum(edges**2, axis=2))[..., None]
    slopes = _BUBBLE_GRADIENT @ shape.inverse[:, :CENTRE].transpose(0, 1, 3, 2)
    curving = np.empty((count, 5, 16, 3))
    curving[:, :CENTRE] = centre + modes.transpose(0, 2, 1)[:, None] @ varying
    curving[:, :CENTRE] += _EDGE_STRAINS.reshape(4, 16).T @ _strain(heights[:, None], slopes)
    curving[:, CENTRE] = centre[:, 0] @ np.linalg.inv(to_local)
    return curving.reshape(count, 5, 4, 4, 3)


def _hourglass_weights(corners: Floats, shape: Reference) -> Floats:
    """Return the nodal weights of w, which is zero for a linear field (Flanagan and Belytschko)."""
    local = corners @ shape.tangents.transpose(0, 2, 1)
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
    levers = shape.levers[..., ::-1]
    strains = np.einsum("epn,ena,eni->epai", levers, _inverted(inverse), bending)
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

"""Pressure that follows the surface.

The area that falls to corner a of an element is the vector sum over b and c of
C[a, b, c] x_b x x_c / 2, so its force is quadratic in the positions, and its stiffness linear.
"""

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.fem.model import Model, SurfaceLoad

_XI, _ETA = np.array([[-1.0, 1.0, 1.0, -1.0], [-1.0, -1.0, 1.0, 1.0]])


def _area_terms() -> Floats:
    """Return C: the integral of N_a (N_b,xi N_c,eta - N_c,xi N_b,eta)."""
    along, across = 1.0 + np.outer(_XI, _XI) / 3**0.5, 1.0 + np.outer(_ETA, _ETA) / 3**0.5
    half = np.einsum("pa,pb,pc->abc", along * across, _XI * across, _ETA * along) / 64.0
    return np.asarray(half - half.transpose(0, 2, 1))


_AREA = _area_terms()
_SYMMETRIC = 0.5 * (_AREA.transpose(1, 0, 2) - _AREA)
_A, _B = np.nonzero(1 - np.eye(4))  # a corner has no symmetric stiffness against itself
_I, _J = np.nonzero(1 - np.eye(3))
_SKEW = np.cross(np.eye(3)[_J], np.eye(3)[_I]).T  # v @ _SKEW is entry (i, j) of "v x"


class Pressure:
    """The following pressures of a model."""

    def __init__(self, model: Model) -> None:
        mesh = model.mesh
        sizes = np.zeros((2, len(mesh.quads)))
        for load in model.loads:
            if isinstance(load, SurfaceLoad) and load.follower:
                sizes[int(not load.constant), mesh.elements(load.region)] += load.pressure
        pressed = sizes.any(axis=0)
        self._constant, self._growing = sizes[:, pressed]
        self._quads = mesh.quads[pressed]
        self._corners = mesh.points[self._quads] - mesh.points[self._quads[:, :1]]
        self._initial_areas = _areas(self._corners)

    def __len__(self) -> int:
        return len(self._quads)

    @property
    def pattern(self) -> tuple[Ints, Ints]:
        first = 6 * self._quads[:, :, None]
        return (first[:, _A] + _I).ravel(), (first[:, _B] + _J).ravel()

    def changes(self, motion: Floats) -> tuple[Floats, Floats]:
        """Return what a motion adds to the constant and to the growing (n, 6) loads."""
        gained = _areas(self._moved(motion)) - self._initial_areas
        freedoms = (6 * self._quads[:, :, None] + np.arange(3)).ravel()
        constant, growing = (
            np.bincount(freedoms, (-size[:, None, None] * gained).ravel(), motion.size)
            for size in (self._constant, self._growing)
        )
        return constant.reshape(-1, 6).astype(float), growing.reshape(-1, 6).astype(float)

    def stiffness(self, motion: Floats, load_factor: float) -> Floats:
        """Return the entries of the symmetric part, in the order of the pattern."""
        size = self._constant + load_factor * self._growing
        axes = _SYMMETRIC[_A, _B] @ (size[:, None, None] * self._moved(motion))
        return np.asarray(axes.reshape(-1, 3) @ _SKEW).ravel()

    def _moved(self, motion: Floats) -> Floats:
        return np.asarray(self._corners + motion[self._quads, :3] - motion[self._quads[:, :1], :3])


def _areas(corners: Floats) -> Floats:
    """Return (e, 4, 3) for corners that are measured from the first."""
    b, c = [1, 1, 2], [2, 3, 3]
    return np.asarray(_AREA[:, b, c] @ np.cross(corners[:, b], corners[:, c]))

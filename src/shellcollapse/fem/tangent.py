"""The factorised tangent of a state, with the skew part that applied moments add."""

import numpy as np
import scipy.linalg

from shellcollapse._arrays import Floats, Ints
from shellcollapse.fem.structure import State, Structure

_NONE = np.empty(0, dtype=np.int64), np.empty((0, 0))


class Tangent:
    """Solves with the matrix of the structure's latest response, which must be of `state`.

    A moment about a fixed axis has no potential, and adds a skew 3 x 3 block at its node. The
    matrix holds the symmetric part; those few blocks enter by the Woodbury identity.
    """

    def __init__(self, structure: Structure, state: State) -> None:
        self._factor = structure.factorise()
        self.unstable = self._factor.negative_count
        """Negative eigenvalues. With a skew part, only whether their number is odd is known."""
        self._rows, self._skew = _skew_part(structure, state) if structure.has_skew_part else _NONE
        if self._rows.size:
            units = np.zeros((self._rows.size, structure.layout.size))
            units[np.arange(self._rows.size), self._rows] = 1.0
            self._influence = self._factor.solve(units)
            self._capacity = np.eye(self._rows.size) + self._influence[:, self._rows] @ self._skew
            self.unstable = (self.unstable + int(np.linalg.slogdet(self._capacity)[0] < 0.0)) % 2

    def solve(self, sides: Floats) -> Floats:
        """Solve for each row of sides."""
        plain = self._factor.solve(sides)
        if not self._rows.size:
            return plain
        factors = scipy.linalg.lu_factor(self._capacity, check_finite=False)
        spins = scipy.linalg.lu_solve(factors, plain[:, self._rows].T, check_finite=False)
        return np.asarray(plain - (self._skew @ spins).T @ self._influence)


def _skew_part(structure: Structure, state: State) -> tuple[Ints, Floats]:
    """Return the equations that the skew part couples, and its dense matrix on them."""
    moments = structure.applied(state)[:, 3:]
    nodes = np.flatnonzero(moments.any(axis=1))
    leaders, owners = np.unique(structure.constraints.leaders[nodes], return_inverse=True)
    blocks = np.zeros((leaders.size, 3, 3))
    np.add.at(blocks, owners, 0.5 * np.cross(moments[nodes, None, :], np.eye(3)))
    skew = scipy.linalg.block_diag(np.empty((0, 0)), *blocks)
    rows = structure.layout.equations[leaders, 3:].ravel()
    kept = (rows >= 0) & skew[:, rows >= 0].any(axis=1)
    return rows[kept], skew[np.ix_(kept, kept)]

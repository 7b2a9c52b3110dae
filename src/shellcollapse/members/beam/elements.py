"""Quintic elements for three fields along the axis: its movements in y and z, and the twist."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre, polynomial

from shellcollapse._arrays import Floats, Ints

Y, Z, TWIST = range(3)
# By powers of the share of the element: value and slope at each end, then two bubbles.
_SHAPES = np.array(
    [
        [1, 0, -3, 2, 0, 0],
        [0, 1, -2, 1, 0, 0],
        [0, 0, 3, -2, 0, 0],
        [0, 0, -1, 1, 0, 0],
        [0, 0, 1, -2, 1, 0],
        [0, 0, 1, -4, 5, -2],
    ],
    dtype=float,
).T
_DERIVATIVES = [polynomial.polyder(_SHAPES, order) for order in range(3)]
_ROOTS, _WEIGHTS = legendre.leggauss(6)


@dataclass(frozen=True, eq=False)
class Stations:
    """k places in elements. A row, (k, 18), turns its element's unknowns into a quantity there."""

    x: Floats
    unknowns: Ints  # (k, 18)
    shapes: Floats  # (3, k, 6): values, slopes and curvatures
    size: int

    def row(self, field: int, order: int = 0) -> Floats:
        rows = np.zeros((self.x.size, 3, 6))
        rows[:, field] = self.shapes[order]
        return rows.reshape(-1, 18)

    def movement(self, points: Floats, order: int = 0) -> Floats:
        """Return the (k, 2, 18) rows of the movement in y and z of (k, 2) points from the axis."""
        twist = self.row(TWIST, order)
        y, z = points.T[:, :, None]
        return np.stack([self.row(Y, order) - z * twist, self.row(Z, order) + y * twist], axis=1)

    def values(self, rows: Floats, solution: Floats) -> Floats:
        """Evaluate (k, ..., 18) rows."""
        return np.asarray(np.einsum("k...i,ki->k...", rows, solution[self.unknowns]))

    def vector(self, rows: Floats) -> Floats:
        return np.asarray(np.bincount(self.unknowns.ravel(), rows.ravel(), self.size), dtype=float)

    def matrix(self, blocks: Floats) -> Floats:
        """Assemble (k, 18, 18) blocks into a symmetric matrix with the same quadratic form."""
        places = self.unknowns[:, :, None] * self.size + self.unknowns[:, None, :]
        whole = np.bincount(places.ravel(), blocks.ravel(), self.size**2).reshape(self.size, -1)
        return np.asarray(0.5 * (whole + whole.T))


def product(weights: Floats, left: Floats, right: Floats) -> Floats:
    """Return the (k, 18, 18) blocks of weights times two quantities, given by their rows."""
    return np.asarray((weights[:, None] * left)[:, :, None] * right[:, None, :])


@dataclass(frozen=True, eq=False)
class Elements:
    """The rate of twist may jump at the nodes unless the section `warps`."""

    nodes: Floats
    warps: bool

    @property
    def count(self) -> int:
        return self.nodes.size - 1

    @cached_property
    def unknowns(self) -> Ints:
        """Each element's, (n, 3, 6)."""
        steps = np.arange(self.count)[:, None]
        smooth, each = 4 * steps + [0, 1, 4, 5, 2, 3], 4 * self.count + 2
        twist = smooth if self.warps else 5 * steps + [0, 1, 5, 2, 3, 4]
        return np.stack([smooth, each + smooth, 2 * each + twist], axis=1)

    @property
    def size(self) -> int:
        return int(self.unknowns.max()) + 1

    @cached_property
    def gauss(self) -> Stations:
        return self.in_each(0.5 * (_ROOTS + 1.0))

    @property
    def weights(self) -> Floats:
        return np.outer(np.diff(self.nodes), 0.5 * _WEIGHTS).ravel()

    def in_each(self, shares: Floats) -> Stations:
        numbers = np.repeat(np.arange(self.count), shares.size)
        return self._stations(numbers, np.tile(shares, self.count))

    def at(self, x: Floats) -> Stations:
        """At a node, take the element beyond it."""
        numbers = (np.searchsorted(self.nodes, x, side="right") - 1).clip(0, self.count - 1)
        return self._stations(numbers, (x - self.nodes[numbers]) / np.diff(self.nodes)[numbers])

    def nearest_nodes(self, x: Floats) -> Floats:
        return np.asarray(self.nodes[np.abs(x[:, None] - self.nodes).argmin(axis=1)])

    def _stations(self, numbers: Ints, shares: Floats) -> Stations:
        lengths = np.diff(self.nodes)[numbers, None]
        powers = polynomial.polyvander(shares, 5)
        scale = lengths ** np.array([0, 1, 0, 1, 0, 0])
        shapes = [powers[:, : 6 - n] @ d * scale / lengths**n for n, d in enumerate(_DERIVATIVES)]
        x = (1.0 - shares) * self.nodes[numbers] + shares * self.nodes[numbers + 1]
        return Stations(x, self.unknowns[numbers].reshape(-1, 18), np.array(shapes), self.size)

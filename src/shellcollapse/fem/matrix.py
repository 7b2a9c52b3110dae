"""Symmetric matrices in a layout's blocks: their factors, their products and their sparse form."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from shellcollapse._arrays import Floats
from shellcollapse._threads import side_by_side, thread_count
from shellcollapse.fem.kernels import frontal, sweeps
from shellcollapse.fem.numbering import Layout
from shellcollapse.fem.sharing import front_slots, front_stages

_SIDES_AT_ONCE = 8


class Factor:
    """L D L' of the matrix that was last given to `factorise`, which reuses the memory."""

    def __init__(self, layout: Layout) -> None:
        self._layout, self._fronts = layout, layout.fronts
        self._stages = front_stages(layout.fronts, thread_count())
        self._slots, size = front_slots(layout.fronts, self._stages)
        self._work, n = _aligned(size), layout.nodes.size
        lower = _aligned(int(layout.fronts.lower_starts[-1]))
        self._factors = frontal.Factors(np.zeros((n, 6, 6)), lower, np.empty(6 * n))
        self.count = 0
        """How many matrices have been factorised."""

    def factorise(self, values: Floats) -> None:
        self.count += 1
        fronts, blocks = self._fronts, self._layout.blocks
        room = self._work, self._slots, self._factors
        self._upwards(lambda t: frontal.factorise(fronts, blocks, values, t.start, t.stop, *room))

    @property
    def inverse_pivots(self) -> Floats:
        return self._factors.inverse[self._layout.padded]

    @property
    def negative_count(self) -> int:
        """The number of negative eigenvalues, by Sylvester's law of inertia."""
        return int(np.count_nonzero(self._factors.inverse < 0.0))

    def solve(self, sides: Floats) -> Floats:
        """Solve for one right-hand side, or for each row of several."""
        rows = _padded(self._layout, sides)
        self._forward(rows)
        rows *= self._factors.inverse
        self._backward(rows)
        return _unpadded(self._layout, rows, sides.shape)

    def forward(self, sides: Floats) -> Floats:
        """Solve L x = b."""
        rows = _padded(self._layout, sides)
        self._forward(rows)
        return _unpadded(self._layout, rows, sides.shape)

    def backward(self, sides: Floats) -> Floats:
        """Solve L' x = b."""
        rows = _padded(self._layout, sides)
        self._backward(rows)
        return _unpadded(self._layout, rows, sides.shape)

    def _forward(self, rows: Floats) -> None:
        for first in range(0, len(rows), _SIDES_AT_ONCE):
            self._forward_few(rows[first : first + _SIDES_AT_ONCE])

    def _forward_few(self, rows: Floats) -> None:
        passed, factor = np.empty((len(rows), 6 * self._fronts.rows.size)), self._factors
        self._upwards(lambda t: sweeps.forward(self._fronts, factor, t.start, t.stop, rows, passed))

    def _backward(self, rows: Floats) -> None:
        for stage in reversed(self._stages):
            side_by_side(
                lambda t: sweeps.backward(self._fronts, self._factors, t.start, t.stop, rows), stage
            )

    def _upwards(self, task: Callable[[range], None]) -> None:
        for stage in self._stages:
            side_by_side(task, stage)


def times(layout: Layout, values: Floats, vectors: Floats) -> Floats:
    """Multiply the matrix by a vector on the equations, or by each row of several."""
    rows = _padded(layout, vectors)
    products = np.zeros_like(rows)
    sweeps.multiply(layout.blocks, values, rows, products)
    return _unpadded(layout, products, vectors.shape)


def nodal_times(layout: Layout, values: Floats, motion: Floats) -> Floats:
    """Return the (n, 6) forces of a motion. Held freedoms count, in the one and in the other."""
    products, forces = np.zeros((1, 6 * layout.nodes.size)), np.zeros_like(motion)
    sweeps.multiply(layout.blocks, values, motion[layout.nodes].reshape(1, -1), products)
    forces[layout.nodes] = products.reshape(-1, 6)
    return forces


def to_sparse(layout: Layout, values: Floats) -> sparse.csr_array:
    """Return the full symmetric matrix on the equations."""
    blocks, size = layout.blocks, 6 * layout.nodes.size
    arrays = values[: 36 * blocks.rows.size].reshape(-1, 6, 6), blocks.rows, blocks.starts
    upper = sparse.csr_array(sparse.bsr_array(arrays, shape=(size, size)))
    upper = upper[layout.padded][:, layout.padded]
    return sparse.csr_array(upper + sparse.triu(upper, 1).T)


def _padded(layout: Layout, sides: Floats) -> Floats:
    given = np.atleast_2d(sides)
    rows = np.zeros((len(given), 6 * layout.nodes.size))
    for row, side in zip(rows, given, strict=True):
        row[layout.padded] = side
    return rows


def _unpadded(layout: Layout, rows: Floats, shape: tuple[int, ...]) -> Floats:
    return rows.take(layout.padded, axis=1).reshape(shape)


def _aligned(size: int) -> Floats:
    """Return zeros that start on a cache line, so that no eight rows straddle two."""
    raw = np.zeros(size + 8)
    start = -raw.ctypes.data % 64 // 8
    return raw[start : start + size]

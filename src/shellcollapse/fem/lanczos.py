"""The buckling modes just above a shift, by Lanczos' method."""

from collections.abc import Callable

import numpy as np
import scipy.linalg
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from shellcollapse._arrays import Floats
from shellcollapse.fem.matrix import Factor

_DENSE_SIZE = 300
_ROUGH_STEPS = 8
_TOLERANCE = 1e-6  # of a mode's residual; that of its factor is about the square
_EXTRA = 10  # Lanczos vectors, beyond two for each mode
_MOST_RESTARTS = 200


class ShiftedInverse:
    """The symmetric matrix whose eigenvalues are 1 / (buckling factor - shift).

    `factor` is that of K + shift G, which must be positive. `softening` multiplies rows by -G.
    """

    def __init__(self, factor: Factor, softening: Callable[[Floats], Floats]) -> None:
        self._factor, self._softening = factor, softening
        self._root = np.sqrt(factor.inverse_pivots)

    def rough(self, like: Floats | None) -> tuple[float, float, Floats]:
        """Return a lower bound on the largest eigenvalue, the size of its residual, and its mode.

        `like` is a mode to start from.
        """
        start = self._random(0) if like is None else self._from_mode(like)
        values, vectors = self._solve(1, start, _ROUGH_STEPS, np.inf)
        if not values.size:
            return 0.0, np.inf, start
        mode = self._to_mode(vectors[0])
        residual = np.linalg.norm(self._from_mode(mode) - values[0] * vectors[0])
        return float(values[0]), float(residual), mode

    def largest(self, count: int, attempt: int) -> tuple[Floats, Floats]:
        """Return the largest positive eigenvalues and their modes, or none if that fails.

        Attempts after number zero run for longer, which brings out repeated eigenvalues.
        """
        steps, tolerance = 2 * count + _EXTRA, _TOLERANCE**2 if attempt else _TOLERANCE
        values, vectors = self._solve(count, self._random(attempt), steps, tolerance)
        return values[values > 0.0], self._to_mode(vectors[values > 0.0])

    def _solve(
        self, count: int, start: Floats, steps: int, tolerance: float
    ) -> tuple[Floats, Floats]:
        size = start.size
        if size <= max(_DENSE_SIZE, 3 * count):
            values, vectors = scipy.linalg.eigh(self._times(np.eye(size)))
        else:
            operator = LinearOperator((size, size), matvec=self._times, dtype=np.float64)
            options = {"ncv": min(size, steps), "tol": tolerance, "maxiter": _MOST_RESTARTS}
            try:
                values, vectors = eigsh(operator, count, which="LA", v0=start, **options)
            except ArpackError:
                return np.empty(0), np.empty((0, size))
        order = np.argsort(-values)[:count]
        return values[order], vectors.T[order]

    def _random(self, seed: int) -> Floats:
        return np.random.default_rng(seed).normal(size=self._root.size)

    def _to_mode(self, vectors: Floats) -> Floats:
        return self._factor.backward(self._root * vectors)

    def _from_mode(self, modes: Floats) -> Floats:
        return self._root * self._factor.forward(self._softening(modes))

    def _times(self, vectors: Floats) -> Floats:
        return self._from_mode(self._to_mode(vectors))

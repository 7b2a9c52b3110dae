"""Finite strips with several longitudinal terms, any ends, springs and constraints.

With the term Y_m(x), a node moves Y_m in the section's plane and Y_m' L / (m pi) along the member.
The terms are Bradford and Azhari's, as CUFSM has them.
"""

import functools
import math

import numpy as np
import scipy.linalg
from scipy.sparse import block_diag, csr_array, diags_array, kron
from scipy.sparse.linalg import ArpackError, eigsh

from shellcollapse._arrays import Floats, Ints
from shellcollapse.errors import AnalysisError, InputError
from shellcollapse.strips.classes import class_space
from shellcollapse.strips.conditions import Conditions, Ends, Spring
from shellcollapse.strips.element import geometric_matrix, series_strains
from shellcollapse.strips.model import StripModel

_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(10)
_MOST_DENSE = 300
_MOST_WORK = 2e6  # freedoms times the square of the number of terms
_MOST_STRAIN = 10.0  # a factor that would strain the section more than this is round-off


class Series:
    """Solves a model under its conditions, at any length."""

    def __init__(self, model: StripModel, conditions: Conditions) -> None:
        self._model, self._conditions = model, conditions
        self._axial = np.arange(model.free.size) % 4 == 0
        strains, work = series_strains(model), geometric_matrix(model, model.stress)
        self._elastic = {
            (i, j): strains[i].T @ strains[j] for i, j in ((0, 0), (0, 2), (2, 0), (1, 1), (2, 2))
        }
        self._work = {
            order: work @ diags_array(1.0 * own)
            for order, own in ((1, ~self._axial), (2, self._axial))
        }
        self._free = _free_shapes(model, conditions)
        self._classes = class_space(model, conditions.classes) if conditions.classes else None

    def lowest(self, length: float) -> tuple[float, float, Floats] | None:
        """Return the factor, and the half-wavelength and (n, 4) shape of the leading term."""
        terms, model = self._conditions.terms_at(length), self._model
        if model.free.size * len(terms) ** 2 > _MOST_WORK:
            raise InputError(f"m_all has {len(terms)} terms, too many for so many nodes; use fewer")
        integrals = _integrals(self._conditions.ends, tuple(terms.tolist()))

        def over(i: int, j: int, matrix: csr_array) -> csr_array:
            return kron(csr_array(integrals[i, j] * length ** (1 - i - j)), matrix, format="csr")

        stiffness = sum(over(i, j, matrix) for (i, j), matrix in self._elastic.items())
        for spring in self._conditions.springs:
            stiffness = stiffness + self._spring(spring, terms, length)
        work = sum(over(order, order, matrix) for order, matrix in self._work.items())
        basis = csr_array(block_diag([self._shapes(math.pi * m / length) for m in terms]))
        if not basis.shape[1]:
            return None
        value, vector = _largest(basis.T @ work @ basis, basis.T @ stiffness @ basis, length)
        if value * _MOST_STRAIN * model.materials[:, 0].max() < np.abs(model.stress).max():
            return None
        shapes = (basis @ vector).reshape(len(terms), -1, 4)
        leading = int((shapes[:, :, 1:3] ** 2).sum(axis=(1, 2)).argmax())
        shape = shapes[leading] * [math.pi * terms[leading] / length, 1.0, 1.0, 1.0]
        return 1.0 / value, length / terms[leading], shape

    def _shapes(self, k: float) -> csr_array:
        """Return the columns that span one term, whose axial freedoms multiply Y' itself."""
        free = diags_array(np.where(self._axial, 1.0 / k, 1.0)) @ self._free
        if self._classes is None:
            return csr_array(free)
        allowed = scipy.linalg.orth(free.toarray())
        excess = self._classes - allowed @ (allowed.T @ self._classes)
        _, sizes, ways = np.linalg.svd(excess, full_matrices=False)
        return csr_array(self._classes @ ways[sizes < 1e-7].T)

    def _spring(self, spring: Spring, terms: Ints, length: float) -> csr_array:
        ends, order = self._conditions.ends, int(spring.axial)
        if spring.spread == "along":
            pairs = _integrals(ends, tuple(terms.tolist()))[order, order] * length ** (
                1 - 2 * order
            )
        else:
            at = _terms(ends, terms, np.array([spring.at]), order)[:, 0] / length**order
            at = at if spring.spread == "at" else (math.pi * terms / length) ** order
            pairs = np.outer(at, at)
        row = csr_array(
            (spring.weights, (0 * spring.freedoms, spring.freedoms)), (1, self._axial.size)
        )
        return csr_array(kron(csr_array(spring.stiffness * pairs), row.T @ row))


def _terms(ends: Ends, numbers: Ints, shares: Floats, order: int) -> Floats:
    """Return a derivative of each term by the share of the length, (terms, points)."""
    m, sine = numbers[:, None].astype(float), -0.5 * math.pi
    waves: dict[Ends, list[tuple[float | Floats, Floats, float]]] = {  # size, half-waves, phase
        "S-S": [(1.0, m, sine)],
        "C-C": [(0.5, m - 1.0, 0.0), (-0.5, m + 1.0, 0.0)],
        "S-C": [(1.0, m + 1.0, sine), ((m + 1.0) / m, m, sine)],
        "C-F": [(1.0, 0.0 * m, 0.0), (-1.0, m - 0.5, 0.0)],
        "C-G": [(0.5, m - 1.0, 0.0), (-0.5, m, 0.0)],
    }
    parts = [
        size * (math.pi * n) ** order * np.cos(math.pi * (n * shares + 0.5 * order) + phase)
        for size, n, phase in waves[ends]
    ]
    return np.asarray(np.sum(parts, axis=0))


@functools.lru_cache(maxsize=8)
def _integrals(ends: Ends, numbers: tuple[int, ...]) -> Floats:
    """Return the integrals over a unit length of products of derivatives, (3, 3, terms, terms)."""
    count = max(numbers) + 2
    shares = ((np.arange(count)[:, None] + 0.5 * (_ROOTS + 1.0)) / count).ravel()
    roots = np.sqrt(np.tile(_WEIGHTS, count) / (2.0 * count))
    values = np.array([_terms(ends, np.array(numbers), shares, n) * roots for n in range(3)])
    found, sizes = np.einsum("imp,jnp->ijmn", values, values), np.linalg.norm(values, axis=2)
    return np.where(np.abs(found) > 1e-11 * np.einsum("im,jn->ijmn", sizes, sizes), found, 0.0)


def _free_shapes(model: StripModel, conditions: Conditions) -> csr_array:
    shapes, kept = diags_array(np.ones(model.free.size)).tolil(), model.free.flatten()
    for tie in conditions.ties:
        kept[tie.follower] = False
    # Each pass takes the ties one link further along a chain.
    links = 0.0 * shapes
    for tie in conditions.ties:
        links[tie.follower, tie.leader] += tie.factor
    total = step = csr_array(shapes)[:, np.flatnonzero(kept)]
    for _ in range(len(conditions.ties) + 1):
        if not (step := csr_array(links) @ step).count_nonzero():
            break
        total = total + step
    return csr_array(total)


def _largest(work: csr_array, stiffness: csr_array, length: float) -> tuple[float, Floats]:
    scale, size = diags_array(stiffness.diagonal() ** -0.5), work.shape[0]
    work, stiffness = scale @ work @ scale, scale @ stiffness @ scale
    try:
        if size <= _MOST_DENSE:
            last = [size - 1] * 2
            pairs = scipy.linalg.eigh(work.toarray(), stiffness.toarray(), subset_by_index=last)
        else:
            start = np.random.default_rng(0).standard_normal(size)
            pairs = eigsh(work, 1, stiffness.tocsc(), which="LA", v0=start, tol=1e-8, maxiter=500)
    except (ValueError, RuntimeError, ArpackError):
        raise AnalysisError(
            f"the strips cannot be solved at the length {length:.4g}; remove it, or stiff springs"
        ) from None
    return float(pairs[0][0]), np.asarray(scale @ pairs[1][:, 0])

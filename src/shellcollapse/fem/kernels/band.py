"""L D L' factorisation of a symmetric matrix with a variable band, without pivoting.

LAPACK has no band routine for the indefinite matrices beyond a limit point that keeps their
symmetry and counts their negative eigenvalues; this one does both.

Rows are stored in strips of eight. Strip s holds columns first[s] to 8 s + 7, first[s] being a
multiple of eight, and entry (i, j) with j <= i is at values[base[i // 8] + 8 j + i % 8].
"""

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.fem.kernels.jit import helper, kernel
from shellcollapse.fem.kernels.simd import Lanes, add_scaled, inner, load, peek, store, zeros


@helper
def _close_column(
    values: Floats, at: int, strip: int, column: int, lanes: Lanes, work: Floats, inverse: Floats
) -> None:
    """Keep a finished column of L D in work, and store its column of L."""
    store(work, 8 * column, lanes)
    if column >= 8 * strip:
        inverse[column] = 1.0 / peek(work, 8 * column + column % 8)
    store(values, at + 8 * column, add_scaled(zeros(), peek(inverse, column), lanes))


@helper
def _take_away(values: Floats, at: int, s0: Lanes, s1: Lanes, s2: Lanes, s3: Lanes) -> None:
    store(values, at, add_scaled(load(values, at), -1.0, s0))
    store(values, at + 8, add_scaled(load(values, at + 8), -1.0, s1))
    store(values, at + 16, add_scaled(load(values, at + 16), -1.0, s2))
    store(values, at + 24, add_scaled(load(values, at + 24), -1.0, s3))


@kernel
def factorise(values: Floats, base: Ints, first: Ints, stop: int, inverse: Floats) -> None:
    """Overwrite values with L below the diagonal and zeros elsewhere, and inverse with 1 / D.

    Only the columns before `stop` are eliminated. The rest is left as their Schur complement.
    """
    work = np.empty(8 * inverse.size)
    for strip in range(base.size):
        at = base[strip]
        for c in range(first[strip], 8 * strip + 8, 4):
            # Four columns at once fill the registers of an AVX2 processor.
            other = base[c // 8] + c % 8
            s0 = s1 = s2 = s3 = zeros()
            for k in range(max(first[strip], first[c // 8]), min(c, stop)):
                done = load(work, 8 * k)
                s0 = add_scaled(s0, peek(values, other + 8 * k), done)
                s1 = add_scaled(s1, peek(values, other + 8 * k + 1), done)
                s2 = add_scaled(s2, peek(values, other + 8 * k + 2), done)
                s3 = add_scaled(s3, peek(values, other + 8 * k + 3), done)
            if c >= stop:
                _take_away(values, at + 8 * c, s0, s1, s2, s3)
                continue
            corner = other + 8 * c
            s0 = add_scaled(load(values, at + 8 * c), -1.0, s0)
            _close_column(values, at, strip, c, s0, work, inverse)
            s1 = add_scaled(s1, peek(values, corner + 1), s0)
            s2 = add_scaled(s2, peek(values, corner + 2), s0)
            s3 = add_scaled(s3, peek(values, corner + 3), s0)
            s1 = add_scaled(load(values, at + 8 * c + 8), -1.0, s1)
            _close_column(values, at, strip, c + 1, s1, work, inverse)
            s2 = add_scaled(s2, peek(values, corner + 10), s1)
            s3 = add_scaled(s3, peek(values, corner + 11), s1)
            s2 = add_scaled(load(values, at + 8 * c + 16), -1.0, s2)
            _close_column(values, at, strip, c + 2, s2, work, inverse)
            s3 = add_scaled(s3, peek(values, corner + 19), s2)
            s3 = add_scaled(load(values, at + 8 * c + 24), -1.0, s3)
            _close_column(values, at, strip, c + 3, s3, work, inverse)
        for j in range(8 if 8 * strip < stop else 0):
            for i in range(j + 1):
                values[at + 64 * strip + 8 * j + i] = 0.0


@kernel
def forward(values: Floats, base: Ints, first: Ints, stop: int, sides: Floats) -> None:
    """Overwrite each row b of sides, (n_sides, 8 n_strips), with the solution of L x = b."""
    for strip in range(base.size):
        at = base[strip]
        for side in range(sides.shape[0]):
            row = side * sides.shape[1]
            even, odd = load(sides, row + 8 * strip), zeros()
            for k in range(first[strip], min(8 * strip, stop), 2):
                even = add_scaled(even, -peek(sides, row + k), load(values, at + 8 * k))
                odd = add_scaled(odd, -peek(sides, row + k + 1), load(values, at + 8 * k + 8))
            even = add_scaled(even, 1.0, odd)
            store(sides, row + 8 * strip, even)
            for k in range(8 * strip, min(8 * strip + 7, stop)):
                even = add_scaled(even, -peek(sides, row + k), load(values, at + 8 * k))
                store(sides, row + 8 * strip, even)


@kernel
def backward(values: Floats, base: Ints, first: Ints, stop: int, sides: Floats) -> None:
    """Overwrite each row b of sides with the solution of L' x = b."""
    for strip in range(base.size - 1, -1, -1):
        at = base[strip]
        for side in range(sides.shape[0]):
            own = side * sides.shape[1] + 8 * strip
            for k in range(min(8 * strip + 7, stop) - 1, 8 * strip - 1, -1):
                sides[side, k] -= inner(load(values, at + 8 * k), load(sides, own))
            solved = load(sides, own)
            for k in range(min(8 * strip, stop) - 1, first[strip] - 1, -1):
                sides[side, k] -= inner(load(values, at + 8 * k), solved)

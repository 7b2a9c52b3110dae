"""Multifrontal L D L' of a symmetric matrix of 6 x 6 blocks, without pivoting.

It goes on through the indefinite matrices beyond a limit point, and its pivots count their
negative eigenvalues. Nodes are numbered in the order of elimination.

A front is the dense lower triangle on some nodes, stored by columns whose height is a multiple of
eight. Its first nodes are eliminated, and what is left of the others is added to its parent.
The zeros at the foot of its first columns are skipped, as in a band.
"""

from typing import NamedTuple

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.fem.kernels.jit import helper, kernel
from shellcollapse.fem.kernels.simd import (
    MANY_REGISTERS,
    Lanes,
    add_scaled,
    first_lanes,
    load,
    peek,
    prefetch,
    store,
    zeros,
)

Six = tuple[Lanes, Lanes, Lanes, Lanes, Lanes, Lanes]  # eight rows of a node's columns
_PANEL = 12  # nodes eliminated between passes over the rest of a front, which stay in the cache


class Fronts(NamedTuple):
    """The tree of f fronts, children first."""

    own: Ints  # (f + 1,) the first node that each eliminates
    children: Ints  # (f, 2) or -1
    row_starts: Ints  # (f + 1,) in the next three
    rows: Ints  # the nodes of each front
    places: Ints  # their positions in the parent
    run_ends: Ints  # the position in the front up to which they are consecutive in the parent
    heights: Ints  # (f,) of the columns
    reaches: Ints  # (n,) the row, a multiple of eight, from which a node's columns are zero
    lower_starts: Ints  # (f + 1,) in Factors.lower


class Blocks(NamedTuple):
    """The blocks on and below the diagonal. Entry (i, j) of block b is at 36 b + 6 j + i."""

    starts: Ints  # (n + 1,) of each column of nodes; its diagonal block comes first
    rows: Ints
    places: Ints  # of the row in the front that eliminates the column
    held: Ints  # (n,) a bit for each freedom that has no equation, and gets a pivot of one


class Factors(NamedTuple):
    corners: Floats  # (n, 6, 6) L within each node, as [column, row]
    lower: Floats  # L below that: for each node, Six after Six from row (6 node + 6) // 8 * 8 on
    inverse: Floats  # (6 n,) 1 / D


class _Panel(NamedTuple):
    """The eliminated nodes of a front from `low` to the last of `reaches`."""

    low: int
    reaches: Ints
    inverse: Floats  # from the front's first node
    scaled: Floats  # room for eight numbers for each column


@kernel
def factorise(
    fronts: Fronts,
    blocks: Blocks,
    values: Floats,
    first: int,
    stop: int,
    work: Floats,
    slots: Ints,
    factors: Factors,
) -> None:
    """Eliminate the fronts from `first` to `stop`, each of which starts at work[slots[front]]."""
    scaled = np.empty(48 * _PANEL)
    for front in range(first, stop):
        at, height, node = slots[front], fronts.heights[front], fronts.own[front]
        size = fronts.row_starts[front + 1] - fronts.row_starts[front]
        n_own, to = fronts.own[front + 1] - node, fronts.lower_starts[front]
        reaches, inverse = fronts.reaches[node : node + n_own], factors.inverse[6 * node :]
        # Where the first panel reaches every row, its update can overwrite what is left.
        fresh = n_own > 0 and reaches[min(_PANEL, n_own) - 1] >= 6 * size
        for c in range(n_own if fresh else size):  # an update may read eight rows beyond a reach
            _clear(work, at, height, c, min(reaches[c] + 8, height) if c < n_own else height)
        for c in range(n_own):
            _add_blocks(blocks, values, node + c, work, at + 6 * c * height, height)
        _add_children(fronts, front, work, slots, 0, n_own)
        for low in range(0, n_own, _PANEL):
            high = min(low + _PANEL, n_own)
            for c in range(low, min(size, (reaches[high - 1] + 5) // 6)):
                panel = _Panel(low, reaches[: min(c, high)], inverse, scaled)
                overwrite, ahead = fresh and c >= n_own and not low, to if c < high else -1
                _update(work, at, height, c, panel, overwrite, factors, ahead)
                if c < high:
                    _factorise_corner(work, at + 6 * c * (height + 1), height, node + c, factors)
                    to = _divide(work, at, height, c, reaches[c], node + c, factors, to)
        _add_children(fronts, front, work, slots, n_own, size)


@helper
def _nothing() -> Six:
    return zeros(), zeros(), zeros(), zeros(), zeros(), zeros()


@helper
def _clear(work: Floats, at: int, height: int, c: int, reach: int) -> None:
    for i in range(6 * c & -8, reach, 8):
        _store_six(work, at + 6 * c * height + i, height, _nothing())


@helper
def load_six(array: Floats, at: int, step: int) -> Six:
    return (
        load(array, at),
        load(array, at + step),
        load(array, at + 2 * step),
        load(array, at + 3 * step),
        load(array, at + 4 * step),
        load(array, at + 5 * step),
    )


@helper
def _store_six(array: Floats, at: int, step: int, six: Six) -> None:
    store(array, at, six[0])
    store(array, at + step, six[1])
    store(array, at + 2 * step, six[2])
    store(array, at + 3 * step, six[3])
    store(array, at + 4 * step, six[4])
    store(array, at + 5 * step, six[5])


@helper
def _add_outer(six: Six, column: Lanes, row: Floats, at: int) -> Six:
    return (
        add_scaled(six[0], peek(row, at), column),
        add_scaled(six[1], peek(row, at + 1), column),
        add_scaled(six[2], peek(row, at + 2), column),
        add_scaled(six[3], peek(row, at + 3), column),
        add_scaled(six[4], peek(row, at + 4), column),
        add_scaled(six[5], peek(row, at + 5), column),
    )


@helper
def _add_rows(work: Floats, to: int, height: int, six: Six, count: int) -> None:
    """Add the first `count` of eight rows."""
    old = load_six(work, to, height)
    new = (
        add_scaled(old[0], 1.0, first_lanes(six[0], count)),
        add_scaled(old[1], 1.0, first_lanes(six[1], count)),
        add_scaled(old[2], 1.0, first_lanes(six[2], count)),
        add_scaled(old[3], 1.0, first_lanes(six[3], count)),
        add_scaled(old[4], 1.0, first_lanes(six[4], count)),
        add_scaled(old[5], 1.0, first_lanes(six[5], count)),
    )
    _store_six(work, to, height, new)


@helper
def _add_blocks(
    blocks: Blocks, values: Floats, node: int, work: Floats, at: int, height: int
) -> None:
    """Put a node's columns of the matrix into the front, where they start at `at`."""
    for b in range(blocks.starts[node], blocks.starts[node + 1]):
        to, row = at + 6 * blocks.places[b], blocks.rows[b]
        if not blocks.held[row] | blocks.held[node]:
            _add_rows(work, to, height, load_six(values, 36 * b, 6), 6)
            continue
        for j in range(6):
            for i in range(6):
                held = (blocks.held[row] >> i | blocks.held[node] >> j) & 1
                unit = 1.0 if row == node and i == j else 0.0
                work[to + height * j + i] = unit if held else peek(values, 36 * b + 6 * j + i)


@helper
def _add_children(
    fronts: Fronts, front: int, work: Floats, slots: Ints, low: int, high: int
) -> None:
    """Add what they leave to the columns of the front's nodes from `low` to `high`."""
    height = fronts.heights[front]
    for side in range(2):
        child = fronts.children[front, side]
        if child < 0:
            continue
        start, step = fronts.row_starts[child], fronts.heights[child]
        size = fronts.row_starts[child + 1] - start
        for c in range(fronts.own[child + 1] - fronts.own[child], size):
            column = slots[front] + 6 * height * fronts.places[start + c]
            r = c if low <= fronts.places[start + c] < high else size
            while r < size:
                end, to = fronts.run_ends[start + r], column + 6 * (fronts.places[start + r] - r)
                for i in range(6 * r, 6 * end, 8):
                    six = load_six(work, slots[child] + 6 * c * step + i, step)
                    _add_rows(work, to + i, height, six, 6 * end - i)
                r = end


@helper
def _update(
    work: Floats,
    at: int,
    height: int,
    c: int,
    panel: _Panel,
    fresh: bool,
    factors: Factors,
    ahead: int,
) -> None:
    """Take a panel's L D L' from node c's columns, or from zeros if `fresh`. The front has L D.

    Meanwhile fetch the factor's memory from `ahead`, if that is not negative.
    """
    low, reaches, inverse, scaled = panel
    to, stop, i, offset = at + 6 * c * height, 6 * reaches.size, 6 * c & -8, 48 * low
    low = _first_beyond(reaches, low, 6 * c)
    for k in range(6 * low, stop):
        row = add_scaled(zeros(), -peek(inverse, k), load(work, at + k * height + 6 * c))
        store(scaled, 8 * k - offset, row)
    while low < reaches.size:
        upper = under = _nothing()
        rows = 16 if MANY_REGISTERS and i + 8 < reaches[-1] else 8
        if ahead >= 0:
            for k in range(6 * rows // 8):
                prefetch(factors.lower, ahead + 8 * k)
            ahead += 6 * rows
        if rows == 16:
            for k in range(6 * low, stop):
                column, row_at = at + k * height + i, 8 * k - offset
                upper = _add_outer(upper, load(work, column), scaled, row_at)
                under = _add_outer(under, load(work, column + 8), scaled, row_at)
            _put_rows(work, to + i + 8, height, under, fresh)
        else:
            for k in range(6 * low, stop):
                upper = _add_outer(upper, load(work, at + k * height + i), scaled, 8 * k - offset)
        _put_rows(work, to + i, height, upper, fresh)
        i += rows
        low = _first_beyond(reaches, low, i)


@helper
def _put_rows(work: Floats, to: int, height: int, six: Six, fresh: bool) -> None:
    if fresh:
        _store_six(work, to, height, six)
    else:
        _add_rows(work, to, height, six, 8)


@helper
def _first_beyond(reaches: Ints, node: int, row: int) -> int:
    while node < reaches.size and reaches[node] <= row:
        node += 1
    return node


@helper
def _factorise_corner(work: Floats, at: int, height: int, node: int, factors: Factors) -> None:
    corner = factors.corners[node]
    for j in range(6):
        for i in range(j, 6):
            corner[j, i] = peek(work, at + height * j + i)
    for j in range(6):
        inverse = factors.inverse[6 * node + j] = 1.0 / corner[j, j]
        for k in range(j + 1, 6):
            share = inverse * corner[j, k]
            for i in range(k, 6):
                corner[k, i] -= share * corner[j, i]
            corner[j, k] = share


@helper
def _divide(
    work: Floats, at: int, height: int, c: int, reach: int, node: int, factors: Factors, to: int
) -> int:
    """Turn node c's columns into those of L D, store L from `to`, and return where that ends."""
    corner, inverse, top = factors.corners[node], factors.inverse, (6 * c + 6) & -8
    for i in range(top, reach, 8):
        a, b, d, e, f, g = load_six(work, at + 6 * c * height + i, height)
        b = add_scaled(b, -corner[0, 1], a)
        d = add_scaled(add_scaled(d, -corner[0, 2], a), -corner[1, 2], b)
        e = add_scaled(add_scaled(e, -corner[0, 3], a), -corner[1, 3], b)
        f = add_scaled(add_scaled(f, -corner[0, 4], a), -corner[1, 4], b)
        g = add_scaled(add_scaled(g, -corner[0, 5], a), -corner[1, 5], b)
        e = add_scaled(e, -corner[2, 3], d)
        f = add_scaled(add_scaled(f, -corner[2, 4], d), -corner[3, 4], e)
        g = add_scaled(add_scaled(g, -corner[2, 5], d), -corner[3, 5], e)
        six = (a, b, d, e, f, add_scaled(g, -corner[4, 5], f))
        _store_six(work, at + 6 * c * height + i, height, six)
        for j in range(6):
            column = load(work, at + (6 * c + j) * height + i)
            column = add_scaled(column, -1.0, first_lanes(column, 6 * c + 6 - i))
            store(
                factors.lower, to + 8 * j, add_scaled(zeros(), peek(inverse, 6 * node + j), column)
            )
        to += 48
    return to

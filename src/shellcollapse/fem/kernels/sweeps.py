"""Solving with the factors of frontal.py, and multiplying by a matrix of its blocks.

Each row of `sides` is a vector with six entries for each node, in the order of elimination.
"""

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.fem.kernels.frontal import Blocks, Factors, Fronts, load_six
from shellcollapse.fem.kernels.jit import helper, kernel
from shellcollapse.fem.kernels.simd import (
    add_products,
    add_scaled,
    lane_sum,
    load,
    peek,
    store,
    zeros,
)


@kernel
def forward(
    fronts: Fronts, factors: Factors, first: int, stop: int, sides: Floats, passed: Floats
) -> None:
    """Solve L x = b in place, for the nodes of the fronts from `first` to `stop`.

    Each row of `passed` has six entries for each of fronts.rows: what a front leaves its parent.
    """
    vector = np.empty(_tallest(fronts, first, stop))
    for front in range(first, stop):
        node, start, height = fronts.own[front], fronts.row_starts[front], fronts.heights[front]
        n_own = fronts.own[front + 1] - node
        for side in range(sides.shape[0]):
            known, left, at = sides[side], passed[side], fronts.lower_starts[front]
            for i in range(0, height, 8):
                store(vector, i, zeros())
            _copy(known, 6 * node, vector, 0, 6 * n_own)
            for k in range(2):
                if fronts.children[front, k] >= 0:
                    _take_over(fronts, fronts.children[front, k], left, vector)
            for c in range(n_own):
                at = _forward_node(factors, node + c, c, at, fronts.reaches[node + c], vector)
            _copy(vector, 0, known, 6 * node, 6 * n_own)
            n_left = fronts.row_starts[front + 1] - start - n_own
            _copy(vector, 6 * n_own, left, 6 * (start + n_own), 6 * n_left)


@kernel
def backward(fronts: Fronts, factors: Factors, first: int, stop: int, sides: Floats) -> None:
    """Solve L' x = b in place, for the nodes of the fronts from `first` to `stop`."""
    vector = np.empty(_tallest(fronts, first, stop))
    for front in range(stop - 1, first - 1, -1):
        node, start, height = fronts.own[front], fronts.row_starts[front], fronts.heights[front]
        n_own = fronts.own[front + 1] - node
        for side in range(sides.shape[0]):
            known, at = sides[side], fronts.lower_starts[front + 1]
            for i in range(0, height, 8):
                store(vector, i, zeros())
            for r in range(fronts.row_starts[front + 1] - start):
                _copy(known, 6 * fronts.rows[start + r], vector, 6 * r, 6)
            for c in range(n_own - 1, -1, -1):
                at = _backward_node(factors, node + c, c, at, fronts.reaches[node + c], vector)
            _copy(vector, 0, known, 6 * node, 6 * n_own)


@helper
def _tallest(fronts: Fronts, first: int, stop: int) -> int:
    height = 0
    for front in range(first, stop):
        height = max(height, fronts.heights[front])
    return height


@helper
def _copy(source: Floats, start: int, target: Floats, to: int, count: int) -> None:
    for i in range(count):
        target[np.uint64(to + i)] = peek(source, start + i)


@helper
def _take_over(fronts: Fronts, child: int, left: Floats, vector: Floats) -> None:
    n_own = fronts.own[child + 1] - fronts.own[child]
    for r in range(fronts.row_starts[child] + n_own, fronts.row_starts[child + 1]):
        to = 6 * fronts.places[r]
        for i in range(6):
            vector[np.uint64(to + i)] += peek(left, 6 * r + i)


@helper
def _forward_node(factors: Factors, node: int, c: int, at: int, reach: int, vector: Floats) -> int:
    """Solve for node c of a front, take it from the rows below, and return where its L ends."""
    corner, x = factors.corners[node], vector[6 * c : 6 * c + 6]
    for j in range(5):
        for i in range(j + 1, 6):
            x[i] -= corner[j, i] * x[j]
    x0, x1, x2, x3, x4, x5 = -x[0], -x[1], -x[2], -x[3], -x[4], -x[5]
    for i in range((6 * c + 6) & -8, reach, 8):
        six = load_six(factors.lower, at, 8)
        total = add_scaled(add_scaled(load(vector, i), x0, six[0]), x1, six[1])
        total = add_scaled(add_scaled(total, x2, six[2]), x3, six[3])
        store(vector, i, add_scaled(add_scaled(total, x4, six[4]), x5, six[5]))
        at += 48
    return at


@helper
def _backward_node(factors: Factors, node: int, c: int, at: int, reach: int, vector: Floats) -> int:
    """Solve for node c of a front, whose L ends at `at`, and return where that starts."""
    s0 = s1 = s2 = s3 = s4 = s5 = zeros()
    for i in range(reach - 8, ((6 * c + 6) & -8) - 8, -8):
        at -= 48
        six, solved = load_six(factors.lower, at, 8), load(vector, i)
        s5, s4 = add_products(s5, six[5], solved), add_products(s4, six[4], solved)
        s3, s2 = add_products(s3, six[3], solved), add_products(s2, six[2], solved)
        s1, s0 = add_products(s1, six[1], solved), add_products(s0, six[0], solved)
    corner, x = factors.corners[node], vector[6 * c : 6 * c + 6]
    x[0], x[1], x[2] = x[0] - lane_sum(s0), x[1] - lane_sum(s1), x[2] - lane_sum(s2)
    x[3], x[4], x[5] = x[3] - lane_sum(s3), x[4] - lane_sum(s4), x[5] - lane_sum(s5)
    for i in range(5, 0, -1):
        for j in range(i):
            x[j] -= corner[j, i] * x[i]
    return at


@kernel
def multiply(blocks: Blocks, values: Floats, sides: Floats, products: Floats) -> None:
    """Add the matrix, held freedoms included, times each row of `sides` to that of `products`."""
    for side in range(sides.shape[0]):
        x, y = sides[side], products[side]
        for node in range(blocks.held.size):
            for b in range(blocks.starts[node], blocks.starts[node + 1]):
                row = 6 * blocks.rows[b]
                for j in range(6):
                    total, along = 0.0, peek(x, 6 * node + j)
                    for i in range(6):
                        entry = peek(values, 36 * b + 6 * j + i)
                        total += entry * peek(x, row + i)
                        y[np.uint64(row + i)] += entry * along
                    if row == 6 * node:
                        total -= peek(values, 36 * b + 7 * j) * along
                    y[np.uint64(6 * node + j)] += total

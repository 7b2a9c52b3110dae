"""Adding one element of a pack to the nodes and to the blocks of the matrix (see frontal.py)."""

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.fem.kernels.data import Elements, Sums
from shellcollapse.fem.kernels.jit import helper
from shellcollapse.fem.kernels.simd import Pack, Table, one_of
from shellcollapse.fem.kernels.vectors import Vector, cross, dot, row, subtract, turning_stiffness


@helper
def is_plain(elements: Elements, e: int) -> bool:
    """Whether none of the element's nodes follows a rigid body."""
    for a in range(4):
        node = elements.quads[e, a]
        if elements.leaders[node] != node:
            return False
    return True


@helper
def scatter_plain(
    elements: Elements, e: int, matrix: Table[Pack], lane: int, values: Floats
) -> None:
    """Add the 6 x 6 blocks of a pack's lower triangle (see stiffness.py)."""
    for a in range(4):
        to, at = 36 * elements.blocks[e, a, a], 25 * 6 * a
        for j in range(6):
            for i in range(j, 6):
                values[np.uint64(to + 6 * j + i)] += one_of(matrix, at + 24 * i + j, lane)
        for b in range(a):
            later = elements.ranks[elements.quads[e, a]] > elements.ranks[elements.quads[e, b]]
            down, across = (24, 1) if later else (1, 24)
            to, at = 36 * elements.blocks[e, a, b], 24 * 6 * a + 6 * b
            for j in range(6):
                for i in range(6):
                    entry = one_of(matrix, at + down * i + across * j, lane)
                    values[np.uint64(to + 6 * j + i)] += entry


@helper
def scatter_tied(elements: Elements, e: int, matrix: Floats, values: Floats) -> None:
    """Add a full (24, 24) matrix, of which several corners may have the same leader."""
    for a in range(4):
        for b in range(4):
            lead = elements.ranks[elements.quads[e, a]] - elements.ranks[elements.quads[e, b]]
            for j in range(6 if lead >= 0 else 0):
                for i in range(0 if lead else j, 6):
                    values[36 * elements.blocks[e, a, b] + 6 * j + i] += matrix[
                        6 * a + i, 6 * b + j
                    ]


@helper
def add_forces(elements: Elements, e: int, forces: Floats, sums: Sums) -> None:
    """Add (2, 24) internal and relaxed forces, and keep the sum of the squares of the first."""
    squares, per_area = 0.0, 0.25 / elements.areas[e, 0]
    for a in range(4):
        leader = elements.leaders[elements.quads[e, a]]
        for i in range(6):
            sums.force[leader, i] += forces[0, 6 * a + i]
            sums.relaxed[leader, i] += forces[1, 6 * a + i]
            squares += forces[0, 6 * a + i] ** 2 * (per_area if i > 2 else 1.0)
    sums.squares[e] = squares


@helper
def tie_to_leaders(
    elements: Elements, e: int, rotations: Floats, geometric: bool, forces: Floats, matrix: Floats
) -> None:
    """Express the freedoms of nodes on rigid bodies by those of their reference nodes.

    A matrix without rows is left alone.
    """
    for a in range(4):
        node = elements.quads[e, a]
        leader, at = elements.leaders[node], 6 * a
        if leader == node:
            continue
        offset, turn = (
            subtract(row(elements.points, node), row(elements.points, leader)),
            rotations[leader],
        )
        arm = (dot(row(turn, 0), offset), dot(row(turn, 1), offset), dot(row(turn, 2), offset))
        _add_lever_moments(forces, at, arm)
        if not matrix.size:
            continue
        _add_lever_moments(matrix, at, arm)
        for i in range(24):
            for j in range(i):
                matrix[i, j], matrix[j, i] = matrix[j, i], matrix[i, j]
        _add_lever_moments(matrix, at, arm)
        if geometric:
            block = turning_stiffness((forces[0, at], forces[0, at + 1], forces[0, at + 2]), arm)
            for i in range(3):
                for j in range(3):
                    matrix[at + 3 + i, at + 3 + j] += block[i if i == j else i + j + 2]


@helper
def _add_lever_moments(rows: Floats, at: int, arm: Vector) -> None:
    """In every row, add arm x (the force in columns at to at + 2) to the moment that follows."""
    for i in range(rows.shape[0]):
        moment = cross(arm, (rows[i, at], rows[i, at + 1], rows[i, at + 2]))
        rows[i, at + 3] += moment[0]
        rows[i, at + 4] += moment[1]
        rows[i, at + 5] += moment[2]

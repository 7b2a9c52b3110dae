"""Adding one element of a pack to the nodes and to the band matrix (see band.py)."""

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.fem.kernels.data import Elements, Sums
from shellcollapse.fem.kernels.jit import helper
from shellcollapse.fem.kernels.simd import Pack, Table, one_of
from shellcollapse.fem.kernels.vectors import Vector, cross, dot, row, subtract, turning_stiffness


@helper
def is_plain(elements: Elements, e: int) -> bool:
    """Whether each of the element's nodes has six equations of its own."""
    for a in range(4):
        node = elements.quads[e, a]
        first = elements.equations[node, 0]
        if elements.leaders[node] != node or first < 0 or elements.equations[node, 5] != first + 5:
            return False
    return True


@helper
def scatter_plain(
    elements: Elements, e: int, matrix: Table[Pack], lane: int, values: Floats, base: Ints
) -> None:
    """Add the 6 x 6 blocks of a pack's lower triangle (see stiffness.py)."""
    for a in range(4):
        for b in range(a + 1):
            of_a = elements.equations[elements.quads[e, a], 0]
            of_b = elements.equations[elements.quads[e, b], 0]
            down, across = (24, 1) if of_a >= of_b else (1, 24)
            top, left = max(of_a, of_b), min(of_a, of_b)
            for i in range(6):
                to = base[np.uint64((top + i) >> 3)] + ((top + i) & 7) + 8 * left
                at = 24 * 6 * a + 6 * b + down * i
                for j in range(6):
                    if a != b or j <= i:
                        values[np.uint64(to + 8 * j)] += one_of(matrix, at + across * j, lane)


@helper
def scatter_constrained(
    elements: Elements, e: int, matrix: Floats, sums: Sums, values: Floats, base: Ints
) -> None:
    """Add a full (24, 24) matrix whose freedoms may be held, prescribed or shared."""
    for i in range(24):
        node = elements.quads[e, i // 6]
        equation, drive = elements.equations[node, i % 6], elements.drive[node, i % 6]
        for b in range(4):
            other = elements.quads[e, b]
            for j in range(6):
                column = elements.equations[other, j]
                if 0 <= column <= equation:
                    values[base[equation >> 3] + (equation & 7) + 8 * column] += matrix[
                        i, 6 * b + j
                    ]
                if drive != 0.0:
                    sums.driven[elements.leaders[other], j] += matrix[i, 6 * b + j] * drive


@helper
def add_forces(elements: Elements, e: int, forces: Floats, sums: Sums) -> float:
    """Add (2, 24) internal and relaxed forces; return their squares, moments over the size."""
    squares, per_area = 0.0, 0.25 / elements.areas[e, 0]
    for a in range(4):
        leader = elements.leaders[elements.quads[e, a]]
        for i in range(6):
            sums.force[leader, i] += forces[0, 6 * a + i]
            sums.relaxed[leader, i] += forces[1, 6 * a + i]
            squares += forces[0, 6 * a + i] ** 2 * (per_area if i > 2 else 1.0)
    return squares


@helper
def tie_to_leaders(
    elements: Elements, e: int, rotations: Floats, geometric: bool, forces: Floats, matrix: Floats
) -> None:
    """Express the freedoms of nodes on rigid bodies by those of their reference nodes."""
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

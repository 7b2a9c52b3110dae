"""The nodal forces of the shell and the two parts of its tangent, for a pack of elements."""

from typing import NamedTuple

from shellcollapse.fem.kernels.data import CENTRE, MOVE, SPIN
from shellcollapse.fem.kernels.jit import helper
from shellcollapse.fem.kernels.plasticity import Resultants
from shellcollapse.fem.kernels.shell import (
    CURVATURE,
    DRILLING,
    MEMBRANE,
    N_STRAINS,
    SHEAR,
    Shape,
    put_three,
)
from shellcollapse.fem.kernels.simd import Pack, Table, spread
from shellcollapse.fem.kernels.vectors import (
    Symmetric,
    Vector,
    accumulate,
    add,
    add_rows,
    blend,
    dot,
    mix,
    onto,
    scale,
    scale_matrix,
    times_rows,
    turning_stiffness,
)


class Statics(NamedTuple):
    """Strains are numbered as in shell.py. Stresses and their rates are multiplied by area."""

    strains: Table[Pack]  # [strain], kept only for shear and drilling
    stresses: Table[Pack]  # [strain], likewise
    rates: Table[Vector]  # [node, MOVE or SPIN, strain]
    stress_rates: Table[Vector]  # [node, MOVE or SPIN, strain]
    force: Table[Vector]  # [node, MOVE or SPIN]
    relaxed: Table[Vector]  # [node, MOVE or SPIN] the force that yielding in this step removed
    x_dot_x: Table[Pack]  # [a, b] twice the factor of x_a . x_b in the work of the stresses
    x_dot_d: Table[Pack]  # [a, b] the factor of x_a . d_b
    matrix: Table[Pack]  # [24, 24], of which the lower triangle is kept


@helper
def add_gauss_forces(statics: Statics, point: int, area: Pack, section: Resultants) -> None:
    """Add the nodal forces of a Gauss point."""
    rates, m, c = statics.rates, MEMBRANE + 3 * point, CURVATURE + 3 * point
    for a in range(4):
        for kind in range(2):
            curving = (rates[a, kind, c], rates[a, kind, c + 1], rates[a, kind, c + 2])
            force, relaxed = blend(section.moment, curving), blend(section.relaxed_moment, curving)
            if kind == MOVE:  # a spin stretches nothing
                growing = (rates[a, kind, m], rates[a, kind, m + 1], rates[a, kind, m + 2])
                force = add(force, blend(section.force, growing))
                relaxed = add(relaxed, blend(section.relaxed_force, growing))
            statics.force[a, kind] = onto(statics.force[a, kind], area, force)
            statics.relaxed[a, kind] = onto(statics.relaxed[a, kind], area, relaxed)


@helper
def fill_stress_rates(
    statics: Statics, point: int, area: Pack, section: Resultants, piola: Vector
) -> None:
    """Fill the rates of a Gauss point's force and moment."""
    rates, m, c = statics.rates, MEMBRANE + 3 * point, CURVATURE + 3 * point
    stretching = scale_matrix(area, _softened_for_biot(section.stretching, piola))
    coupling, bending = scale_matrix(area, section.coupling), scale_matrix(area, section.bending)
    for a in range(4):
        for kind in range(2):
            curving = (rates[a, kind, c], rates[a, kind, c + 1], rates[a, kind, c + 2])
            moment_rates = times_rows(bending, curving)
            if kind == MOVE:
                growing = (rates[a, kind, m], rates[a, kind, m + 1], rates[a, kind, m + 2])
                moment_rates = add_rows(moment_rates, times_rows(coupling, growing))
                force_rates = add_rows(
                    times_rows(stretching, growing), times_rows(coupling, curving)
                )
                put_three(statics.stress_rates, a, kind, m, force_rates)
            put_three(statics.stress_rates, a, kind, c, moment_rates)


@helper
def _softened_for_biot(stretching: Symmetric, s: Vector) -> Symmetric:
    """Add the second derivative of U to a section's tangent; s is the Piola membrane force."""
    second = (s[0], s[1], 0.25 * (s[0] + s[1]), spread(0.0), 0.5 * s[2], 0.5 * s[2])
    return accumulate(stretching, -1.0, second)


@helper
def add_elastic_strains(
    statics: Statics, first: int, stiffness: Table[Pack], with_rates: bool
) -> None:
    """Do both for the four shear strains or the four drilling ones, which stay elastic."""
    for i in range(4):
        stress = spread(0.0)
        for k in range(4):
            stress += stiffness[i, k] * statics.strains[first + k]
        statics.stresses[first + i] = stress
    for a in range(4):
        for kind in range(2):
            force = statics.force[a, kind]
            for i in range(4):
                force = onto(force, statics.stresses[first + i], statics.rates[a, kind, first + i])
            for i in range(4 if with_rates else 0):
                rate = scale(stiffness[i, 0], statics.rates[a, kind, first])
                for k in range(1, 4):
                    rate = onto(rate, stiffness[i, k], statics.rates[a, kind, first + k])
                statics.stress_rates[a, kind, first + i] = rate
            statics.force[a, kind] = force


@helper
def material_stiffness(statics: Statics) -> None:
    """Overwrite the matrix with the rates times the stress rates, in tiles of 3 x 3.

    A spin stretches nothing, so a tile with spins in it starts at the curvatures.
    """
    zero = (spread(0.0), spread(0.0), spread(0.0))
    rates, stress_rates = statics.rates, statics.stress_rates
    for i in range(8):
        for j in range(i + 1):
            a, row_kind, b, column_kind = i // 2, i % 2, j // 2, j % 2
            left, right = (rates, stress_rates) if row_kind == SPIN else (stress_rates, rates)
            first = second = third = zero
            start = MEMBRANE if row_kind == MOVE and column_kind == MOVE else CURVATURE
            for k in range(start, N_STRAINS):
                down, across = left[a, row_kind, k], right[b, column_kind, k]
                first, second = onto(first, down[0], across), onto(second, down[1], across)
                third = onto(third, down[2], across)
            _put_row(statics.matrix, 3 * i, 3 * j, first)
            _put_row(statics.matrix, 3 * i + 1, 3 * j, second)
            _put_row(statics.matrix, 3 * i + 2, 3 * j, third)


@helper
def _put_row(matrix: Table[Pack], i: int, j: int, row: Vector) -> None:
    matrix[i, j], matrix[i, j + 1], matrix[i, j + 2] = row


@helper
def add_stress_work(shape: Shape, factors: Table[Pack], point: int, s: Vector) -> None:
    """Add grad N_a . s . grad N_b to factors[a, b]."""
    for a in range(4):
        n1, n2 = shape.gradients[point, a]
        p1, p2 = s[0] * n1 + s[2] * n2, s[2] * n1 + s[1] * n2
        for b in range(4):
            m1, m2 = shape.gradients[point, b]
            factors[a, b] += p1 * m1 + p2 * m2


@helper
def add_membrane_work(shape: Shape, x_dot_x: Table[Pack], point: int, s: Vector) -> None:
    """Add the work of a Gauss point's Piola membrane force s."""
    add_stress_work(shape, x_dot_x, CENTRE, s)
    (h1, h2, h3), weights = shape.hourglass_strains[point], shape.hourglass_weights
    for a in range(4):
        n1, n2 = shape.gradients[CENTRE, a]
        moment = dot(s, h1) * n1 + dot(s, h2) * n2 + 0.5 * dot(s, h3) * weights[a]
        for b in range(4):
            x_dot_x[a, b] += moment * weights[b]
            x_dot_x[b, a] += moment * weights[b]


@helper
def add_geometric_stiffness(shape: Shape, statics: Statics) -> None:
    """Add the stresses times the second derivatives of the strains.

    The work of the Gauss points has been added on entry, and that of the edges is added here.
    """
    x_dot_d, matrix = statics.x_dot_d, statics.matrix
    for a in range(4):
        b, quarter = (a + 1) % 4, 0.25 * statics.stresses[SHEAR + a]
        x_dot_d[a, a] -= quarter
        x_dot_d[a, b] -= quarter
        x_dot_d[b, a] += quarter
        x_dot_d[b, b] += quarter
    for a in range(4):
        for b in range(4):
            move, spin = 6 * a, 6 * b + 3
            if b <= a:
                for i in range(3):
                    matrix[move + i, 6 * b + i] += statics.x_dot_x[a, b]
            # The work is x_a . arm, and the arm turns with node b.
            drilling = statics.rates[a, MOVE, DRILLING + b]
            arm = mix(x_dot_d[a, b], shape.director[b], statics.stresses[DRILLING + b], drilling)
            _add_spin_spin(matrix, spin, turning_stiffness(shape.current[a], arm))
            _add_move_spin(matrix, move, spin, arm)


@helper
def _add_spin_spin(matrix: Table[Pack], spin: int, tile: Symmetric) -> None:
    x, y, z = spin, spin + 1, spin + 2
    matrix[x, x] += tile[0]
    matrix[y, y] += tile[1]
    matrix[z, z] += tile[2]
    matrix[y, x] += tile[3]
    matrix[z, x] += tile[4]
    matrix[z, y] += tile[5]


@helper
def _add_move_spin(matrix: Table[Pack], move: int, spin: int, arm: Vector) -> None:
    """Add the skew tile of d(move) . (d(spin) x arm), or its transpose if that is the lower."""
    i, j, (x, y, z) = max(move, spin), min(move, spin), scale(1.0 if move > spin else -1.0, arm)
    matrix[i, j + 1] += z
    matrix[i + 1, j] -= z
    matrix[i + 1, j + 2] += x
    matrix[i + 2, j + 1] -= x
    matrix[i + 2, j] += y
    matrix[i, j + 2] -= y

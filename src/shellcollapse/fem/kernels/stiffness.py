"""The nodal forces of the shell and the two parts of its tangent, for a pack of elements."""

from typing import NamedTuple

from shellcollapse.fem.kernels.data import MOVE, SPIN
from shellcollapse.fem.kernels.jit import helper
from shellcollapse.fem.kernels.plasticity import Resultants
from shellcollapse.fem.kernels.shell import (
    BULGE,
    CURVATURE,
    DRILLING,
    MEMBRANE,
    SHEAR,
    Shape,
    get_three,
    put_three,
)
from shellcollapse.fem.kernels.simd import Pack, Table, clear, spread
from shellcollapse.fem.kernels.vectors import (
    Symmetric,
    Triad,
    Vector,
    add,
    add_rows,
    blend,
    dot,
    mix,
    onto,
    product,
    scale,
    scale_matrix,
    scale_rows,
    times_rows,
    transposed,
    turning_stiffness,
)


class Statics(NamedTuple):
    """Strains are numbered as in shell.py. Stresses and their rates are multiplied by area."""

    strains: Table[Pack]  # [strain], kept only for shear and drilling
    stresses: Table[Pack]  # [strain], likewise
    rates: Table[Vector]  # [node, MOVE or SPIN, strain]
    stress_rates: Table[Vector]  # [node, MOVE or SPIN, strain]
    bulging: Table[Vector]  # [node, MOVE or SPIN, 3] the rates of the bulge's membrane strain
    pulling: Table[Vector]  # likewise, those of the Gauss points' membrane forces together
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
            curving = get_three(rates, a, kind, c)
            force, relaxed = blend(section.moment, curving), blend(section.relaxed_moment, curving)
            if kind == MOVE:  # a spin stretches nothing
                growing = get_three(rates, a, kind, m)
                force = add(force, blend(section.force, growing))
                relaxed = add(relaxed, blend(section.relaxed_force, growing))
            statics.force[a, kind] = onto(statics.force[a, kind], area, force)
            statics.relaxed[a, kind] = onto(statics.relaxed[a, kind], area, relaxed)


@helper
def fill_stress_rates(
    statics: Statics, point: int, area: Pack, section: Resultants, piola: Vector, bulges: bool
) -> None:
    """Fill the rates of a Gauss point's force and moment."""
    rates, m, c = statics.rates, MEMBRANE + 3 * point, CURVATURE + 3 * point
    stretching, softening = scale_matrix(area, section.stretching), _biot_softening(area, piola)
    coupling, bending = scale_rows(area, section.coupling), scale_matrix(area, section.bending)
    for a in range(4):
        for kind in range(2):
            curving = get_three(rates, a, kind, c)
            moment_rates = times_rows(bending, curving)
            if kind == MOVE or bulges:
                own = get_three(rates, a, kind, m)
                growing = add_rows(own, get_three(statics.bulging, a, kind, 0))
                moment_rates = add_rows(moment_rates, product(coupling, growing))
                force_rates = add_rows(
                    times_rows(stretching, growing), product(transposed(coupling), curving)
                )
                if bulges:
                    pulling = add_rows(get_three(statics.pulling, a, kind, 0), force_rates)
                    put_three(statics.pulling, a, kind, 0, pulling)
                if kind == MOVE:
                    softened = add_rows(force_rates, times_rows(softening, own))
                    put_three(statics.stress_rates, a, kind, m, softened)
            put_three(statics.stress_rates, a, kind, c, moment_rates)


@helper
def _biot_softening(area: Pack, s: Vector) -> Symmetric:
    """Return the stiffness from the second derivative of U; s is the Piola membrane force."""
    second = (s[0], s[1], 0.25 * (s[0] + s[1]), spread(0.0), 0.5 * s[2], 0.5 * s[2])
    return scale_matrix(-area, second)


@helper
def start_bulge(statics: Statics, slopes: Triad) -> None:
    """`slopes` are the rates of the bulge's membrane strain by the curvature at the centre."""
    clear(statics.pulling)
    for a in range(4):
        for kind in range(2):
            curving = get_three(statics.rates, a, kind, BULGE)
            put_three(statics.bulging, a, kind, 0, product(slopes, curving))


@helper
def add_bulge_forces(statics: Statics, force: Vector, relaxed: Vector) -> None:
    """Add the nodal forces with which the element's membrane force resists the bulge."""
    for a in range(4):
        for kind in range(2):
            growing = get_three(statics.bulging, a, kind, 0)
            statics.force[a, kind] = add(statics.force[a, kind], blend(force, growing))
            statics.relaxed[a, kind] = add(statics.relaxed[a, kind], blend(relaxed, growing))


@helper
def fill_bulge_rates(statics: Statics, slopes: Triad, geometric: Symmetric) -> None:
    """Fill the rates of the moment that works on the curvature at the centre."""
    for a in range(4):
        for kind in range(2):
            material = product(transposed(slopes), get_three(statics.pulling, a, kind, 0))
            turning = times_rows(geometric, get_three(statics.rates, a, kind, BULGE))
            put_three(statics.stress_rates, a, kind, BULGE, add_rows(material, turning))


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
def material_stiffness(statics: Statics, start: int, stop: int) -> None:
    """Overwrite the matrix with the rates times the stress rates, in tiles of 3 x 3.

    Only strains from start to stop count. A spin stretches nothing but through the bulge, so a
    tile with spins in it starts at the curvatures.
    """
    zero = (spread(0.0), spread(0.0), spread(0.0))
    rates, stress_rates = statics.rates, statics.stress_rates
    for i in range(8):
        for j in range(i + 1):
            a, row_kind, b, column_kind = i // 2, i % 2, j // 2, j % 2
            left, right = (rates, stress_rates) if row_kind == SPIN else (stress_rates, rates)
            first = second = third = zero
            least = MEMBRANE if row_kind == MOVE and column_kind == MOVE else CURVATURE
            for k in range(max(start, least), stop):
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
def add_moment_work(shape: Shape, x_dot_d: Table[Pack], point: int, moment: Vector) -> None:
    for a in range(1, 4):
        for b in range(4):
            work = dot(moment, shape.curving[point, a - 1, b])
            x_dot_d[a, b] += work
            x_dot_d[0, b] -= work


@helper
def add_membrane_work(shape: Shape, x_dot_x: Table[Pack], point: int, s: Vector) -> None:
    """Add the work of a Gauss point's Piola membrane force s."""
    (h1, h2, h3), weights = shape.hourglass_strains[point], shape.hourglass_weights
    for a in range(4):
        n1, n2 = shape.gradients[a]
        p1, p2 = s[0] * n1 + s[2] * n2, s[2] * n1 + s[1] * n2
        moment = dot(s, h1) * n1 + dot(s, h2) * n2 + 0.5 * dot(s, h3) * weights[a]
        for b in range(4):
            m1, m2 = shape.gradients[b]
            x_dot_x[a, b] += p1 * m1 + p2 * m2 + moment * weights[b]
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

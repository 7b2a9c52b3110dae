"""The strains of the shell and their derivatives, for a pack of elements.

Each function is a row of the table of strains in docs/theory.md, and uses its symbols: x is the
mid-surface, d the director, w the hourglass vector, and x1 stands for x,1. An element has 35
strains, in this order:

    MEMBRANE   three at each Gauss point
    CURVATURE  three at each Gauss point
    SHEAR      one along each edge, at its middle (the MITC4 tying points)
    DRILLING   one at each node
    BULGE      three curvatures at the centre, for the enhanced element alone; see bulge.py

rates[a, MOVE, i] is the derivative of strain i by the move of node a, and rates[a, SPIN, i] by its
spin. Rates that are always zero are not written.
"""

from typing import NamedTuple

from shellcollapse.fem.kernels.data import MOVE, SPIN
from shellcollapse.fem.kernels.jit import helper
from shellcollapse.fem.kernels.simd import Pack, Table, root, spread
from shellcollapse.fem.kernels.vectors import (
    Symmetric,
    Triad,
    Vector,
    add,
    add_rows,
    blend,
    cross,
    dot,
    mix,
    onto,
    outer,
    scale,
    scale_rows,
    times_rows,
)

MEMBRANE, CURVATURE, SHEAR, DRILLING, BULGE, N_STRAINS = 0, 12, 24, 28, 32, 35


class Shape(NamedTuple):
    """Vectors at the four nodes, then the fields of data.Undeformed."""

    initial: Table[Vector]  # position, from the first node
    move: Table[Vector]
    current: Table[Vector]
    director: Table[Vector]  # d = R D
    director_change: Table[Vector]  # d - D
    axis_1: Table[Vector]  # R T1
    axis_2: Table[Vector]  # R T2
    small_motion: Table[Vector]  # [node, MOVE or SPIN], for strains that are linear in it
    products: Table[Pack]  # [a - 1, b] the change of x_a . d_b
    first_directors: Table[Vector]  # [node] D
    first_axes: Table[Vector]  # T1 and T2
    gradients: Table[tuple[Pack, Pack]]  # [node]
    curving: Table[Vector]  # [point, a - 1, b]
    curvatures: Table[Vector]  # [point]
    from_natural: Table[Vector]  # [natural strain]
    hourglass_weights: Table[Pack]  # [node]
    hourglass_strains: Table[Triad]  # [Gauss point]
    shear_stiffness: Table[Pack]  # [edge, edge]
    drilling_stiffness: Table[Pack]  # [node, node]


class Membrane(NamedTuple):
    """What the membrane strain at every Gauss point is made of, all taken at the centre."""

    x1: Vector
    x2: Vector
    w: Vector
    green: Vector  # Green's strain
    hourglass: Vector  # the changes of x,1 . w, x,2 . w and w . w / 2


@helper
def _derivatives(shape: Shape, field: Table[Vector]) -> tuple[Vector, Vector]:
    n1, n2 = shape.gradients[0]
    along_1, along_2 = scale(n1, field[0]), scale(n2, field[0])
    for a in range(1, 4):
        n1, n2 = shape.gradients[a]
        along_1, along_2 = onto(along_1, n1, field[a]), onto(along_2, n2, field[a])
    return along_1, along_2


@helper
def _hourglass_vector(shape: Shape, field: Table[Vector]) -> Vector:
    w = scale(shape.hourglass_weights[0], field[0])
    for a in range(1, 4):
        w = onto(w, shape.hourglass_weights[a], field[a])
    return w


@helper
def _symmetric_part(a1: Vector, a2: Vector, b1: Vector, b2: Vector) -> Vector:
    """Return that of a,i . b,j as (11, 22, twice 12)."""
    return dot(a1, b1), dot(a2, b2), dot(a1, b2) + dot(a2, b1)


@helper
def put_three(rates: Table[Vector], a: int, kind: int, first: int, three: Triad) -> None:
    rates[a, kind, first], rates[a, kind, first + 1], rates[a, kind, first + 2] = three


@helper
def get_three(rates: Table[Vector], a: int, kind: int, first: int) -> Triad:
    return rates[a, kind, first], rates[a, kind, first + 1], rates[a, kind, first + 2]


@helper
def _biot_strain(green: Vector) -> tuple[Vector, Symmetric]:
    """Return U - I, and the matrix that maps (dE11, dE22, 2 dE12) to (dU11, dU22, dU12).

    With Green's strain, a yielded wall would lose force as it shortens and so fake a peak.
    """
    c11, c22, c12 = 1.0 + 2.0 * green[0], 1.0 + 2.0 * green[1], green[2]
    area = root(c11 * c22 - c12 * c12)
    trace = root(c11 + c22 + 2.0 * area)
    f = 1.0 / (area * trace)
    u11, u22, u12 = scale(f * area, (c11 + area, c22 + area, c12))
    # U - I = 2 E (U + I)^-1 has no cancellation at small strain.
    g, half = 2.0 / (area + trace + 1.0), 0.5 * green[2] * u12
    strain = (g * (green[0] * (u22 + 1.0) - half), g * (green[1] * (u11 + 1.0) - half), 2.0 * u12)
    diagonal = scale(f, (area + u22 * u22, area + u11 * u11, u11 * u22))
    return strain, diagonal + scale(f * u12, (u12, -u22, -u11))


@helper
def membrane_at_centre(shape: Shape) -> Membrane:
    r1, r2 = _derivatives(shape, shape.initial)
    u1, u2 = _derivatives(shape, shape.move)
    initial, change = _hourglass_vector(shape, shape.initial), _hourglass_vector(shape, shape.move)
    w = add(initial, change)
    green = _symmetric_part(onto(r1, 0.5, u1), onto(r2, 0.5, u2), u1, u2)
    warp = dot(onto(initial, 0.5, change), change)
    hourglass = (dot(u1, w) + dot(r1, change), dot(u2, w) + dot(r2, change), warp)
    return Membrane(add(r1, u1), add(r2, u2), w, green, hourglass)


@helper
def membrane_strain(
    shape: Shape, centre: Membrane, point: int, rates: Table[Vector]
) -> tuple[Vector, Symmetric]:
    """Return Biot's strain and its matrix at a Gauss point, and fill its rates.

    The strain is the one at the centre plus pure in-plane bending. It has none of the shear that
    stiffens a bilinear membrane once it is bent in its plane or warped out of it.
    """
    h1, h2, h3 = shape.hourglass_strains[point]
    strain, biot = _biot_strain(add(centre.green, blend(centre.hourglass, (h1, h2, h3))))
    for a in range(4):
        (n1, n2), weight = shape.gradients[a], shape.hourglass_weights[a]
        # The rate of each of Green's strains is so much of x,1, of x,2 and of w.
        of_1 = onto((n1, spread(0.0), n2), weight, h1)
        of_2 = onto((spread(0.0), n2, n1), weight, h2)
        of_w = onto(mix(n1, h1, n2, h2), weight, h3)
        u11, u22, u12 = times_rows(
            biot,
            (
                (of_1[0], of_2[0], of_w[0]),
                (of_1[1], of_2[1], of_w[1]),
                (of_1[2], of_2[2], of_w[2]),
            ),
        )
        basis = (centre.x1, centre.x2, centre.w)
        three = (blend(u11, basis), blend(u22, basis), scale(2.0, blend(u12, basis)))
        put_three(rates, a, MOVE, MEMBRANE + 3 * point, three)
    return strain, biot


@helper
def fill_products(shape: Shape) -> None:
    for a in range(1, 4):
        for b in range(4):
            moved = dot(shape.move[a], shape.director[b])
            shape.products[a - 1, b] = moved + dot(shape.initial[a], shape.director_change[b])


@helper
def curvature(shape: Shape, point: int, first: int, rates: Table[Vector]) -> Vector:
    """Return the change of curvature at a point, and fill its rates from strain `first` on."""
    zero = (spread(0.0), spread(0.0), spread(0.0))
    change, of_all = zero, (zero, zero, zero)
    for a in range(1, 4):
        of_move = (zero, zero, zero)
        for b in range(4):
            weights = shape.curving[point, a - 1, b]
            change = onto(change, shape.products[a - 1, b], weights)
            of_move = add_rows(of_move, outer(weights, shape.director[b]))
        put_three(rates, a, MOVE, first, of_move)
        of_all = add_rows(of_all, of_move)
    put_three(rates, 0, MOVE, first, scale_rows(-1.0, of_all))
    for b in range(4):
        arms, d = (zero, zero, zero), shape.director[b]
        for a in range(1, 4):
            arms = add_rows(arms, outer(shape.curving[point, a - 1, b], shape.current[a]))
        put_three(rates, b, SPIN, first, (cross(d, arms[0]), cross(d, arms[1]), cross(d, arms[2])))
    return change


@helper
def transverse_shear(shape: Shape, strains: Table[Pack], rates: Table[Vector]) -> None:
    """Fill the strain and the rates of each edge, from node a to node b."""
    for a in range(4):
        b = (a + 1) % 4
        edge = mix(0.5, shape.current[b], -0.5, shape.current[a])
        initial_edge = mix(0.5, shape.initial[b], -0.5, shape.initial[a])
        edge_change = mix(0.5, shape.move[b], -0.5, shape.move[a])
        d = mix(0.5, shape.director[b], 0.5, shape.director[a])
        d_change = mix(0.5, shape.director_change[b], 0.5, shape.director_change[a])
        strains[SHEAR + a] = dot(edge_change, d) + dot(initial_edge, d_change)
        rates[a, MOVE, SHEAR + a], rates[b, MOVE, SHEAR + a] = scale(-0.5, d), scale(0.5, d)
        rates[a, SPIN, SHEAR + a] = scale(0.5, cross(shape.director[a], edge))
        rates[b, SPIN, SHEAR + a] = scale(0.5, cross(shape.director[b], edge))


@helper
def drilling(shape: Shape, strains: Table[Pack], rates: Table[Vector]) -> None:
    """Fill the strain and the rates of each node b: its turn less the element's, in the plane."""
    x1, x2 = _derivatives(shape, shape.current)
    for b in range(4):
        t1, t2 = shape.axis_1[b], shape.axis_2[b]
        strains[DRILLING + b] = 0.5 * (dot(t1, x2) - dot(t2, x1))
        rates[b, SPIN, DRILLING + b] = mix(0.5, cross(t1, x2), -0.5, cross(t2, x1))
        for a in range(4):
            n1, n2 = shape.gradients[a]
            rates[a, MOVE, DRILLING + b] = mix(0.5 * n2, t1, -0.5 * n1, t2)

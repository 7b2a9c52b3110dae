"""Finite strain: from Biot's strain and the curvature to what the steel feels, and back.

With U the stretch and J its determinant, the steel's membrane strain is ln U. Its thickness is
t / J, and so its strain grows with the first distance from the mid-surface by U^-1 K U^-1 / J,
less the first curvature. Rates are by Biot's strain (U11 - 1, U22 - 1, 2 U12).
"""

from typing import NamedTuple

from shellcollapse.fem.kernels.jit import helper
from shellcollapse.fem.kernels.plasticity import Resultants
from shellcollapse.fem.kernels.simd import Pack, spread
from shellcollapse.fem.kernels.vectors import (
    Symmetric,
    Triad,
    Vector,
    accumulate,
    add,
    add_rows,
    apply,
    blend,
    dot,
    mix,
    onto,
    outer,
    product,
    scale,
    scale_matrix,
    scale_rows,
    subtract,
    symmetric,
    times_rows,
    transposed,
)

# Of the series for the logarithm. They give it to 1e-12 at a strain of 30%, and 1e-4 at 100%.
_TERMS = 12


class Stretch(NamedTuple):
    """U = mean I + D, where D is [[half, shear], [shear, -half]], and ln U = size I + factor D."""

    u11: Pack
    u22: Pack
    half: Pack
    shear: Pack
    size: Pack  # ln J / 2
    thinning: Pack  # 1 / J
    area_rates: Vector  # of ln J
    factor: Pack
    slopes: tuple[Pack, Pack]  # of the factor by the mean and by half^2 + shear^2
    bends: Vector  # its second derivatives: by the first twice, by both, by the second twice


@helper
def _series(y: Pack) -> Vector:
    """Return artanh(sqrt y) / sqrt y and its first two derivatives."""
    value = slope = bend = spread(0.0)
    for k in range(_TERMS - 1, -1, -1):
        value, slope, bend = value * y + 1.0 / (2 * k + 1), slope * y + value, bend * y + slope
    return value, slope, 2.0 * bend


@helper
def stretch_of(biot: Vector) -> Stretch:
    u11, u22, half, shear = 1.0 + biot[0], 1.0 + biot[1], 0.5 * (biot[0] - biot[1]), 0.5 * biot[2]
    growth = biot[0] + biot[1] + biot[0] * biot[1] - shear * shear
    z, thinning, over = growth / (2.0 + growth), 1.0 / (1.0 + growth), 2.0 / (u11 + u22)
    square, cube = over * over, over * over * over
    y = (half * half + shear * shear) * square
    g, g1, g2 = _series(y)
    slopes = (-(g + 2.0 * y * g1) * square, g1 * cube)
    twice = 2.0 * g + y * (10.0 * g1 + 4.0 * y * g2)
    bends = scale(cube, (twice, -(3.0 * g1 + 2.0 * y * g2) * over, g2 * square))
    size, area_rates = z * _series(z * z)[0], scale(thinning, (u22, u11, -shear))
    return Stretch(u11, u22, half, shear, size, thinning, area_rates, g * over, slopes, bends)


@helper
def _bending_map(u: Stretch) -> Triad:
    """Return the matrix that maps K to U^-1 K U^-1 / J."""
    a, b, c = u.u22, u.u11, -u.shear
    rows = ((a * a, c * c, a * c), (c * c, b * b, b * c), (2.0 * a * c, 2.0 * b * c, a * b + c * c))
    return scale_rows(u.thinning * u.thinning * u.thinning, rows)


@helper
def true_strains(u: Stretch, curvature: Vector, first: Vector) -> tuple[Vector, Vector]:
    """Return the steel's membrane strain and its gradient, for the whole and first curvatures."""
    half = u.factor * u.half
    membrane = (u.size + half, u.size - half, 2.0 * u.factor * u.shear)
    return membrane, subtract(apply(_bending_map(u), curvature), first)


@helper
def _invariant_rates(u: Stretch) -> tuple[Vector, Vector, Vector]:
    """Return those of the mean, of half^2 + shear^2 and of the factor."""
    mean, radius = (spread(0.5), spread(0.5), spread(0.0)), (u.half, -u.half, u.shear)
    return mean, radius, mix(u.slopes[0], mean, u.slopes[1], radius)


@helper
def _logarithm_rates(u: Stretch) -> Triad:
    factor, zero = _invariant_rates(u)[2], spread(0.0)
    size, half = (
        scale(0.5, u.area_rates),
        onto((0.5 * u.factor, -0.5 * u.factor, zero), u.half, factor),
    )
    return (
        add(size, half),
        subtract(size, half),
        onto((zero, zero, u.factor), 2.0 * u.shear, factor),
    )


@helper
def _area_bends(u: Stretch) -> Symmetric:
    """Return the second derivatives of ln J."""
    zero = spread(0.0)
    direct = (zero, zero, -0.5 * u.thinning, u.thinning, zero, zero)
    return accumulate(direct, -1.0, symmetric(outer(u.area_rates, u.area_rates)))


@helper
def _logarithm_stiffness(u: Stretch, n: Vector) -> Symmetric:
    """Return a membrane force times the second derivatives of ln U."""
    (mean, radius, factor), zero = _invariant_rates(u), spread(0.0)
    difference = n[0] - n[1]
    work = difference * u.half + 2.0 * n[2] * u.shear
    by_mean, both, by_radius = scale(work, u.bends)
    rows = add_rows(
        outer(factor, (difference, -difference, 2.0 * n[2])),
        add_rows(
            outer(mean, mix(by_mean, mean, 2.0 * both, radius)),
            outer(radius, scale(by_radius, radius)),
        ),
    )
    own = 0.5 * work * u.slopes[1]
    total = accumulate(symmetric(rows), 1.0, (own, own, own, -own, zero, zero))
    return accumulate(total, 0.5 * (n[0] + n[1]), _area_bends(u))


@helper
def _bending_rates(u: Stretch, k: Vector) -> Triad:
    """Return those of U^-1 K U^-1 / J."""
    a, b, c, zero = u.u22, u.u11, -u.shear, spread(0.0)
    rows = (
        (zero, 2.0 * a * k[0] + c * k[2], -(c * k[1] + 0.5 * a * k[2])),
        (2.0 * b * k[1] + c * k[2], zero, -(c * k[0] + 0.5 * b * k[2])),
        (2.0 * c * k[1] + a * k[2], 2.0 * c * k[0] + b * k[2], -dot((a, b, c), k)),
    )
    return add_rows(
        scale_rows(u.thinning * u.thinning * u.thinning, rows),
        outer(apply(_bending_map(u), k), scale(-3.0, u.area_rates)),
    )


@helper
def _bending_stiffness(u: Stretch, k: Vector, m: Vector, pull: Vector) -> Symmetric:
    """Return a moment times the second derivatives; `pull` is the moment times the first."""
    work = dot(m, apply(_bending_map(u), k))
    direct = (
        2.0 * m[1] * k[1],
        2.0 * m[0] * k[0],
        0.5 * (m[0] * k[1] + m[1] * k[0] + m[2] * k[2]),
        m[2] * k[2],
        -(0.5 * m[1] * k[2] + m[2] * k[1]),
        -(0.5 * m[0] * k[2] + m[2] * k[0]),
    )
    total = scale_matrix(u.thinning * u.thinning * u.thinning, direct)
    mixed = symmetric(outer(u.area_rates, mix(-6.0, pull, -9.0 * work, u.area_rates)))
    return accumulate(accumulate(total, 1.0, mixed), -3.0 * work, _area_bends(u))


@helper
def _moment_rates(u: Stretch, m: Vector) -> Triad:
    """Return those of the moment that works on K, while the steel's moment m stays."""
    # The map's transpose is the map itself, with the twist doubled before and halved after.
    rows = _bending_rates(u, (m[0], m[1], 2.0 * m[2]))
    return rows[0], rows[1], scale(0.5, rows[2])


@helper
def nominal_resultants(u: Stretch, curvature: Vector, true: Resultants, wanted: bool) -> Resultants:
    """Return the resultants that work on Biot's strain and K, and their tangent if wanted."""
    log, bend, mixed = _logarithm_rates(u), _bending_map(u), _bending_rates(u, curvature)
    pull = blend(true.moment, mixed)
    stretching, coupling, bending = true.stretching, true.coupling, true.bending
    if wanted:
        forces = add_rows(times_rows(stretching, log), product(transposed(coupling), mixed))
        moments = add_rows(product(coupling, log), times_rows(bending, mixed))
        stretching = symmetric(
            add_rows(product(transposed(log), forces), product(transposed(mixed), moments))
        )
        stretching = accumulate(stretching, 1.0, _logarithm_stiffness(u, true.force))
        stretching = accumulate(
            stretching, 1.0, _bending_stiffness(u, curvature, true.moment, pull)
        )
        coupling = add_rows(product(transposed(bend), moments), _moment_rates(u, true.moment))
        bending = symmetric(product(transposed(bend), times_rows(bending, bend)))
    return Resultants(
        add(blend(true.force, log), pull),
        blend(true.moment, bend),
        add(blend(true.relaxed_force, log), blend(true.relaxed_moment, mixed)),
        blend(true.relaxed_moment, bend),
        stretching,
        coupling,
        bending,
    )

"""Plane-stress von Mises plasticity and its sum through the thickness, for a pack of elements.

Stress is (xx, yy, xy) and strain is (xx, yy, 2 xy).
"""

import math
from typing import NamedTuple

from shellcollapse._arrays import Floats
from shellcollapse.fem.kernels.data import EQUIVALENT, HISTORY_SIZE, History, Walls
from shellcollapse.fem.kernels.jit import helper
from shellcollapse.fem.kernels.simd import (
    Four,
    Mask,
    Pack,
    anywhere,
    collect,
    copy_four,
    deal,
    in_lane,
    peek,
    root,
    spread,
    where,
    with_lane,
)
from shellcollapse.fem.kernels.vectors import (
    Symmetric,
    Triad,
    Vector,
    accumulate,
    add,
    dot,
    in_full,
    onto,
    scale,
    scale_matrix,
    subtract,
    times,
)

# Hardening, as a share of G, that enters the tangent alone. It keeps a fully yielded, perfectly
# plastic region from making the matrix singular, and has no effect on a converged state.
_TANGENT_HARDENING = 2.5e-8


class Law(NamedTuple):
    thickness: Pack
    bulk: Pack  # E / (1 - nu)
    shear: Pack
    first_yield: Pack
    hardens: bool  # whether any of the four curves has more than one point
    walls: Walls
    elements: Four


class Segment(NamedTuple):
    """The straight piece of a hardening curve between two equivalent plastic strains."""

    start: Pack
    end: Pack
    stress: Pack  # at the start
    slope: Pack


class Resultants(NamedTuple):
    """Per unit width. `relaxed` is what yielding in this step took from force and moment."""

    force: Vector
    moment: Vector
    relaxed_force: Vector
    relaxed_moment: Vector
    stretching: Symmetric
    coupling: Triad  # the rates of each moment by the membrane strains
    bending: Symmetric


@helper
def material_law(walls: Walls, four: Four) -> Law:
    modulus, poisson = collect(walls.modulus, four, 0), collect(walls.poisson, four, 0)
    bulk, shear = modulus / (1.0 - poisson), 0.5 * modulus / (1.0 + poisson)
    thickness, first_yield = collect(walls.thickness, four, 0), collect(walls.first_yield, four, 0)
    hardens = False
    for e in four:
        hardens |= walls.curve_stop[e] > walls.curve_start[e] + 1
    return Law(thickness, bulk, shear, first_yield, hardens, walls, four)


@helper
def _isotropic(bulk: Pack, shear: Pack) -> Symmetric:
    """Return the matrix that maps exx + eyy to sxx + syy by `bulk`, with this shear modulus."""
    return (
        0.5 * bulk + shear,
        0.5 * bulk + shear,
        shear,
        0.5 * bulk - shear,
        spread(0.0),
        spread(0.0),
    )


@helper
def _von_mises_squared(s: Vector) -> Pack:
    return s[0] * s[0] - s[0] * s[1] + s[1] * s[1] + 3.0 * s[2] * s[2]


@helper
def _on_curve(
    strains: Floats, stresses: Floats, low: int, high: int, strain: float
) -> tuple[float, float, float, float]:
    """Return the Segment of the curve from point low to point high, which is level beyond it."""
    if high < low:
        return 0.0, math.inf, math.inf, 0.0
    if high == low or not strain < peek(strains, high):
        return peek(strains, high), math.inf, peek(stresses, high), 0.0
    while high - low > 1:
        middle = (low + high) >> 1
        low, high = (middle, high) if strain >= peek(strains, middle) else (low, middle)
    start, end = peek(strains, low), peek(strains, high)
    return (
        start,
        end,
        peek(stresses, low),
        (peek(stresses, high) - peek(stresses, low)) / (end - start),
    )


@helper
def _segment_at(law: Law, strain: Pack) -> Segment:
    start, end, stress, slope = spread(0.0), spread(math.inf), law.first_yield, spread(0.0)
    if law.hardens:
        walls = law.walls
        for lane, e in enumerate(law.elements):
            low, high = walls.curve_start[e], walls.curve_stop[e] - 1
            one = _on_curve(
                walls.plastic_strain, walls.flow_stress, low, high, in_lane(strain, lane)
            )
            start, end = with_lane(start, one[0], lane), with_lane(end, one[1], lane)
            stress, slope = with_lane(stress, one[2], lane), with_lane(slope, one[3], lane)
    return Segment(start, end, stress, slope)


@helper
def _flow_stress(segment: Segment, strain: Pack) -> Pack:
    return segment.stress + segment.slope * (strain - segment.start)


@helper
def _plastic_multiplier(
    law: Law, segment: Segment, trial: Vector, hardened: Pack, yields: Mask
) -> tuple[Pack, Pack]:
    """Solve the backward Euler return for its multiplier; return it and the hardening slope.

    The equation, flow stress / von Mises stress = 1, is close to linear in the multiplier.
    Newton's method is kept inside a bracket because the curve has corners. Away from them it
    squares the error, so a step from a small one needs no check.
    """
    total, difference = trial[0] + trial[1], trial[0] - trial[1]
    mean, rest = 0.25 * total * total, 0.75 * difference * difference + 3.0 * trial[2] * trial[2]
    c_a, c_b = 0.5 * law.bulk, 3.0 * law.shear
    gamma = low = spread(0.0)
    a = b = spread(1.0)
    high = spread(math.inf)
    for _ in range(60):
        q = root(mean * a * a + rest * b * b)
        strain = hardened + gamma * q
        if anywhere((strain < segment.start) | (strain > segment.end)):
            segment = _segment_at(law, strain)
        flow, slope = _flow_stress(segment, strain), segment.slope
        miss = flow - q
        low, high = where(miss < 0.0, gamma, low), where(miss < 0.0, high, gamma)
        rate = -(c_a * mean * a * a * a + c_b * rest * b * b * b)  # of q, times q
        newton = gamma - miss * q * q / (slope * (q * q + gamma * rate) * q - flow * rate)
        going, inside = yields & (miss * miss > 1e-24 * q * q), (newton > low) & (newton < high)
        gamma = where(going, where(inside, newton, 0.5 * (low + high)), gamma)
        strain = hardened + gamma * q
        unsure = (strain < segment.start) | (strain > segment.end)
        if not anywhere(going & (unsure | (miss * miss > where(inside, 1e-13, 0.0) * q * q))):
            break
        a, b = 1.0 / (1.0 + c_a * gamma), 1.0 / (1.0 + c_b * gamma)
    return gamma, segment.slope


@helper
def _backward_euler_return(
    law: Law, segment: Segment, trial: Vector, hardened: Pack, yields: Mask
) -> tuple[Vector, Symmetric, Vector, Pack]:
    """Return stress, consistent tangent, and the plastic strain added, as vector and scalar."""
    gamma, slope = _plastic_multiplier(law, segment, trial, hardened, yields)
    a, b = 1.0 / (1.0 + 0.5 * law.bulk * gamma), 1.0 / (1.0 + 3.0 * law.shear * gamma)
    mean, half = 0.5 * a * (trial[0] + trial[1]), 0.5 * b * (trial[0] - trial[1])
    stress = (
        where(yields, mean + half, trial[0]),
        where(yields, mean - half, trial[1]),
        b * trial[2],
    )
    normal = (stress[0] - 0.5 * stress[1], stress[1] - 0.5 * stress[0], 3.0 * stress[2])
    moduli = _isotropic(a * law.bulk, b * law.shear)
    n = times(moduli, normal)
    squared = _von_mises_squared(stress)
    slope += _TANGENT_HARDENING * law.shear
    theta = 1.0 - slope * gamma
    share = where(yields, theta / (theta * dot(normal, n) + slope * squared), 0.0)
    outer = (n[0] * n[0], n[1] * n[1], n[2] * n[2], n[0] * n[1], n[0] * n[2], n[1] * n[2])
    return stress, accumulate(moduli, -share, outer), scale(gamma, normal), gamma * root(squared)


@helper
def _read_layer(history: Floats, rows: Four, layer: int) -> tuple[Vector, Pack]:
    """Return the plastic strain and its equivalent."""
    at = HISTORY_SIZE * layer
    xx, yy = collect(history, rows, at), collect(history, rows, at + 1)
    return (xx, yy, collect(history, rows, at + 2)), collect(history, rows, at + EQUIVALENT)


@helper
def _copy_rows(history: History, rows: Four) -> None:
    size = history.old.shape[1] * HISTORY_SIZE
    for row in rows:
        history.written[row] = True
        for i in range(size * row, size * (row + 1), HISTORY_SIZE):
            copy_four(history.old, history.new, i)


@helper
def _write_layer(history: Floats, rows: Four, layer: int, plastic: Vector, hardened: Pack) -> None:
    at = HISTORY_SIZE * layer
    deal(history, rows, at, plastic[0])
    deal(history, rows, at + 1, plastic[1])
    deal(history, rows, at + 2, plastic[2])
    deal(history, rows, at + EQUIVALENT, hardened)


@helper
def integrate_thickness(
    law: Law, membrane: Vector, curvature: Vector, history: History, rows: Four
) -> Resultants:
    """Sum stress and tangent through the thickness at one Gauss point of each element.

    The sum starts as the elastic one, and yielded layers correct it.
    """
    zero, t, elastic = spread(0.0), law.thickness, _isotropic(law.bulk, law.shear)
    mean, gradient = times(elastic, membrane), times(elastic, curvature)
    inertia = t * t * t * (1.0 / 12.0)
    force, moment = scale(t, mean), scale(inertia, gradient)
    stretching, bending = scale_matrix(t, elastic), scale_matrix(inertia, elastic)
    coupling = (zero, zero, zero, zero, zero, zero)
    relaxed_force = relaxed_moment = (zero, zero, zero)
    plain = _stays_elastic(law, mean, scale(0.5 * t, gradient), history.old, rows)
    for layer in range(0 if plain else history.old.shape[1]):
        z, weight = t * law.walls.layer_heights[layer], t * law.walls.layer_weights[layer]
        plastic, hardened = _read_layer(history.old, rows, layer)
        locked = times(elastic, plastic)
        force, moment = onto(force, -weight, locked), onto(moment, -weight * z, locked)
        trial = subtract(onto(mean, z, gradient), locked)
        if not anywhere(_von_mises_squared(trial) > law.first_yield * law.first_yield):
            continue  # a curve never falls
        segment = _segment_at(law, hardened)
        flow = _flow_stress(segment, hardened)
        yields = _von_mises_squared(trial) > flow * flow * (1.0 + 1e-10)
        if anywhere(yields):
            stress, tangent, added, more = _backward_euler_return(
                law, segment, trial, hardened, yields
            )
            if not history.written[rows[0]]:
                _copy_rows(history, rows)
            _write_layer(history.new, rows, layer, add(plastic, added), hardened + more)
            drop, softening = subtract(trial, stress), accumulate(tangent, -1.0, elastic)
            relaxed_force = onto(relaxed_force, weight, drop)
            relaxed_moment = onto(relaxed_moment, weight * z, drop)
            stretching = accumulate(stretching, weight, softening)
            coupling = accumulate(coupling, weight * z, softening)
            bending = accumulate(bending, weight * z * z, softening)
    force, moment = subtract(force, relaxed_force), subtract(moment, relaxed_moment)
    tangents = (stretching, in_full(coupling), bending)
    return Resultants(force, moment, relaxed_force, relaxed_moment, *tangents)


@helper
def _stays_elastic(law: Law, mean: Vector, bending: Vector, history: Floats, rows: Four) -> bool:
    """The yield surface is convex, so no layer yields before one of the faces does."""
    limit = law.first_yield * law.first_yield
    for side in range(2):
        plastic, hardened = _read_layer(history, rows, (history.shape[1] - 1) * side)
        # A residual stress is a plastic strain that has not hardened the steel.
        marked = (hardened > 0.0) | (plastic[0] * plastic[0] > 0.0)
        if anywhere(marked | (_von_mises_squared(onto(mean, 2.0 * side - 1.0, bending)) > limit)):
            return False
    return True

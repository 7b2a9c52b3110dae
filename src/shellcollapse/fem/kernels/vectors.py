"""Vectors of floats or packs as tuples, which stay in registers, and finite rotations."""

import math

from shellcollapse._arrays import Floats
from shellcollapse.fem.kernels.jit import helper, kernel
from shellcollapse.fem.kernels.simd import Four, collect, deal

Vector = tuple[float, float, float]
Triad = tuple[Vector, Vector, Vector]  # the rows of a matrix
Symmetric = tuple[float, float, float, float, float, float]  # entries 00, 11, 22, 01, 02, 12


@helper
def row(array: Floats, i: int) -> Vector:
    return array[i, 0], array[i, 1], array[i, 2]


@helper
def collect_vector(array: Floats, rows: Four, i: int) -> Vector:
    """Return vector i of each of four rows that are made of vectors."""
    x = 3 * i
    return collect(array, rows, x), collect(array, rows, x + 1), collect(array, rows, x + 2)


@helper
def deal_vector(array: Floats, rows: Four, i: int, v: Vector) -> None:
    deal(array, rows, 3 * i, v[0])
    deal(array, rows, 3 * i + 1, v[1])
    deal(array, rows, 3 * i + 2, v[2])


@helper
def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@helper
def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@helper
def scale(p: float, a: Vector) -> Vector:
    return p * a[0], p * a[1], p * a[2]


@helper
def mix(p: float, a: Vector, q: float, b: Vector) -> Vector:
    """Return p a + q b."""
    return p * a[0] + q * b[0], p * a[1] + q * b[1], p * a[2] + q * b[2]


@helper
def add(a: Vector, b: Vector) -> Vector:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


@helper
def subtract(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@helper
def onto(total: Vector, p: float, a: Vector) -> Vector:
    """Return total + p a."""
    return total[0] + p * a[0], total[1] + p * a[1], total[2] + p * a[2]


@helper
def times(m: Symmetric, v: Vector) -> Vector:
    return dot((m[0], m[3], m[4]), v), dot((m[3], m[1], m[5]), v), dot((m[4], m[5], m[2]), v)


@helper
def blend(weights: Vector, rows: Triad) -> Vector:
    return onto(onto(scale(weights[0], rows[0]), weights[1], rows[1]), weights[2], rows[2])


@helper
def add_rows(a: Triad, b: Triad) -> Triad:
    return add(a[0], b[0]), add(a[1], b[1]), add(a[2], b[2])


@helper
def apply(m: Triad, v: Vector) -> Vector:
    return dot(m[0], v), dot(m[1], v), dot(m[2], v)


@helper
def product(a: Triad, b: Triad) -> Triad:
    return blend(a[0], b), blend(a[1], b), blend(a[2], b)


@helper
def transposed(m: Triad) -> Triad:
    return (m[0][0], m[1][0], m[2][0]), (m[0][1], m[1][1], m[2][1]), (m[0][2], m[1][2], m[2][2])


@helper
def scale_rows(p: float, m: Triad) -> Triad:
    return scale(p, m[0]), scale(p, m[1]), scale(p, m[2])


@helper
def outer(a: Vector, b: Vector) -> Triad:
    return scale(a[0], b), scale(a[1], b), scale(a[2], b)


@helper
def in_full(m: Symmetric) -> Triad:
    return (m[0], m[3], m[4]), (m[3], m[1], m[5]), (m[4], m[5], m[2])


@helper
def times_rows(m: Symmetric, rows: Triad) -> Triad:
    return product(in_full(m), rows)


@helper
def symmetric(m: Triad) -> Symmetric:
    """Return the symmetric part."""
    beside = mix(0.5, (m[0][1], m[0][2], m[1][2]), 0.5, (m[1][0], m[2][0], m[2][1]))
    return m[0][0], m[1][1], m[2][2], beside[0], beside[1], beside[2]


@helper
def scale_matrix(p: float, m: Symmetric) -> Symmetric:
    return p * m[0], p * m[1], p * m[2], p * m[3], p * m[4], p * m[5]


@helper
def accumulate(total: Symmetric, p: float, m: Symmetric) -> Symmetric:
    """Return total + p m."""
    return onto(total[:3], p, m[:3]) + onto(total[3:], p, m[3:])


@helper
def turning_stiffness(pull: Vector, arm: Vector) -> Symmetric:
    """Return the Hessian of pull . exp(spin) arm."""
    work = dot(pull, arm)
    return (
        pull[0] * arm[0] - work,
        pull[1] * arm[1] - work,
        pull[2] * arm[2] - work,
        0.5 * (pull[0] * arm[1] + pull[1] * arm[0]),
        0.5 * (pull[0] * arm[2] + pull[2] * arm[0]),
        0.5 * (pull[1] * arm[2] + pull[2] * arm[1]),
    )


@kernel
def spin_rotations(rotations: Floats, increment: Floats) -> None:
    """Replace each R of rotations, (n, 3, 3), by exp(spin) R; spin is increment[:, 3:6]."""
    for node in range(rotations.shape[0]):
        spin = (increment[node, 3], increment[node, 4], increment[node, 5])
        angle = math.sqrt(dot(spin, spin))
        if angle == 0.0:
            continue
        sine = math.sin(angle) / angle
        versine = 2.0 * (math.sin(0.5 * angle) / angle) ** 2
        for j in range(3):
            v = (rotations[node, 0, j], rotations[node, 1, j], rotations[node, 2, j])
            once = cross(spin, v)
            v = add(v, mix(sine, once, versine, cross(spin, once)))
            rotations[node, 0, j], rotations[node, 1, j], rotations[node, 2, j] = v

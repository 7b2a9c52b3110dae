"""The membrane strain that the enhanced element gains as it bulges between its nodes.

The curvature at the centre, along the natural axes, is (a, c, 2 b). It implies a quadratic surface
through the nodes, whose fibres are longer than the straight ones; docs/theory.md has the terms.
"""

from shellcollapse.fem.kernels.data import CENTRE
from shellcollapse.fem.kernels.jit import helper
from shellcollapse.fem.kernels.shell import Shape
from shellcollapse.fem.kernels.simd import spread
from shellcollapse.fem.kernels.vectors import (
    Symmetric,
    Triad,
    Vector,
    add,
    apply,
    blend,
    product,
    scale_rows,
    transposed,
)


@helper
def _thirds(shape: Shape) -> Triad:
    """Return a third of the local strain for a unit of each natural one."""
    rows = (shape.from_natural[0], shape.from_natural[1], shape.from_natural[2])
    return scale_rows(1.0 / 3.0, rows)


@helper
def bulge_strain(shape: Shape, change: Vector) -> tuple[Vector, Triad]:
    """Return the strain for a change of curvature, and each component's rates by that change."""
    (da, dc, db), first, zero = change, shape.curvatures[CENTRE], spread(0.0)
    a, c, b = add(first, change)
    natural = (
        (a - 0.5 * da) * da + a * dc,
        (c - 0.5 * dc) * dc + c * da,
        b * (da + dc) + db * (first[0] + first[1]),
    )
    rates = ((a + dc, a, zero), (c, c + da, zero), (b, b, a + c))
    return blend(natural, _thirds(shape)), product(transposed(_thirds(shape)), rates)


@helper
def bulge_stiffness(shape: Shape, force: Vector) -> Symmetric:
    """Return a membrane force times the second derivatives of the strain."""
    along, across, shear = apply(_thirds(shape), force)
    return along, across, spread(0.0), along + across, shear, shear

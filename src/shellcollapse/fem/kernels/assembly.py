"""One pass over the elements, four at a time: internal forces, plastic history and the matrix."""

from typing import NamedTuple

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.fem.kernels import bulge, finite, scatter, shell, stiffness
from shellcollapse.fem.kernels.data import (
    CENTRE,
    MOVE,
    SPIN,
    Batch,
    Elements,
    Sums,
    Theory,
    Walls,
)
from shellcollapse.fem.kernels.jit import helper, kernel
from shellcollapse.fem.kernels.plasticity import Law, Resultants, integrate_thickness, material_law
from shellcollapse.fem.kernels.shell import (
    BULGE,
    CURVATURE,
    DRILLING,
    MEMBRANE,
    N_STRAINS,
    SHEAR,
    Shape,
)
from shellcollapse.fem.kernels.simd import (
    Four,
    Pack,
    Table,
    clear,
    collect,
    one_of,
    prefetch,
    spread,
    table,
    unpack,
)
from shellcollapse.fem.kernels.stiffness import Statics
from shellcollapse.fem.kernels.vectors import (
    Triad,
    Vector,
    add,
    apply,
    blend,
    collect_vector,
    deal_vector,
    dot,
    onto,
    scale,
    scale_matrix,
    scale_rows,
    subtract,
    times,
)


class _Ahead(NamedTuple):
    """What will soon be needed by the pack that starts at `first` in a batch, and by the next."""

    batch: Batch
    first: int
    blocks: Ints
    values: Floats
    history: Floats


@kernel
def assemble(
    batch: Batch,
    elements: Elements,
    walls: Walls,
    motion: Floats,
    rotations: Floats,
    theory: Theory,
    buckling: bool,
    sums: Sums,
    values: Floats,
) -> None:
    """Add the elements to sums, and to the values of the matrix unless there are none.

    motion is (n, 6) and rotations is (n, 3, 3). Unless the theory is `large`, the rotations must
    be identities. The matrix is the tangent or, for `buckling`, its
    geometric part alone.
    """
    pack, large = spread(0.0), theory.large
    vector = (pack, pack, pack)
    shape = Shape(
        initial=table(vector, 4),
        move=table(vector, 4),
        current=table(vector, 4),
        director=table(vector, 4),
        director_change=table(vector, 4),
        axis_1=table(vector, 4),
        axis_2=table(vector, 4),
        products=table(pack, 3, 4),
        first_directors=table(vector, 4),
        first_axes=table(vector, 2),
        gradients=table((pack, pack), 4),
        curving=table(vector, 5, 3, 4),
        curvatures=table(vector, 5),
        from_natural=table(vector, 3),
        hourglass_weights=table(pack, 4),
        hourglass_strains=table((vector, vector, vector), 4),
        small_motion=table(vector, 4, 2),
        shear_stiffness=table(pack, 4, 4),
        drilling_stiffness=table(pack, 4, 4),
    )
    statics = Statics(
        strains=table(pack, N_STRAINS),
        stresses=table(pack, N_STRAINS),
        rates=table(vector, 4, 2, N_STRAINS),
        stress_rates=table(vector, 4, 2, N_STRAINS),
        bulging=table(vector, 4, 2, 3),
        pulling=table(vector, 4, 2, 3),
        force=table(vector, 4, 2),
        relaxed=table(vector, 4, 2),
        x_dot_x=table(pack, 4, 4),
        x_dot_d=table(pack, 4, 4),
        matrix=table(pack, 24, 24),
    )
    wanted, order, last = values.size > 0, batch.order, batch.order.size - 1
    forces, matrix = np.zeros((2, 24)), np.zeros((24 * wanted, 24))  # of one element
    for i in range(0, last + 1, 4):
        # The last pack is filled up with copies of the last element, which are not added.
        four = (order[i], order[min(i + 1, last)], order[min(i + 2, last)], order[min(i + 3, last)])
        _unpack_undeformed(batch.packs, i * batch.packs.shape[1], shape)
        _gather_shape(elements, four, motion, rotations, large, shape)
        ahead = _Ahead(batch, i, elements.blocks, values, sums.history.old)
        _add_forces(shape, walls, elements.areas, four, theory, buckling, sums, statics, ahead)
        if wanted:  # the bulge's geometric stiffness has the form of a material one
            stop = N_STRAINS if theory.enhanced else BULGE
            stiffness.material_stiffness(statics, BULGE if buckling else MEMBRANE, stop)
        if wanted and (large or buckling):
            stiffness.add_geometric_stiffness(shape, statics)
        for lane in range(min(4, last + 1 - i)):
            e = order[i + lane]
            _take_forces(statics, lane, forces)
            if not scatter.is_plain(elements, e):
                _take_matrix(statics, lane, matrix)
                scatter.tie_to_leaders(elements, e, rotations, large or buckling, forces, matrix)
                if wanted:
                    scatter.scatter_tied(elements, e, matrix, values)
            elif wanted:
                scatter.scatter_plain(elements, e, statics.matrix, lane, values)
            scatter.add_forces(elements, e, forces, sums)


@helper
def _fetch(ahead: _Ahead, quarter: int) -> None:
    """Ask for a quarter of that memory. Waiting for it would take as long as the arithmetic."""
    (order, packs), first, history = ahead.batch, ahead.first, ahead.history
    size, last = packs.shape[1], order.size - 1
    _prefetch_run(packs, (first + 4 + quarter) * size, size)
    size, e = history.shape[1] * history.shape[2], order[min(first + 4 + quarter, last)]
    for row in range(4 * e, 4 * e + 4):  # its two faces
        prefetch(history, size * row)
        prefetch(history, size * (row + 1) - 1)
    if ahead.values.size:
        e = order[min(first + quarter, last)]
        for a in range(4):
            for b in range(a + 1):
                _prefetch_run(ahead.values, 36 * ahead.blocks[e, a, b], 36)


@helper
def _prefetch_run(array: Floats, start: int, count: int) -> None:
    for i in range(start, start + count, 8):
        prefetch(array, i)


@helper
def _unpack_undeformed(packs: Floats, at: int, shape: Shape) -> None:
    at = unpack(packs, at, shape.first_directors)
    at = unpack(packs, at, shape.first_axes)
    at = unpack(packs, at, shape.gradients)
    at = unpack(packs, at, shape.curving)
    at = unpack(packs, at, shape.curvatures)
    at = unpack(packs, at, shape.from_natural)
    at = unpack(packs, at, shape.hourglass_weights)
    at = unpack(packs, at, shape.hourglass_strains)
    at = unpack(packs, at, shape.shear_stiffness)
    unpack(packs, at, shape.drilling_stiffness)


@helper
def _nodes(quads: Ints, four: Four, a: int) -> Four:
    return quads[four[0], a], quads[four[1], a], quads[four[2], a], quads[four[3], a]


@helper
def _gather_shape(
    elements: Elements, four: Four, motion: Floats, rotations: Floats, large: bool, shape: Shape
) -> None:
    """Positions and moves are measured from the first node, to limit round-off."""
    first = _nodes(elements.quads, four, 0)
    origin, shift = collect_vector(elements.points, first, 0), collect_vector(motion, first, MOVE)
    t1, t2 = shape.first_axes[0], shape.first_axes[1]
    for a in range(4):
        nodes = _nodes(elements.quads, four, a)
        rotation = (
            collect_vector(rotations, nodes, 0),
            collect_vector(rotations, nodes, 1),
            collect_vector(rotations, nodes, 2),
        )
        move = collect_vector(motion, nodes, MOVE)
        director = shape.first_directors[a]
        shape.initial[a] = subtract(collect_vector(elements.points, nodes, 0), origin)
        shape.move[a] = scale(1.0 if large else 0.0, subtract(move, shift))
        shape.current[a] = add(shape.initial[a], shape.move[a])
        shape.director[a] = apply(rotation, director)
        shape.director_change[a] = subtract(shape.director[a], director)
        shape.axis_1[a], shape.axis_2[a] = apply(rotation, t1), apply(rotation, t2)
        if not large:
            shape.small_motion[a, MOVE] = move
            shape.small_motion[a, SPIN] = collect_vector(motion, nodes, SPIN)
    shell.fill_products(shape)


@helper
def _add_forces(
    shape: Shape,
    walls: Walls,
    areas: Floats,
    four: Four,
    theory: Theory,
    buckling: bool,
    sums: Sums,
    statics: Statics,
    ahead: _Ahead,
) -> None:
    """Go from strains to stresses to nodal forces, and leave the tangent's terms if wanted."""
    wanted = ahead.values.size > 0
    clear(statics.force)
    clear(statics.relaxed)
    clear(statics.x_dot_x)
    clear(statics.x_dot_d)
    law, centre, rates = material_law(walls, four), shell.membrane_at_centre(shape), statics.rates
    large, zero = theory.large, (spread(0.0), spread(0.0), spread(0.0))
    bulged, slopes, force, relaxed = zero, (zero, zero, zero), zero, zero
    if theory.enhanced:
        bulged, slopes = bulge.bulge_strain(shape, shell.curvature(shape, CENTRE, BULGE, rates))
        stiffness.start_bulge(statics, slopes)
        if not large:
            bulged = apply(slopes, _three_linear_strains(shape, rates, BULGE))
    for point in range(4):
        _fetch(ahead, point)
        membrane, biot = shell.membrane_strain(shape, centre, point, rates)
        curvature = shell.curvature(shape, point, CURVATURE + 3 * point, rates)
        if not large:
            membrane = _three_linear_strains(shape, rates, MEMBRANE + 3 * point)
            curvature = _three_linear_strains(shape, rates, CURVATURE + 3 * point)
        strains = (add(membrane, bulged), curvature, shape.curvatures[point])
        section = _resultants(law, point, strains, theory.finite, wanted, sums)
        area = collect(areas, four, point)
        stiffness.add_gauss_forces(statics, point, area, section)
        force, relaxed = (
            onto(force, area, section.force),
            onto(relaxed, area, section.relaxed_force),
        )
        if wanted:
            piola = times(biot, (section.force[0], section.force[1], 2.0 * section.force[2]))
            softening = scale(1.0 if large else 0.0, piola)
            stiffness.fill_stress_rates(statics, point, area, section, softening, theory.enhanced)
            stiffness.add_membrane_work(shape, statics.x_dot_x, point, scale(area, piola))
            stiffness.add_moment_work(shape, statics.x_dot_d, point, scale(area, section.moment))
    if theory.enhanced:
        stiffness.add_bulge_forces(statics, force, relaxed)
    if theory.enhanced and wanted:
        stiffness.add_moment_work(shape, statics.x_dot_d, CENTRE, blend(force, slopes))
        geometric = scale_matrix(
            1.0 if large or buckling else 0.0, bulge.bulge_stiffness(shape, force)
        )
        stiffness.fill_bulge_rates(statics, scale_rows(0.0 if buckling else 1.0, slopes), geometric)
    shell.transverse_shear(shape, statics.strains, rates)
    shell.drilling(shape, statics.strains, rates)
    if not large:
        for i in range(SHEAR, BULGE):
            statics.strains[i] = _linear_strain(shape, rates, i)
    stiffness.add_elastic_strains(statics, SHEAR, shape.shear_stiffness, wanted)
    stiffness.add_elastic_strains(statics, DRILLING, shape.drilling_stiffness, wanted)


@helper
def _resultants(
    law: Law, point: int, strains: Triad, is_finite: bool, wanted: bool, sums: Sums
) -> Resultants:
    """`strains` are a Gauss point's Biot strain, its change of curvature and its first one."""
    (membrane, bending, first), four = strains, law.elements
    rows = (4 * four[0] + point, 4 * four[1] + point, 4 * four[2] + point, 4 * four[3] + point)
    stretch, curvature = finite.stretch_of(membrane), add(first, bending)
    if is_finite:
        membrane, bending = finite.true_strains(stretch, curvature, first)
    deal_vector(sums.strains, rows, 0, membrane)
    deal_vector(sums.strains, rows, 1, bending)
    section = integrate_thickness(law, membrane, bending, sums.history, rows)
    return finite.nominal_resultants(stretch, curvature, section, wanted) if is_finite else section


@helper
def _linear_strain(shape: Shape, rates: Table[Vector], i: int) -> Pack:
    total = spread(0.0)
    for a in range(4):
        for kind in range(2):
            total += dot(rates[a, kind, i], shape.small_motion[a, kind])
    return total


@helper
def _three_linear_strains(shape: Shape, rates: Table[Vector], first: int) -> Vector:
    return (
        _linear_strain(shape, rates, first),
        _linear_strain(shape, rates, first + 1),
        _linear_strain(shape, rates, first + 2),
    )


@helper
def _take_forces(statics: Statics, lane: int, forces: Floats) -> None:
    for i in range(24):
        forces[0, i], forces[1, i] = (
            one_of(statics.force, i, lane),
            one_of(statics.relaxed, i, lane),
        )


@helper
def _take_matrix(statics: Statics, lane: int, matrix: Floats) -> None:
    for i in range(len(matrix)):
        for j in range(i + 1):
            matrix[i, j] = matrix[j, i] = one_of(statics.matrix, 24 * i + j, lane)

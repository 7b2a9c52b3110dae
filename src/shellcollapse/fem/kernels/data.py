"""The arrays that pass between Python and the element kernels, for e elements on n nodes."""

from typing import NamedTuple

from shellcollapse._arrays import Flags, Floats, Ints

# A node has three moves and three spins.
MOVE, SPIN = 0, 1
# Curvature is known at the four Gauss points, and then at the centre.
CENTRE = 4
# A history, (4 e, n_layers, 4), holds the plastic strain (xx, yy, 2 xy) and then its equivalent.
PLASTIC, EQUIVALENT, HISTORY_SIZE = slice(0, 3), 3, 4


class Elements(NamedTuple):
    """How the elements are joined to each other and to the equations."""

    points: Floats  # (n, 3)
    quads: Ints  # (e, 4)
    areas: Floats  # (e, 4) that each Gauss point stands for
    leaders: Ints  # (n,) the reference node of a node's rigid body, or the node itself
    ranks: Ints  # (n,) of the node's leader in the order of elimination
    blocks: Ints  # (e, 4, 4) the block of the matrix that joins two corners' leaders


class Undeformed(NamedTuple):
    """What follows from the elements' first shape; fem/reference.py works it out.

    The kernel reads the fields from a Batch, in this order.
    """

    directors: Floats  # (e, node, 3)
    axes: Floats  # (e, 2, 3) the tangents T1 and T2 at the centre
    gradients: Floats  # (e, node, 2) of the shape functions at the centre, along the local axes
    curving: Floats  # (e, point, a - 1, b, 3) the curvature for a unit of (x_a - x_0) . d_b
    curvatures: Floats  # (e, point, 3)
    from_natural: Floats  # (e, 3, 3) the local strain for a unit of each natural one
    hourglass_weights: Floats  # (e, node)
    hourglass_strains: Floats  # (e, Gauss point, 3, 3)
    shear_stiffness: Floats  # (e, edge, edge)
    drilling_stiffness: Floats  # (e, node, node)


class Batch(NamedTuple):
    """The elements that one call assembles, in p packs of four."""

    order: Ints
    packs: Floats  # (p, number, 4) each element's Undeformed, end to end, in the order of reading


class Theory(NamedTuple):
    """Which terms the element has."""

    large: bool  # without it, strains are linear in the motion
    enhanced: bool
    finite: bool  # logarithmic strain and a changing thickness; it needs `large`


class Walls(NamedTuple):
    """Each element's thickness and material. The hardening curves are joined end to end."""

    thickness: Floats  # (e,)
    modulus: Floats  # (e,)
    poisson: Floats  # (e,)
    first_yield: Floats  # (e,) infinite for an elastic material
    curve_start: Ints  # (e,) in the next two
    curve_stop: Ints  # (e,) equal to the start for an elastic material
    plastic_strain: Floats
    flow_stress: Floats
    layer_heights: Floats  # (n_layers,) z / t from face to face
    layer_weights: Floats  # (n_layers,) which sum to one


class History(NamedTuple):
    """Most Gauss points do not yield in a step, and nothing is written for those."""

    old: Floats  # the state's
    new: Floats  # brought up to its motion, in the rows that are `written`
    written: Flags  # (4 e,)


class Sums(NamedTuple):
    """What a pass adds up. The nodal arrays, (n, 6), start at zero and collect at the leaders."""

    force: Floats
    relaxed: Floats  # the force that yielding in this step removed
    squares: Floats  # (e,) of each element's nodal forces, and of its moments over its size
    strains: Floats  # (4 e, 6) membrane strain and curvature at the Gauss points
    history: History

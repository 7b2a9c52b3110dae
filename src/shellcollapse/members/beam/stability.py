"""The stiffness that a first-order state takes from the beam, and the roots that follow."""

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.errors import InputError
from shellcollapse.members.beam.elements import TWIST, Y, Z, product
from shellcollapse.members.beam.model import Beam, State, orthonormal
from shellcollapse.sections.actions import Actions

_EQUAL = 1e-6
_ROUND_OFF = 1e-10
_LARGEST_STRAIN = 1e3  # a root that needs more is round-off


def roots(beam: Beam, count: int) -> tuple[Floats, Floats]:
    """Return the lowest positive load factors, and their shapes as rows."""
    basis = _under_held_force(beam)
    inverses, vectors = np.linalg.eigh(-basis.T @ softening(beam, beam.growing) @ basis)
    least = max(_ROUND_OFF * np.abs(inverses).max(initial=0.0), _strain(beam) / _LARGEST_STRAIN)
    factors = -1.0 / inverses[inverses < -least]
    shapes: list[Floats] = []
    while len(shapes) < min(count, factors.size):
        first = len(shapes)
        last = int(np.searchsorted(factors, factors[first] * (1.0 + _EQUAL)))
        shapes += list(_plainest(beam, (basis @ vectors[:, first:last]).T))
    return factors[:count], np.array(shapes[:count])


def softening(beam: Beam, state: State) -> Floats:
    """Return G, such that the second-order work of the state is u^T G u / 2."""
    inside, weights, n = beam.inside, beam.elements.weights, state.actions.axial_force
    at, slices = inside.at, inside.slices
    moments = inside.resultants(state.solution)[:, :2]
    about_axis = moments + n * slices.centroid
    warping = beam.member.material.elastic_modulus * inside.of(state.solution)[:, 2:]
    pole = slices.shear_centre
    wagner = n * slices.polar + np.sum(
        moments * slices.beta
        + warping * slices.warping_wagner
        + pole * (2 * about_axis - n * pole),
        axis=1,
    )
    twist, rate = at.row(TWIST), at.row(TWIST, 1)
    blocks = product(weights * wagner, rate, rate)
    for field, arm in ((Y, about_axis[:, 1]), (Z, -about_axis[:, 0])):
        blocks += product(weights * n, at.row(field, 1), at.row(field, 1))
        blocks += product(2.0 * weights * arm, twist, at.row(field, 2))
    whole = at.matrix(blocks) + _at_ends(beam, state.actions)
    for moves, forces in state.forces:
        if np.any(moves.height) or np.any(moves.lever):
            whole += moves.at.matrix(moves.softening(forces))
    return whole


def _under_held_force(beam: Beam) -> Floats:
    """Return a basis in which the stiffness that the held force leaves is the identity."""
    basis, held = beam.flexibility, beam.member.loading.held
    if held == Actions():
        return basis
    left = np.eye(basis.shape[1]) - basis.T @ softening(beam, beam.held) @ basis
    unit = orthonormal(basis, left)
    if unit is None:
        raise InputError(
            f"the held axial force of {held.axial_force:.4g} N alone buckles the member; lower it"
        )
    return unit


def _at_ends(beam: Beam, actions: Actions) -> Floats:
    """The rigid arms to the pins, and the stresses on a free end, which keep their direction."""
    whole, n = np.zeros((beam.elements.size,) * 2), actions.axial_force
    for end, (at, outwards, moments) in zip(beam.member.ends, beam.end_loads(actions), strict=True):
        if end.type == "free":
            about_z, about_y = outwards * (moments + n * beam.sections.place("centroid", at.x)[0])
            turn = about_z * at.row(Z, 1) - about_y * at.row(Y, 1)
            whole += at.matrix(product(np.array([2.0]), at.row(TWIST), turn))
        elif end.offset:
            turns = at.movement(beam.sections.place("shear_centre", at.x), 1)
            whole += at.matrix(n * end.offset * turns.swapaxes(1, 2) @ turns)
    return whole


def _strain(beam: Beam) -> float:
    """Return the order of the largest strain at load factor one."""
    state, r = beam.growing, beam.radius
    axial = state.actions.axial_force / beam.member.material.elastic_modulus
    strains = beam.inside.of(state.solution) * [r, r, 0.0, r]
    return float(abs(axial) / beam.inside.slices.area.min() + np.abs(strains).max())


def _plainest(beam: Beam, shapes: Floats) -> Floats:
    """Of shapes with one root, return the mixes that part y, z and twist, the smoothest first."""
    if len(shapes) == 1:
        return shapes
    # The weights are unequal, and in no ratio that whole numbers of waves could make up for.
    weights = np.outer(beam.elements.weights, [1.0, 1.1, 1.3 * beam.radius**2, 0.0])
    marks = np.array([(np.sqrt(weights) * beam.inside.of(shape)).ravel() for shape in shapes])
    if not beam.elements.warps:  # a kink in the twist has no curvature, so add what it jumps by
        own = beam.elements.unknowns[:, TWIST]
        kinks = shapes[:, own[1:, 1]] - shapes[:, own[:-1, 3]]
        marks = np.hstack([marks, 1e3 * beam.radius / np.sqrt(beam.member.length) * kinks])
    return np.asarray(np.linalg.svd(marks, full_matrices=False)[0][:, ::-1].T @ shapes)

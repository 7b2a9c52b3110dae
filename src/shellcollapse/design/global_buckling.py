"""Elastic buckling of the member with a rigid section: Vlasov's equations in one half-wave.

Their roots are the classical flexural, torsional, flexural-torsional and lateral-torsional
loads. Like any linear buckling analysis they leave out the deflection before buckling.
"""

import math

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.design.axes import Axis, centroid, loaded_axes, principal_axes
from shellcollapse.design.parts import is_closed, require_connected
from shellcollapse.design.resistance import OutOfScope
from shellcollapse.members.member import Member
from shellcollapse.sections.actions import Actions, Loading
from shellcollapse.sections.properties import properties


def buckling_length(member: Member, axis: Axis | None) -> float:
    """Return k L for flexure about an axis, or with None for twisting.

    Fixed ends turn with an applied moment, so they are pinned about each axis that carries one.
    """
    turning = axis is not None and axis.moment(member.loading.at(1.0)) != 0.0
    return member.length * (0.5 if member.uniform_ends == "fixed" and not turning else 1.0)


def flexural_force(member: Member, axis: Axis) -> float:
    """Return Euler's load about a principal axis."""
    return (
        member.material.elastic_modulus
        * axis.inertia
        * (math.pi / buckling_length(member, axis)) ** 2
    )


def torsional_force(member: Member) -> float:
    """Return the load of pure twisting about the shear centre."""
    return _torsional_stiffness(member) / _polar_radius_squared(member)


def twisting_force(member: Member) -> float:
    """Return the lowest load of the modes that twist: torsional or flexural-torsional."""
    softening = _softening(member, Actions(1.0))
    coupled = np.flatnonzero(np.abs(softening[2]) > 1e-6 * math.sqrt(softening[2, 2]))
    rows = np.ix_(coupled, coupled)
    return _lowest(_stiffness(member)[rows], softening[rows])


def lateral_torsional_moment(member: Member, axis: Axis) -> float:
    """Return M_cr about a principal axis, or infinity where the codes see no such buckling.

    That is in bending about the minor axis of a section that is closed, or symmetric about it.
    """
    gross, unit_moment = properties(member.section), axis.actions(1.0)
    beta = unit_moment.moment_y * gross.beta_y + unit_moment.moment_z * gross.beta_z
    minor = axis.inertia <= gross.i_minor * (1.0 + 1e-6)
    if minor and (is_closed(member.section) or abs(beta) < 1e-6 * gross.r_major):
        return math.inf
    return global_factor(member, Loading(unit_moment))


def global_factor(member: Member, loading: Loading) -> float:
    """Return the lowest load factor of all the modes."""
    require_connected(member.section)
    stiffness = _stiffness(member) - _softening(member, loading.held)
    try:
        return _lowest(stiffness, _softening(member, loading.reference))
    except np.linalg.LinAlgError:
        raise OutOfScope("the held axial force alone buckles the member") from None


def mode_name(member: Member) -> str:
    """Return the name of the lowest mode under the member's own load."""
    if loaded_axes(member):
        return "lateral-torsional" if not member.loading.at(1.0).axial_force else "global"
    return column_mode(member)


def column_mode(member: Member) -> str:
    """Return the name of the lowest mode in compression."""
    flexural = min(flexural_force(member, axis) for axis in principal_axes(member))
    twisting = twisting_force(member)
    if flexural <= twisting:
        return "flexural"
    return "torsional" if math.isclose(twisting, torsional_force(member)) else "flexural-torsional"


def _lowest(stiffness: Floats, softening: Floats) -> float:
    inverse = np.linalg.inv(np.linalg.cholesky(stiffness))
    largest = float(np.linalg.eigvalsh(inverse @ softening @ inverse.T)[-1])
    return 1.0 / largest if largest > 0.0 else math.inf


def _stiffness(member: Member) -> Floats:
    """The freedoms are the deflections across the major and the minor axis, and the twist."""
    flexural = [flexural_force(member, axis) for axis in principal_axes(member)]
    return np.diag([*flexural, _torsional_stiffness(member)])


def _softening(member: Member, actions: Actions) -> Floats:
    gross, n = properties(member.section), actions.axial_force
    y, z = np.array([actions.moment_z, actions.moment_y]) - n * _shear_centre(member)
    wagner = actions.moment_y * gross.beta_y + actions.moment_z * gross.beta_z
    matrix = np.diag([n, n, n * _polar_radius_squared(member) + wagner])
    matrix[2, :2] = matrix[:2, 2] = [np.dot(a.toward, (-z, y)) for a in principal_axes(member)]
    return matrix


def _torsional_stiffness(member: Member) -> float:
    gross, modulus = properties(member.section), member.material.elastic_modulus
    warping = gross.warping_constant * (math.pi / buckling_length(member, None)) ** 2
    return modulus * (
        gross.torsion_constant / (2.0 * (1.0 + member.material.poisson_ratio)) + warping
    )


def _shear_centre(member: Member) -> Floats:
    gross = properties(member.section)
    return np.subtract((gross.shear_centre_y, gross.shear_centre_z), centroid(member.section))


def _polar_radius_squared(member: Member) -> float:
    gross, offset = properties(member.section), _shear_centre(member)
    return (gross.i_y + gross.i_z) / gross.area + float(offset @ offset)

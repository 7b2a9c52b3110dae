"""First-order forces, stresses and displacements of a member by beam theory."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.polynomial import polynomial

from shellcollapse._arrays import Floats
from shellcollapse.errors import InputError
from shellcollapse.members.beam.division import held_places
from shellcollapse.members.beam.elements import TWIST
from shellcollapse.members.beam.model import Beam, Strains, beam_of
from shellcollapse.members.member import Member
from shellcollapse.sections.actions import Actions, Loading
from shellcollapse.sections.solid import cross

_SHARES = np.linspace(0.0, 1.0, 9)  # of each element, at which the diagrams are given
_POWERS = polynomial.polyvander(_SHARES, _SHARES.size - 1)
_SLOPES = _POWERS[:, :-1] @ polynomial.polyder(np.linalg.inv(_POWERS))
_ROUND_OFF = 1e-7


@dataclass(frozen=True)
class Reaction:
    """What holds the member at x exerts on it: forces, and a torque about the shear centre."""

    x: float
    y: float
    z: float
    torque: float


@dataclass(frozen=True, eq=False)
class Diagrams:
    """Values at stations x, which come twice wherever a force or a hold can make them jump.

    The axial force and moments have the signs of `Actions`. The shears and the torque, which is
    about the shear centre, are what the part before x exerts on the part beyond: shear_z is the
    slope of moment_y. The bimoment is E I_w phi''. The displacements are the shear centre's.
    Twist and torque are positive from y towards z.
    """

    x: Floats
    axial_force: Floats
    moment_y: Floats
    moment_z: Floats
    shear_y: Floats
    shear_z: Floats
    torque: Floats
    bimoment: Floats
    displacement_y: Floats
    displacement_z: Floats
    twist: Floats
    reactions: tuple[Reaction, ...]
    _beam: Beam = field(repr=False)
    _solution: Floats = field(repr=False)

    def compression(self, x: Floats | float, points: Floats) -> Floats:
        """Return the longitudinal compressive stress, that of warping included.

        Stations (...) and section points (..., 2) broadcast: `x[:, None]` gives each at each.
        """
        x = np.asarray(x, dtype=float)
        strains = self._beam.strains(self._beam.elements.at(x.ravel()))
        sections, force = self._beam.sections, float(self.axial_force[0])
        terms = _stress_terms(self._beam, strains, self._solution, force).reshape(*x.shape, 5)
        points = np.asarray(points) - sections.origin
        return _compression(terms, points, lambda: sections.fields(x, points))


@dataclass(frozen=True)
class Governing:
    """The section that yields first by normal stress, and the load factor at which it does.

    `loading` is its actions: load factor one there is `factor` on the member. They leave out any
    bimoment, so they fall short of yield by the warping stress. Where nothing that grows causes
    normal stress, as under pressure alone, `factor` is infinite and `loading.reference` is zero.
    """

    x: float
    factor: float
    loading: Loading


def mechanism(member: Member) -> str | None:
    """Say how the member can move freely, or return None if it is held."""
    return beam_of(member).mechanism


def diagrams(member: Member, factor: float = 1.0) -> Diagrams:
    """Return the diagrams at a load factor, with any held force in full."""
    beam = beam_of(member)
    solution = beam.held.solution + factor * beam.growing.solution
    force = member.loading.at(factor).axial_force
    strains = beam.strains(beam.elements.in_each(_SHARES))
    at, resultants = strains.at, strains.resultants(solution)
    across = _shears_and_torque(beam, strains, resultants, force)
    moves = at.values(at.movement(strains.slices.shear_centre), solution)
    jumps = [*held_places(member), *(one.x for one in member.forces if not one.length)]
    kept = np.append(True, np.diff(at.x) > 0.0)
    kept |= np.isin(at.x, beam.elements.nearest_nodes(np.array(jumps)))
    return Diagrams(
        x=at.x[kept],
        axial_force=np.full(kept.sum(), force),
        moment_y=resultants[kept, 1],
        moment_z=resultants[kept, 0],
        shear_y=across[kept, 0],
        shear_z=across[kept, 1],
        torque=across[kept, 2],
        bimoment=resultants[kept, 2],
        displacement_y=moves[kept, 0],
        displacement_z=moves[kept, 1],
        twist=at.values(at.row(TWIST), solution)[kept],
        reactions=_reactions(beam, across, factor),
        _beam=beam,
        _solution=solution,
    )


def governing(member: Member) -> Governing:
    """Return the most stressed section: the middle of the first stretch, if many are alike."""
    if member.uniform_ends is not None:
        return Governing(0.5 * member.length, 1.0, member.loading)
    beam = beam_of(member)
    strains = beam.strains(beam.elements.in_each(_SHARES))
    x, sections, states = strains.at.x, beam.sections, (beam.held, beam.growing)
    terms = [_stress_terms(beam, strains, one.solution, one.actions.axial_force) for one in states]
    held, rate = _compression(
        np.array(terms)[:, :, None], sections.fibres(x), lambda: sections.fibre_fields(x)
    )
    if not np.abs(held).max() < member.f_y:
        raise InputError(
            f"the held axial force of {member.loading.held.axial_force:.4g} N alone yields the "
            f"member at x = {x[np.abs(held).max(axis=1).argmax()]:g}; lower it"
        )
    used = (np.abs(rate) / (member.f_y - np.sign(rate) * held)).max(axis=1)
    station = _middle_of_peak(x, used)
    fixed, growing = (
        _actions(beam, strains.resultants(one.solution)[station], one.actions.axial_force)
        for one in states
    )
    forces = sum(abs(force.value) for force in member.forces)
    if used.max() * member.f_y <= _ROUND_OFF * forces / strains.slices.area.max():
        return Governing(0.5 * member.length, math.inf, Loading(Actions(), member.loading.held))
    factor = 1.0 / float(used[station])
    return Governing(float(x[station]), factor, Loading(factor * growing, fixed))


def largest_moment(member: Member, factor: float = 1.0) -> float:
    """Return the size of the largest bending moment that the forces and end moments cause.

    A moment in a plane with no load comes from restraint, and does not count. Nor, if both planes
    are loaded, does that in the one plane in which the member is restrained all along.
    """
    found, ends = diagrams(member, factor), member.loading.at(factor)
    loaded = np.array([ends.moment_z, ends.moment_y]) != 0.0
    for force in member.forces:
        loaded |= np.abs(force.direction) > _ROUND_OFF
    sheeted = np.zeros(2, dtype=bool)
    for restraint in member.restraints:
        sheeted |= (restraint.x is None) & (np.array([restraint.y, restraint.z]) > 0.0)
    counts = loaded & ~sheeted if (loaded & ~sheeted).any() else loaded
    return float(np.hypot(counts[0] * found.moment_z, counts[1] * found.moment_y).max())


def _stress_terms(beam: Beam, strains: Strains, solution: Floats, force: float) -> Floats:
    """Return, (k, 5), the stress on the axis and its rates with y, z, omega and psi."""
    slices, r = strains.slices, beam.radius
    rates = beam.member.material.elastic_modulus * strains.of(solution)
    on_axis = force / slices.area - (rates[:, :2] * slices.centroid).sum(axis=1)
    sizes = np.abs(rates * [r, r, r**2, r])
    if sizes[:, 2:].sum() < 1e-9 * (sizes.sum() + np.abs(on_axis).sum()):
        rates[:, 2:] = 0.0
    return np.column_stack([on_axis, rates])


def _compression(terms: Floats, points: Floats, warping: Callable[[], Floats]) -> Floats:
    """The warping of the points is slow to find, so it is asked for only if the member twists."""
    stress = terms[..., 0] + terms[..., 1] * points[..., 0] + terms[..., 2] * points[..., 1]
    if terms[..., 3:].any():
        fields = warping()
        stress = stress + terms[..., 3] * fields[..., 0] + terms[..., 4] * fields[..., 1]
    return np.asarray(stress)


def _shears_and_torque(beam: Beam, strains: Strains, resultants: Floats, force: float) -> Floats:
    """Return (k, 3) values, from the slopes of the moments and the bimoment in each element."""
    sections, x, moments = beam.sections, strains.at.x, resultants[:, :2]
    each = resultants[:, :3].reshape(-1, _SHARES.size, 3)
    slopes = (_SLOPES @ each / np.diff(beam.elements.nodes)[:, None, None]).reshape(-1, 3)
    tilt = force * sections.along(sections.sampled.centroid, x, 1)
    drift = sections.along(sections.sampled.shear_centre, x, 1)
    torque = slopes[:, 2] - resultants[:, 3] - (moments * strains.slices.slant).sum(axis=1)
    torque += cross(drift, moments) + cross(
        strains.slices.centroid - strains.slices.shear_centre, tilt
    )
    return np.column_stack([slopes[:, :2] + tilt, torque])


def _reactions(beam: Beam, across: Floats, factor: float) -> tuple[Reaction, ...]:
    """A reaction is the jump in the shears and the torque, less any force applied there."""
    each, nodes = across.reshape(-1, _SHARES.size, 3), beam.elements.nodes
    jumps = np.vstack([each[:, 0], np.zeros(3)]) - np.vstack([np.zeros(3), each[:, -1]])
    for force in beam.member.forces:
        reach = beam.elements.nearest_nodes(np.array(force.reach))
        if reach[0] == reach[1]:
            arm = beam.sections.place(force.at, reach) - beam.sections.place("shear_centre", reach)
            push = factor * force.value * np.array(force.direction)
            jumps[nodes == reach[0]] -= np.append(push, cross(arm[0], push))
    held = np.isin(nodes, beam.elements.nearest_nodes(np.array(held_places(beam.member))))
    return tuple(Reaction(*row) for row in np.column_stack([nodes, jumps])[held].tolist())


def _middle_of_peak(x: Floats, used: Floats) -> int:
    peak = np.append(used >= (1.0 - _ROUND_OFF) * used.max(), False)
    first = int(peak.argmax())
    stretch = x[first : first + int(peak[first:].argmin())]
    return first + int(np.abs(stretch - 0.5 * (stretch[0] + stretch[-1])).argmin())


def _actions(beam: Beam, resultants: Floats, force: float) -> Actions:
    """Round-off is set to zero, as a moment of any size would rule out a symmetry."""
    moments = resultants[:2]
    size = np.abs(moments).sum() + abs(force) * beam.radius + abs(resultants[2]) / beam.radius
    moment_z, moment_y = np.where(np.abs(moments) > _ROUND_OFF * size, moments, 0.0).tolist()
    return Actions(force, moment_y, moment_z)
